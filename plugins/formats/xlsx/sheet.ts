// The cells of one sheet, a row at a time.
import { type FormatInput, Real, type Value } from '../../../core/index.js';
import { dateText } from './dates.js';
import { unescaped } from './escapes.js';
import { columnLetters, columnOf, MOST_COLUMNS } from './references.js';
import { isTextRun, type Sheet, type Workbook } from './workbook.js';
import { type Attributes, type Listener, parseInSteps } from './xml.js';

interface Row {
  readonly line: number;
  readonly cells: string[];
  readonly values: (string | boolean | Value)[];
}

const NUMBER = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i;
const PLAIN_NUMBER = /^(?:0|-?(?:[1-9]\d*(?:\.\d*[1-9])?|0\.\d*[1-9]))$/;
export const SHOWN_DIGITS = 15;

/** A workbook stores 0.1 + 0.2 as 0.30000000000000004, and shows 0.3. */
function shown(stored: string): string {
  if (stored.length <= SHOWN_DIGITS && PLAIN_NUMBER.test(stored)) return stored;
  return Real.from(Number(stored).toPrecision(SHOWN_DIGITS)).toString();
}

class SheetListener implements Listener {
  readonly finished: Row[] = [];
  private row: Row = { line: 0, cells: [], values: [] };
  private rowLength = 0;
  private column = -1;
  private cell: Attributes = {};
  private stored: string | undefined;
  private formula: string | undefined;
  private warnedOfFormula = false;
  private readonly input: FormatInput;

  constructor(private readonly workbook: Workbook) {
    this.input = workbook.archive.input;
  }

  open(name: string, attributes: Attributes, parent: string | undefined): void {
    if (name === 'c' && parent === 'row') {
      this.column = attributes.r === undefined ? this.column + 1 : columnOf(attributes.r);
      if (this.column < 0 || this.column >= MOST_COLUMNS) this.workbook.archive.damaged('a cell is off the sheet');
      this.cell = attributes;
      this.stored = this.formula = undefined;
    } else if (name === 'row' && parent === 'sheetData') {
      const line = attributes.r === undefined ? this.row.line + 1 : Number(attributes.r);
      if (!Number.isSafeInteger(line) || line < 1) this.workbook.archive.damaged('a row is off the sheet');
      this.row = { line, cells: [], values: [] };
      this.rowLength = 0;
      this.column = -1;
    }
  }

  close(name: string, text: string, parent: string | undefined): void {
    if (name === 'c' && parent === 'row') this.endCell();
    else if (name === 'v') this.stored = text;
    else if (name === 'f') this.formula = text;
    else if (isTextRun(name, parent)) {
      this.stored = (this.stored ?? '') + text;
      this.input.budget.require('textLength', this.stored.length);
    } else if (name === 'row' && parent === 'sheetData' && this.row.cells.length > 0) this.finished.push(this.row);
  }

  private endCell(): void {
    const { stored = '', formula } = this;
    const type = this.cell.t ?? 'n';
    if (formula !== undefined && stored === '' && (type !== 'str' || this.stored === undefined)) {
      this.warnOfFormula('has no stored result, so it is read as text');
      this.put(`=${formula}`);
    } else if (stored === '') return;
    else if (type === 'n') this.putNumber(stored.trim());
    else if (type === 's') this.put(this.workbook.strings[Number(stored)] ?? this.damaged('names no shared string'));
    else if (type === 'b') {
      const truth = /^\s*(?:1|true)\s*$/i.test(stored);
      this.put(String(truth), truth);
    } else this.put(type === 'd' ? this.isoText(stored.trim()) : unescaped(stored));
  }

  private putNumber(stored: string): void {
    if (stored === '') return;
    const number = Number(stored);
    if (!NUMBER.test(stored) || !Number.isFinite(number)) this.damaged(`holds '${stored.slice(0, 40)}' as a number`);
    if (number === 0 && this.formula !== undefined && this.workbook.awaitsCalculation) {
      this.warnOfFormula('may never have been worked out, and is read as its stored 0');
    }
    const appearance = this.workbook.appearances[Number(this.cell.s ?? 0)] ?? 'number';
    const date = appearance === 'number' ? undefined : dateText(number, appearance, this.workbook.from1904);
    const text = date ?? shown(stored);
    this.put(text, date ?? this.input.numeral(text));
  }

  /** A date that is stored as text is written as one that is stored as a number would be. */
  private isoText(stored: string): string {
    const isDay = this.workbook.appearances[Number(this.cell.s ?? 0)] === 'date';
    return stored.replace(isDay ? /T00:00:00(?:\.0+)?Z?$/ : /(?:\.0+)?Z?$/, '');
  }

  private put(text: string, value: Row['values'][number] = text): void {
    if (text === '') return;
    const { cells, values } = this.row;
    this.rowLength += text.length;
    this.input.budget.require('recordLength', this.rowLength);
    while (cells.length < this.column) cells[values.push('') - 1] = '';
    cells[this.column] = text;
    values[this.column] = value;
  }

  private get reference(): string {
    return columnLetters(this.column) + this.row.line;
  }

  private damaged(how: string): never {
    return this.workbook.archive.damaged(`the cell ${this.reference} ${how}`);
  }

  private warnOfFormula(how: string): void {
    if (this.warnedOfFormula) return;
    this.warnedOfFormula = true;
    const remedy = 'open the workbook in a spreadsheet, recalculate it and save it';
    this.input.warn(`the formula in ${this.reference} ${how}; ${remedy}`, this.row.line);
  }
}

/** Rows that hold nothing are left out. */
export function* gridOf(workbook: Workbook, sheet: Sheet): Generator<Row> {
  const listener = new SheetListener(workbook);
  const steps = parseInSteps(workbook.archive, sheet.part, listener);
  while (!steps.next().done) yield* listener.finished.splice(0);
}
