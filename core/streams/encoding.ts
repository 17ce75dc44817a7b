// Byte-order marks and code pages: whatever the input is saved as, the rest of the program sees UTF-8.
import { SpecsError } from '../values/errors.js';
import { type Decoder, decoderFor } from './code-pages.js';
import { replayed } from './replay.js';
import type { ByteSource } from './source.js';

const CHUNK = 1 << 16;

/** The rest of a warning that starts with the name of a file, or of a part of one. */
export const NOT_UTF8 =
  'holds bytes that are not UTF-8, which pass through unchanged; ' +
  'name its encoding with --encoding, such as --encoding windows-1252';

interface ByteOrderMark {
  readonly encoding: string;
  readonly bytes: readonly number[];
}

/** A mark comes before any that it starts with. */
const marks: readonly ByteOrderMark[] = [
  { encoding: 'utf-8', bytes: [0xef, 0xbb, 0xbf] },
  { encoding: 'utf-32', bytes: [0xff, 0xfe, 0, 0] },
  { encoding: 'utf-16le', bytes: [0xff, 0xfe] },
  { encoding: 'utf-16be', bytes: [0xfe, 0xff] },
];

function transcoded(source: ByteSource, decoder: Decoder): ByteSource {
  const chunk = new Uint8Array(CHUNK);
  const encoder = new TextEncoder();
  let ready = replayed(new Uint8Array(0));
  let ended = false;
  const decode = (count: number): string => {
    try {
      return decoder.decode(chunk.subarray(0, count), { stream: count > 0 });
    } catch (cause) {
      throw new SpecsError('input', `the text is not valid ${decoder.encoding}; name its encoding with --encoding`, {
        cause,
      });
    }
  };
  return {
    read(into, offset) {
      for (;;) {
        const given = ready.read(into, offset);
        if (given > 0 || ended) return given;
        const count = source.read(chunk, 0);
        ended = count === 0;
        ready = replayed(encoder.encode(decode(count)));
      }
    },
  };
}

/** Reads only until the start of the source is a mark or cannot become one. */
function opened(source: ByteSource, named: Decoder | undefined): ByteSource {
  const candidates = named?.encoding === 'utf-8' ? marks.slice(0, 1) : marks;
  const head = new Uint8Array(CHUNK);
  let length = 0;
  let ended = false;
  const agrees = ({ bytes }: ByteOrderMark): boolean => bytes.every((byte, at) => at >= length || head[at] === byte);
  while (!ended && candidates.some((mark) => mark.bytes.length > length && agrees(mark))) {
    const count = source.read(head, length);
    length += count;
    ended = count === 0;
  }
  const mark = candidates.find((candidate) => candidate.bytes.length <= length && agrees(candidate));
  if (mark?.encoding === 'utf-32') throw new SpecsError('input', 'the text is UTF-32; save it as UTF-8 or UTF-16');
  const rest = replayed(head.subarray(mark?.bytes.length ?? 0, length), ended ? undefined : source);
  if (mark !== undefined) return mark.encoding === 'utf-8' ? rest : transcoded(rest, decoderFor(mark.encoding));
  return named === undefined || named.encoding === 'utf-8' ? rest : transcoded(rest, named);
}

/**
 * The source as UTF-8, with no byte-order mark. A mark overrules `encoding`, except that to name UTF-8 is the way to
 * read binary data that happens to start as UTF-16 does. Nothing is read until the result is.
 */
export function decodedSource(source: ByteSource, encoding: string | undefined): ByteSource {
  const named = encoding === undefined ? undefined : decoderFor(encoding);
  let decoded: ByteSource | undefined;
  return { read: (into, offset) => (decoded ??= opened(source, named)).read(into, offset) };
}

/** As `decodedSource`, for a whole file. */
export function decodedBytes(bytes: Uint8Array, encoding: string | undefined): Uint8Array {
  const source = decodedSource(replayed(bytes), encoding);
  // No encoding has a byte that takes more than three in UTF-8. One more leaves room to read the end.
  const result = new Uint8Array(bytes.length * 3 + 1);
  let length = 0;
  for (let count; (count = source.read(result, length)) > 0;) length += count;
  return result.subarray(0, length);
}
