// The library's face of an engine, as far as formulas go.
import type { Step } from '../expressions/explanation.js';
import type { AsyncOptions, Formula } from '../expressions/formula.js';
import type { Variables } from '../expressions/variables.js';
import { describe, type FunctionDescription } from '../registry/description.js';
import type { Value } from '../values/value.js';
import type { Engine } from './engine.js';

/** Every method throws only `SpecsError`, and leaves the interpreter fit for more work. */
export interface FormulaInterpreter {
  evaluate<Names extends string = string>(expression: string, variables?: Variables<Names>): Value;
  /** The same, where functions may be async. */
  evaluateAsync<Names extends string = string>(
    expression: string,
    variables?: Variables<Names>,
    options?: AsyncOptions,
  ): Promise<Value>;
  compile(expression: string): Formula;
  /** Evaluates, and gives the value of each step. */
  explain<Names extends string = string>(expression: string, variables?: Variables<Names>): Step;
  /** The functions, aggregates and operators that can be used. */
  functions(): FunctionDescription[];
  /** Lets the plugins release what they hold, such as a Python process. */
  dispose(): void;
}

export function formulasOf(engine: Engine): FormulaInterpreter {
  return {
    evaluate: (expression, variables) => engine.formula(expression).evaluate(variables),
    evaluateAsync: async (expression, variables, options) =>
      engine.formula(expression).evaluateAsync(variables, options),
    compile(expression) {
      const formula = engine.formula(expression);
      return {
        variables: Object.freeze(formula.scope.variables),
        evaluate: (variables) => formula.evaluate(variables),
        evaluateAsync: (variables, options) => formula.evaluateAsync(variables, options),
      };
    },
    explain: (expression, variables) => engine.explain(expression, variables),
    functions: () => describe(engine.catalog),
    dispose: () => engine.dispose(),
  };
}
