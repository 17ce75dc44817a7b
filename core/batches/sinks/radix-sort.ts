// A stable sort of row numbers by keys that are doubles. It compares little: most of it is a radix sort on their bits.

/** Below this, moving each row to its place is quicker than counting digits. */
const FEW = 48;
const DIGIT_BITS = 11;
const DIGITS = 1 << DIGIT_BITS;

const HIGH = new Uint8Array(Uint16Array.of(1).buffer)[0];

function sortFew(rows: Int32Array, keys: Float64Array, start: number, end: number): void {
  for (let next = start + 1; next < end; next++) {
    const row = rows[next];
    const key = keys[next];
    let at = next;
    for (; at > start && keys[at - 1] > key; at--) {
      rows[at] = rows[at - 1];
      keys[at] = keys[at - 1];
    }
    rows[at] = row;
    keys[at] = key;
  }
}

export class RadixSort {
  /** The caller puts the key of `rows[i]` in `keys[i]`. None is NaN or -0. */
  readonly keys: Float64Array;
  private readonly words: Int32Array;
  private readonly spareRows: Int32Array;
  private readonly spareKeys: Float64Array;
  private readonly counts: Int32Array[] = [];

  constructor(readonly rows: Int32Array) {
    this.keys = new Float64Array(rows.length);
    this.words = new Int32Array(this.keys.buffer);
    this.spareRows = new Int32Array(rows.length);
    this.spareKeys = new Float64Array(rows.length);
  }

  /** Puts a part of `rows`, and of `keys` with it, in rising order. */
  sort(start: number, end: number, depth = 0): void {
    const { rows, keys, words, spareRows, spareKeys } = this;
    if (end - start <= FEW) return sortFew(rows, keys, start, end);
    let [high, low] = [0, 0];
    for (let at = start; at < end; at++) {
      high |= words[2 * at + HIGH] ^ words[2 * start + HIGH];
      low |= words[2 * at + 1 - HIGH] ^ words[2 * start + 1 - HIGH];
    }
    if (high === 0 && low === 0) return;
    // The digit starts at the first bit in which any two keys differ.
    const half = high !== 0 ? HIGH : 1 - HIGH;
    const bits = Math.min(DIGIT_BITS, 30 - Math.clz32(end - start));
    const shift = Math.max(0, 32 - Math.clz32(high || low) - bits);
    const size = 1 << bits;
    const sign = high !== 0 ? 1 << 31 : 0;
    const counts = (this.counts[depth] ??= new Int32Array(DIGITS + 1)).fill(0, 0, size + 1);
    // The bits of a negative double fall as it rises, and its sign bit sorts it last.
    for (let at = start; at < end; at++)
      counts[(((words[2 * at + half] ^ ((words[2 * at + HIGH] >> 31) | sign)) >>> shift) & (size - 1)) + 1]++;
    counts[0] = start;
    for (let digit = 1; digit <= size; digit++) counts[digit] += counts[digit - 1];
    for (let at = start; at < end; at++) {
      const to = counts[((words[2 * at + half] ^ ((words[2 * at + HIGH] >> 31) | sign)) >>> shift) & (size - 1)]++;
      spareRows[to] = rows[at];
      spareKeys[to] = keys[at];
    }
    rows.set(spareRows.subarray(start, end), start);
    keys.set(spareKeys.subarray(start, end), start);
    for (let digit = 0, from = start; digit < size; from = counts[digit++])
      if (counts[digit] - from > 1) this.sort(from, counts[digit], depth + 1);
  }
}
