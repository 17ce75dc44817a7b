// One interpreter's plugins and settings, joined to the compilers. The library and the command are both built on it.
import { Explanation, type Step } from '../expressions/explanation.js';
import { CompiledFormula, type FormulaOptions } from '../expressions/formula.js';
import type { Variables } from '../expressions/variables.js';
import { type NumberSpelling, numberSpelling } from '../values/number-spelling.js';
import { Budget, Real } from '../numbers/index.js';
import { Run, type RunOptions } from '../specifications/records/run.js';
import { Catalog } from '../registry/catalog.js';
import { createHooks } from '../registry/hooks.js';
import type { Plugin } from '../registry/plugin.js';
import { compileSpecification, parse, type ParsedSpecification } from '../specifications/units/program.js';
import { Environment } from '../values/environment.js';
import { messageOf, SpecsError } from '../values/errors.js';
import { asSpecsError } from '../values/site.js';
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
  private readonly spelling: NumberSpelling | undefined;
  private isDisposed = false;

  constructor(options: InterpreterOptions, defaultPlugins: readonly Plugin[]) {
    checkOptions(options);
    const {
      plugins = defaultPlugins,
      allow,
      deny = [],
      strict = true,
      bytes = false,
      digits,
      numbers,
      onWarning,
    } = options;
    const strings = new Map(Object.entries(options.configured ?? {}));
    const configured = (name: string): string | undefined => strings.get(name);
    const [budget, hooks] = [budgetOf(options), createHooks()];
    if (onWarning) hooks.warning.tap('onWarning', onWarning);
    this.spelling = numbers === undefined ? undefined : numberSpelling({ locale: numbers });
    this.environment = new Environment({ strict, bytes, digits, numbers, configured }, budget, hooks);
    try {
      this.catalog = new Catalog(plugins, Object.freeze({ hooks, limits: budget.limits, Real, configured }), {
        allow,
        deny,
      });
    } catch (error) {
      this.dispose();
      throw error;
    }
  }

  formula(expression: string, options: Omit<FormulaOptions, 'spelling'> = {}): CompiledFormula {
    if (typeof expression !== 'string') throw new SpecsError('syntax', 'an expression must be a string');
    return this.compiling(
      () => new CompiledFormula(this.environment, this.catalog, expression, { ...options, spelling: this.spelling }),
    );
  }

  explain(expression: string, variables?: Variables, session?: FormulaOptions['session']): Step {
    const explanation = new Explanation();
    const formula = this.formula(expression, { watch: explanation.watch, session });
    return explanation.steps(formula.tree, expression, formula.evaluate(variables));
  }

  /** One text, or the words of a command line. */
  parse(specification: string | readonly string[]): ParsedSpecification {
    const isText = (word: unknown): boolean => typeof word === 'string';
    if (!isText(specification) && !(Array.isArray(specification) && specification.every(isText))) {
      throw new SpecsError('syntax', 'a specification must be a string, or an array of words');
    }
    return this.compiling(() => parse(specification, this.environment, this.catalog));
  }

  /** Compiles a run, and reads nothing. */
  prepare(specification: ParsedSpecification, options: RunOptions): Run {
    const run = new Run(this.environment, { ...options, spelling: options.spelling ?? this.spelling });
    this.compiling(() => compileSpecification(specification, run, this.catalog));
    return run;
  }

  /** Carries a run out, and pauses after every `count` cycles. Whatever ends it, the finished records are written. */
  *execute(run: Run, count: number): Generator<void, void> {
    const { runStart, runEnd } = this.environment.hooks;
    try {
      if (runStart.isUsed()) runStart.call();
      while (run.advance(count)) yield;
    } finally {
      try {
        run.outputs.flush();
      } finally {
        if (runEnd.isUsed()) runEnd.call();
      }
    }
  }

  dispose(): void {
    if (this.isDisposed) return;
    this.isDisposed = true;
    if (this.environment.hooks.dispose.isUsed()) this.environment.hooks.dispose.call();
  }

  private compiling<Result>(compile: () => Result): Result {
    if (this.isDisposed) throw new SpecsError('option', 'the interpreter has been disposed of');
    try {
      return this.environment.enter(compile, undefined);
    } catch (error) {
      throw asSpecsError(error) ?? error;
    }
  }
}
