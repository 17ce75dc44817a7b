// One interpreter's plugins and settings, joined to the compiler of formulas. The library and the command are built on it.
import { Environment } from '../expressions/environment.js';
import { Explanation, type Step } from '../expressions/explanation.js';
import { CompiledFormula, type FormulaOptions } from '../expressions/formula.js';
import type { Variables } from '../expressions/variables.js';
import { Budget, Real } from '../numbers/index.js';
import { Catalog, type Selection } from '../registry/catalog.js';
import { createHooks } from '../registry/hooks.js';
import { asSpecsError, messageOf, SpecsError } from '../values/errors.js';
import { Evaluation } from '../values/evaluation.js';
import { numberSpelling } from '../values/number-spelling.js';
import { Origin } from '../values/origin.js';
import { FALSE, NULL, TRUE } from '../values/scalar.js';
import { checkOptions, type InterpreterOptions } from './options.js';

export function budgetOf({ limits }: InterpreterOptions): Budget {
  try {
    return new Budget(limits);
  } catch (cause) {
    throw new SpecsError('option', messageOf(cause), { cause });
  }
}

export class Engine {
  readonly environment: Environment;
  readonly catalog: Catalog;
  private isDisposed = false;

  constructor(
    options: InterpreterOptions,
    defaults: Pick<InterpreterOptions, 'plugins' | 'operators'> & Pick<Selection, 'advice' | 'isBuiltIn'>,
  ) {
    checkOptions(options);
    const { plugins = defaults.plugins ?? [], operators = defaults.operators ?? 'classic', allow, deny = [] } = options;
    const { strict = true, bytes = false, digits, numbers, dates, onWarning } = options;
    const strings = new Map(Object.entries({ ...options.configured, ...(dates && { dates }) }));
    const configured = (name: string): string | undefined => strings.get(name);
    const [budget, hooks] = [budgetOf(options), createHooks()];
    const { limits } = budget;
    if (onWarning) hooks.warning.tap('onWarning', onWarning);
    const spelling = numbers === undefined ? undefined : numberSpelling({ locale: numbers });
    const origin = new Origin({ bytes, digits, numbers, limits, hasTruths: operators === 'familiar' }, spelling);
    this.environment = new Environment(origin, strict, budget, hooks, configured);
    try {
      const host = Object.freeze({ hooks, limits, Real, Null: NULL, True: TRUE, False: FALSE, configured });
      this.catalog = new Catalog(plugins, host, {
        allow,
        deny,
        operators,
        advice: options.plugins ? undefined : defaults.advice,
        isBuiltIn: defaults.isBuiltIn,
      });
    } catch (error) {
      this.dispose();
      throw error;
    }
  }

  formula(expression: string, options: FormulaOptions = {}): CompiledFormula {
    if (typeof expression !== 'string') throw new SpecsError('syntax', 'an expression must be a string');
    return this.working(() => new CompiledFormula(this.environment, this.catalog, expression, options));
  }

  explain(expression: string, variables?: Variables): Step {
    const explanation = new Explanation();
    const formula = this.formula(expression, { watch: explanation.watch });
    return explanation.steps(formula.tree, expression, formula.evaluate(variables));
  }

  /** Does work that belongs to no formula, such as compiling one, or to a run's `evaluation`. */
  working<Result>(work: () => Result, evaluation = new Evaluation(this.environment)): Result {
    if (this.isDisposed) throw new SpecsError('option', 'the interpreter has been disposed of');
    try {
      return evaluation.enter(work, undefined);
    } catch (error) {
      throw asSpecsError(error) ?? error;
    }
  }

  dispose(): void {
    if (this.isDisposed) return;
    this.isDisposed = true;
    if (this.environment.hooks.dispose.isUsed()) this.environment.hooks.dispose.call();
  }
}
