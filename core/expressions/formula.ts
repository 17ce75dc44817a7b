// An expression that stands alone, with variables in place of records.
import { parseExpression } from '../../grammar/parse-expression.js';
import type { Expression } from '../../grammar/tree.js';
import type { Catalog } from '../registry/catalog.js';
import type { AnyValue } from '../values/compounds.js';
import { asSpecsError, SpecsError } from '../values/errors.js';
import { Evaluation } from '../values/evaluation.js';
import type { Origin } from '../values/origin.js';
import { Scalar } from '../values/scalar.js';
import type { Value } from '../values/value.js';
import type { Evaluate } from './binding.js';
import { onlyAsync } from './calls/async-call.js';
import { Compiler, type CompilerOptions } from './compiler.js';
import type { Environment } from './environment.js';
import { Journal } from './journal.js';
import type { Plan } from './plan/plan.js';
import { Planner } from './plan/planner.js';
import { planQuery, ROWS } from './plan/query.js';
import { parsed, rewritten } from './syntax.js';
import { type Session, type Variables, VariableScope } from './variables.js';

export interface AsyncOptions {
  /** Ends the evaluation with an error of the code `aborted`. Async functions see it as `this.signal`. */
  readonly signal?: AbortSignal | undefined;
}

/** An expression that is compiled once, and evaluated any number of times. */
export interface Formula {
  /** The variables that it reads, in the order in which they first appear. A bare word among items is left out. */
  readonly variables: readonly string[];
  evaluate<Names extends string = string>(variables?: Variables<Names>): Value;
  /** The same, where functions may be async. */
  evaluateAsync<Names extends string = string>(variables?: Variables<Names>, options?: AsyncOptions): Promise<Value>;
}

export interface FormulaOptions extends Pick<CompilerOptions, 'watch' | 'substitute'> {
  readonly session?: Session | undefined;
  /** It is a query of the variable `rows`. */
  readonly isQuery?: boolean | undefined;
  /** The variables that are known to be lists. */
  readonly tables?: readonly string[] | undefined;
}

const WORK_A_HELD_ROW = 10_000;
const NO_VARIABLES: Variables = Object.freeze({});

/** The closures of a plan, with the variables that they read. One evaluation at a time can use them. */
interface Closures {
  readonly scope: VariableScope;
  readonly compiler: Compiler;
  readonly root: Evaluate;
}

const settled = (value: AnyValue): AnyValue => (value instanceof Scalar ? value : value.settled());

export class CompiledFormula {
  readonly evaluation: Evaluation;
  readonly tree: Expression;
  readonly plan: Plan;
  private readonly planner: Planner;
  private closures: Closures;
  private isRunning = false;

  /** To be made within an evaluation, which hears its warnings. */
  constructor(
    readonly environment: Environment,
    catalog: Catalog,
    readonly source: string,
    private readonly options: FormulaOptions,
  ) {
    const { origin, isStrict, configured, budget, hooks } = environment;
    const { session, isQuery, tables = [] } = options;
    const held: Planner['held'] = (name) => {
      if (session?.get(name)?.value?.type === 'function') return 'function';
      return (isQuery && name === ROWS) || tables.includes(name)
        ? 'list'
        : session?.get(name)?.isEmpty === false
          ? 'value'
          : undefined;
    };
    const operators = catalog.operators.precedences;
    const tree = rewritten(
      hooks,
      parsed(source, budget, (check) => parseExpression(source, 0, { operators, check })),
    );
    const hasTables = isQuery === true || tables.length > 0;
    const planner = (this.planner = new Planner({ catalog, source, origin, isStrict, hasTables, configured, held }));
    ({ tree: this.tree, plan: this.plan } = isQuery ? planQuery(planner, tree) : { tree, plan: planner.formula(tree) });
    this.evaluation = new Evaluation(environment);
    this.closures = this.compile(false, this.options.substitute);
  }

  get scope(): VariableScope {
    return this.closures.scope;
  }

  /** Where it first calls an async function, if it does. */
  get asyncCall(): Origin | undefined {
    return this.planner.asyncCall;
  }

  /** Makes its closures anew, with this substitute. */
  recompile(substitute: CompilerOptions['substitute']): void {
    this.closures = this.evaluation.enter(() => this.compile(false, substitute), undefined);
  }

  /** Throws unless every variable that it needs is given. */
  check(variables: Variables): void {
    const restore = this.scope.checkpoint();
    try {
      this.evaluation.enter((given) => this.scope.bind(given), variables);
    } finally {
      restore();
    }
  }

  evaluate(variables: Variables = NO_VARIABLES): AnyValue {
    return this.stream(variables, settled);
  }

  /** Hands the result to `take` within the evaluation. That of a query may be a list that is made only as it is read. */
  stream<Result>(variables: Variables, take: (value: AnyValue) => Result): Result {
    if (this.planner.asyncCall !== undefined) throw onlyAsync({ origin: this.planner.asyncCall });
    if (this.isRunning === true) return this.streamAgain(variables, take);
    this.isRunning = true;
    try {
      return this.evaluation.enter(() => this.run(this.evaluation, this.closures, variables, take), undefined);
    } finally {
      this.isRunning = false;
    }
  }

