// Finds the header of a table, under any titles.
import type { FormatInput } from '../../../core/index.js';
import { type Cells, extentOf, isYear, kindOf, shown } from './cells.js';

/** The first rows that hold anything, by index; undefined past the last. A row that cannot be read has no cells. */
export type Sample = (index: number) => Cells | undefined;

/** How many rows a sample need have. */
export const SAMPLED_ROWS = 30;

/** Years may head columns, but not the first. */
const areNames = (cells: Cells): boolean =>
  cells.every((cell, index) => kindOf(cell) !== 'number' || (index > 0 && isYear(cell)));

/** As in `Account:;DE123`, one of the details that a bank puts above its table. */
const isCaptioned = (cells: Cells): boolean => cells[0].trim().endsWith(':') && !cells[1].trim().endsWith(':');

/** Whether the row has several cells and, but for blanks at their ends, as many as the next. */
function startsTable(sample: Sample, index: number, passesLabels: boolean): boolean {
  const cells = sample(index) ?? [];
  if (cells.length < 2) return false;
  let below = index + 1;
  while (passesLabels && sample(below)?.length === 1) below++;
  const next = sample(below);
  if (next === undefined) return below === index + 1 && (index === 0 || (cells.length > 2 && below < SAMPLED_ROWS));
  if (next.length === cells.length) return true;
  return extentOf(cells) > 1 && extentOf(cells) <= next.length && extentOf(next) <= cells.length;
}

/** Whether the row has names, and every row above it is too short to be a header. Spreadsheets pad a title. */
function followsTitles(sample: Sample, index: number): boolean {
  const cells = sample(index) ?? [];
  const extent = extentOf(cells);
  for (let above = 0; above < index; above++) {
    const title = sample(above) ?? [];
    if (extentOf(title) > (title.length === cells.length ? extent / 2 : extent - 1)) return false;
  }
  return extent > 1 && areNames(cells);
}

function isPlainlyHeader(sample: Sample): boolean {
  const cells = sample(0) ?? [];
  return extentOf(cells) * 2 > cells.length && areNames(cells) && !isCaptioned(cells);
}

/**
 * The index of the first row of a table, and those of the rival `readings` of a file in which it is one. Without
 * `titles` that is 0.
 */
export function findTable(readings: readonly Sample[], titles: boolean): { index: number; fitting: Sample[] } {
  for (const passesLabels of [false, true]) {
    const fitting = readings.filter((sample) => startsTable(sample, 0, passesLabels));
    for (let index = 1; titles && !fitting.some(isPlainlyHeader) && readings[0](index) !== undefined; index++) {
      const below = readings.filter((each) => followsTitles(each, index) && startsTable(each, index, passesLabels));
      if (below.length > 0) return { index, fitting: below };
    }
    if (fitting.length > 0) return { index: 0, fitting };
  }
  return { index: 0, fitting: [] };
}

export function noteTitles(input: FormatInput, first: Cells, count: number, headerLine: number): void {
  const titles = `${count === 1 ? 'a title line' : `${count} title lines`}, ${shown(first)}`;
  const remedy = `--skip ${headerLine - 1} says so`;
  input.warn(`skipped ${titles}, and took line ${headerLine} as the header (${remedy})`, undefined, 'skip');
}
