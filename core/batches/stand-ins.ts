// The means to call a verb in other ways than its plan says, as batches, windows and the merge of shards all do.
import type { Evaluate } from '../expressions/binding.js';
import { invocation } from '../expressions/calls/invocation.js';
import type { Compiler } from '../expressions/compiler.js';
import type { CallPlan } from '../expressions/plan/plan.js';
import type { Call } from '../registry/call.js';
import type { Each, Outline, Summary } from '../registry/parameters.js';
import { Origin } from '../values/origin.js';
import { Scalar } from '../values/scalar.js';
import type { Items } from '../values/traversal.js';
import type { Value } from '../values/value.js';
import { spelt } from './outcome.js';
import type { Verb } from './stages.js';

/** The summary of one group. */
export type Gathering = ReturnType<Summary['start']>;

/** The closure of a stage, with `verb` in place of its own, and perhaps `list` in place of its first argument. */
export function standingIn(compiler: Compiler, plan: CallPlan, verb: Verb, flows: boolean, list?: Evaluate): Evaluate {
  const signature = { ...plan.signature, call: verb as CallPlan['signature']['call'] };
  return invocation(compiler, { ...plan, signature }, flows, list && [list]);
}

export const listed = (items: Iterable<unknown>, columns: Items['columns']): Items => ({
  columns,
  [Symbol.iterator]: () => (items as Items)[Symbol.iterator](),
});

/** A verb that gathers has read its whole list by the time that it gives its first item. */
export const begin = (items: Items): void => void items[Symbol.iterator]().next();

/** A stand-in for an argument tells the verb the same names. */
export const like = <Stand extends object>(stand: Stand, { label, members }: Outline): Stand & Outline =>
  Object.assign(stand, { label, members });

/** The result of a summary that nobody will read. */
export const NOTHING = { members: new Map() } as unknown as Value;

/** The verb warns of the items that found no match. For each that batches took, it is shown one with no key. */
export function joined(
  call: Call,
  verb: Verb,
  list: Items,
  unmatched: () => number,
  [other, key, otherKey]: unknown[],
): Items {
  const own = key as Each<Value>;
  const keyless = Scalar.null(Origin.ANYWHERE);
  function* items(): Generator<Value, void> {
    yield* list;
    for (let left = unmatched(); left > 0; left--) yield keyless;
  }
  const keyOf = like((item: Value) => (item === keyless ? item : own(item)), own);
  return verb.call(call, { ...list, [Symbol.iterator]: items }, other, keyOf, otherKey);
}

/** The same list, which tells when so many of its items have been read. */
export function counted(list: Items, count: number, onReached: () => void): Items {
  function* items(): Generator<Value, void> {
    let left = count;
    if (left === 0) onReached();
    for (const item of list) {
      if (--left === 0) onReached();
      yield item;
    }
  }
  return { ...list, [Symbol.iterator]: items };
}

/** Those under which a key stands in what `group` and `pivot` give. */
export const namesOfKey = ({ members, label }: Outline, { columns }: Items): readonly string[] =>
  members ?? [label === undefined ? 'key' : spelt(label, columns)];
