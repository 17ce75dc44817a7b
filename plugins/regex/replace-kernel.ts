// Replacing in many rows at once: they become the lines of one text, for a RegExp that stays within a line.
import type { Batch, Column, Kernel, Texts } from '../../core/index.js';
import type { PatternCache } from './pattern.js';
import { readFormat } from './replace.js';

const LF = 10;
/** Of a row, and of a replacement. No result can then meet a limit. */
const LONGEST_TEXT = 1 << 12;
const LONGEST_FORMAT = 100;

/** Each text and a line feed. Rows that already stand so are decoded together. */
function linesOf({ bytes, starts, ends }: Texts): string {
  const decoder = new TextDecoder();
  const runs: string[] = [];
  for (let row = 0, start = starts[0]; row < starts.length; row++) {
    if (row + 1 < starts.length && starts[row + 1] === ends[row] + 1 && bytes[ends[row]] === LF) continue;
    let run = '';
    if (ends[row] - start > 32) run = decoder.decode(bytes.subarray(start, ends[row]));
    else for (let at = start; at < ends[row]; at++) run += String.fromCharCode(bytes[at]);
    runs.push(run);
    start = starts[row + 1];
  }
  return `${runs.join('\n')}\n`;
}

/** Undefined if there are more lines than rows, because a row held a line feed. */
function rowsOf(batch: Batch, lines: string, given: Texts): Texts | undefined {
  const { bytes, starts, ends, free } = batch.texts(lines.length);
  new TextEncoder().encodeInto(lines, bytes.subarray(free, free + lines.length));
  let start = 0;
  for (let row = 0; row < starts.length; row++) {
    const end = lines.indexOf('\n', start);
    starts[row] = given.starts[row] === 0 ? 0 : free + start;
    ends[row] = given.starts[row] === 0 ? 0 : free + end;
    start = end + 1;
  }
  return start === lines.length ? { bytes, starts, ends } : undefined;
}

export const replacing = (patterns: PatternCache): Kernel => ({
  defaultsToRecord: 0,
  columns(text: Column | undefined, { constant: source }, { constant: written }, flags?: Column) {
    const pattern = source?.exact && !flags ? patterns.known(source.text) : undefined;
    if (!text || !pattern || !written?.exact || written.text.length > LONGEST_FORMAT) return undefined;
    const { native, lastGroup } = readFormat(written.text, false, this.budget);
    if (native === undefined || lastGroup > pattern.groups || !/^[\t -~]*$/.test(native)) return undefined;
    const texts = text.ascii();
    let longest = 0;
    for (let row = 0; row < this.length; row++) longest = Math.max(longest, texts.ends[row] - texts.starts[row]);
    const expression = longest <= LONGEST_TEXT ? pattern.nativeForLines(longest, this.budget) : undefined;
    const lines = expression && linesOf(texts);
    // To a RegExp, a carriage return ends a line too.
    return expression && lines && !lines.includes('\r')
      ? rowsOf(this, lines.replace(expression, native), texts)
      : undefined;
  },
});
