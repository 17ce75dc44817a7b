// The texts that a collector takes from batches. They are counted as bytes, and it hears of them only when it may be asked.
import type { Column } from '../../batches/columns/column.js';
import { KeyTable, withRoom } from '../../batches/key-table.js';
import { findDistinct, pickSpans, type Spans, textAt } from '../../batches/texts.js';
import type { Workspace } from '../../batches/workspace.js';
import type { Collector } from '../../registry/parameters.js';
import { exactTextsOf } from './breaks.js';
import type { Carrier } from './carrier.js';
import type { Lazy, Reader, RecordBatch, Rows } from './record-batch.js';

/** More would take much room beside the collector's own. */
const MOST_BYTES = 1 << 23;

export class Frequencies implements Carrier<null> {
  /** Those of the batch that was summarized last. */
  private latest: { readonly workspace: Workspace; readonly texts: Spans; readonly times: Int32Array } | undefined;
  private held:
    { readonly workspace: Workspace; readonly keys: KeyTable; times: Float64Array; bytes: number } | undefined;

  constructor(
    private readonly collector: Collector<string>,
    private readonly rows: Lazy<Rows>,
    private readonly reader: Reader,
  ) {}

  summarize(batch: RecordBatch): null {
    const rows = this.rows(batch);
    this.latest = rows.length === 0 ? undefined : counted(batch.workspace, this.reader(batch, rows));
    return null;
  }

  takeIn(): void {
    if (!this.latest) return;
    const { workspace, texts, times } = this.latest;
    const held = (this.held ??= { workspace, keys: new KeyTable(workspace), times: new Float64Array(0), bytes: 0 });
    const known = held.keys.size;
    const numbers = held.keys.numbersOf(texts, 'add');
    held.times = withRoom(held.times, held.keys.size);
    for (let at = 0; at < numbers.length; at++) {
      held.times[numbers[at]] += times[at];
      if (numbers[at] >= known) held.bytes += 16 + texts.ends[at] - texts.starts[at];
    }
  }

  get isFull(): boolean {
    return (this.held?.bytes ?? 0) > MOST_BYTES;
  }

  settle(): void {
    if (!this.held) return;
    const { workspace, keys, times } = this.held;
    this.held = undefined;
    workspace.clear();
    const texts = keys.textsOf(workspace.counting(keys.size));
    for (let key = 0; key < keys.size; key++) this.collector.addRepeated?.(textAt(workspace, texts, key), times[key]);
  }
}

function counted(workspace: Workspace, column: Column): NonNullable<Frequencies['latest']> {
  const spans = exactTextsOf(column);
  const { codes, firsts } = findDistinct(workspace, spans);
  const times = workspace.integers(firsts.length).fill(0);
  for (let row = 0; row < codes.length; row++) times[codes[row]]++;
  return { workspace, texts: pickSpans(workspace, spans, firsts), times };
}
