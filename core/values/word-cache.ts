// The strings of short ASCII words. A column mostly repeats a few, and to find one again is quicker than to make it,
// all the more as V8 keeps a string's hash.

export const LONGEST_WORD = 12;
const BITS = 10;
const BEYOND = 0x80808080 | 0;

/** For each count from -8 to 12, the bits of a word beyond its first `count` bytes. A branch here would be a toss-up. */
const OUTSIDE = Int32Array.from({ length: 21 }, (_, index) => (index >= 12 ? 0 : -1 << (8 * Math.max(0, index - 8))));

/** The first `count` bytes of a word, and then bytes that no ASCII text has. */
function padded(word: number, count: number): number {
  const outside = OUTSIDE[count + 8];
  return (word & ~outside) | (BEYOND & outside);
}

const fromCodes = String.fromCharCode;

/** Words and fields are short, and for those a call with one argument a byte beats any decoder. */
export function decodeShort(b: Uint8Array, at: number, length: number): string {
  switch (length) {
    case 0:
      return '';
    case 1:
      return fromCodes(b[at]);
    case 2:
      return fromCodes(b[at], b[at + 1]);
    case 3:
      return fromCodes(b[at], b[at + 1], b[at + 2]);
    case 4:
      return fromCodes(b[at], b[at + 1], b[at + 2], b[at + 3]);
    case 5:
      return fromCodes(b[at], b[at + 1], b[at + 2], b[at + 3], b[at + 4]);
    case 6:
      return fromCodes(b[at], b[at + 1], b[at + 2], b[at + 3], b[at + 4], b[at + 5]);
    default:
      return decodeShort(b, at, 6) + decodeShort(b, at + 6, length - 6);
  }
}

export class WordCache {
  /** Three numbers for each entry. No key is all ones. */
  private readonly keys = new Int32Array(3 << BITS).fill(-1);
  private readonly texts = new Array<string>(1 << BITS).fill('');

  /** It reads `LONGEST_WORD` bytes of `view`, which is a view of `bytes`. */
  get(bytes: Uint8Array, view: DataView, start: number, end: number): string {
    const { keys } = this;
    const first = padded(view.getInt32(start, true), end - start);
    const second = padded(view.getInt32(start + 4, true), end - start - 4);
    const third = padded(view.getInt32(start + 8, true), end - start - 8);
    const entry = Math.imul(Math.imul(Math.imul(third, 31) + second, 0x85ebca6b) + first, 0x9e3779b1) >>> (32 - BITS);
    const at = 3 * entry;
    if (keys[at] === first && keys[at + 1] === second && keys[at + 2] === third) return this.texts[entry];
    keys[at] = first;
    keys[at + 1] = second;
    keys[at + 2] = third;
    return (this.texts[entry] = decodeShort(bytes, start, end - start));
  }
}
