// What stands in for `group` while batches are running. It leaves to the verb itself what the general path brings it, and
// gives out what it has gathered in batches again.
import type { Call } from '../registry/call.js';
import type { Each, Summary } from '../registry/parameters.js';
import type { AnyValue } from '../values/compounds.js';
import { running } from '../values/evaluation.js';
import { NULL } from '../values/scalar.js';
import type { Items } from '../values/traversal.js';
import type { Value } from '../values/value.js';
import type { Rows } from './evaluator.js';
import { withRoom } from './key-table.js';
import { offer, type Onward } from './onward.js';
import { spelt } from './outcome.js';
import type { Groups } from './sinks/groups.js';
import type { Archive } from './sinks/sink.js';
import type { Verb } from './stages.js';
import { begin, type Gathering, like, listed, NOTHING } from './stand-ins.js';
import type { List } from './workspace.js';

const GROUPS_AT_ONCE = 4096;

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
