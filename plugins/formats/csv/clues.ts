// What the bytes at the ends of a cell give away: that it may be the label of a total, or start a repeated header.
import { ENDINGS, OPENINGS } from '../grid/labels.js';

export const LABEL = 1;
export const HEADER = 2;
/** The cell is empty, or an end of it is a space, a mark or the like, which hides the other clues. */
export const HIDDEN = 4;

const [SPACE, QUOTE, STAR, COLON] = [32, 34, 42, 58];

export const isDecoration = (byte: number): boolean => byte <= SPACE || byte === STAR || byte === COLON;

const isDigit = (byte: number): boolean => (byte - 48) >>> 0 <= 9;

/** The same for a letter in either case. */
const slotOf = (first: number, second: number, third: number): number =>
  Math.imul(first | (second << 8) | (third << 16) | 0x202020, 0x9e3779b1) >>> 16;

/** In each case that `slotOf` does not fold, and each with a NUL after it. */
function spellingsOf(words: readonly string[]): string {
  const others = words.filter((word) => /[^ -~]/.test(word));
  return [...words, ...others.flatMap((word) => [word.toUpperCase(), word[0].toUpperCase() + word.slice(1)]), ''].join(
    '\0',
  );
}

/** It may see a clue where there is none, which only costs a closer look. */
export class Clues {
  private readonly openings = new Uint8Array(1 << 16);
  private readonly endings = new Uint8Array(1 << 16);
  private readonly firsts = new Uint8Array(256).map((_, byte) => (isDecoration(byte) ? HIDDEN : 0));
  private readonly lasts = this.firsts.slice();
  private readonly firstOfName: number;

  constructor(firstName: string, findsTotals: boolean) {
    const encoder = new TextEncoder();
    if (findsTotals) {
      const { openings, endings } = this;
      const bytes = encoder.encode(`${spellingsOf(OPENINGS)}\0${spellingsOf(ENDINGS)}`);
      let start = 0;
      for (; bytes[start] !== 0; start = bytes.indexOf(0, start) + 1)
        openings[slotOf(bytes[start], bytes[start + 1], bytes[start + 2])] = LABEL;
      for (let end = bytes.indexOf(0, start + 1); end >= 0; end = bytes.indexOf(0, end + 1))
        endings[slotOf(bytes[end - 3], bytes[end - 2], bytes[end - 1])] = LABEL;
    }
    const name = encoder.encode(firstName.replace(/^[\s*:]+|[\s*:]+$/g, ''));
    this.firstOfName = name.at(0) ?? 0;
    if (name.length >= 3) this.openings[slotOf(name[0], name[1], name[2])] |= HEADER;
    else if (name.length > 0) this.firsts[name[0]] |= HEADER;
    // A byte-order mark, a no-break space or a quote may stand before a header.
    for (const byte of [0xef, 0xc2, QUOTE]) this.firsts[byte] |= HEADER;
  }

  /** No branch here depends on the letters of the cell. No label both starts and ends with a digit. */
  in(bytes: Uint8Array, start: number, end: number): number {
    if (start === end) return HIDDEN;
    const first = bytes[start];
    const last = bytes[end - 1];
    const edges = this.firsts[first] | this.lasts[last];
    if (end - start < 3 || (isDigit(first) && isDigit(last) && first !== this.firstOfName)) return edges;
    const opening = this.openings[slotOf(first, bytes[start + 1], bytes[start + 2])];
    return edges | opening | this.endings[slotOf(bytes[end - 3], bytes[end - 2], last)];
  }
}
