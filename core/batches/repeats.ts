// The keys that `unique` has seen, in batches or by the general path.
import type { CallPlan } from '../expressions/plan/plan.js';
import type { Call } from '../registry/call.js';
import type { Each } from '../registry/parameters.js';
import type { AnyValue } from '../values/compounds.js';
import { Origin } from '../values/origin.js';
import { NULL, Scalar } from '../values/scalar.js';
import type { Items } from '../values/traversal.js';
import type { Value } from '../values/value.js';
import { type Column, distinctRows } from './columns/column.js';
import { ObjectColumn } from './columns/objects.js';
import type { Evaluator } from './evaluator.js';
import { ABSENT, KeyTable } from './key-table.js';
import { bytesOfParts, KeyRendering } from './keys.js';
import { type Outcome, pickOutcome, uniform } from './outcome.js';
import { passAt, type Verb } from './stages.js';
import { listed } from './stand-ins.js';
import { pickIntegers, pickSpans } from './texts.js';
import { decline, type Workspace } from './workspace.js';

/** The indexes of the numbers that are `ABSENT`, or from `least` up. */
function newAmong(workspace: Workspace, numbers: Int32Array, least: number): Int32Array {
  const indexes = workspace.integers(numbers.length);
  let count = 0;
  for (let at = 0; at < numbers.length; at++) if (numbers[at] === ABSENT || numbers[at] >= least) indexes[count++] = at;
  return indexes.subarray(0, count);
}

/** The indexes of the rows that are not among the others. Both rise. */
function besides(workspace: Workspace, rows: Int32Array, others: Int32Array): Int32Array {
  const indexes = workspace.integers(rows.length);
  let count = 0;
  for (let at = 0, other = 0; at < rows.length; at++) {
    while (other < others.length && others[other] < rows[at]) other++;
    if (other === others.length || others[other] !== rows[at]) indexes[count++] = at;
  }
  return indexes.subarray(0, count);
}

export class Repeats {
  private readonly seen: KeyTable;
  /** The members of the first key, or null if it was no object. Names are not among the bytes, so it holds only its like. */
  private names: readonly string[] | null | undefined = undefined;

  constructor(
    private readonly evaluator: Evaluator,
    private readonly plan: CallPlan,
  ) {
    this.seen = new KeyTable(evaluator.speculation.workspace);
  }

  step(outcome: Outcome): Outcome {
    if (outcome.isAgain) return outcome;
    // The general path could not be given one item of a row without the others.
    if (outcome.hasRepeats) decline();
    const { evaluator, seen } = this;
    const { workspace, isOnWorker } = evaluator.speculation;
    const pass = passAt(this.plan, 1);
    const parts = this.partsOf(pass ? evaluator.each(pass.body, outcome) : outcome.items);
    const { firsts, texts } = distinctRows(workspace, parts, (part) => part.render(new KeyRendering(workspace)));
    const { size } = seen;
    const fresh = newAmong(workspace, seen.numbersOf(texts, isOnWorker ? 'add' : 'skip'), size);
    const kept = pickOutcome(evaluator, outcome, pickIntegers(workspace, firsts, fresh));
    if (fresh.length === 0) return kept;
    const commit = (survivors: Int32Array): void => {
      const taken = pickIntegers(workspace, fresh, besides(workspace, kept.sources, survivors));
      seen.numbersOf(pickSpans(workspace, texts, taken), 'add');
    };
    return { ...kept, commits: [...(outcome.commits ?? []), commit] };
  }

  /** Takes a key of the general path. False if it is new, or if only the verb can tell. */
  hasHad(key: AnyValue): boolean {
    const { seen } = this;
    const { size } = seen;
    if (!this.isLike(key.type === 'object' ? key.shape.names : null)) return false;
    const bytes = bytesOfParts(
      key.type === 'object' ? (this.names ?? []).map((name) => key.member(name) ?? NULL) : [key],
    );
    return bytes !== undefined && seen.numberOfBytes(bytes, 'add') < size;
  }

  private partsOf(key: Column): Column[] {
    if (!this.isLike(key instanceof ObjectColumn ? uniform(key).names : null)) decline();
    return this.names?.map((name) => uniform(key).member(uniform(key).members.shape.indexOf(name))) ?? [key];
  }

  private isLike(names: readonly string[] | null): boolean {
    if (this.names === undefined) this.names = names;
    const known = this.names;
    return (
      names === known || (names?.length === known?.length && names?.every((name) => known?.includes(name)) === true)
    );
  }
}

export const repeatsOf = (evaluator: Evaluator, plan: CallPlan): Repeats =>
  evaluator.speculation.kept(plan.operands, () => new Repeats(evaluator, plan));

/** The verb may not have seen a key that batches have. So it is first shown a blank item with that key. */
export function withoutRepeats(
  call: Call,
  verb: Verb,
  repeats: Repeats,
  list: Items,
  key: Each<Value> | undefined,
): Items {
  const earlier = Scalar.null(Origin.ANYWHERE);
  let latest: Value = NULL;
  function* shown(): Generator<Value, void> {
    for (const item of list) {
      latest = key ? key(item) : item;
      if (repeats.hasHad(latest as AnyValue)) yield earlier;
      yield item;
    }
  }
  function* kept(): Generator<Value, void> {
    for (const item of verb.call(call, listed(shown(), list.columns), () => latest)) if (item !== earlier) yield item;
  }
  return Object.assign(kept(), { columns: list.columns });
}
