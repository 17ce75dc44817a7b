// The first or the last value of each of many groups, held as its bytes.
import { type Column, descriptionOf, type Reading } from '../columns/column.js';
import { DecimalColumn } from '../columns/numbers.js';
import { SpanColumn } from '../columns/spans.js';
import { AT_ONCE, withRoom } from '../key-table.js';
import type { Speculation } from '../speculation.js';
import { newSpans, type Packed, packSpans, type Spans, unpackSpans } from '../texts.js';
import { decline, type List } from '../workspace.js';

/** Every group has room for the longest value so far. */
const MOST_BYTES = 124;

export interface Ends {
  readonly lists: Packed;
  readonly reading: Reading;
}

function longestOf({ starts, ends }: Spans): number {
  let longest = 0;
  for (let row = 0; row < starts.length; row++) longest = Math.max(longest, ends[row] - starts[row]);
  return longest;
}

export class EndValues {
  /** For each group, one more than the length of its value, or 0, and then the bytes in fours. */
  private slots = new Int32Array(0);
  private width = 1;
  /** That of all the values. */
  private reading: Reading | undefined = undefined;
  /** Keeps the reads that only warm the cache from being optimised away. */
  private touched = 0;

  constructor(
    private readonly speculation: Speculation,
    private readonly end: 'first' | 'last',
  ) {}

  /** Those of one batch, whose rows are in `count` groups. Undefined unless the column is all of one kind, and so has no null. */
  of(column: Column, codes: Int32Array, count: number): Ends | undefined {
    const { workspace } = this.speculation;
    if (!(column instanceof SpanColumn || (column instanceof DecimalColumn && !column.amounts()))) return undefined;
    const rows = workspace.integers(count);
    if (this.end === 'last') for (let row = 0; row < codes.length; row++) rows[codes[row]] = row;
    else for (let row = codes.length - 1; row >= 0; row--) rows[codes[row]] = row;
    let reading: Reading | undefined;
    const spans = column.pick(rows).render({ ofSpans: (own, kind) => ((reading = kind), own), ofValue: decline });
    if (!reading || longestOf(spans) > MOST_BYTES) return undefined;
    const isAlike = !this.reading || descriptionOf(this.reading) === descriptionOf(reading);
    return isAlike ? { lists: packSpans(workspace, spans), reading } : undefined;
  }

  /** `own` is the reading itself, unless the batch was prepared on another thread. */
  admits(description: string, own: Reading | undefined): boolean {
    this.reading ??= own;
    return this.reading !== undefined && descriptionOf(this.reading) === description;
  }

  /** `groups` has the number, among `count` in all, of each group of the batch. */
  add([bytes, bounds]: readonly List[], groups: Int32Array, count: number): void {
    const { workspace } = this.speculation;
    const spans = unpackSpans(workspace, [bytes as Uint8Array, bounds as Int32Array]);
    this.widen(1 + ((longestOf(spans) + 3) >> 2));
    this.slots = withRoom(this.slots, this.width * count);
    const view = new DataView(workspace.bytes.buffer);
    for (let first = 0; first < groups.length; first += AT_ONCE)
      this.put(view, spans, groups, first, Math.min(groups.length, first + AT_ONCE));
  }

  has(group: number): boolean {
    return this.width * group < this.slots.length && this.slots[this.width * group] !== 0;
  }

  forget(group: number): void {
    this.slots[this.width * group] = 0;
  }

  /** The row of a group that has no value holds anything. Undefined if none has ever had one. */
  columnOf(groups: Int32Array): Column | undefined {
    const { speculation, slots, width, reading } = this;
    const { workspace } = speculation;
    const [spans, words] = [newSpans(workspace, groups.length), workspace.integers(width * groups.length)];
    for (let row = 0; row < groups.length; row++) {
      const isHeld = this.has(groups[row]);
      if (isHeld)
        for (let word = 0; word < width; word++) words[width * row + word] = slots[width * groups[row] + word];
      spans.starts[row] = words.byteOffset + 4 * (width * row + 1);
      spans.ends[row] = spans.starts[row] + (isHeld ? words[width * row] - 1 : 0);
    }
    return reading && new SpanColumn(speculation, spans, reading);
  }

  private put(view: DataView, { starts, ends }: Spans, groups: Int32Array, first: number, end: number): void {
    const { slots, width } = this;
    const replaces = this.end === 'last';
    // In a loop with no branch, the processor waits for many lines of memory at once.
    let sum = 0;
    for (let at = first; at < end; at++) sum ^= slots[width * groups[at]];
    this.touched ^= sum;
    for (let at = first; at < end; at++) {
      let slot = width * groups[at];
      if (!replaces && slots[slot] !== 0) continue;
      slots[slot] = ends[at] - starts[at] + 1;
      for (let from = starts[at]; from < ends[at]; from += 4) slots[++slot] = view.getInt32(from, true);
    }
  }

  private widen(width: number): void {
    const { slots: old, width: before } = this;
    if (width <= before) return;
    const count = Math.floor(old.length / before);
    const slots = new Int32Array(width * count);
    for (let group = 0; group < count; group++)
      for (let word = 0; word < before && old[before * group] !== 0; word++)
        slots[width * group + word] = old[before * group + word];
    [this.slots, this.width] = [slots, width];
  }
}
