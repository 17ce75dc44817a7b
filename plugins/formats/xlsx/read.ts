// Chooses a sheet, and finds the table in it.
import { type FormatInput, type Rows, suggestion } from '../../../core/index.js';
import { rowsOfGrid } from '../grid/index.js';
import { withoutMargin } from './margin.js';
import { gridOf } from './sheet.js';
import { openWorkbook, type Sheet } from './workbook.js';

const MOST_LISTED = 20;

function listOf(sheets: readonly Sheet[]): string {
  const names = sheets.slice(0, MOST_LISTED).map(({ name }) => `'${name.slice(0, 40)}'`);
  return names.join(', ') + (sheets.length > MOST_LISTED ? ', …' : '');
}

function chosenSheet(sheets: readonly Sheet[], input: FormatInput): Sheet {
  const wanted = input.options.sheet;
  if (wanted === undefined) return sheets.find(({ isHidden }) => !isHidden) ?? sheets[0];
  const names = sheets.map(({ name }) => name);
  return (
    sheets.find(({ name }) => name === wanted) ??
    sheets.find(({ name }) => name.toLowerCase() === wanted.toLowerCase()) ??
    input.fail(`there is no sheet '${wanted}' among ${listOf(sheets)}${suggestion(wanted, names)}`)
  );
}

export function readWorkbook(input: FormatInput): Rows {
  const workbook = openWorkbook(input);
  const sheet = chosenSheet(workbook.sheets, input);
  const others = workbook.sheets.filter((each) => each !== sheet);
  input.describe('sheet', sheet.name);
  if (others.length > 0) input.describe('other sheets', listOf(others));
  return rowsOfGrid(withoutMargin(gridOf(workbook, sheet), input), input);
}
