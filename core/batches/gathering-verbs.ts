// What stands in for `group` and `sort` while batches are running. Each leaves to the verb itself what the general path
// brings it, and gives out what it has gathered in batches again.
import type { Call } from '../registry/call.js';
import type { Each, Summary } from '../registry/parameters.js';
import type { AnyValue } from '../values/compounds.js';
import { SpecsError } from '../values/errors.js';
import { running } from '../values/evaluation.js';
import { noted } from '../values/first-law.js';
import { NULL } from '../values/scalar.js';
import type { Items } from '../values/traversal.js';
import type { Value } from '../values/value.js';
import type { Course, Prepared } from './course.js';
import type { Rows } from './evaluator.js';
import { withRoom } from './key-table.js';
import type { Groups } from './sinks/groups.js';
import type { Archive, Batch } from './sinks/sink.js';
import type { Sort, Stretch } from './sinks/sort.js';
import type { Speculation } from './speculation.js';
import type { Verb } from './stages.js';
import { begin, type Gathering, like, listed, NOTHING } from './stand-ins.js';
import { spelt } from './outcome.js';
import type { List } from './workspace.js';

const GROUPS_AT_ONCE = 4096;

/** The leg that follows. */
export interface Onward {
  readonly speculation: Speculation;
  /** Fewer rows than this are quicker by the general path. */
  readonly leastRows: number;
  course(archive: Archive | undefined): Course | undefined;
}

/** Gives those of some rows that the general path must still be given. `shared` is what another thread made of them. */
function offer(
  { speculation, leastRows }: Onward,
  course: Course | undefined,
  rows: Int32Array,
  batchOf: () => Batch,
  shared?: Prepared,
): Int32Array {
  speculation.workspace.clear();
  speculation.environment.pulse?.();
  if (!course || noted() !== undefined) return rows;
  const taken = (prepared: Prepared | undefined): Int32Array | undefined =>
    prepared && course.take(prepared) ? prepared.survivors.map((row) => rows[row]) : undefined;
  return taken(shared) ?? (rows.length >= leastRows ? taken(course.prepare(batchOf)) : undefined) ?? rows;
}

/** Groups are held already, so their numbers are enough. */
class GroupArchive implements Archive {
  readonly isOpen = true;
  private groups = new Int32Array(0);
  private count = 0;

  constructor(private readonly rowsOf: (groups: Int32Array) => Rows) {}

  add([groups]: readonly List[]): void {
    (this.groups = withRoom(this.groups, this.count + groups.length)).set(groups, this.count);
    this.count += groups.length;
  }

  recall(rows: Int32Array): Rows {
    return this.rowsOf(rows.map((row) => this.groups[row]));
  }
}

export function* grouped(
  call: Call,
  verb: Verb,
  groups: Groups,
  onward: Onward,
  list: Items,
  key: Each<Value>,
  summary: Summary | undefined,
): Generator<unknown, void> {
  const outline = summary ?? { members: ['count'] };
  let latest: Value = NULL;
  const start = (): Gathering => {
    const group = groups.groupOf(latest as AnyValue);
    return { add: (item) => groups.add(group, item as AnyValue), result: () => NULL };
  };
  const keyOfItem = like((item: Value) => (latest = key(item)), key);
  begin(verb.call(call, list, keyOfItem, { ...outline, start: () => ({ ...start(), result: () => NOTHING }) }));

  const keyNames = key.members ?? [key.label === undefined ? 'key' : spelt(key.label, list.columns)];
  const names = [...keyNames, ...(outline.members ?? ['value'])];
  const isHeaded = verb.call(call, list, key, summary).columns !== undefined;
  const rowsOf = (numbers: Int32Array): Rows => groups.rowsOf(numbers, names, isHeaded);
  const course = new Set(names).size === names.length ? onward.course(new GroupArchive(rowsOf)) : undefined;
  for (let first = 0, number = 0; first < groups.size; number++) {
    const length = Math.min(
      groups.size - first,
      number === 0 ? 1 : Math.max(onward.leastRows, Math.min(GROUPS_AT_ONCE, 4 * first)),
    );
    const numbers = new Int32Array(length);
    for (let at = 0; at < length; at++) numbers[at] = first + at;
    const keep = (rows: Int32Array): List[] => [rows.map((row) => numbers[row])];
    const left = offer(onward, course, numbers, () => ({ ...rowsOf(numbers), number, keep }));
    first += length;
    onward.speculation.workspace.clear();
    const keys = groups.keysOf(left);
    const finish = (at = 0): Gathering => ({
      add: (index) => void (at = index as unknown as number),
      result: (members) => (running()?.renew(), groups.resultOf(left[at], members)),
    });
    yield* verb.call(
      call,
      listed(keys.keys(), list.columns),
      like((index: number) => keys[index], key),
      { ...outline, start: finish },
    );
  }
  course?.finish();
}

