// What outlasts the records of a batch: a counter, an aggregate, a break level.
import type { RecordBatch } from './record-batch.js';

export interface Carrier<Summary = unknown> {
  /** What the batch does to it, as data that JSON can hold. It changes nothing, and may run on any thread. */
  summarize(batch: RecordBatch): Summary;
  /** Whether it can take a summary in, as it now stands. */
  isReady?(summary: Summary): boolean;
  takeIn(summary: Summary): void;
  /** Hands over what it has held back, which it must before the general path runs, or if it `isFull`. It clears the workspace. */
  settle?(): void;
  readonly isFull?: boolean;
}
