// The texts of one key of a sort. They are ordered a few bytes at a time, each part as the bits of a double.
import { withRoom } from '../key-table.js';
import { PagedNumbers } from '../paged-numbers.js';
import type { List } from '../workspace.js';
import { HIGH, type RadixSort } from './radix-sort.js';

export const BYTES_AT_ONCE = 7;
/** The last bits of a part count the bytes that were left, up to this. */
const MORE_BYTES = 8;
/** With this bit of its exponent, a part is neither 0 nor NaN. */
const NORMAL = 1 << 28;

/** Whether the text has more than the part at this place. */
export const goesOn = ({ words }: RadixSort, at: number): boolean => (words[2 * at + 1 - HIGH] & MORE_BYTES) !== 0;

/** The first so many bytes of a word. */
const first = (count: number, word: number): number =>
  count >= 4 ? word : count <= 0 ? 0 : word & ~(-1 >>> (8 * count));

export class SortTexts {
  private bytes = new Uint8Array(0);
  private view = new DataView(this.bytes.buffer);
  private readonly bounds = new PagedNumbers();
  private readonly sign: number;
  /** How many bytes they all start with, as codes such as `INV-0012` do. */
  private common = 0;

  constructor(direction: number) {
    this.sign = direction < 0 ? 1 << 31 : 0;
  }

  get length(): number {
    return Math.max(0, this.bounds.length - 1);
  }

  add(bytes: List, bounds: Int32Array): void {
    if (this.bounds.length === 0) this.bounds.add(Int32Array.of(0));
    const used = this.bounds.at(this.length);
    (this.bytes = withRoom(this.bytes, used + bytes.length + MORE_BYTES)).set(bytes, used);
    this.bounds.add(bounds.subarray(1), used - bounds[0]);
  }

  /** To be called when it has them all. */
  finish(): void {
    const { length } = this;
    this.view = new DataView(this.bytes.buffer);
    let common = length === 0 ? 0 : this.bounds.at(1);
    for (let text = 1; text < length && common > 0; text++) common = this.sharedBytes(0, text, common);
    this.common = common;
  }

  /** Sets the key at a place to the part of a text at an offset. */
  putPart({ words }: RadixSort, at: number, text: number, offset: number): void {
    const { bounds, view } = this;
    const start = bounds.at(text) + this.common + offset;
    const left = Math.min(MORE_BYTES, bounds.at(text + 1) - start) | 0;
    const head = first(left, view.getInt32(start));
    const tail = first(Math.min(left, BYTES_AT_ONCE) - 4, view.getInt32(start + 4));
    words[2 * at + HIGH] = this.sign | NORMAL | (head >>> 4);
    words[2 * at + 1 - HIGH] = (head << 28) | (tail >>> 4) | left;
  }

  areAlike(one: number, other: number): boolean {
    const length = this.lengthOf(one);
    return length === this.lengthOf(other) && this.sharedBytes(one, other, length) === length;
  }

  private lengthOf(text: number): number {
    return this.bounds.at(text + 1) - this.bounds.at(text);
  }

  /** `most` is within the first text. */
  private sharedBytes(one: number, other: number, most: number): number {
    const { bytes, bounds } = this;
    const start = bounds.at(one);
    const otherStart = bounds.at(other);
    const length = Math.min(most, this.lengthOf(other));
    let count = 0;
    while (count < length && bytes[start + count] === bytes[otherStart + count]) count++;
    return count;
  }
}
