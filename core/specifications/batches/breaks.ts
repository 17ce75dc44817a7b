// A field identifier in a batch, and whether it has changed since the record before.
import type { Column } from '../../batches/columns/column.js';
import { pickIntegers, type Spans } from '../../batches/texts.js';
import { decline } from '../../batches/workspace.js';
import type { Origin } from '../../values/origin.js';
import { Scalar } from '../../values/scalar.js';
import type { Identifier } from '../records/identifiers.js';
import type { Carrier } from './carrier.js';
import { heldAt, lastOf, latestOf, type Setting, START_OF_CYCLE } from './history.js';
import type { RecordBatch, Rows } from './record-batch.js';

const exactText = (value: unknown): string => (value instanceof Scalar && value.exact ? value.print() : decline());

export const exactTextsOf = (column: Column): Spans => column.render({ ofSpans: (spans) => spans, ofValue: exactText });

export class IdentifierHistory implements Carrier<string | null> {
  readonly settings: Setting[] = [];

  constructor(
    readonly identifier: Identifier,
    private readonly origin: Origin,
  ) {}

  /** For each of some records, whether it has been set by a point of the cycle. */
  presence(batch: RecordBatch, order: number, rows: Rows): Uint8Array {
    return latestOf(batch, this.settings, order, rows, false).settings.map((setting) => Math.min(setting, 1));
  }

  /** Sets `truths` to 1 for those of some records in which it has changed by a point of the cycle. */
  markChanges(batch: RecordBatch, order: number, rows: Rows, truths: Uint8Array): void {
    const { workspace } = batch;
    const { settings } = this;
    const isEverywhere = settings.some((each) => each.order < order && each.rows(batch).length === batch.all.length);
    const places = isEverywhere
      ? batch.all.subarray(0, rows.length)
      : workspace.indexesOf(this.presence(batch, order, rows), 1);
    if (places.length === 0) return;
    const present = isEverywhere ? rows : pickIntegers(workspace, rows, places);
    const now = exactTextsOf(heldAt(batch, settings, order, present));
    const then = exactTextsOf(heldAt(batch, settings, START_OF_CYCLE, present, this.identifier.previous ?? decline()));
    const differs = workspace.octets(places.length);
    const lists = [now.starts.byteOffset, now.ends.byteOffset, then.starts.byteOffset, then.ends.byteOffset] as const;
    workspace.routines.tellApart(...lists, places.length, differs.byteOffset);
    for (let at = 0; at < places.length; at++) truths[places[at]] |= differs[at];
  }

  summarize(batch: RecordBatch): string | null {
    const last = lastOf(batch, this.settings);
    return last ? exactText(last) : null;
  }

  takeIn(text: string | null): void {
    if (text !== null) this.identifier.previous = Scalar.text(text, this.origin);
  }
}
