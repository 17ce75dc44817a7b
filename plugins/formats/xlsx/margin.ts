// A table need not start in column A.
import type { FormatInput } from '../../../core/index.js';
import type { GridRow } from '../grid/index.js';
import { columnLetters } from './references.js';

const SAMPLE = 100;

const indentOf = ({ cells }: GridRow): number => cells.findIndex((cell) => cell !== '');
const hasOneCell = (row: GridRow): boolean => indentOf(row) === row.cells.length - 1;

/** Leaves out the columns that are empty in the first rows, titles aside. No row may be empty, or end in a blank. */
export function* withoutMargin(grid: Generator<Required<GridRow>>, input: FormatInput): Iterable<GridRow> {
  const sample = [];
  for (let next; sample.length < SAMPLE && !(next = grid.next()).done;) sample.push(next.value);
  const unskipped = sample.filter(({ line }) => line > (input.options.skip ?? 0));
  const table = unskipped.slice(
    Math.max(
      0,
      unskipped.findIndex((row) => !hasOneCell(row)),
    ),
  );
  const margin = table.length === 0 ? 0 : Math.min(...table.map(indentOf));
  if (margin > 0) input.describe('first column', columnLetters(margin));
  let warned = false;

  function trimmed(row: Required<GridRow>): GridRow {
    const { line } = row;
    const [cells, values] = [row.cells.slice(margin), row.values.slice(margin)];
    const strays = row.cells.slice(0, margin).filter((cell) => cell !== '');
    // A title, or the label of a total, must still be seen for what it is.
    if (strays.length === 1 && !cells[0]) cells[0] = values[0] = strays[0];
    else if (strays.length > 0 && !warned && line >= table[0].line) {
      warned = true;
      input.warn(`the table starts in column ${columnLetters(margin)}, and cells to the left of it are not read`, line);
    }
    return { line, cells, values };
  }

  for (const rows of [sample, grid]) for (const row of rows) yield margin === 0 ? row : trimmed(row);
}
