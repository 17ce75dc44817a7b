// `exact-specs/formula`: the interpreter for a browser, with the familiar operators and without specifications or files.
import { definePlugin, type Plugin } from './core/index.js';
import { Engine } from './core/interpreter/engine.js';
import { type FormulaInterpreter, formulasOf } from './core/interpreter/formulas.js';
import type { InterpreterOptions } from './core/interpreter/options.js';
import { datesPlugin } from './plugins/dates/index.js';
import { exactnessPlugin } from './plugins/exactness/index.js';
import { formatPlugin } from './plugins/format/index.js';
import { listsPlugin } from './plugins/lists/index.js';
import { mathPlugin } from './plugins/math/index.js';
import { moneyPlugin } from './plugins/money/index.js';
import { familiarPlugin } from './plugins/operators/familiar.js';
import { operatorsPlugin } from './plugins/operators/index.js';
import { aggregatesAlone } from './plugins/statistics/aggregates.js';

export * from './core/index.js';
export type { Step } from './core/expressions/explanation.js';
export type { AsyncOptions, Formula } from './core/expressions/formula.js';
export type { Variable, Variables } from './core/expressions/variables.js';
export type { FunctionDescription } from './core/registry/description.js';
export type { FormulaInterpreter as Interpreter, InterpreterOptions };

/** An unknown function may well be in one of the sets that are left out. */
const ADVICE = "; the sets textPlugin, regexPlugin, timePlugin and binaryPlugin of 'exact-specs' have more";

/** The sets that it has by default. `exact-specs` exports each of the others, such as `textPlugin`. */
export const standardPlugins: readonly Plugin[] = Object.freeze([
  operatorsPlugin,
  familiarPlugin,
  exactnessPlugin,
  mathPlugin,
  formatPlugin,
  definePlugin(aggregatesAlone),
  listsPlugin,
  datesPlugin,
  moneyPlugin,
]);

export function createInterpreter(options: InterpreterOptions = {}): FormulaInterpreter {
  return formulasOf(new Engine(options, { plugins: standardPlugins, operators: 'familiar', advice: ADVICE }));
}
