// The way that batches take past one leg of a query: through its steps, and into a sink.
import { NOWHERE, ObjectColumn } from './columns/objects.js';
import type { Evaluator, Rows } from './evaluator.js';
import type { Outcome, Step } from './outcome.js';
import type { Batch, Prepared, Sink } from './sinks/sink.js';
import { union } from './texts.js';
import { decline } from './workspace.js';

/** What a course must know of the general path. */
export interface GeneralPath {
  /** False while `drop` is dropping, and once an approximate value has decided which items there are. */
  isOpen(): boolean;
  /** What it has done for the first time. */
  firsts(): readonly string[];
  /** The course of the leg that follows. */
  next(): Course | undefined;
}

const LONGEST_PAUSE = 64;
const FEW = 64;
const NONE = new Int32Array(0);

export class Course {
  /** For each join, the rows that it has not been shown and that found no match. */
  readonly unmatched: number[] = [];
  hasTaken = false;
  private readonly confirmed = new Set<string>();
  /** After each failure in a row, twice as many batches are not tried. */
  private pause = 0;
  private skipped = 0;

  constructor(
    private readonly evaluator: Evaluator,
    private readonly steps: readonly Step[],
    private readonly sink: Sink,
    readonly general: GeneralPath,
  ) {}

  /** In silence, the items of rows that have been through its steps before, and were kept. */
  again(rows: Rows): Rows {
    const { items, positionOf } = this.outcomeOf(rows, true);
    const areObjects = items instanceof ObjectColumn || (items.length > 0 && items.valueAt(0).type === 'object');
    return { items, positionOf: areObjects ? positionOf : NOWHERE };
  }

  /** `batchOf` is called in silence too. Undefined leaves the batch to the general path, or if it `isAhead` of its turn, until then. */
  prepare(batchOf: () => Batch, isAhead = false): Prepared | undefined {
    if (!this.general.isOpen() || this.skipped++ < this.pause >> 2) return undefined;
    const attempt = this.evaluator.speculation.attempt(() => {
      const batch = batchOf();
      const outcome = this.outcomeOf(batch, false);
      if (isAhead && outcome.commits) decline();
      const share = outcome.items.length === 0 ? undefined : this.sink.prepare(outcome, batch);
      // A stage that may stop reading early must be shown the rows with no match in their places.
      const areShown = this.sink.mayStopEarly === true;
      const survivors = union([...(areShown ? outcome.unmatched : []), share?.survivors ?? NONE], outcome.hasRepeats);
      // The format's own reader makes values sooner than columns do.
      if (survivors.length > FEW && 2 * survivors.length > batch.items.length) decline();
      if (outcome.keepsTotals && survivors.length > 0) decline();
      return {
        commits: outcome.commits,
        share,
        survivors,
        unmatched: areShown ? [] : outcome.unmatched.map((rows) => rows.length),
      };
    });
    this.skipped = 0;
    this.pause = attempt ? 0 : Math.min(4 * LONGEST_PAUSE, 2 * this.pause + 1);
    return attempt && { ...attempt.result, traces: attempt.traces };
  }

  /** False if the batch cannot be taken as it was prepared. */
  take({ share, survivors, traces, unmatched, commits = [] }: Prepared): boolean {
    const { confirmed, general } = this;
    const isConfirmed = (): boolean => traces.firsts.every((first) => confirmed.has(first));
    if (!isConfirmed()) for (const first of general.firsts()) confirmed.add(first);
    if (!general.isOpen() || !isConfirmed() || (share && !this.sink.take(share))) return false;
    for (const commit of commits) commit(survivors);
    unmatched.forEach((count, join) => (this.unmatched[join] = (this.unmatched[join] ?? 0) + count));
    return (this.hasTaken = true);
  }

  finish(): void {
    this.sink.finish?.();
  }

  private outcomeOf({ items, positionOf }: Rows, isAgain: boolean): Outcome {
    const sources = this.evaluator.speculation.workspace.counting(items.length);
    const start: Outcome = { items, positionOf, sources, unmatched: [], hasRepeats: false, isAgain };
    return this.steps.reduce((outcome, step) => (outcome.items.length === 0 ? outcome : step(outcome)), start);
  }
}
