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
import { handedOn, type Onward } from './onward.js';
import type { Groups } from './sinks/groups.js';
import type { Verb } from './stages.js';
import { begin, type Gathering, like, listed, namesOfKey, NOTHING } from './stand-ins.js';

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

  const names = [...namesOfKey(key, list), ...(outline.members ?? ['value'])];
  const isHeaded = verb.call(call, list, key, summary).columns !== undefined;
  const rowsOf = (numbers: Int32Array): Rows => groups.rowsOf(numbers, names, isHeaded);
  function inGeneral(numbers: Int32Array): Items {
    const keys = groups.keysOf(numbers);
    const finish = (at = 0): Gathering => ({
      add: (index) => void (at = index as unknown as number),
      result: (members) => (running()?.renew(), groups.resultOf(numbers[at], members)),
    });
    const keyAt = like((index: number) => keys[index], key);
    return verb.call(call, listed(keys.keys(), list.columns), keyAt, { ...outline, start: finish });
  }
  yield* handedOn(onward, { length: groups.size, names, rowsOf, inGeneral });
}
