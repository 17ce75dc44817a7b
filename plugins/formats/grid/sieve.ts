// Sorts the rows under a header into data, and the totals, labels, footers and repeated headers among them.
import type { FormatInput, FormatOptions } from '../../../core/index.js';
import { type Cells, counted, extentOf, kindOf, shown } from './cells.js';
import { columnsOf, type Head } from './head.js';
import { isCaption, isNote } from './labels.js';
import { type Candidate, candidateOf, isTotal } from './totals.js';

export interface SiftedRow {
  readonly line: number;
  readonly cells: Cells;
}

/** So many warnings of one kind say all that there is to say. */
const MOST_WARNINGS = 20;
const LONGEST_FOOTER = 100;

const keyOf = (cell: string): string => cell.trim().replace(/^"(.*)"$/s, '$1');

/** A byte-order mark, which joining files leaves before a header, is white space to `trim`. */
export const isRepeatedHeader = (cells: Cells, { header, repeats, least }: Head): boolean =>
  repeats && extentOf(cells) === least && cells.every((cell, index) => keyOf(cell) === keyOf(header?.[index] ?? ''));

/** Whether a row with nothing but this first cell, padded with blanks, is a section label or a footer. */
export function isPaddedLabel(cell: string, { kinds, least }: Head): boolean {
  if (least < 2 || kindOf(cell) !== 'text') return false;
  const isWords = /\p{L} \p{L}/u.test(cell);
  return isNote(cell) || (kinds[0] === 'date' && /\p{L}{3}/u.test(cell)) || (kinds[0] === 'number' && isWords);
}

/** Rows that only the end of the table can tell from data are held until it or more data comes. */
export class Sieve<Row extends SiftedRow> {
  /** Rows of data, for the owner to take from the front. They may be shorter or longer than the header. */
  readonly passed: Row[] = [];
  private lastRow: { readonly row: Row; readonly candidate: Candidate } | undefined;
  /** Whether `lastRow` is the first row, and a total if any other follows. */
  private isFirstTotal = false;
  private footer: Row[] = [];
  /** A total that was skipped and looks like data, which is remarkable only amid others. */
  private skipped: Row | undefined;
  private hasData = false;
  private hasColumns = false;
  private readonly warnings = new Map<string, number>();

  /** `summed` is as for `isTotal`. `remedy` is for a row of the wrong width. */
  constructor(
    private readonly head: Head,
    private readonly input: FormatInput,
    private readonly summed: (row: Row) => number | undefined,
    private readonly remedy: string,
  ) {}

  /** From now on a cell under no name would be lost. */
  columns(): string[] {
    this.hasColumns = true;
    return columnsOf(this.head, this.input);
  }

  /** Whether data may go by without a call of `seeData`. */
  get isAtRest(): boolean {
    return this.hasData && this.lastRow === undefined && this.skipped === undefined && this.footer.length === 0;
  }

  /** Takes a row that is not blank. */
  add(row: Row): void {
    const { head, input } = this;
    const { cells } = row;
    const extent = extentOf(cells);
    const isShort = cells.length < head.least;
    if (isRepeatedHeader(cells, head)) return this.skip('a repeated header', row);
    if (extent === 1 && this.isLabel(cells[0], isShort, input.options.ragged))
      return this.skip('a label or footer', row, this.isLabel(cells[0], isShort, true) ? undefined : 'ragged');
    if (extent > head.width || (isShort && !input.options.ragged)) return this.addMisshapen(row);
    const candidate = input.options.totals === 'keep' ? undefined : candidateOf(cells, head);
    const verdict = candidate && isTotal(candidate, () => this.summed(row));
    // A table of one row has nothing to total.
    if (candidate && verdict === true && this.hasData) return this.total(row, candidate);
    if (isShort && !verdict && this.isFooter(cells)) return this.addMisshapen(row);
    this.seeData();
    if (candidate && verdict) this.lastRow = { row, candidate };
    else this.pass(row);
    this.isFirstTotal = verdict === true;
  }

  /** Says that a row of data comes next. */
  seeData(): void {
    const { lastRow, footer, skipped } = this;
    [this.lastRow, this.footer, this.skipped, this.hasData] = [undefined, [], undefined, true];
    if (lastRow && this.isFirstTotal) this.total(lastRow.row, lastRow.candidate);
    else if (lastRow) this.pass(lastRow.row);
    for (const row of footer) {
      if (!this.input.options.ragged || extentOf(row.cells) > this.head.width) this.refuse(row);
      this.pass(row);
    }
    for (const row of [skipped, this.skipped]) if (row) this.noteSkipped(row);
    [this.skipped, this.isFirstTotal] = [undefined, false];
  }

