// Compiles a plan into closures.
import type { Expression } from '../../grammar/tree.js';
import { Real } from '../numbers/index.js';
import { type AnyValue, HeldList, HeldObject } from '../values/compounds.js';
import { PART_COST } from '../values/folds.js';
import { truthOf } from '../values/conversions.js';
import { begin, type Loss, noted } from '../values/first-law.js';
import type { Origin } from '../values/origin.js';
import { Scalar } from '../values/scalar.js';
import { constant, type Evaluate, readerOf, type Unboxed } from './binding.js';
import { arithmetic, stepsOf } from './calls/arithmetic.js';
import { invocation } from './calls/invocation.js';
import type { Compilation } from './compilation.js';
import type { Environment } from './environment.js';
import { compileApplication, compileFunction } from './functions.js';
import type { Aggregation } from './items/aggregation.js';
import { compileFold } from './items/summary.js';
import { compileAggregation, readerOfTotal } from './items/totals.js';
import { Word } from './items/word.js';
import { PAGE_COST } from './journal.js';
import { compileMember } from './members.js';
import type {
  AssignmentPlan,
  CallPlan,
  ChainPlan,
  CounterPlan,
  NamePlan,
  Plan,
  TotalPlan,
  WordPlan,
} from './plan/plan.js';
import type { Scope } from './scope.js';
import { stepReporter } from './step-hook.js';

/** Wraps the closure of each node, to watch it. */
export type Watcher = (node: Expression, evaluate: Evaluate) => Evaluate;

export interface CompilerOptions {
  /** It lends its conventions to the values that the compiler makes, and has the text of the expression as its place. */
  readonly origin: Origin;
  readonly watch?: Watcher | undefined;
  /** Whether each step goes through the journal of an async evaluation. */
  readonly isJournaled?: boolean | undefined;
  /** Offers another way to evaluate a part of the plan. It is asked from the outside in. */
  readonly substitute?: ((plan: Plan, compiler: Compiler, flows: boolean) => Evaluate | undefined) | undefined;
}

/** A chain such as `a+b+c+…` that is longer than this runs in a loop, so that its length costs no stack. */
const LONGEST_NESTED_CHAIN = 8;

const isOperator = (plan: CallPlan): boolean => plan.origin.title.startsWith('the operator');

/** The first operand of an operator between two. */
function leftOf(plan: Plan): Plan | undefined {
  if (plan.kind !== 'call' || plan.operands.length !== 2 || plan.node.kind !== 'call') return undefined;
  const [first] = plan.operands;
  return isOperator(plan) && first.kind === 'value' && !first.parameter.lazy ? first.plan : undefined;
}

/** A function charges only for work that grows with its arguments. */
function costOf(plan: Plan): number {
  if (plan.kind === 'call') return isOperator(plan) ? 8 : 30;
  return plan.kind === 'constant' ? 1 : plan.kind === 'fold' || plan.kind === 'total' ? 30 : 4;
}

export class Compiler implements Compilation {
  cost = 0;
  /** While the general path of a tree of arithmetic is compiled: the closures of its operands. */
  private operands: Map<Plan, Evaluate> | undefined = undefined;
  readonly words = new Map<WordPlan, Word>();
  private readonly aggregations = new Map<TotalPlan, Aggregation>();
  private readonly reported: Watcher | undefined;

  constructor(
    readonly environment: Environment,
    readonly scope: Scope,
    private readonly options: CompilerOptions,
  ) {
    const { step } = environment.hooks;
    this.reported = step.isUsed() ? stepReporter(step, options.origin.place?.source ?? '') : undefined;
  }

  compile(plan: Plan, flows = false): Evaluate {
    const { watch, isJournaled, substitute } = this.options;
    const mayFlow = flows && !watch && !isJournaled;
    return (
      this.operands?.get(plan) ??
      substitute?.(plan, this, mayFlow) ??
      (leftOf(plan) ? this.withFastPath(plan) : this.wrapped(plan, this.unwrapped(plan, mayFlow)))
    );
  }

  /** Another for the same variables, whose closures remember nothing that these do. */
  twin(): Compiler {
    return new Compiler(this.environment, this.scope, { origin: this.options.origin });
  }

