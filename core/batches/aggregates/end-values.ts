// The first or the last value of each of many groups, held as its bytes.
import type { SievingKernel } from '../../registry/kernel.js';
import type { Column } from '../columns/column.js';
import { withZeros } from '../key-table.js';
import { longestOf, newSpans, packSpans, type Spans, unpackSpans } from '../texts.js';
import type { Intake } from './group-table.js';
import type { Digest, Holder, Owner, Samples } from './holder.js';
import { WrittenValues } from './written-values.js';

/** Every group has room for the longest value so far. */
const MOST_BYTES = 124;

export class EndValues implements Holder {
  /** For each group, one more than the length of its value, or 0, and then the bytes in fours. */
  private slots = new Int32Array(0);
  private width = 1;
  private count = 0;
  private readonly written: WrittenValues;
  /** Keeps the reads that only warm the cache from being optimised away. */
  private touched = 0;

  constructor(
    private readonly owner: Owner,
    private readonly kernel: SievingKernel,
  ) {
    this.written = new WrittenValues(owner.speculation);
  }

  digest(samples: Samples): Digest | undefined {
    const [{ workspace }, { codes, count }] = [this.owner.speculation, samples];
    const rows = workspace.integers(count);
    if (this.kernel.needs === 'last') for (let row = 0; row < codes.length; row++) rows[codes[row]] = row;
    else for (let row = codes.length - 1; row >= 0; row--) rows[codes[row]] = row;
    const { spans, ...told } = this.written.of(samples, rows) ?? {};
    return spans && longestOf(spans) <= MOST_BYTES
      ? { ...told, lists: packSpans(workspace, spans), scale: 0 }
      : undefined;
  }

  admits(digest: Digest): boolean {
    return this.written.admits(digest);
  }

  take({ lists: [bytes, bounds] }: Digest, groups: Int32Array, count: number): Intake {
    const { workspace } = this.owner.speculation;
    const spans = unpackSpans(workspace, [bytes as Uint8Array, bounds as Int32Array]);
    this.widen(1 + ((longestOf(spans) + 3) >> 2));
    this.slots = withZeros(this.slots, this.width * this.count, this.width * count);
    this.count = count;
    const view = new DataView(workspace.bytes.buffer);
    return (first, end) => this.put(view, spans, groups, first, end);
  }

  has(group: number): boolean {
    return this.width * group < this.slots.length && this.slots[this.width * group] !== 0;
  }

  spill(group: number): void {
    const { workspace } = this.owner.speculation;
    const groups = workspace.counting(1, group);
    const value = this.columnOf(groups).valueAt(0);
    workspace.release(groups.byteOffset);
    this.slots[this.width * group] = 0;
    this.owner.add(group, value);
  }

  results(groups: Int32Array): Column | undefined {
    return this.kernel.givesValue ? this.columnOf(groups) : undefined;
  }

  private columnOf(groups: Int32Array): Column {
    const { slots, width } = this;
    const { workspace } = this.owner.speculation;
    const [spans, words] = [newSpans(workspace, groups.length), workspace.integers(width * groups.length)];
    for (let row = 0; row < groups.length; row++) {
      const isHeld = this.has(groups[row]);
      if (isHeld)
        for (let word = 0; word < width; word++) words[width * row + word] = slots[width * groups[row] + word];
      spans.starts[row] = words.byteOffset + 4 * (width * row + 1);
      spans.ends[row] = spans.starts[row] + (isHeld ? words[width * row] - 1 : 0);
    }
    return this.written.columnOf(spans);
  }

  private put(view: DataView, { starts, ends }: Spans, groups: Int32Array, first: number, end: number): void {
    const { slots, width } = this;
    const replaces = this.kernel.needs === 'last';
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
    const { slots: old, width: before, count } = this;
    if (width <= before) return;
    const slots = new Int32Array(width * count);
    for (let group = 0; group < count; group++)
      for (let word = 0; word < before && old[before * group] !== 0; word++)
        slots[width * group + word] = old[before * group + word];
    [this.slots, this.width] = [slots, width];
  }
}
