// Sinks that only throw rows out. The rest take the general path, through the steps and the stage that follows.
import type { Outcome } from '../outcome.js';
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
