// Cuts a source of bytes into delimited or fixed-length records.
import type { Budget } from '../numbers/index.js';
import { lowestBit, NO_CHUNK } from '../values/chunk.js';
import { characterOffsets, isAscii } from '../values/utf8.js';
import { type ByteSource, InputBuffer, type RecordBytes, type RecordReader } from './source.js';

const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;
const SPACE = 0x20;
const HIGH_BITS = 0x80808080 | 0;

/** Its lowest set bit is the high bit of the first zero byte of the word. It is 0 if there is none. */
const zeroBytes = (word: number): number => (word - 0x01010101) & ~word & HIGH_BITS;

export class LineReader implements RecordReader {
  private readonly buffer: InputBuffer;
  private readonly pattern: number;

  /** `delimiter` is one byte. A line feed takes the carriage return before it along. */
  constructor(
    source: ByteSource,
    private readonly budget: Budget,
    private readonly delimiter = LINE_FEED,
  ) {
    this.buffer = new InputBuffer(source, budget);
    this.pattern = Math.imul(delimiter, 0x01010101);
  }

  /** Gives up all that it has not yet given as records. */
  rest(): ByteSource {
    return this.buffer.release();
  }

  /** Goes on with these whole records. */
  feed(source: ByteSource): void {
    this.buffer.resume(source);
  }

  /** The fast path, eight bytes at a time, for a record that ends well inside the buffer. */
  read(into: RecordBytes): boolean {
    const { pattern } = this;
    const { start, end, chunk } = this.buffer;
    const { view } = chunk;
    let seen = 0;
    for (let at = start; at + 8 <= end; at += 8) {
      const low = view.getInt32(at, true);
      const high = view.getInt32(at + 4, true);
      const inLow = zeroBytes(low ^ pattern);
      const inHigh = zeroBytes(high ^ pattern);
      if ((inLow | inHigh) === 0) {
        seen |= low | high;
        continue;
      }
      // Without a branch, which would be a toss-up. `ifHigh` is all ones if the delimiter is in the high word.
      const ifHigh = 0 - (Math.clz32(inLow) >> 5);
      const found = inLow | (inHigh & ifHigh);
      const before = ((found - 1) | 0) & ~found;
      seen |= (low & (before | ifHigh)) | (high & before & ifHigh);
      return this.take(into, at - start + (4 & ifHigh) + (lowestBit(found) >> 3), 1, seen);
    }
    return this.readInGeneral(into, (end - start) & ~7, seen);
  }

  /** The first `scanned` bytes hold no delimiter, and `bits` has the high bits of all of them. */
  private readInGeneral(into: RecordBytes, scanned: number, bits: number): boolean {
    const { buffer, delimiter } = this;
    for (let length = scanned, seen = bits; ;) {
      const { bytes, start, end } = buffer;
      for (; start + length < end && bytes[start + length] !== delimiter; length++) seen |= bytes[start + length];
      if (start + length < end) return this.take(into, length, 1, seen);
      if (!buffer.refill(into)) return length > 0 && this.take(into, length, 0, seen);
    }
  }

  private take(into: RecordBytes, length: number, delimiterLength: number, seen: number): true {
    const { bytes, start, chunk } = this.buffer;
    const end = start + length;
    if (length > this.budget.limits.recordLength) this.budget.require('recordLength', length);
    const endsInReturn = length > 0 && bytes[end - 1] === CARRIAGE_RETURN && this.delimiter === LINE_FEED;
    if (into.chunk !== chunk) {
      into.chunk = chunk;
      into.bytes = bytes;
    }
    into.start = start;
    into.end = endsInReturn && delimiterLength > 0 ? end - 1 : end;
    into.ascii = (seen & HIGH_BITS) === 0;
    this.buffer.start = end + delimiterLength;
    return true;
  }
}

/** Records of `length` bytes, whatever those are. The last may be shorter. */
export class FixedReader implements RecordReader {
  private readonly buffer: InputBuffer;

  constructor(
    source: ByteSource,
    budget: Budget,
    private readonly length: number,
  ) {
    budget.require('recordLength', length);
    this.buffer = new InputBuffer(source, budget);
  }

  read(into: RecordBytes): boolean {
    const { buffer } = this;
    while (buffer.end - buffer.start < this.length && buffer.refill(into));
    into.bytes = buffer.bytes;
    into.start = buffer.start;
    into.end = buffer.start = Math.min(buffer.end, buffer.start + this.length);
    into.ascii = isAscii(into.bytes, into.start, into.end);
    return into.end > into.start;
  }
}

/** The records of another reader, cut or padded with spaces to `length` characters. */
export class FittedReader implements RecordReader {
  constructor(
    private readonly reader: RecordReader,
    private readonly length: number,
    private readonly bytewise: boolean,
  ) {}

  read(into: RecordBytes): boolean {
    if (!this.reader.read(into)) return false;
    const { bytes, start, end } = into;
    const offsets = into.ascii || this.bytewise ? undefined : characterOffsets(bytes, start, end);
    const missing = this.length - (offsets ? offsets.length - 1 : end - start);
    if (missing <= 0) {
      into.end = offsets ? offsets[this.length] : start + this.length;
      return true;
    }
    into.chunk = NO_CHUNK;
    into.bytes = new Uint8Array(end - start + missing).fill(SPACE);
    into.bytes.set(bytes.subarray(start, end));
    into.start = 0;
    into.end = into.bytes.length;
    return true;
  }
}
