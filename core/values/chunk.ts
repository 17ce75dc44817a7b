// A large buffer that can be read four bytes at a time, or as a string.
import { decodeShort, LONGEST_WORD, type WordCache } from './word-cache.js';

/** A string that is cut from a longer one keeps all of that alive, so the longer one is of modest size. */
const WINDOW = 4096;

/** Made on first use. */
let decoder: InstanceType<typeof TextDecoder> | undefined;

export function decodeAscii(bytes: Uint8Array): string {
  return (decoder ??= new TextDecoder('utf-8', { ignoreBOM: true })).decode(bytes);
}

export class Chunk {
  readonly view: DataView;
  private window = '';
  private windowStart = 0;

  /** The first `filled` bytes must not change while `asciiText` is in use. */
  constructor(
    readonly bytes: Uint8Array,
    private readonly filled = 0,
    private readonly words?: WordCache,
  ) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  asciiText(start: number, end: number): string {
    const { bytes, words } = this;
    if (end - start > LONGEST_WORD) return this.longText(start, end);
    if (words === undefined || start + LONGEST_WORD > bytes.length) return decodeShort(bytes, start, end - start);
    return words.get(bytes, this.view, start, end);
  }

  /** Starting a decoder costs far more than running it, so one run serves the records that follow too. */
  private longText(start: number, end: number): string {
    if (start < this.windowStart || end > this.windowStart + this.window.length) {
      const bytes = this.bytes.subarray(start, Math.max(end, Math.min(start + WINDOW, this.filled)));
      this.windowStart = start;
      this.window = decodeAscii(bytes);
      // Decoding never lengthens, so with equal lengths every offset is kept.
      if (this.window.length !== bytes.length) this.window = decodeAscii(lowBitsOf(bytes));
    }
    return this.window.substring(start - this.windowStart, end - this.windowStart);
  }

  /**
   * Bit i is set if the byte at `start + i`, after an exclusive or with `flip`, is at most `bound`. It reads 32 bytes.
   * `bound` is below 128. Adding 127 - bound to the low seven bits of a byte carries into its eighth just when those
   * are above `bound`, and the multiplication gathers the four eighth bits of a word.
   */
  matches(start: number, flip: number, bound: number): number {
    const { view } = this;
    const flips = Math.imul(flip, 0x01010101);
    const addends = Math.imul(127 - bound, 0x01010101);
    let mask = 0;
    for (let offset = 0; offset < 32; offset += 8) {
      const low = view.getInt32(start + offset, true) ^ flips;
      const high = view.getInt32(start + offset + 4, true) ^ flips;
      const lowBits = (~(((low & 0x7f7f7f7f) + addends) | low) >>> 7) & 0x01010101;
      const highBits = (~(((high & 0x7f7f7f7f) + addends) | high) >>> 3) & 0x10101010;
      mask |= (Math.imul(lowBits | highBits, 0x01020408) >>> 24) << offset;
    }
    return mask;
  }
}

function lowBitsOf(bytes: Uint8Array): Uint8Array {
  const words = new Int32Array((bytes.length + 3) >> 2);
  const copy = new Uint8Array(words.buffer, 0, bytes.length);
  copy.set(bytes);
  for (let at = 0; at < words.length; at++) words[at] &= 0x7f7f7f7f;
  return copy;
}

/** The index of the lowest set bit of a word that is not zero. */
export const lowestBit = (word: number): number => 31 - Math.clz32(word & (~word + 1));

/** It holds no bytes, so it belongs to no span. */
export const NO_CHUNK = new Chunk(new Uint8Array(0));
