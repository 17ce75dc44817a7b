// A stable sort of row numbers by keys that are doubles. It compares little: most of it is a radix sort on their bits.

/** Below this, moving each row to its place is quicker than counting digits. */
const FEW = 48;
/** So many rows and their keys stay in the processor's cache. */
const STAGE = 1 << 13;
const DIGIT_BITS = 11;
const DIGITS = 1 << DIGIT_BITS;

/** Which of the two `words` of a key has its sign. */
export const HIGH = new Uint8Array(Uint16Array.of(1).buffer)[0];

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

function counting(length: number): Int32Array {
  const rows = new Int32Array(length);
  for (let row = 0; row < length; row++) rows[row] = row;
  return rows;
}

export function isRising(keys: Float64Array, start: number, end: number): boolean {
  for (let at = start + 1; at < end; at++) if (keys[at] < keys[at - 1]) return false;
  return true;
}

export class RadixSort {
  /** The caller puts the key of `rows[i]` in `keys[i]`. None is NaN or -0. */
  readonly keys: Float64Array;
  /** At first 0, 1, 2 and so on. */
  readonly rows: Int32Array;
  readonly words: Int32Array;
  private readonly digits: Uint16Array;
  private readonly spareRows: Int32Array;
  private readonly spareKeys: Float64Array;
  private readonly counts: Int32Array[] = [];
  /** How many of those `sorting` is using. */
  private depth = 0;
  /** The word that the digit is taken from, and a shift and a mask for each of three runs of its bits. */
  private readonly runs = new Int32Array(7);

  constructor(length: number) {
    this.rows = counting(length);
    this.keys = new Float64Array(length);
    this.words = new Int32Array(this.keys.buffer);
    this.digits = new Uint16Array(length);
    this.spareRows = new Int32Array(length);
    this.spareKeys = new Float64Array(length);
  }

  /** Puts a part of `rows`, and of `keys` with it, in rising order. */
  sort(start: number, end: number): void {
    this.sortAt(this.depth, start, end);
  }

  /** The same by stages. Each gives the place up to which they are in order, with no tie across it. */
  *sorting(start: number, end: number): Generator<number, void> {
    if (end - start <= STAGE || isRising(this.keys, start, end)) {
      this.sort(start, end);
      return yield end;
    }
    const ends = this.split(this.depth++, start, end);
    for (let digit = 0, from = start, given = start; from < end; from = ends[digit++]) {
      const to = ends[digit];
      if (to - from > STAGE) yield* this.sorting(from, (given = to));
      else this.sort(from, to);
      if (to - given > STAGE || (to === end && given < end)) yield (given = to);
    }
    this.depth--;
  }

  private sortAt(depth: number, start: number, end: number): void {
    if (end - start <= FEW) return sortFew(this.rows, this.keys, start, end);
    if (isRising(this.keys, start, end)) return;
    const ends = this.split(depth, start, end);
    for (let digit = 0, from = start; from < end; from = ends[digit++])
      if (ends[digit] - from > 1) this.sortAt(depth + 1, from, ends[digit]);
  }

  /** Orders them by one digit, and gives the end of each digit's rows. */
  private split(depth: number, start: number, end: number): Int32Array {
    const bits = this.chooseDigit(start, end, Math.min(DIGIT_BITS, 30 - Math.clz32(end - start)));
    const counts = (this.counts[depth] ??= new Int32Array(DIGITS + 1)).fill(0, 0, (1 << bits) + 1);
    this.count(start, end, counts);
    counts[0] = start;
    for (let digit = 1; digit <= 1 << bits; digit++) counts[digit] += counts[digit - 1];
    this.distribute(start, end, counts);
    this.rows.set(this.spareRows.subarray(start, end), start);
    this.keys.set(this.spareKeys.subarray(start, end), start);
    return counts;
  }

  /** Makes the digit of the first bits in which any keys differ, which in text lie apart. Gives how many it has. */
  private chooseDigit(start: number, end: number, most: number): number {
    const { runs } = this;
    const high = this.differences(start, end, HIGH);
    let left = high || this.differences(start, end, 1 - HIGH);
    // Where signs differ, so may any bit once those of the negative keys are turned.
    if (high < 0) left = -1;
    let bits = 0;
    runs.fill(0)[0] = high === 0 ? 1 - HIGH : HIGH;
    for (let run = 1; run < runs.length && left !== 0 && bits < most; run += 2) {
      const above = Math.clz32(left);
      const length = Math.min(Math.clz32(~(left << above)), most - bits);
      const shift = 32 - above - length;
      for (let earlier = 1; earlier < run; earlier += 2) {
        runs[earlier] -= length;
        runs[earlier + 1] <<= length;
      }
      runs[run] = shift;
      runs[run + 1] = (1 << length) - 1;
      left &= ~(-1 << shift);
      bits += length;
    }
    return bits;
  }

  // Each long loop has a function of its own, or V8 would optimise the first and then give that up at the next.

  private differences(start: number, end: number, half: number): number {
    const { words } = this;
    const first = words[2 * start + half];
    let bits = 0;
    for (let at = start; at < end; at++) bits |= words[2 * at + half] ^ first;
    return bits;
  }

  private count(start: number, end: number, counts: Int32Array): void {
    const { words, digits, runs } = this;
    const half = runs[0];
    const sign = half === HIGH ? 1 << 31 : 0;
    const { 1: first, 2: firstMask, 3: second, 4: secondMask, 5: third, 6: thirdMask } = runs;
    for (let at = start; at < end; at++) {
      // The bits of a negative double fall as it rises, and its sign bit would sort it last.
      const word = words[2 * at + half] ^ ((words[2 * at + HIGH] >> 31) | sign);
      const digit = ((word >> first) & firstMask) | ((word >> second) & secondMask) | ((word >> third) & thirdMask);
      counts[(digits[at] = digit) + 1]++;
    }
  }

  private distribute(start: number, end: number, places: Int32Array): void {
    const { rows, keys, digits, spareRows, spareKeys } = this;
    for (let at = start; at < end; at++) {
      const to = places[digits[at]]++;
      spareRows[to] = rows[at];
      spareKeys[to] = keys[at];
    }
  }
}
