// Undoes gzip as the bytes come, so that memory stays flat however much they inflate.
import { SpecsError } from '../values/errors.js';
import libraries from './libraries.cjs';
import { replayed } from './replay.js';
import type { ByteSource } from './source.js';

const MAGIC = [0x1f, 0x8b, 8];
/** Deflate gives at most 1032 bytes for one, so a piece inflates to 8 MiB at worst. */
const PIECE = 1 << 13;
const TRAILER = 8;

/** The CRC-32 of what a member inflates to. fflate does not check it, and a flipped bit may well inflate to a digit. */
class Checksum {
  /** What a byte adds to the sum when it is followed by 0, 1, … 7 others, so that eight can be taken at once. */
  private readonly table = new Int32Array(8 * 256).map((_, index) => {
    let sum = index & 255;
    for (let bit = 0; bit < 8 + 8 * (index >> 8); bit++) sum = (sum >>> 1) ^ (sum & 1 ? 0xedb88320 : 0);
    return sum;
  });
  private sum = -1;

  add(bytes: Uint8Array): void {
    const { table } = this;
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    let { sum } = this;
    let at = 0;
    for (; at + 8 <= bytes.length; at += 8)
      sum = this.ofFour(sum ^ view.getInt32(at, true), 1024) ^ this.ofFour(view.getInt32(at + 4, true), 0);
    for (; at < bytes.length; at++) sum = table[(sum ^ bytes[at]) & 255] ^ (sum >>> 8);
    this.sum = sum;
  }

  private ofFour(word: number, first: number): number {
    const { table } = this;
    const low = table[first + 768 + (word & 255)] ^ table[first + 512 + ((word >>> 8) & 255)];
    return low ^ table[first + 256 + ((word >>> 16) & 255)] ^ table[first + (word >>> 24)];
  }

  /** Throws unless the trailer agrees, and starts anew. */
  check(trailer: Uint8Array): void {
    const stated = new DataView(trailer.buffer, trailer.byteOffset, TRAILER).getInt32(0, true);
    if (stated !== ~this.sum) throw new RangeError('the checksum differs');
    this.sum = -1;
  }
}

function inflated(source: ByteSource): ByteSource {
  const checksum = new Checksum();
  const ready: ByteSource[] = [];
  /** The latest piece and some bytes before it, which end at `position`. */
  let recent = new Uint8Array(0);
  let [position, hasEnded] = [0, false];
  const checkBefore = (end: number): void => checksum.check(recent.slice(end - position - TRAILER));
  const gunzip = new (libraries.fflate().Gunzip)((bytes) => {
    checksum.add(bytes);
    ready.push(replayed(bytes));
  });
  gunzip.onmember = checkBefore;
  const inflateMore = (): void => {
    const kept = recent.subarray(-PIECE);
    const bytes = new Uint8Array(kept.length + PIECE);
    bytes.set(kept);
    const count = source.read(bytes, kept.length);
    [recent, hasEnded] = [bytes.subarray(0, kept.length + count), count === 0];
    position += count;
    try {
      gunzip.push(recent.subarray(kept.length), hasEnded);
      if (hasEnded) checkBefore(position);
    } catch (cause) {
      throw new SpecsError('input', 'the gzip data is damaged or cut short; test it with gzip -t', { cause });
    }
  };
  return {
    read(into, offset) {
      for (;;) {
        const count = ready.at(0)?.read(into, offset);
        if (count === 0) ready.shift();
        else if (count !== undefined || hasEnded) return count ?? 0;
        else inflateMore();
      }
    },
  };
}

function opened(source: ByteSource): ByteSource {
  const head = new Uint8Array(1 << 16);
  let [length, hasEnded] = [0, false];
  const agrees = (): boolean => MAGIC.every((byte, at) => at >= length || head[at] === byte);
  while (!hasEnded && length < MAGIC.length && agrees()) {
    const count = source.read(head, length);
    length += count;
    hasEnded = count === 0;
  }
  const whole = replayed(head.subarray(0, length), hasEnded ? undefined : source);
  return !hasEnded && agrees() ? inflated(whole) : whole;
}

/** The same bytes, or what they inflate to if they are gzip. Nothing is read until the result is. */
export function unzipped(source: ByteSource): ByteSource {
  let content: ByteSource | undefined;
  return { read: (into, offset) => (content ??= opened(source)).read(into, offset) };
}
