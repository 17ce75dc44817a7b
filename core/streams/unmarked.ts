// Text whose encoding or line ends no mark gives away, and which would otherwise be misread in silence.
import type { ByteSource } from './source.js';

const [LF, CR] = [10, 13];
const HEAD = 8;

/** The name of the UTF-16 in which these bytes are plain ASCII text. */
function utf16Of(head: readonly number[]): string | undefined {
  const isText = (byte: number): boolean => byte < 0x7f && (byte >= 0x20 || byte === 9 || byte === LF || byte === CR);
  const fits = (zeroAt: number): boolean => head.every((byte, at) => (at % 2 === zeroAt ? byte === 0 : isText(byte)));
  return fits(1) ? 'utf-16le' : fits(0) ? 'utf-16be' : undefined;
}

/** The same bytes, with a warning if they look like UTF-16, or if their lines end in CR alone. */
export function watchedText(source: ByteSource, warn: (message: string) => void): ByteSource {
  const head: number[] = [];
  /** How many carriage returns came before the first line feed; -1 once that has come. */
  let returns = 0;
  return {
    read(into, offset) {
      const count = source.read(into, offset);
      for (let at = offset; at < offset + count && head.length < HEAD; at++) {
        const encoding = head.push(into[at]) === HEAD && utf16Of(head);
        if (encoding) warn(`the input looks like UTF-16 with no byte-order mark; read it with --encoding ${encoding}`);
      }
      if (returns < 0) return count;
      const chunk = into.subarray(offset, offset + count);
      if (count === 0 && returns > 1) warn("the lines of the input end in CR alone; read them with --linedel '\\r'");
      if (count === 0 || chunk.includes(LF)) returns = -1;
      else for (let at = -1; returns < 2 && (at = chunk.indexOf(CR, at + 1)) >= 0;) returns++;
      return count;
    },
  };
}
