// Numbers texts in order of first appearance, over any number of batches.
import { newSpans, type Spans, spansBetween } from './texts.js';
import type { Workspace } from './workspace.js';

export const ABSENT = -1;

/** A larger table is mostly out of the processor's cache, so its lines are fetched ahead, so many at once. */
const CACHED_KEYS = 1 << 13;
/** A smaller list of slots is kept sparse, so that the processor can foresee that a key is in the first that it tries. */
const SPARSE_BELOW = 1 << 18;
export const AT_ONCE = 128;
const MODEST_BYTES = 1 << 22;

/** A longer list with the same start, if this one has no room for `length` items. */
export function withRoom<Items extends Int32Array | Float64Array | Uint8Array>(list: Items, length: number): Items {
  if (length <= list.length) return list;
  // To copy costs more than room does, which takes no memory until it is touched.
  const room = Math.max(length, (list.byteLength < MODEST_BYTES ? 8 : 2) * list.length);
  const longer = new (list.constructor as new (length: number) => Items)(room);
  longer.set(list);
  return longer;
}

/** The same for a list that is read before it is written, of which `used` items are. A fresh page that is read first costs double. */
export function withZeros<Items extends Int32Array | Float64Array>(list: Items, used: number, length: number): Items {
  const longer = withRoom(list, length);
  longer.fill(0, used, length);
  return longer;
}

/** Marks a key that has more than 11 bytes. A shorter one stands in its slot, so that to find it takes one read of memory. */
const LONG = -1;
const SLOT = 4;

/** Of the print at some place in a list. */
function hashAt(list: Int32Array, at: number): number {
  const first = Math.imul(list[at + 1], 0x9e3779b1);
  const second = Math.imul((first ^ (first >>> 15)) + (list[at + 3] === LONG ? 0 : list[at + 2]), 0x85ebca6b);
  const third = Math.imul((second ^ (second >>> 13)) + list[at + 3], 0xc2b2ae35);
  return third ^ (third >>> 16);
}

function hashAll(prints: Int32Array, first: number, end: number): void {
  for (let at = SLOT * first; at < SLOT * end; at += SLOT) prints[at] = hashAt(prints, at);
}

/** Finds keys from `first` on, and gives the row of the first that is long or new. */
function findShort(slots: Int32Array, prints: Int32Array, found: Int32Array, first: number, end: number): number {
  const mask = slots.length - SLOT;
  for (let row = first, at = SLOT * first; row < end; row++, at += SLOT) {
    if (prints[at + 3] === LONG) return row;
    let slot = (prints[at] << 2) & mask;
    while (
      ((slots[slot + 1] ^ prints[at + 1]) | (slots[slot + 2] ^ prints[at + 2]) | (slots[slot + 3] ^ prints[at + 3])) !==
      0
    ) {
      if (slots[slot] === 0) return row;
      slot = (slot + SLOT) & mask;
    }
    if (slots[slot] === 0) return row;
    found[row] = slots[slot] - 1;
  }
  return end;
}

