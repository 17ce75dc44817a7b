// Sinks that only throw rows out. The rest take the general path, through the steps and the stage that follows.
import type { CallPlan } from '../../expressions/plan/plan.js';
import { distinctRows } from '../columns/column.js';
import { ObjectColumn } from '../columns/objects.js';
import type { Evaluator } from '../evaluator.js';
import { KeyTable } from '../key-table.js';
import { KeyRendering } from '../keys.js';
import { type Outcome, uniform } from '../outcome.js';
import { passAt } from '../stages.js';
import { pickIntegers } from '../texts.js';
import type { Batch, Share, Sink } from './sink.js';
import { sortKeysOf, SortKeys } from './sort-keys.js';

const MOST_KEYS_SEEN = 1 << 16;

export const surviving = (survivors: Int32Array): Share<null> => ({ survivors, lists: [], facts: null });

/** It keeps what the steps keep. */
export class Sieve implements Sink<null> {
  private latest = -1;

  prepare(outcome: Outcome, { number }: Batch): Share<null> {
    const isNext = number > this.latest;
    this.latest = Math.max(number, this.latest);
    return surviving(this.sift(outcome, isNext));
  }

  take(): boolean {
    return true;
  }

  /** What it remembers of earlier batches may be used, and added to, only for a batch that follows them all. */
  protected sift({ sources }: Outcome, isNext: boolean): Int32Array;
  protected sift({ sources }: Outcome): Int32Array {
    return sources;
  }
}

/** Before `unique`: it throws out a row whose key it has seen. */
export class RepeatSieve extends Sieve {
  private readonly seen: KeyTable;

  constructor(
    private readonly evaluator: Evaluator,
    private readonly plan: CallPlan,
  ) {
    super();
    this.seen = new KeyTable(evaluator.speculation.workspace);
  }

  protected override sift(outcome: Outcome, isNext: boolean): Int32Array {
    const { evaluator, seen } = this;
    const { workspace } = evaluator.speculation;
    const pass = passAt(this.plan, 1);
    const key = pass ? evaluator.each(pass.body, outcome) : outcome.items;
    const parts = key instanceof ObjectColumn ? uniform(key).names.map((_, index) => key.member(index)) : [key];
    const distinct = distinctRows(workspace, parts, (part) => part.render(new KeyRendering(workspace)));
    let { firsts } = distinct;
    // The names of an object are not among its bytes, and may differ from one batch to the next.
    if (isNext && (!(key instanceof ObjectColumn) || key.members.isHeaded)) {
      const { size } = seen;
      const numbers = seen.numbersOf(distinct.texts, size < MOST_KEYS_SEEN ? 'add' : 'skip');
      firsts = firsts.filter((_, at) => numbers[at] < 0 || numbers[at] >= size);
    }
    return pickIntegers(workspace, outcome.sources, firsts);
  }
}

/** Before a sort of which only so many items are wanted: it throws out a row that so many others come before. */
export class TopSieve extends Sieve {
  /** The best first keys so far. */
  private best: number[] = [];
  private limit = Infinity;

  constructor(
    private readonly evaluator: Evaluator,
    private readonly plan: CallPlan,
    private readonly wanted: number,
  ) {
    super();
  }

  protected override sift(outcome: Outcome, isNext: boolean): Int32Array {
    const { evaluator, wanted, limit, best } = this;
    const { workspace } = evaluator.speculation;
    const keys = sortKeysOf(evaluator, this.plan, outcome, true);
    const [{ ranks }] = keys;
    const all = workspace.integers(ranks.length);
    let count = 0;
    for (let row = 0; row < ranks.length; row++) if (ranks[row] <= limit) all[count++] = row;
    let rows = all.subarray(0, count);
    if (count > wanted && keys.every(({ isRough }) => !isRough)) {
      const held = new SortKeys(keys.map(({ direction }) => direction));
      held.add(keys.flatMap((key) => key.lists(rows)));
      rows = pickIntegers(workspace, rows, held.order().subarray(0, wanted)).sort();
    }
    if (isNext) for (const row of rows) best.push(ranks[row]);
    if (best.length >= (limit === Infinity ? 1 : 1.25) * wanted && wanted > 0) {
      this.best = [...Float64Array.from(best).sort().subarray(0, wanted)];
      this.limit = this.best[wanted - 1];
    }
    return pickIntegers(workspace, outcome.sources, rows);
  }
}
