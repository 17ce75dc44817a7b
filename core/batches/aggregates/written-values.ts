// Values that are held as their bytes. All that one aggregate holds must be read back in one way.
import { type Column, descriptionOf, type Reading } from '../columns/column.js';
import { DecimalColumn } from '../columns/numbers.js';
import { SpanColumn } from '../columns/spans.js';
import type { Speculation } from '../speculation.js';
import type { Spans } from '../texts.js';
import { decline } from '../workspace.js';
import type { Digest, Samples } from './holder.js';
import { countedIn } from './tallied.js';

export class WrittenValues {
  private reading: Reading | undefined = undefined;

  constructor(private readonly speculation: Speculation) {}

  /** Of some rows. Undefined unless the column is all of one kind, and so has no null, and no row would be doubtful. */
  of(
    samples: Samples,
    rows?: Int32Array,
  ): (Pick<Digest, 'reading' | 'description'> & { readonly spans: Spans }) | undefined {
    const { column } = samples;
    if (!(column instanceof SpanColumn || (column instanceof DecimalColumn && !column.amounts()))) return undefined;
    if (!countedIn(this.speculation.workspace, samples)) return undefined;
    let reading: Reading | undefined;
    const spans = (rows ? column.pick(rows) : column).render({
      ofSpans: (own, kind) => ((reading = kind), own),
      ofValue: decline,
    });
    const description = reading && descriptionOf(reading);
    return !this.reading || descriptionOf(this.reading) === description ? { spans, reading, description } : undefined;
  }

  admits({ description, reading }: Digest): boolean {
    this.reading ??= reading;
    return this.reading !== undefined && descriptionOf(this.reading) === description;
  }

  /** Once it has admitted any. */
  columnOf(spans: Spans): Column {
    return new SpanColumn(this.speculation, spans, this.reading as Reading);
  }
}
