// What is known of real tables, for any format whose content is rows of cells.
import type { FormatInput, Rows, Value } from '../../../core/index.js';
import { type Cells, extentOf } from './cells.js';
import { headOf, planOf } from './head.js';
import { Sieve } from './sieve.js';
import { findTable, noteTitles, SAMPLED_ROWS } from './titles.js';
import { Sums } from './totals.js';

export interface GridRow {
  /** From 1. */
  readonly line: number;
  /** The text of each cell, which is empty for a gap. Blanks at the end may be left out. */
  readonly cells: Cells;
  /** What each cell is read as, if not its text. */
  readonly values?: readonly (string | number | bigint | boolean | null | Value)[];
}

const padded = (cells: Cells, width: number): Cells =>
  cells.length >= width ? cells : [...cells, ...new Array<string>(width - cells.length).fill('')];

function* filledRows(grid: Iterable<GridRow>, skip: number): Generator<GridRow> {
  for (const row of grid) if (row.line > skip && extentOf(row.cells) > 0) yield row;
}

/** The objects of a sheet, read as the CSV file saved from it would be. */
export function rowsOfGrid(grid: Iterable<GridRow>, input: FormatInput): Rows {
  const { hasHeader, titles } = planOf(input.options);
  const rest = filledRows(grid, input.options.skip ?? 0);
  const first: GridRow[] = [];
  for (let next; first.length < SAMPLED_ROWS && !(next = rest.next()).done;) first.push(next.value);
  const width = Math.max(0, ...first.map(({ cells }) => extentOf(cells)));
  const sample = first.map(({ cells }) => padded(cells.slice(0, width), width));
  const { index } = findTable([(at) => sample.at(at)], titles);
  if (index > 0) noteTitles(input, sample[0], index, first[index].line);
  const tableWidth = Math.max(0, ...sample.slice(index).map(extentOf));
  const head = headOf((at) => sample.at(index + at)?.slice(0, tableWidth), first.at(index)?.line, input);
  const sums = new Sums(head);
  const remedy = 'name all columns with --names and --skip';
  const sieve = new Sieve<GridRow & { summed: number }>(head, input, ({ summed }) => summed, remedy);
  const columns = sieve.columns();

  function* passed(): Generator<Map<string, unknown>> {
    for (const { line, cells, values = cells } of sieve.passed.splice(0)) {
      input.line = line;
      const valueAt = (at: number): unknown => (head.missing.includes(cells[at].trim()) ? '' : values[at]);
      yield new Map(columns.map((name, at) => [name, at < values.length ? valueAt(at) : '']));
    }
  }
  function* objects(): Generator<Map<string, unknown>> {
    for (const rows of [first.slice(hasHeader ? index + 1 : index), rest]) {
      for (const { line, cells: given, values } of rows) {
        const cells = padded(given, head.width);
        sieve.add({
          line,
          cells,
          values: values ?? cells,
          summed: input.options.totals === 'keep' ? 0 : sums.see(cells),
        });
        yield* passed();
      }
    }
    sieve.end();
    yield* passed();
  }
  return Object.assign(objects(), { columns: first.length === 0 && hasHeader ? undefined : columns });
}
