// Where the cells of a CSV row stand in its text. The scanner notes only their content, which is all that most runs need.
import type { CellRow, DelimitedFacts } from '../../../core/index.js';

const [TAB, SPACE] = [9, 32];

/** The start and end of each cell as it is written, with the quotes around it or without. */
export function boundsAsWritten(row: CellRow, quotes: 'with' | 'without', facts: DelimitedFacts): Int32Array {
  const { separator, quote } = facts;
  const bytes = row.bytes.subarray(0, row.end);
  const bounds = new Int32Array(2 * row.cellCount).fill(row.end);
  for (let cell = 0, at = row.start; cell < bounds.length && at <= row.end; cell += 2) {
    let open = at;
    while (bytes[open] !== separator && (bytes[open] === SPACE || bytes[open] === TAB)) open++;
    let close = bytes[open] === quote ? bytes.indexOf(quote, open + 1) : -1;
    while (close >= 0 && bytes[close + 1] === quote) close = bytes.indexOf(quote, close + 2);
    const next = bytes.indexOf(separator, Math.max(at, close));
    const end = next < 0 ? row.end : next;
    const inset = quotes === 'with' ? 0 : 1;
    bounds[cell] = close < 0 ? at : open + inset;
    bounds[cell + 1] = close < 0 ? end : close + 1 - inset;
    at = end + 1;
  }
  return bounds;
}
