// The records of one batch, and what has been worked out for them.
import type { Column } from '../../batches/columns/column.js';
import type { Evaluator } from '../../batches/evaluator.js';
import type { Speculation } from '../../batches/speculation.js';
import type { Spans } from '../../batches/texts.js';
import { Declined, type Workspace } from '../../batches/workspace.js';

export interface Records {
  readonly length: number;
  readonly isAscii: boolean;
  /** Each as it is written, without its line end. */
  whole(): Spans;
  /** `cells` are the contents of one column, counted from 0. */
  readonly table?: { readonly width: number; cells(column: number): Spans };
}

/** Indexes of records in the batch, in rising order. */
export type Rows = Int32Array;

/** Something that is worked out for a batch when it is first needed. */
export type Lazy<Result> = (batch: RecordBatch) => Result;

/** The values of a source or an expression in some records, of which there is at least one. */
export type Reader = (batch: RecordBatch, rows: Rows) => Column;

const UNDER_WAY = Symbol('under way');

/** What depends on itself, as a counter does that decides whether it is set, cannot be worked out in columns. */
export class Circular extends Declined {}

export class RecordBatch {
  readonly speculation: Speculation;
  readonly workspace: Workspace;
  readonly all: Rows;
  private readonly known = new Map<unknown, unknown>();

  constructor(
    readonly evaluator: Evaluator,
    readonly records: Records,
  ) {
    this.speculation = evaluator.speculation;
    this.workspace = this.speculation.workspace;
    this.all = this.workspace.counting(records.length);
  }

  once<Result>(key: unknown, work: Lazy<Result>): Result {
    const { known } = this;
    if (!known.has(key)) known.set(key, UNDER_WAY).set(key, work(this));
    const result = known.get(key);
    if (result === UNDER_WAY) throw new Circular();
    return result as Result;
  }
}

export function lazy<Result>(work: Lazy<Result>): Lazy<Result> {
  return (batch) => batch.once(work, work);
}

export const everyRecord: Lazy<Rows> = (batch) => batch.all;
export const noRecord: Lazy<Rows> = (batch) => batch.all.subarray(0, 0);

/** Some rows of a column. */
export const among = (column: Column, rows: Rows): Column =>
  rows.length === column.length ? column : column.pick(rows);

/** For each record, how many of the lists have it. */
export function countsOf(batch: RecordBatch, lists: readonly Lazy<Rows>[]): Int32Array {
  const counts = batch.workspace.integers(batch.all.length).fill(0);
  for (const list of lists) {
    const rows = list(batch);
    for (let at = 0; at < rows.length; at++) counts[rows[at]]++;
  }
  return counts;
}

export function unionOf(lists: readonly Lazy<Rows>[]): Lazy<Rows> {
  const parts = [...new Set(lists)].filter((list) => list !== noRecord);
  if (parts.length <= 1) return parts[0] ?? noRecord;
  if (parts.includes(everyRecord)) return everyRecord;
  return lazy((batch) => {
    const counts = countsOf(batch, parts);
    return batch.all.filter((row) => counts[row] > 0);
  });
}