  async evaluateAsync(variables: Variables = NO_VARIABLES, { signal }: AsyncOptions = {}): Promise<AnyValue> {
    if (signal?.aborted) await unlessAborted(undefined, signal);
    // Only a session can hold a function whose calls the plan does not show.
    return !this.asyncCall && !this.options.session
      ? this.evaluate(variables)
      : this.streamAsync(variables, settled, { signal });
  }

  /** `take` is called again with the same value whenever it has had to wait. */
  async streamAsync<Result>(
    variables: Variables,
    take: (value: AnyValue) => Result,
    { signal, substitute }: AsyncOptions & Pick<CompilerOptions, 'substitute'>,
  ): Promise<Result> {
    const { environment } = this;
    const { budget, hooks } = environment;
    const [evaluation, journal] = [new Evaluation(environment), new Journal(budget.limits.concurrency, signal)];
    const { scope, compiler, root } = evaluation.enter(() => this.compile(true, substitute), undefined);
    const restore = scope.checkpoint();
    let spent = 0;
    const round = (): [Result] | undefined => {
      const outer = environment.journal;
      environment.journal = journal;
      try {
        journal.rewind();
        evaluation.row = undefined;
        budget.charge(spent);
        const result = take(environment.within(undefined, root));
        compiler.checkWords();
        return [result];
      } catch (error) {
        if (!journal.isWaiting) throw error;
        spent = budget.limits.work - budget.remaining;
        // In a query, the rows pay for their own waits.
        if (evaluation.reserve !== Infinity) spent += journal.waste;
        return undefined;
      } finally {
        environment.journal = outer;
      }
    };
    try {
      if (hooks.runStart.isUsed()) hooks.runStart.call();
      evaluation.enter(() => this.bind(evaluation, scope, variables), undefined);
      let done = evaluation.enter(round, undefined);
      for (; done === undefined; done = evaluation.enter(round, undefined))
        await unlessAborted(journal.answer(), signal);
      return done[0];
    } catch (error) {
      restore();
      throw asSpecsError(error) ?? error;
    } finally {
      if (hooks.runEnd.isUsed()) hooks.runEnd.call();
    }
  }

  /** A function may evaluate the very formula that called it, and that needs variables of its own. */
  private streamAgain<Result>(variables: Variables, take: (value: AnyValue) => Result): Result {
    const evaluation = new Evaluation(this.environment);
    return evaluation.enter(
      () => this.run(evaluation, this.compile(false, this.options.substitute), variables, take),
      undefined,
    );
  }

  private run<Result>(
    evaluation: Evaluation,
    { scope, compiler, root }: Closures,
    variables: Variables,
    take: (value: AnyValue) => Result,
  ): Result {
    const { environment } = this;
    const { journal, hooks } = environment;
    const restore = this.options.session === undefined ? undefined : scope.checkpoint();
    evaluation.restart();
    compiler.forgetWords();
    if (journal !== undefined) environment.journal = undefined;
    try {
      if (hooks.runStart.isUsed()) hooks.runStart.call();
      this.bind(evaluation, scope, variables);
      const result = take(root());
      compiler.checkWords();
      return result;
    } catch (error) {
      restore?.();
      throw asSpecsError(error) ?? error;
    } finally {
      if (journal !== undefined) environment.journal = journal;
      if (hooks.runEnd.isUsed()) hooks.runEnd.call();
    }
  }

  /** A formula may come from a stranger, so the rows that a caller gives it buy only so much work. */
  private bind(evaluation: Evaluation, scope: VariableScope, variables: Variables): void {
    const { isQuery, tables } = this.options;
    scope.bind(variables);
    this.environment.version++;
    if (isQuery !== true && !tables?.length) evaluation.reserve = scope.rows * WORK_A_HELD_ROW;
  }

  private compile(isJournaled: boolean, substitute: CompilerOptions['substitute']): Closures {
    const { session, watch, isQuery } = this.options;
    const scope = new VariableScope(this.planner, session, isQuery);
    const origin = this.planner.origin({ start: 0, end: 0 }, 'the expression', 'computed');
    const compiler = new Compiler(this.environment, scope, {
      origin,
      watch,
      substitute,
      isJournaled,
    });
    return { scope, compiler, root: compiler.compile(this.plan, isQuery) };
  }
}

async function unlessAborted(work: Promise<void> | undefined, signal: AbortSignal | undefined): Promise<void> {
  let stop = (): void => undefined;
  const aborted = new Promise<void>((resolve) => signal?.addEventListener('abort', (stop = () => resolve())));
  if (!signal?.aborted) await Promise.race([work, aborted]);
  signal?.removeEventListener('abort', stop);
  if (signal?.aborted) throw new SpecsError('aborted', 'the evaluation was aborted', { cause: signal.reason });
}
