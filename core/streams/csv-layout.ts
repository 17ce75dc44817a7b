// Finds the separator of a CSV file, and the line on which its table starts.
import { quoted, SpecsError } from '../values/errors.js';
import { type CsvSample, sampleCells, type SampleRow } from './csv-sample.js';
import { numberSpelling } from '../values/number-spelling.js';

export interface LayoutOptions {
  readonly separator?: string | undefined;
  readonly header: boolean;
  /** Lines above the table. When it is given, no title is looked for. */
  readonly skip?: number | undefined;
  warn(message: string): void;
}

export interface Layout {
  readonly separator: string;
  /** How many lines stand above the table. */
  readonly skip: number;
}

/** In order of preference where several fit: the later ones are likelier to be part of a cell. */
const SEPARATORS = '\t;,|';
const MOST_ROWS = 30;
const NAMES: Readonly<Record<string, string>> = {
  tab: '\t',
  '\\t': '\t',
  '\\0': '\0',
  comma: ',',
  semicolon: ';',
  bar: '|',
};

/** The character that the value of `--separator` stands for. */
export function separatorNamed(name: string): string {
  const separator = Object.hasOwn(NAMES, name) ? NAMES[name] : name;
  if (separator.length === 1 && separator <= '\x7f' && !'"\r\n'.includes(separator)) return separator;
  const allowed = 'one ASCII character other than a quote or a line end, or tab, comma, semicolon or bar';
  throw new SpecsError('option', `--separator takes ${allowed}, not ${quoted(name)}`);
}

export function separatorShown(separator: string): string {
  return separator === '\t' ? 'tab' : quoted(separator);
}

/** The rows that are not empty, read as they are asked for. */
class Rows {
  private readonly rows: SampleRow[] = [];
  private readonly split = new Map<string, readonly string[]>();

  constructor(
    private readonly sample: CsvSample,
    readonly separators: string,
  ) {}

  at(index: number): SampleRow | undefined {
    const filler = `${this.separators}" \t`;
    for (let row; this.rows.length <= index && index < MOST_ROWS && (row = this.sample.next(this.separators));) {
      if ([...row.text].some((character) => !filler.includes(character))) this.rows.push(row);
    }
    return this.rows.at(index);
  }

  /** Empty if there is no such row, or the separator does not suit its quotes. */
  cells(index: number, separator: string): readonly string[] {
    const row = this.at(index);
    const cells = this.split.get(separator + index) ?? (row && sampleCells(row.text, separator)) ?? [];
    this.split.set(separator + index, cells);
    return cells;
  }

  /** How many cells a row has, up to its last that holds anything. Spreadsheets pad a title with empty cells. */
  extent(index: number, separator: string): number {
    return this.cells(index, separator).findLastIndex((cell) => cell !== '') + 1;
  }
}

const isNumber = (text: string): boolean => numberSpelling({}).read(text).kind !== 'none';

/** Years may head columns, but not the first. */
function areNames(cells: readonly string[]): boolean {
  return cells.every((cell, index) => !isNumber(cell) || (index > 0 && /^(?:19|20)\d\d$/.test(cell)));
}

/** As in `Account:;DE123`, one of the details that a bank puts above its table. */
const isCaptioned = (cells: readonly string[]): boolean => cells[0].endsWith(':') && !cells[1].endsWith(':');

/** Whether the row has several cells, and as many as the next. */
function startsTable(rows: Rows, index: number, separator: string): boolean {
  const width = rows.cells(index, separator).length;
  if (width < 2) return false;
  if (rows.at(index + 1) === undefined) return index === 0 || (width > 2 && index + 1 < MOST_ROWS);
  return rows.cells(index + 1, separator).length === width;
}

/** Whether the row is a header, and every row above it is too short to be one. */
function followsTitles(rows: Rows, index: number, separator: string): boolean {
  const cells = rows.cells(index, separator);
  const extent = rows.extent(index, separator);
  for (let above = 0; above < index; above++) {
    const padded = rows.cells(above, separator).length === cells.length;
    if (rows.extent(above, separator) > (padded ? extent / 2 : extent - 1)) return false;
  }
  return extent > 1 && areNames(cells) && startsTable(rows, index, separator);
}

/** The index of the header, and the separators that make it one. */
function findHeader(rows: Rows, titles: boolean): { index: number; fitting: string[] } {
  const separators = [...rows.separators];
  const fitting = separators.filter((separator) => startsTable(rows, 0, separator));
  const isFull = (separator: string): boolean => {
    const cells = rows.cells(0, separator);
    return rows.extent(0, separator) * 2 > cells.length && areNames(cells) && !isCaptioned(cells);
  };
  for (let index = 1; titles && !fitting.some(isFull) && rows.at(index) !== undefined; index++) {
    const below = separators.filter((separator) => followsTitles(rows, index, separator));
    if (below.length > 0) return { index, fitting: below };
  }
  return { index: 0, fitting };
}

/** With no two rows alike: what cuts the first row most. A lone column with decimal commas is a semicolon file. */
function likeliestSeparator(rows: Rows): string {
  const width = (separator: string): number => rows.cells(0, separator).length;
  const widest = [...rows.separators].reduce((best, separator) => (width(separator) > width(best) ? separator : best));
  if (width(widest) > 1 || rows.separators.length === 1) return widest;
  for (let index = 1, row; (row = rows.at(index)); index++) {
    if (row.text.includes(',') && isNumber(row.text)) return ';';
  }
  return ',';
}

export function findLayout(sample: CsvSample, options: LayoutOptions): Layout {
  const { header, skip, warn } = options;
  if (skip !== undefined && !(Number.isSafeInteger(skip) && skip >= 0)) {
    throw new SpecsError('option', '--skip takes a whole number of lines, 0 or more');
  }
  const given = options.separator === undefined ? undefined : separatorNamed(options.separator);
  const declared = /^sep=([\t -!#-~])[\t;,| ]*$/i.exec(sample.next('')?.text ?? '')?.[1];
  const above = Math.max(skip ?? 0, declared === undefined ? 0 : 1);
  sample.rewind();
  for (let line = 0; line < above && sample.next('') !== undefined;) line++;

  const known = given ?? declared;
  const titles = header && skip === undefined;
  if (known !== undefined && !titles) return { separator: known, skip: above };
  const rows = new Rows(sample, known ?? SEPARATORS);
  const { index, fitting } = findHeader(rows, titles);
  const separator = fitting.at(0) ?? likeliestSeparator(rows);
  if (fitting.length > 1) {
    const [first, second] = fitting.map(separatorShown);
    warn(`both ${first} and ${second} could separate the cells; took ${first} (--separator settles it)`);
  }
  const start = index === 0 ? undefined : rows.at(index);
  if (start === undefined) return { separator, skip: above };
  const title = `${index === 1 ? 'a title line' : `${index} title lines`}, ${quoted(rows.at(0)?.text ?? '')}`;
  warn(`skipped ${title}, and took line ${start.line} as the header (--skip ${start.line - 1} says so)`);
  return { separator, skip: start.line - 1 };
}
