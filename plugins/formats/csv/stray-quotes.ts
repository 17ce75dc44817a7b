// Two stray quotes, as in `"big pipe` and `rod 6"`, make one cell of all the rows between them.
import type { CellRow, FormatInput } from '../../../core/index.js';
import { extentOf, kindOf } from '../grid/cells.js';
import type { CsvFacts } from './ordinary.js';

const TAB = 9;

/**
 * Stops at a row whose lines would each be a row if quotes were text. With a separator other than tab, quotes are usual,
 * and so is a separator in an address; there each line must have its numbers too. Returns whether it has spoken.
 */
export function checkQuotes(row: CellRow, line: number, facts: CsvFacts, input: FormatInput): boolean {
  const rows = new TextDecoder()
    .decode(row.bytes.subarray(row.start, row.end))
    .split(/[\r\n]+/)
    .map((text) => text.split(String.fromCharCode(facts.separator)));
  if (rows.some((cells) => cells.length < facts.least || extentOf(cells) > facts.width)) return false;
  const problem = `a quote joins ${rows.length} lines into one row, though each is as wide as the header`;
  const message = `${problem}; --quotes off reads quotes as text, and --quotes on reads one row`;
  if (facts.separator === TAB) input.fail(message, line, 'quotes');
  const hasNumbers = (cells: readonly string[]): boolean =>
    facts.kinds.every((kind, index) => kind !== 'number' || kindOf(cells[index] ?? '') === 'number');
  if (!rows.every(hasNumbers)) return false;
  input.doubtful(message, line, 'quotes');
  return true;
}