export class KeyTable {
  size = 0;
  /**
   * In each, one more than a key's number, or 0, and then its print: its bytes, with their count in the last; or else its
   * hash, the place of its record and `LONG`. At most half are in use.
   */
  private slots = new Int32Array(SLOT * 64);
  /** For each key its length, and its bytes in fours, the last filled up with zeros. */
  private records = new Int32Array(256);
  private used = 0;
  private places = new Int32Array(64);
  /** Those of the keys that are being looked up, each after its hash. */
  private prints: Int32Array = new Int32Array(0);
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
    const prints = (this.prints = workspace.integers(SLOT * count));
    workspace.routines.printKeys(starts.byteOffset, ends.byteOffset, count, prints.byteOffset);
    for (let first = 0; first < count; first += AT_ONCE) {
      const end = Math.min(count, first + AT_ONCE);
      hashAll(prints, first, end);
      if (this.size > CACHED_KEYS) this.warm(first, end);
      for (let row = first; (row = findShort(this.slots, prints, found, row, end)) < end; row++)
        found[row] = this.numberOf(starts[row], ends[row], SLOT * row, adds);
    }
    workspace.release(prints.byteOffset);
    return found;
  }

  /** The same for one text, which may be anywhere. */
  numberOfBytes(bytes: Uint8Array, ifNew: 'add' | 'skip'): number {
    const { workspace } = this;
    const bounds = workspace.integers(2);
    bounds[0] = workspace.append(bytes);
    bounds[1] = bounds[0] + bytes.length;
    const number = this.numbersOf(spansBetween(bounds), ifNew)[0];
    workspace.release(bounds.byteOffset);
    return number;
  }

  /** Copies keys back into the workspace. */
  textsOf(numbers: Int32Array): Spans {
    const { workspace, records, places } = this;
    const spans = newSpans(workspace, numbers.length);
    let size = 0;
    for (let row = 0; row < numbers.length; row++) size += (records[places[numbers[row]]] + 3) >> 2;
    const words = workspace.integers(size);
    const first = words.byteOffset;
    for (let row = 0, to = 0; row < numbers.length; row++) {
      const place = places[numbers[row]];
      const length = records[place];
      spans.starts[row] = first + 4 * to;
      spans.ends[row] = first + 4 * to + length;
      for (let word = 0; 4 * word < length; word++) words[to++] = records[place + 1 + word];
    }
    return spans;
  }

  /** In a loop with no branch, the processor waits for many lines of memory at once. */
  private warm(first: number, end: number): void {
    const { slots, records, prints } = this;
    const mask = slots.length - SLOT;
    let sum = 0;
    for (let at = SLOT * first; at < SLOT * end; at += SLOT) sum ^= slots[(prints[at] << 2) & mask];
    for (let at = SLOT * first; at < SLOT * end && prints[SLOT * first + 3] === LONG; at += SLOT) {
      const slot = (prints[at] << 2) & mask;
      sum ^= records[slots[slot + 3] === LONG ? slots[slot + 2] : 0];
    }
    this.touched ^= sum;
  }

  private numberOf(start: number, end: number, at: number, adds: boolean): number {
    const { slots, prints } = this;
    const mask = slots.length - SLOT;
    let slot = (prints[at] << 2) & mask;
    for (; slots[slot] !== 0; slot = (slot + SLOT) & mask) {
      if (slots[slot + 1] !== prints[at + 1] || slots[slot + 3] !== prints[at + 3]) continue;
      if (slots[slot + 3] === LONG ? this.isAt(slots[slot + 2], start, end) : slots[slot + 2] === prints[at + 2])
        return slots[slot] - 1;
    }
    return adds ? this.add(start, end, at, slot) : ABSENT;
  }

  private isAt(place: number, start: number, end: number): boolean {
    const { records } = this;
    if (records[place] !== end - start) return false;
    let at = start;
    for (let word = place + 1; at < end && records[word] === this.wordAt(at, end); word++) at += 4;
    return at >= end;
  }

  private wordAt(at: number, end: number): number {
    const word = this.view.getInt32(at, true);
    return end - at >= 4 ? word : at >= end ? 0 : word & ~(-1 << (8 * (end - at)));
  }

  private add(start: number, end: number, at: number, slot: number): number {
    const { slots, prints } = this;
    const records = (this.records = withRoom(this.records, this.used + 2 + ((end - start) >> 2)));
    (this.places = withRoom(this.places, this.size + 1))[this.size] = this.used;
    slots[slot] = ++this.size;
    slots[slot + 1] = prints[at + 1];
    slots[slot + 2] = prints[at + 3] === LONG ? this.used : prints[at + 2];
    slots[slot + 3] = prints[at + 3];
    records[this.used++] = end - start;
    for (let from = start; from < end; from += 4) records[this.used++] = this.wordAt(from, end);
    if ((slots.length < SPARSE_BELOW ? 8 : 2) * SLOT * this.size > slots.length) this.spread();
    return this.size - 1;
  }

  private spread(): void {
    const old = this.slots;
    const slots = (this.slots = withZeros(new Int32Array(0), 0, 2 * old.length));
    const mask = slots.length - SLOT;
    for (let from = 0; from < old.length; from += SLOT) {
      if (old[from] === 0) continue;
      let slot = (hashAt(old, from) << 2) & mask;
      while (slots[slot] !== 0) slot = (slot + SLOT) & mask;
      for (let part = 0; part < SLOT; part++) slots[slot + part] = old[from + part];
    }
  }
}
