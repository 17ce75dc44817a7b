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

export const surviving = (survivors: Int32Array): Share<null> => ({ survivors, lists: [], facts: null });

/** It keeps what the steps keep. */
export class Sieve implements Sink<null> {
  readonly mayStopEarly: boolean = true;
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
  readonly learns = true;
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
      const numbers = seen.numbersOf(distinct.texts, 'add');
      firsts = firsts.filter((_, at) => numbers[at] >= size);
    }
    return pickIntegers(workspace, outcome.sources, firsts);
  }
}
