// Cuts a record into words or fields, only as far as it is asked to.
import type { RecordBytes } from '../../streams/source.js';
import { characters } from '../../values/characters.js';
import { lowestBit } from '../../values/chunk.js';
import { encode } from '../../values/utf8.js';

export const WHITE_SPACE = ' \t\n\v\f\r';

const SINGLE = 1;
const LEAD = 2;
const BLOCK = 32;
/** More pieces than any record has. */
export const ALL = 0x3fffffff;

function runsOf(bytes: readonly number[]): [number, number][] {
  const runs: [number, number][] = [];
  for (const byte of bytes.toSorted((one, other) => one - other)) {
    const last = runs.at(-1);
    if (last && byte <= last[1] + 1) last[1] = byte;
    else runs.push([byte, byte]);
  }
  return runs;
}

/** A set of characters, any one of which separates. */
export class Separators {
  /** For each byte: 0, a `SINGLE` separator, or the `LEAD` of a longer one. */
  readonly kinds = new Uint8Array(256);
  readonly longer: Uint8Array[] = [];
  /** Whether the text of a number can hold one of them. */
  readonly cutsNumbers: boolean;
  /** What `Chunk.matches` needs to find each of them, and maybe other bytes. `bound` is -1 if it cannot. */
  readonly flip: number;
  readonly bound: number;
  /** Their bytes, as runs from a least to a most. Undefined unless all are ASCII. */
  readonly runs: [least: number, most: number][] | undefined;

  constructor(readonly text: string) {
    const all = characters(text).toArray().map(encode);
    for (const bytes of all) if (bytes.length > 1) this.kinds[bytes[0]] = LEAD;
    for (const bytes of all) {
      if (this.kinds[bytes[0]] === LEAD) this.longer.push(bytes);
      else this.kinds[bytes[0]] = SINGLE;
    }
    this.cutsNumbers = /[\d.+\-eNa]/.test(text);
    this.flip = all.length === 1 ? all[0][0] : 0;
    const bound = all.reduce((most, [byte]) => Math.max(most, byte ^ this.flip), 0);
    this.bound = all.length > 0 && this.longer.length === 0 && bound < 0x40 ? bound : -1;
    this.runs = all.every(([byte]) => byte < 0x80) ? runsOf(all.map(([byte]) => byte)) : undefined;
  }

  /** The length of the separator at `at`, or 0. */
  lengthAt(bytes: Uint8Array, at: number, end: number): number {
    const kind = this.kinds[bytes[at]];
    return kind === LEAD ? this.longerAt(bytes, at, end) : kind;
  }

  private longerAt(bytes: Uint8Array, at: number, end: number): number {
    const fits = (each: Uint8Array): boolean =>
      at + each.length <= end && each.every((byte, index) => bytes[at + index] === byte);
    return this.longer.find(fits)?.length ?? 0;
  }
}

export class Pieces {
  /** The start and end of each piece found so far. */
  bounds = new Int32Array(4 * BLOCK);
  private count = 0;
  /** Those by which `bounds` was cut. */
  private separators: Separators | undefined = undefined;
  /** Where the search goes on: -1 before it has begun, and at or past the end of the record when it is over. */
  private position = -1;
  /** The furthest piece that was asked for by number. The next record will be asked the same, so one search serves. */
  private usual = 0;

  /** Fields may be empty, and words may not. A separator at the very end starts no further field. */
  constructor(private readonly keepsEmpty: boolean) {}

  /** To be called whenever the record has changed. */
  forget(): void {
    this.count = 0;
    this.position = -1;
  }

  /** Finds at least `wanted` pieces, or all if there are fewer, and returns how many have been found. */
  reach(record: RecordBytes, separators: Separators, wanted: number): number {
    return this.count >= wanted && this.separators === separators
      ? this.count
      : this.search(record, separators, wanted);
  }

  private search(record: RecordBytes, separators: Separators, wanted: number): number {
    const { start, end, chunk } = record;
    if (this.separators !== separators) {
      this.separators = separators;
      this.forget();
    }
    if (this.position < 0) this.position = start;
    if (this.position >= end) return this.count;
    if (wanted > this.usual && wanted < BLOCK) this.usual = wanted;
    return separators.bound >= 0 && end + BLOCK <= chunk.bytes.length
      ? this.searchBlocks(record, separators, Math.max(wanted, this.usual))
      : this.searchInGeneral(record, separators, wanted);
  }

  /** The fast path. A loop over bytes would mispredict a branch at the end of each piece. */
  private searchBlocks({ bytes, end, chunk }: RecordBytes, { kinds, flip, bound }: Separators, wanted: number): number {
    const { keepsEmpty } = this;
    let { bounds, count, position } = this;
    for (let block = position; block <= end && count < wanted; block += BLOCK) {
      if (2 * (count + BLOCK) > bounds.length) bounds = this.grow();
      let mask = chunk.matches(block, flip, bound);
      // The end of the record counts as a separator.
      if (end - block < BLOCK) mask = (mask & ~(-1 << (end - block))) | (1 << (end - block));
      for (; mask !== 0 && count < wanted; mask &= mask - 1) {
        const at = block + lowestBit(mask);
        if (bound !== 0 && kinds[bytes[at]] === 0 && at < end) continue;
        if (at > position || (keepsEmpty === true && at < end)) {
          bounds[count << 1] = position;
          bounds[(count++ << 1) + 1] = at;
        }
        position = at + 1;
      }
    }
    this.position = position;
    return (this.count = count);
  }

  private searchInGeneral({ bytes, end }: RecordBytes, separators: Separators, wanted: number): number {
    let { bounds, count, position } = this;
    while (count < wanted && position < end) {
      const start = position;
      while (position < end && separators.lengthAt(bytes, position, end) === 0) position++;
      if (position > start || this.keepsEmpty) {
        if (2 * count === bounds.length) bounds = this.grow();
        bounds[2 * count] = start;
        bounds[2 * count++ + 1] = position;
      }
      position += position < end ? separators.lengthAt(bytes, position, end) : 1;
    }
    this.position = position;
    return (this.count = count);
  }

  private grow(): Int32Array<ArrayBuffer> {
    const larger = new Int32Array(this.bounds.length * 2);
    larger.set(this.bounds);
    return (this.bounds = larger);
  }
}