  word(plan: WordPlan): Word {
    let word = this.words.get(plan);
    if (!word) this.words.set(plan, (word = new Word(plan, this.environment, this.optionalName(plan.outer))));
    return word;
  }

  aggregation(plan: TotalPlan): Aggregation {
    let aggregation = this.aggregations.get(plan);
    if (!aggregation) this.aggregations.set(plan, (aggregation = compileAggregation(this, plan)));
    return aggregation;
  }

  /** To be called before an evaluation. */
  forgetWords(): void {
    if (this.words.size > 0) for (const word of this.words.values()) word.reset();
  }

  /** To be called after one: throws for a word that no item had. */
  checkWords(): void {
    if (this.words.size === 0) return;
    for (const { complaint } of this.words.values()) if (complaint) throw complaint;
  }

  private wrapped(plan: Plan, evaluate: Evaluate): Evaluate {
    const { environment, options } = this;
    const reported = this.reported?.(plan.node, evaluate) ?? evaluate;
    const watched = options.watch ? options.watch(plan.node, reported) : reported;
    this.cost += costOf(plan) + (options.isJournaled ? PAGE_COST : 0);
    return options.isJournaled ? () => environment.journal?.step(watched) ?? watched() : watched;
  }

  private unwrapped(plan: Plan, flows: boolean): Evaluate {
    const { environment, scope } = this;
    switch (plan.kind) {
      case 'constant':
        return constant(plan.value);
      case 'failure':
        return () => {
          throw this.options.origin.locate(plan.error);
        };
      case 'name':
        return plan.otherwise ? (this.optionalName(plan) as Evaluate) : scope.name(plan, flows);
      case 'counter':
        return this.counter(plan);
      case 'record':
        return scope.record(plan.node);
      case 'local':
        return () => environment.frameAt(plan.hops).locals[plan.index] ?? unset(plan.origin);
      case 'item':
        return () => environment.frameAt(plan.hops).item as AnyValue;
      case 'word': {
        const word = this.word(plan);
        return Object.assign(() => word.read(), { unboxed: () => word.readUnboxed() });
      }
      case 'call':
        return (plan.column && scope.column(plan.column)) ?? invocation(this, plan, flows);
      case 'chain':
        return this.chain(plan);
      case 'total':
        return plan.over === 'records'
          ? scope.total(plan, (around) => compileAggregation(this, plan, around))
          : readerOfTotal(this, this.aggregation(plan));
      case 'fold':
        return compileFold(this, plan);
      case 'list': {
        const items = this.parts(plan.items);
        return () => new HeldList(items(), plan.origin);
      }
      case 'object': {
        const values = this.parts(plan.values);
        return () => new HeldObject(plan.shape, values(), plan.origin);
      }
      case 'member':
        return compileMember(this, plan);
      case 'function':
        return compileFunction(this, plan);
      case 'application':
        return compileApplication(this, plan);
      case 'assignment':
        return this.assignment(plan);
      case 'sequence': {
        const earlier = plan.statements.slice(0, -1).map((statement) => this.compile(statement));
        const last = this.compile(plan.statements[earlier.length], flows);
        return () => {
          for (const statement of earlier) statement();
          return last();
        };
      }
    }
  }

  private parts(plans: readonly Plan[]): () => AnyValue[] {
    const { budget } = this.environment;
    const parts = plans.map((plan) => this.compile(plan));
    return () => {
      budget.charge(parts.length * PART_COST);
      return parts.map((evaluate) => evaluate());
    };
  }

  private optionalName(plan: NamePlan): () => AnyValue | undefined {
    const read = this.scope.optionalName(plan);
    const otherwise = plan.otherwise && this.unwrapped(plan.otherwise, false);
    return otherwise ? () => read() ?? otherwise() : read;
  }

  private originOf({ node: { start, end } }: Plan, title: string): Origin {
    const { origin } = this.options;
    return origin.at({ source: origin.place?.source ?? '', start, end }, title, 'literal');
  }

  /** A counter that was never set is 0, but it starts as empty text when it is appended to. */
  private counter(plan: CounterPlan, isAppendedTo = false): Evaluate {
    const origin = this.originOf(plan, 'the counter');
    const unset = isAppendedTo ? Scalar.text('', origin) : Scalar.number(Real.ZERO, origin);
    return readerOf(this.scope.counter(plan.node.name), origin.computed, () => unset);
  }

