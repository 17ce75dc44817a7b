// Makes what the reader of a format is given.
import type { Budget } from '../numbers/index.js';
import type { FormatInput, FormatOptions } from '../registry/format.js';
import { decode, encode, isAscii } from '../values/utf8.js';
import { decodedSource, NOT_UTF8 } from './encoding.js';
import { unzipped } from './gzip.js';
import { LineReader } from './line-reader.js';
import { Recording, replayed, type Rereadable } from './replay.js';
import { type ByteSource, RecordBytes } from './source.js';

const HEAD = 1 << 16;
/** How much is kept of a source that cannot be read again. */
const MOST_KEPT = 16 << 20;
const BYTES_BETWEEN_PULSES = 1 << 15;
const LINE_FEED = 10;

export type InputHost = Pick<FormatInput, 'options' | 'budget' | 'numeral' | 'describe' | 'warn' | 'doubtful' | 'fail'>;

export interface OpenedInput extends FormatInput {
  /** What `recognizes` is given. It takes nothing from the reader, and may be asked for only before that begins. */
  head(): Uint8Array;
}

/** The text of a message, for a host that has no other place for the file and the line. */
export function withOrigin(message: string, line: number | undefined, file?: string): string {
  const origin = [...(file === undefined ? [] : [file]), ...(line === undefined ? [] : [`line ${line}`])];
  return origin.length === 0 ? message : `${origin.join(', ')}: ${message}`;
}

function whole(source: ByteSource, budget: Budget, limit: 'textLength' | 'memory'): Uint8Array {
  let bytes = new Uint8Array(HEAD);
  for (let length = 0; ;) {
    const count = source.read(bytes, length);
    if (count === 0) return bytes.subarray(0, length);
    budget.require(limit, (length += count));
    if (length < bytes.length) continue;
    const larger = new Uint8Array(2 * length);
    larger.set(bytes);
    bytes = larger;
  }
}

/** Up to the end of the first line that holds anything, however the source cuts its bytes. */
function firstLine(source: ByteSource): Uint8Array {
  const bytes = new Uint8Array(HEAD);
  let [length, isBlank] = [0, true];
  for (let count; length < HEAD && (count = source.read(bytes, length)) > 0;) {
    for (const end = length + count; length < end; length++) {
      if (bytes[length] === LINE_FEED && !isBlank) return bytes.subarray(0, length + 1);
      isBlank &&= bytes[length] <= 32;
    }
  }
  return bytes.subarray(0, length);
}

/** One row may be as long as the file, and a small file may inflate hugely, so the reading itself is watched. */
function pulsing(source: ByteSource, budget: Budget): ByteSource {
  let unwatched = 0;
  return {
    read(into, offset) {
      const count = source.read(into, offset);
      if ((unwatched += count) < BYTES_BETWEEN_PULSES) return count;
      unwatched = 0;
      budget.pulse?.();
      return count;
    },
  };
}

function inHand(bytes: Uint8Array): Rereadable {
  return { ...replayed(bytes), again: () => replayed(bytes) };
}

/** Nothing is read until the result is. A string has been decoded already, so the option `encoding` does not apply. */
export function openInput(content: Rereadable | string | Uint8Array, host: InputHost): OpenedInput {
  const { budget } = host;
  const encoding = typeof content === 'string' ? 'utf-8' : host.options.encoding;
  const source = typeof content === 'string' ? inHand(encode(content)) : 'read' in content ? content : inHand(content);
  const recording = new Recording(source, source.again ? 4 * HEAD : MOST_KEPT);
  const textOf = (raw: ByteSource): ByteSource => pulsing(decodedSource(unzipped(raw), encoding), budget);
  let hasWarned = false;
  const input: OpenedInput = {
    options: host.options,
    budget,
    line: undefined,
    numeral: (spelling) => host.numeral(spelling),
    describe: (aspect, finding) => host.describe(aspect, finding),
    warn: (message, line, option) => host.warn(message, line, option),
    doubtful: (message, line, option) => host.doubtful(message, line, option),
    fail: (message: string, line?: number, option?: keyof FormatOptions) => host.fail(message, line, option),
    head: () => firstLine(input.stream()),
    stream: () => textOf(recording.reader(true)),
    again: () => textOf(source.again?.() ?? recording.reader(false)),
    bytes: () => whole(unzipped(recording.reader(true)), budget, 'memory'),
    text() {
      const bytes = whole(input.stream(), budget, 'textLength');
      return input.decode(bytes, 0, bytes.length);
    },
    *lines() {
      const [reader, line] = [new LineReader(input.stream(), budget), new RecordBytes()];
      for (let number = 1; reader.read(line); number++) {
        input.line = number;
        yield line.ascii ? line.chunk.asciiText(line.start, line.end) : input.decode(line.bytes, line.start, line.end);
      }
    },
    decode(bytes, start, end) {
      const ascii = isAscii(bytes, start, end);
      const text = decode(bytes, start, end, ascii);
      if (!ascii && !hasWarned && (hasWarned = /\p{Cs}/u.test(text)))
        host.warn(`the input ${NOT_UTF8}`, input.line, 'encoding');
      return text;
    },
  };
  return input;
}
