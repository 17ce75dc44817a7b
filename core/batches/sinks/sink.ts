// Where the items of a leg go, in place of the stage that ends it.
import type { Rows } from '../evaluator.js';
import type { Outcome } from '../outcome.js';
import type { Traces } from '../speculation.js';
import type { List } from '../workspace.js';

/** Some rows of a file, or of what a group or a sort gives. */
export interface Batch extends Rows {
  /** Those of one list rise. */
  readonly number: number;
  /** What an archive needs to give some of these rows again. */
  readonly keep?: (rows: Int32Array) => List[];
}

/** Holds rows, which it numbers from 0, in less room than values take. */
export interface Archive {
  /** Whether it takes the rows of the batch in hand. */
  readonly isOpen: boolean;
  add(kept: readonly List[]): void;
  recall(rows: Int32Array): Rows;
  /** For each stretch, numbered from `first`, what threads have prepared of it for the next leg. It may end early. */
  ahead?(stretches: Iterator<Int32Array>, first: number): Iterable<Prepared | undefined>;
}

/** What a sink has made of a batch. All but `local` can cross from one thread to another. */
export interface Share<Facts = unknown, Local = unknown> {
  /** The rows of the batch that must still take the general path, rising. */
  readonly survivors?: Int32Array | undefined;
  readonly lists: readonly List[];
  /** Plain data. */
  readonly facts: Facts;
  readonly local?: Local | undefined;
}

/** A batch that is ready to be taken. */
export interface Prepared extends Pick<Outcome, 'commits'> {
  /** Undefined if no item is left. */
  readonly share: Share | undefined;
  /** The rows that take the general path all the same, rising. */
  readonly survivors: Int32Array;
  /** For each join, how many more rows found no match. */
  readonly unmatched: readonly number[];
  readonly traces: Traces;
}

export interface Sink<Facts = unknown, Local = unknown> {
  /** Whether the stages after its leg might not read all the items. */
  readonly mayStopEarly?: boolean;
  /** In silence, on any thread. It may be called again for the same batch, or its share may be thrown away. */
  prepare(outcome: Outcome, batch: Batch): Share<Facts, Local>;
  /** On the main thread, in order. False, with nothing changed, leaves the batch to be prepared there, or else to the general path. */
  take(share: Share<Facts, Local>): boolean;
  /** Hears that no more rows will come, just before its stage does. */
  finish?(): void;
}