  private assignment(plan: AssignmentPlan): Evaluate {
    const { environment, scope } = this;
    const { target, node } = plan;
    if (typeof target === 'number') {
      const evaluate = this.compile(plan.value);
      return () => {
        const value = evaluate();
        environment.frameAt(0).assign(target, value);
        return value;
      };
    }
    // Where no name can be assigned, that is the mistake in `total += 1`, and not that `total` is unknown.
    const binding = target.kind === 'counter' ? scope.counter(target.name) : scope.variable(target);
    const left = leftOf(plan.value);
    const isAppending = node.kind === 'assignment' && node.operator === '||' && left?.kind === 'counter';
    const evaluate = isAppending
      ? invocation(this, plan.value as CallPlan, false, [this.wrapped(left, this.counter(left, true))])
      : this.compile(plan.value);
    const { unboxed = evaluate } = evaluate;
    const assign = (): AnyValue => {
      const value = evaluate();
      binding.hold(value);
      environment.version++;
      return value;
    };
    const assignUnboxed = (): Unboxed => {
      const value = unboxed();
      binding.holdUnboxed(value);
      return value;
    };
    return Object.assign(assign, { unboxed: assignUnboxed });
  }

  /** Both paths read the same closures of the operands. A formula's general path is compiled when it is first needed. */
  private withFastPath(plan: Plan): Evaluate {
    const { watch, isJournaled } = this.options;
    const steps = this.operands || watch || isJournaled || this.reported ? undefined : stepsOf(plan);
    if (!steps) return this.operations(plan);
    const operands = new Map<Plan, Evaluate>();
    for (const step of steps)
      if (step.kind === 'call') this.cost += costOf(step);
      else operands.set(step, this.compile(step));
    let compiled: Evaluate | undefined;
    const general = (): Evaluate => (compiled ??= this.overOperands(plan, operands));
    // A specification must know, before it runs, which field identifiers are read only as numbers.
    if (this.scope.reading) general();
    return arithmetic(steps, operands, general);
  }

  private overOperands(plan: Plan, operands: Map<Plan, Evaluate>): Evaluate {
    const { cost } = this;
    this.operands = operands;
    try {
      return this.operations(plan);
    } finally {
      [this.operands, this.cost] = [undefined, cost];
    }
  }

  private operations(last: Plan): Evaluate {
    const links: CallPlan[] = [];
    let first = last;
    for (let left = leftOf(first); left; left = leftOf((first = left))) links.push(first as CallPlan);
    links.reverse();
    const link = (plan: CallPlan, left: Evaluate): Evaluate =>
      this.wrapped(plan, invocation(this, plan, false, [left]));
    const start = this.compile(first);
    if (links.length <= LONGEST_NESTED_CHAIN) return links.reduce((left, plan) => link(plan, left), start);
    let soFar: AnyValue;
    const steps = links.map((plan) => link(plan, () => soFar));
    return () => {
      soFar = start();
      for (const step of steps) soFar = step();
      return soFar;
    };
  }

  /** It gives the first link that does not hold, or else the last. */
  private chain(plan: ChainPlan): Evaluate {
    const operands = plan.operands.map((operand) => this.compile(operand));
    let pair: AnyValue[] = [];
    const links = plan.links.map((link) =>
      this.wrapped(link, invocation(this, link, false, [() => pair[0], () => pair[1]])),
    );
    return () => {
      let [right, loss]: [AnyValue, Loss | undefined] = [operands[0](), undefined];
      for (let index = 0; ; index++) {
        pair = [right, (right = operands[index + 1]())];
        const result = links[index]();
        if (index === links.length - 1 || result.type === 'nan') return result.withLoss(loss);
        begin(loss ?? result.loss);
        const holds = truthOf(result, plan.links[index].origin);
        loss = noted();
        if (!holds) return result.withLoss(loss);
      }
    };
  }
}

function unset(origin: Origin): never {
  throw origin.error('unknown-name', `${origin.title} has not been given a value yet`);
}
