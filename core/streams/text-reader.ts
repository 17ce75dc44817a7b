// The records that a caller of the library hands over as strings.
import type { Budget } from '../numbers/index.js';
import { SpecsError } from '../values/errors.js';
import { encode, isAscii } from '../values/utf8.js';
import { replayed } from './replay.js';
import { type ByteSource, RecordBytes, type RecordReader } from './source.js';

function* linesOf(text: string): Generator<string> {
  for (let start = text.startsWith('\ufeff') ? 1 : 0; start < text.length;) {
    const end = text.indexOf('\n', start);
    yield end < 0 ? text.slice(start) : text.slice(start, end > start && text[end - 1] === '\r' ? end - 1 : end);
    start = end < 0 ? text.length : end + 1;
  }
}

export class TextReader implements RecordReader {
  private records: Iterator<unknown> | undefined;
  private hasEnded = false;

  /** A bare string is a whole input, and is cut into lines. */
  constructor(
    private readonly input: string | Iterable<unknown>,
    private readonly budget: Budget,
  ) {
    if (typeof input?.[Symbol.iterator] !== 'function')
      throw new SpecsError('input', 'the input must be a string, or an iterable of strings');
  }

  read(into: RecordBytes): boolean {
    if (this.hasEnded) return false;
    this.records ??= typeof this.input === 'string' ? linesOf(this.input) : this.input[Symbol.iterator]();
    const { done, value } = this.records.next();
    this.hasEnded = done === true;
    if (done) return false;
    if (typeof value !== 'string')
      throw new SpecsError('input', `a record must be a string, not of the type ${typeof value}`);
    this.budget.require('recordLength', value.length);
    into.bytes = encode(value);
    into.start = 0;
    into.end = into.bytes.length;
    into.ascii = isAscii(into.bytes, 0, into.end);
    return true;
  }

  close(): void {
    if (!this.hasEnded) this.records?.return?.();
    this.hasEnded = true;
  }
}

/** The bytes of a file whose lines are the records of a reader. */
export function joinedLines(reader: RecordReader): ByteSource {
  const record = new RecordBytes();
  let line = replayed(new Uint8Array(0));
  return {
    read(into, offset) {
      const count = line.read(into, offset);
      if (count > 0 || !reader.read(record)) return count;
      line = replayed(record.bytes.subarray(record.start, record.end), replayed(Uint8Array.of(10)));
      return line.read(into, offset);
    },
  };
}
