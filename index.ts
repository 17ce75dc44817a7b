// `exact-specs`: the interpreter, with the function sets that reach no file, process or environment.
import type { Plugin } from './core/index.js';
import { Engine } from './core/interpreter/engine.js';
import { type Interpreter, interpreterOf } from './core/interpreter/interpreter.js';
import { checkOptions, type InterpreterOptions } from './core/interpreter/options.js';
import { checkPlugin, type PluginReport } from './core/interpreter/plugin-check.js';
import { binaryPlugin } from './plugins/binary/index.js';
import { datesPlugin } from './plugins/dates/index.js';
import { exactnessPlugin } from './plugins/exactness/index.js';
import { formatPlugin } from './plugins/format/index.js';
import { csvPlugin } from './plugins/formats/csv/index.js';
import { jsonPlugin } from './plugins/formats/json/index.js';
import { tablePlugin } from './plugins/formats/table/index.js';
import { xlsxPlugin } from './plugins/formats/xlsx/index.js';
import { listsPlugin } from './plugins/lists/index.js';
import { mathPlugin } from './plugins/math/index.js';
import { moneyPlugin } from './plugins/money/index.js';
import { familiarPlugin } from './plugins/operators/familiar.js';
import { operatorsPlugin } from './plugins/operators/index.js';
import { recordsPlugin } from './plugins/records/index.js';
import { regexPlugin } from './plugins/regex/index.js';
import { statisticsPlugin } from './plugins/statistics/index.js';
import { textPlugin } from './plugins/text/index.js';
import { timePlugin } from './plugins/time/index.js';

export * from './core/index.js';
export type { Step } from './core/expressions/explanation.js';
export type { AsyncOptions, Formula } from './core/expressions/formula.js';
export type { Variable, Variables } from './core/expressions/variables.js';
export type { FormatDescription, FunctionDescription } from './core/registry/description.js';
export type { Interpreter, InterpreterOptions, PluginReport };

export { binaryPlugin } from './plugins/binary/index.js';
export { regexPlugin } from './plugins/regex/index.js';
export { textPlugin } from './plugins/text/index.js';
export { timePlugin } from './plugins/time/index.js';

export const standardPlugins: readonly Plugin[] = /* @__PURE__ */ Object.freeze([
  operatorsPlugin,
  familiarPlugin,
  exactnessPlugin,
  mathPlugin,
  textPlugin,
  formatPlugin,
  binaryPlugin,
  regexPlugin,
  timePlugin,
  recordsPlugin,
  statisticsPlugin,
  listsPlugin,
  datesPlugin,
  moneyPlugin,
  csvPlugin,
  jsonPlugin,
  xlsxPlugin,
  tablePlugin,
]);

export function createInterpreter(options: InterpreterOptions = {}): Interpreter {
  return interpreterOf(new Engine(options, { plugins: standardPlugins }));
}

/**
 * Runs the examples of a plugin's registrations, and looks for a policy, a `pure` or a `merge` that is plainly false. `options` are those of
 * the interpreters in which that is done; the plugin is added to their `plugins`.
 */
export function testPlugin(plugin: Plugin, options: InterpreterOptions = {}): PluginReport {
  checkOptions(options);
  const plugins = [...new Set([...(options.plugins ?? standardPlugins), plugin])];
  return checkPlugin(
    plugin?.name,
    (operators = options.operators) => new Engine({ ...options, plugins, operators }, {}),
  );
}