/** What threads have prepared, and then nothing for each stretch that they have left. */
function* chained(
  prepared: Iterable<Prepared | undefined>,
  left: Iterator<unknown>,
): Generator<Prepared | undefined, void> {
  yield* prepared;
  while (!left.next().done) yield undefined;
}

export function* sorted(
  call: Call,
  verb: Verb,
  sort: Sort,
  own: () => Course,
  onward: Onward,
  list: Items,
  keys: readonly (Each<Value> | undefined)[],
): Generator<Value, void> {
  const { speculation } = onward;
  for (const item of list) {
    const values = keys.length === 0 ? [item] : keys.map((key) => key?.(item) ?? item);
    // The verb may have something to say of a key.
    begin(verb.call(call, listed([item], undefined), ...values.map((value) => () => value)));
    sort.add(item as AnyValue, values as AnyValue[]);
  }

  const rowsOf = (rows: Int32Array): Rows => own().again(sort.recall(rows));

  /** They have been through the steps before, so only a want of room can stop them now. */
  function itemsAt(rows: Int32Array): AnyValue[] {
    speculation.workspace.clear();
    const attempt = speculation.attempt(() => {
      const { items } = rowsOf(rows);
      return Array.from({ length: items.length }, (_, row) => items.valueAt(row));
    });
    if (attempt?.result.length === rows.length) return attempt.result;
    if (rows.length === 1)
      throw new SpecsError('function', 'a function that is declared pure gave another result when it was called again');
    return [rows.subarray(0, rows.length >> 1), rows.subarray(rows.length >> 1)].flatMap(itemsAt);
  }

  function* items(course: Course | undefined): Generator<AnyValue, void> {
    // Threads are given stretches ahead of their turn.
    const waiting: Stretch[] = [];
    function* ofRows(): Generator<Int32Array, void> {
      for (const stretch of sort.stretches()) {
        waiting.push(stretch);
        if (stretch instanceof Int32Array) yield stretch;
      }
    }
    let number = 0;
    const stretches = ofRows();
    for (const shared of chained((course && sort.archive?.ahead?.(stretches)) ?? [], stretches)) {
      yield* waiting.splice(
        0,
        waiting.findIndex((stretch) => stretch instanceof Int32Array),
      ) as AnyValue[];
      const rows = waiting.shift() as Int32Array;
      const left = offer(onward, course, rows, () => ({ ...rowsOf(rows), number }), shared);
      number++;
      if (left.length > 0) yield* itemsAt(left);
    }
    yield* waiting as AnyValue[];
    course?.finish();
  }

  function* withPositions(): Generator<AnyValue, void> {
    const evaluation = running();
    const outer = evaluation?.row;
    for (const item of items(undefined)) {
      if (evaluation && item.type === 'object') evaluation.row = item.row ?? evaluation.row;
      evaluation?.renew();
      yield item;
    }
    if (evaluation) evaluation.row = outer;
  }

  yield* sort.canOrder
    ? items(onward.course(undefined))
    : verb.call(call, listed(withPositions(), list.columns), ...keys);
}
