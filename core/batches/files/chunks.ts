// Cuts a stream of bytes into chunks of whole rows.
import type { ByteSource } from '../../streams/source.js';

const LF = 10;
const LARGE = 1 << 15;

/** No chunk is longer. From a row that would not fit, the rest of the input is left to the general path. */
export const LONGEST_CHUNK = 1 << 20;

/** After the last row that is surely whole; `start` if there is none. Both are addresses in the workspace. */
export type RowEndFinder = (start: number, end: number) => number;

/** The same bytes, but each large read waits until it is full. What was read before a failure is still given first. */
export function filling(source: ByteSource): ByteSource {
  let failure: { readonly error: unknown } | undefined;
  return {
    read(into, offset) {
      let end = offset;
      try {
        for (let count = 1; count > 0 && !failure && end < into.length && (end === offset || into.length >= LARGE);)
          end += count = source.read(into, end);
      } catch (error) {
        failure = { error };
      }
      if (failure && end === offset) throw failure.error;
      return end - offset;
    },
  };
}

export class Chunks {
  private isExhausted = false;
  private start = 0;
  private end = 0;

  /** `area` is `LONGEST_CHUNK` bytes of the workspace. */
  constructor(
    private readonly area: Uint8Array,
    private readonly source: ByteSource,
    private readonly endOfRows: RowEndFinder,
  ) {}

  /**
   * About `size` bytes, or what has arrived, valid until the next call. Undefined if no whole row follows; `rest` then
   * has what does.
   */
  next(size: number): Uint8Array | undefined {
    const { area } = this;
    area.copyWithin(0, this.start, this.end);
    this.end -= this.start;
    this.start = 0;
    while (this.start === 0 && this.end < area.length && !this.isExhausted) {
      const limit = Math.min(area.length, Math.max(size, 2 * this.end));
      const count = this.source.read(area.subarray(0, limit), this.end);
      const hasLineEnd = area.subarray(this.end, (this.end += count)).includes(LF);
      this.isExhausted = count === 0;
      // Lines that end in CR alone are looked for less often, which keeps a long row that trickles in from costing n².
      if (hasLineEnd || this.end < 1 << 12 || count >= 1 << 12)
        this.start = this.endOfRows(area.byteOffset, area.byteOffset + this.end) - area.byteOffset;
    }
    return this.start === 0 ? undefined : area.subarray(0, this.start);
  }

  /** All that has not been given out: a last row with no line end, or from a very long row on. */
  rest(): ByteSource {
    return {
      read: (into, offset) => {
        const count = Math.min(into.length - offset, this.end - this.start);
        if (count === 0) return this.isExhausted ? 0 : this.source.read(into, offset);
        into.set(this.area.subarray(this.start, (this.start += count)), offset);
        return count;
      },
    };
  }
}
