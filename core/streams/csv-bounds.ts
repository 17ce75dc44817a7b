// Where the cells of a CSV row stand in its text. The reader notes only their content, which is all that most runs need.
import type { RecordBytes } from './source.js';

const QUOTE = 34;

/** The start and end of each cell as it is written, with the quotes around it or without. */
export function writtenBounds(row: RecordBytes, quotes: 'with' | 'without'): Int32Array {
  const { bytes, cells } = row;
  const bounds = cells.slice(0, 2 * row.cellCount);
  for (let at = 0, reached = row.start; at < bounds.length; at += 2) {
    let [start, end] = [cells[at], cells[at + 1]];
    // The content of a cell with doubled quotes is kept after the row.
    if (end > row.end) {
      const content = bytes.subarray(start, end);
      start = bytes.indexOf(QUOTE, reached) + 1;
      end = content.reduce((sum, byte) => sum + (byte === QUOTE ? 2 : 1), start);
    }
    const quote = start > row.start && bytes[start - 1] === QUOTE ? 1 : 0;
    reached = end + quote;
    bounds[at] = quotes === 'with' ? start - quote : start;
    bounds[at + 1] = quotes === 'with' ? reached : end;
  }
  return bounds;
}
