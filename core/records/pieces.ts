// Cuts a record into words or fields, only as far as it is asked to.
import type { RecordBytes } from '../input/source.js';
import { characters } from '../values/characters.js';
import { encode } from '../values/utf8.js';

export const WHITE_SPACE = ' \t\n\v\f\r';

const SINGLE = 1;
const LEAD = 2;

/** A set of characters, any one of which separates. */
export class Separators {
  /** For each byte: 0, a `SINGLE` separator, or the `LEAD` of a longer one. */
  readonly kinds = new Uint8Array(256);
  readonly longer: Uint8Array[] = [];
  /** Whether the text of a number can hold one of them. */
  readonly cutsNumbers: boolean;

  constructor(readonly text: string) {
    const all = characters(text).toArray().map(encode);
    for (const bytes of all) if (bytes.length > 1) this.kinds[bytes[0]] = LEAD;
    for (const bytes of all) {
      if (this.kinds[bytes[0]] === LEAD) this.longer.push(bytes);
      else this.kinds[bytes[0]] = SINGLE;
    }
    this.cutsNumbers = /[\d.+\-eNa]/.test(text);
  }

  /** The length of the separator at `at`, or 0. */
  lengthAt(bytes: Uint8Array, at: number, end: number): number {
    const kind = this.kinds[bytes[at]];
    if (kind !== LEAD) return kind;
    const fits = (each: Uint8Array): boolean =>
      at + each.length <= end && each.every((byte, index) => bytes[at + index] === byte);
    return this.longer.find(fits)?.length ?? 0;
  }
}

export class Pieces {
  /** The start and end of each piece found so far. */
  bounds = new Int32Array(32);
  /** Those by which `bounds` was cut; undefined once the record has changed. */
  separators: Separators | undefined = undefined;
  private count = 0;
  /** Where the search goes on; at or past the end of the record when it is over. */
  private position = 0;

  /** Fields may be empty, and words may not. A separator at the very end starts no further field. */
  constructor(private readonly keepsEmpty: boolean) {}

  /** Finds `wanted` pieces, or all if there are fewer, and returns how many have been found. */
  reach(record: RecordBytes, separators: Separators, wanted: number): number {
    if (this.separators !== separators) {
      this.separators = separators;
      this.count = 0;
      this.position = record.start;
    }
    if (this.count >= wanted) return this.count;
    if (separators.longer.length > 0) return this.reachInGeneral(record, separators, wanted);
    const { bytes, end } = record;
    const { kinds } = separators;
    const { keepsEmpty } = this;
    let { bounds, count, position } = this;
    while (count < wanted && position < end) {
      const start = position;
      while (position < end && kinds[bytes[position]] === 0) position++;
      if (position > start || keepsEmpty) {
        if (2 * count === bounds.length) bounds = this.grow();
        bounds[2 * count] = start;
        bounds[2 * count++ + 1] = position;
      }
      position++;
    }
    this.position = position;
    return (this.count = count);
  }

  private reachInGeneral({ bytes, end }: RecordBytes, separators: Separators, wanted: number): number {
    while (this.count < wanted && this.position < end) {
      const start = this.position;
      while (this.position < end && separators.lengthAt(bytes, this.position, end) === 0) this.position++;
      if (this.position > start || this.keepsEmpty) {
        if (2 * this.count === this.bounds.length) this.grow();
        this.bounds.set([start, this.position], 2 * this.count++);
      }
      this.position += this.position < end ? separators.lengthAt(bytes, this.position, end) : 1;
    }
    return this.count;
  }

  private grow(): Int32Array<ArrayBuffer> {
    const larger = new Int32Array(this.bounds.length * 2);
    larger.set(this.bounds);
    return (this.bounds = larger);
  }
}
