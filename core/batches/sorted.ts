// What stands in for `sort` while batches are running. It gives out what it has gathered in batches again.
import type { Call } from '../registry/call.js';
import type { Each } from '../registry/parameters.js';
import type { AnyValue } from '../values/compounds.js';
import { SpecsError } from '../values/errors.js';
import { running } from '../values/evaluation.js';
import type { Items } from '../values/traversal.js';
import type { Value } from '../values/value.js';
import type { Course } from './course.js';
import type { Rows } from './evaluator.js';
import { offer, type Onward } from './onward.js';
import type { Prepared } from './sinks/sink.js';
import type { Sort, Stretch } from './sinks/sort.js';
import type { Verb } from './stages.js';
import { begin, listed } from './stand-ins.js';

const isOfRows = (stretch: Stretch): stretch is Int32Array => stretch instanceof Int32Array;

export class Sorted {
  /** `own` gives the course of the leg that the sort ends. */
  constructor(
    private readonly sort: Sort,
    private readonly own: () => Course,
    private readonly onward: Onward,
  ) {}

  *items(call: Call, verb: Verb, list: Items, keys: readonly (Each<Value> | undefined)[]): Generator<Value, void> {
    const { sort } = this;
    const items = list[Symbol.iterator]();
    let step = items.next();
    for (; !step.done && !sort.isCrowded; step = items.next()) {
      const item = step.value;
      const values = keys.length === 0 ? [item] : keys.map((key) => key?.(item) ?? item);
      // The verb may have something to say of a key.
      begin(verb.call(call, listed([item], undefined), ...values.map((value) => () => value)));
      sort.add(item as AnyValue, values as AnyValue[]);
    }
    if (step.done && sort.canOrder) return yield* this.given(this.onward.course(undefined));
    const held = this.withPositions();
    function* all(): Generator<Value, void> {
      yield* held;
      for (; !step.done; step = items.next()) yield step.value;
    }
    const general = verb.call(call, listed(all(), list.columns), ...keys);
    if (sort.wanted < Infinity) general.atMost?.(sort.wanted);
    yield* general;
  }

  /** What the course does not take. */
  private *given(course: Course | undefined): Generator<AnyValue, void> {
    const { sort, onward } = this;
    // Threads are given stretches ahead of their turn.
    const waiting: Stretch[] = [];
    function* ofRows(): Generator<Int32Array, void> {
      for (const stretch of sort.stretches()) {
        waiting.push(stretch);
        if (isOfRows(stretch)) yield stretch;
      }
    }
    let number = 0;
    for (const shared of this.preparedFor(course, ofRows())) {
      yield* waiting.splice(0, waiting.findIndex(isOfRows)) as AnyValue[];
      const rows = waiting.shift() as Int32Array;
      const left = offer(onward, course, rows, () => ({ ...this.rowsOf(rows), number }), shared);
      number++;
      if (left.length > 0) yield* this.itemsAt(left);
    }
    yield* waiting as AnyValue[];
    course?.finish();
  }

  /** For each stretch, what threads have prepared of it. They wait until the course has taken one. */
  private *preparedFor(
    course: Course | undefined,
    stretches: Iterator<Int32Array>,
  ): Generator<Prepared | undefined, void> {
    for (let number = 0, wasShared = false; ; number++) {
      if (course?.hasTaken && !wasShared) {
        wasShared = true;
        yield* this.sort.archive?.ahead?.(stretches, number) ?? [];
      }
      if (stretches.next().done) return;
      yield undefined;
    }
  }

  private *withPositions(): Generator<AnyValue, void> {
    const evaluation = running();
    const outer = evaluation?.row;
    for (const item of this.given(undefined)) {
      if (evaluation && item.type === 'object') evaluation.row = item.row ?? evaluation.row;
      evaluation?.renew();
      yield item;
    }
    if (evaluation) evaluation.row = outer;
  }

  private rowsOf(rows: Int32Array): Rows {
    return this.own().again(this.sort.recall(rows));
  }

  /** They have been through the steps before, so only a want of room can stop them now. */
  private itemsAt(rows: Int32Array): AnyValue[] {
    const { speculation } = this.onward;
    speculation.workspace.clear();
    const attempt = speculation.attempt(() => {
      const { items } = this.rowsOf(rows);
      return Array.from({ length: items.length }, (_, row) => items.valueAt(row));
    });
    if (attempt?.result.length === rows.length) return attempt.result;
    if (rows.length === 1)
      throw new SpecsError('function', 'a function that is declared pure gave another result when it was called again');
    return [rows.subarray(0, rows.length >> 1), rows.subarray(rows.length >> 1)].flatMap((half) => this.itemsAt(half));
  }
}
