// Cuts a source of bytes into delimited or fixed-length records.
import type { Budget } from '../numbers/index.js';
import { characterOffsets, isAscii } from '../values/utf8.js';
import { type ByteSource, InputBuffer, type RecordBytes, type RecordReader } from './source.js';

const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;
const SPACE = 0x20;
const HIGH_BITS = 0x80808080 | 0;

export class LineReader implements RecordReader {
  private readonly buffer: InputBuffer;
  private view: DataView;
  private readonly pattern: number;

  /** `delimiter` is one byte. A line feed takes the carriage return before it along. */
  constructor(
    source: ByteSource,
    private readonly budget: Budget,
    private readonly delimiter = LINE_FEED,
  ) {
    this.buffer = new InputBuffer(source, budget);
    this.view = new DataView(this.buffer.bytes.buffer);
    this.pattern = Math.imul(delimiter, 0x01010101);
  }

  read(into: RecordBytes): boolean {
    const { buffer, delimiter, pattern } = this;
    let seen = 0;
    for (let scanned = 0; ;) {
      const { bytes, start, end } = buffer;
      const { view } = this;
      let at = start + scanned;
      // Four bytes at a time: (x - 0x01010101) & ~x has a high bit set if and only if some byte of x is zero.
      for (; at + 4 <= end; at += 4) {
        const four = view.getInt32(at, true);
        const masked = four ^ pattern;
        if (((masked - 0x01010101) & ~masked & HIGH_BITS) !== 0) break;
        seen |= four;
      }
      for (; at < end && bytes[at] !== delimiter; at++) seen |= bytes[at];
      scanned = at - start;
      if (at < end) return this.take(into, scanned, 1, seen);
      if (!this.refill(into)) return scanned > 0 && this.take(into, scanned, 0, seen);
    }
  }

  private refill(into: RecordBytes): boolean {
    const hasMore = this.buffer.refill(into);
    if (this.view.buffer !== this.buffer.bytes.buffer) this.view = new DataView(this.buffer.bytes.buffer);
    return hasMore;
  }

  private take(into: RecordBytes, length: number, delimiterLength: number, seen: number): true {
    const { bytes, start } = this.buffer;
    const end = start + length;
    if (length > this.budget.limits.recordLength) this.budget.require('recordLength', length);
    const endsInReturn = length > 0 && bytes[end - 1] === CARRIAGE_RETURN && this.delimiter === LINE_FEED;
    if (into.bytes !== bytes) into.bytes = bytes;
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
    into.bytes = new Uint8Array(end - start + missing).fill(SPACE);
    into.bytes.set(bytes.subarray(start, end));
    into.start = 0;
    into.end = into.bytes.length;
    return true;
  }
}
