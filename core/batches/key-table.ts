// Numbers texts in order of first appearance, over any number of batches.
import { newSpans, type Spans } from './texts.js';
import type { Workspace } from './workspace.js';

export const ABSENT = -1;

/** A larger table is mostly out of the processor's cache, so its lines are fetched ahead, so many at once. */
const CACHED_KEYS = 1 << 13;
export const AT_ONCE = 128;

/** A longer list with the same start, if this one has no room for `length` items. */
export function withRoom<Items extends Int32Array | Float64Array | Uint8Array>(list: Items, length: number): Items {
  if (length <= list.length) return list;
  const longer = new (list.constructor as new (length: number) => Items)(Math.max(length, 2 * list.length));
  longer.set(list);
  return longer;
}

export class KeyTable {
  size = 0;
  /** Pairs of a hash and the place of its record, or 0 for that place. At most half are in use. */
  private slots = new Int32Array(2 * 64);
  /** For each key its number, its length, and its bytes in fours, the last filled up with zeros. */
  private records = new Int32Array(256);
  private used = 1;
  private places = new Int32Array(64);
  private readonly view: DataView;
  /** Keeps the reads that only warm the cache from being optimised away. */
  private touched = 0;

  constructor(private readonly workspace: Workspace) {
    this.view = new DataView(workspace.bytes.buffer);
  }

  /** The number of each text. One that is new is added, or gives `ABSENT`. */
  numbersOf({ starts, ends }: Spans, ifNew: 'add' | 'skip'): Int32Array {
    const { workspace } = this;
    const count = starts.length;
    const found = workspace.integers(count);
    const adds = ifNew === 'add';
    workspace.routines.hashTexts(starts.byteOffset, ends.byteOffset, count, found.byteOffset);
    for (let first = 0; first < count; first += AT_ONCE) {
      const end = Math.min(count, first + AT_ONCE);
      if (this.size > CACHED_KEYS) this.warm(found, first, end);
      for (let row = first; row < end; row++) found[row] = this.numberOf(starts[row], ends[row], found[row], adds);
    }
    return found;
  }

  /** The same for one text, which may be anywhere. */
  numberOfBytes(bytes: Uint8Array, ifNew: 'add' | 'skip'): number {
    const { workspace } = this;
    const bounds = workspace.integers(3);
    bounds[0] = workspace.append(bytes);
    bounds[1] = bounds[0] + bytes.length;
    workspace.routines.hashTexts(bounds.byteOffset, bounds.byteOffset + 4, 1, bounds.byteOffset + 8);
    workspace.release(bounds.byteOffset);
    return this.numberOf(bounds[0], bounds[1], bounds[2], ifNew === 'add');
  }

  /** Copies keys back into the workspace. */
  textsOf(numbers: Int32Array): Spans {
    const { workspace, records, places } = this;
    const spans = newSpans(workspace, numbers.length);
    let size = 0;
    for (let row = 0; row < numbers.length; row++) size += (records[places[numbers[row]] + 1] + 3) >> 2;
    const words = workspace.integers(size);
    for (let row = 0, to = 0; row < numbers.length; row++) {
      const place = places[numbers[row]];
      const length = records[place + 1];
      spans.starts[row] = words.byteOffset + 4 * to;
      spans.ends[row] = spans.starts[row] + length;
      for (let word = 0; 4 * word < length; word++) words[to++] = records[place + 2 + word];
    }
    return spans;
  }

  /** In a loop with no branch, the processor waits for many lines of memory at once. */
  private warm(hashes: Int32Array, first: number, end: number): void {
    const { slots, records } = this;
    const mask = slots.length - 2;
    let sum = 0;
    for (let row = first; row < end; row++) sum ^= slots[(hashes[row] << 1) & mask];
    for (let row = first; row < end; row++) sum ^= records[slots[((hashes[row] << 1) & mask) + 1] + 1];
    this.touched ^= sum;
  }

  private numberOf(start: number, end: number, hash: number, adds: boolean): number {
    const { slots, records } = this;
    const mask = slots.length - 2;
    let slot = (hash << 1) & mask;
    for (let place = slots[slot + 1]; place !== 0; slot = (slot + 2) & mask, place = slots[slot + 1]) {
      if (slots[slot] !== hash || records[place + 1] !== end - start) continue;
      let at = start;
      for (let word = place + 2; at < end && records[word] === this.wordAt(at, end); word++) at += 4;
      if (at >= end) return records[place];
    }
    return adds ? this.add(start, end, hash, slot) : ABSENT;
  }

  private wordAt(at: number, end: number): number {
    const word = this.view.getInt32(at, true);
    return end - at >= 4 ? word : word & ~(-1 << (8 * (end - at)));
  }

  private add(start: number, end: number, hash: number, slot: number): number {
    const records = (this.records = withRoom(this.records, this.used + 3 + ((end - start) >> 2)));
    this.places = withRoom(this.places, this.size + 1);
    this.slots[slot] = hash;
    this.slots[slot + 1] = this.places[this.size] = this.used;
    records[this.used++] = this.size;
    records[this.used++] = end - start;
    for (let at = start; at < end; at += 4) records[this.used++] = this.wordAt(at, end);
    if (4 * ++this.size > this.slots.length) this.spread();
    return this.size - 1;
  }

  private spread(): void {
    const old = this.slots;
    const slots = (this.slots = new Int32Array(2 * old.length));
    const mask = slots.length - 2;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let slot = (old[from] << 1) & mask;
      while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
      slots[slot] = old[from];
      slots[slot + 1] = old[from + 1];
    }
  }
}