  end(): void {
    const { lastRow, footer } = this;
    [this.lastRow, this.footer, this.skipped] = [undefined, [], undefined];
    if (lastRow) this.settleLast(lastRow.row, lastRow.candidate);
    for (const row of footer) this.skip('a footer', row);
  }

  private settleLast(row: Row, candidate: Candidate): void {
    const summed = candidate.label === 'blank' ? this.summed(row) : Infinity;
    if (this.isFirstTotal || (summed ?? Infinity) < 2) {
      this.input.describe('last row', `${shown(row.cells)} is read as data, since it totals no rows above it`);
      return this.pass(row);
    }
    this.total(row, candidate);
    if (summed === undefined && this.input.options.totals === 'skip') this.noteSkipped(row);
  }

  private isLabel(cell: string, isShort: boolean, isRagged = false): boolean {
    if (isPaddedLabel(cell, this.head)) return true;
    if (!isShort || kindOf(cell) !== 'text') return false;
    return !isRagged || this.head.kinds[0] !== 'text' || isCaption(cell);
  }

  /** A row that was only cut short, or that has a separator too many, still has its numbers and dates in place. */
  private isFooter(cells: Cells): boolean {
    const own = cells.map(kindOf);
    const clashes = this.head.kinds.map((kind, index) => own[index] === 'text' && /number|date/.test(kind));
    if (cells.length < this.head.least) return isCaption(cells[0]) || clashes[0];
    return isNote(cells[0]) || (clashes.includes(true) && own.every((kind) => kind === 'text' || kind === 'blank'));
  }

  private addMisshapen(row: Row): void {
    const { cells } = row;
    const isShort = cells.length < this.head.least;
    if (isShort && candidateOf(cells, this.head)?.label === 'sure') {
      if (this.input.options.totals !== 'skip') this.skip('a short row of totals', row);
    } else if (isShort && cells[0].trim().endsWith(':')) this.skip('a label or footer', row);
    else if (this.isFooter(cells) && this.footer.length < LONGEST_FOOTER) this.footer.push(row);
    else {
      this.seeData();
      if (!isShort || !this.input.options.ragged) this.refuse(row);
      this.pass(row);
    }
  }

  private total(row: Row, { hasGaps, isMisplaced }: Candidate): void {
    if (this.lastRow) this.seeData();
    if (this.input.options.totals === 'skip') {
      this.input.describe('rows of totals', `line ${row.line}`);
      if (!hasGaps && !isMisplaced && !this.summed(row)) this.skipped ??= row;
      return;
    }
    const remedy = '--totals skip leaves such rows out, and --totals keep reads them as data';
    this.report('doubtful', 'totals', `${shown(row.cells)} looks like a row of totals; ${remedy}`, row, 'totals');
    this.pass(row);
  }

  private pass(row: Row): void {
    const { used, least } = this.head;
    if (row.cells.length < least) this.input.describe('short rows', `line ${row.line}`);
    if (this.hasColumns && row.cells.some((cell, index) => index >= used && kindOf(cell) !== 'blank')) {
      const problem = `${shown(row.cells.slice(used))} stands in a column that has no name`;
      this.report('doubtful', 'unnamed', `${problem}; name all columns with --names and --skip`, row, 'names');
    }
    this.passed.push(row);
  }

  private noteSkipped(row: Row): void {
    const problem = `skipped ${shown(row.cells)} as a row of totals, though it looks like data`;
    this.report('warn', 'skipped', `${problem}; --totals keep reads it`, row, 'totals');
  }

  private skip(what: string, row: Row, option?: keyof FormatOptions): void {
    this.report('warn', what, `skipped ${what}, ${shown(row.cells)}`, row, option);
  }

  private report(
    how: 'warn' | 'doubtful',
    kind: string,
    message: string,
    row: Row,
    option?: keyof FormatOptions,
  ): void {
    const count = (this.warnings.get(kind) ?? 0) + 1;
    this.warnings.set(kind, count);
    if (count > MOST_WARNINGS) return;
    this.input[how](count < MOST_WARNINGS ? message : `${message} (any more of these go unreported)`, row.line, option);
  }

  private refuse({ cells, line }: Row): never {
    const { header, width } = this.head;
    const first = this.input.options.names ? '--names gives' : header ? 'the header has' : 'the first row has';
    const fault = `the row ${shown(cells)} has ${counted(cells.length, 'cell')}, but ${first} ${width}`;
    if (cells.length > width) return this.input.fail(`${fault}; ${this.remedy}`, line);
    return this.input.fail(`${fault}; --ragged fills short rows with blanks, or else ${this.remedy}`, line, 'ragged');
  }
}
