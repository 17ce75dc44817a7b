// What is called in place of the verbs of a query's legs, so that batches and the general path know of each other.
import type { Aggregation } from '../expressions/items/aggregation.js';
import type { CallPlan } from '../expressions/plan/plan.js';
import type { Call } from '../registry/call.js';
import type { Each, Summary } from '../registry/parameters.js';
import { noted } from '../values/first-law.js';
import type { Items } from '../values/traversal.js';
import type { Value } from '../values/value.js';
import type { Course } from './course.js';
import type { Evaluator } from './evaluator.js';
import { grouped } from './grouped.js';
import type { Onward } from './onward.js';
import { CellKey, type PivotArguments, pivoted } from './pivot.js';
import { repeatsOf, withoutRepeats } from './repeats.js';
import { Groups } from './sinks/groups.js';
import type { Archive, Sink } from './sinks/sink.js';
import { Sort } from './sinks/sort.js';
import { Sorted } from './sorted.js';
import { isJoin, keepsTotals, type Leg, type Stage, type Verb, verbOf } from './stages.js';
import { counted, joined, listed } from './stand-ins.js';

/** The batches of a query. */
export interface Batches {
  /** Undefined if its rows do not come in batches after all. */
  evaluator(): Evaluator | undefined;
  /** The general path's. */
  aggregationsOf(stage: Stage): readonly Aggregation[];
  /** Once that leg has started. */
  courseOf(leg: Leg): Course | undefined;
  after(leg: Leg): Onward;
}

/** One call of a verb. */
interface Calling {
  readonly plan: CallPlan;
  readonly leg: Leg;
  readonly evaluator: Evaluator;
  readonly call: Call;
  readonly verb: Verb;
  readonly list: Items;
}

export class Verbs {
  /** Whether an approximate value has decided which items there are, so that all later ones are approximate. */
  private isSpoilt = false;
  /** Each `drop` that has dropped all that it is to. */
  private readonly dropped = new Set<Stage>();
  /** Those that are made as their stages start. */
  private readonly sinks = new Map<Stage, (archive: Archive | undefined) => Sink>();

  constructor(private readonly batches: Batches) {}

  /** Whether batches may go through these steps. */
  admit(steps: readonly Stage[]): boolean {
    return !this.isSpoilt && steps.every((step) => verbOf(step) !== 'drop' || this.dropped.has(step));
  }

  sinkOf(stage: Stage, archive: Archive | undefined): Sink | undefined {
    return this.sinks.get(stage)?.(archive);
  }

  standIn(plan: CallPlan, leg: Leg): Verb | undefined {
    const verb = plan.signature.call as Verb;
    const name = keepsTotals(plan) ? 'map' : verbOf(plan);
    const called = (call: Call, list: Items, others: unknown[]): Items => {
      const evaluator = this.batches.evaluator();
      return evaluator
        ? this.call({ plan, leg, evaluator, call, verb, list }, others)
        : verb.call(call, list, ...others);
    };
    if (name === undefined || name === 'summarize') return undefined;
    return function (list, ...others) {
      return called(this, list, others);
    };
  }

  private call(calling: Calling, others: unknown[]): Items {
    const { plan, evaluator, call, verb } = calling;
    const list = this.watched(calling.list);
    switch (verbOf(plan)) {
      case 'join':
      case 'leftjoin':
        return this.join({ ...calling, list }, others);
      case 'drop':
        return verb.call(
          call,
          counted(list, others[0] as number, () => this.dropped.add(plan)),
          ...others,
        );
      case 'unique':
        return withoutRepeats(call, verb, repeatsOf(evaluator, plan), list, others[0] as Each<Value> | undefined);
      case 'group':
        return this.group(calling, others[0] as Each<Value>, others[1] as Summary | undefined);
      case 'pivot':
        return this.pivot(calling, others as PivotArguments);
      case 'sort':
        return this.sort({ ...calling, list }, others as Each<Value>[]);
      default:
        return verb.call(call, list, ...others);
    }
  }

  /** The same list, which sees whether the verb that reads it has lost anything. */
  private watched(list: Items): Items {
    const iterate = (): Iterator<Value> => {
      const items = list[Symbol.iterator]();
      const next = (): IteratorResult<Value> => {
        if (noted() !== undefined) this.isSpoilt = true;
        return items.next();
      };
      return { next };
    };
    return { ...list, [Symbol.iterator]: iterate };
  }

  private join({ plan, leg, evaluator, call, verb, list }: Calling, [other, ...keys]: unknown[]): Items {
    // A worker shows the verb no row, so that need not index the other list.
    const others = [evaluator.speculation.isOnWorker ? listed([], (other as Items).columns) : other, ...keys];
    const unmatched = (): number => this.batches.courseOf(leg)?.unmatched[leg.steps.filter(isJoin).indexOf(plan)] ?? 0;
    return verbOf(plan) === 'join' ? joined(call, verb, list, unmatched, others) : verb.call(call, list, ...others);
  }

  private group(
    { plan, leg, evaluator, call, verb, list }: Calling,
    key: Each<Value>,
    summary: Summary | undefined,
  ): Items {
    const { columns } = verb.call(call, list, key, summary);
    const groups = new Groups(evaluator, plan, summary, this.batches.aggregationsOf(plan));
    this.sinks.set(plan, () => groups);
    return Object.assign(grouped(call, verb, groups, this.batches.after(leg), list, key, summary) as Items, {
      columns,
    });
  }

  private pivot({ plan, leg, evaluator, call, verb, list }: Calling, others: PivotArguments): Items {
    const key = new CellKey(evaluator, plan);
    const groups = new Groups(evaluator, plan, others[2], this.batches.aggregationsOf(plan), key);
    this.sinks.set(plan, () => groups);
    return pivoted(call, verb, { groups, key, onward: this.batches.after(leg) }, list, others) as Items;
  }

  private sort({ plan, leg, evaluator, call, verb, list }: Calling, keys: readonly Each<Value>[]): Items {
    const { batches, sinks } = this;
    const { columns } = verb.call(call, list, ...keys);
    let wanted = Infinity;
    function* items(): Generator<Value, void> {
      const sort = new Sort(evaluator, plan, wanted);
      sinks.set(plan, (archive) => Object.assign(sort, { archive }));
      yield* new Sorted(sort, () => batches.courseOf(leg) as Course, batches.after(leg)).items(call, verb, list, keys);
    }
    return Object.assign(items(), { columns, atMost: (count: number) => void (wanted = count) });
  }
}
