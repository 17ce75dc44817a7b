// A workbook of one sheet, packed as its rows come.
import type { FormatOutput, Value } from '../../../core/index.js';
import { CellWriter } from './cell-writer.js';
import libraries from './libraries.cjs';
import { fixedParts, SHEET_END, SHEET_PART, sheetStart, STYLES } from './parts.js';
import { columnLetters, MOST_COLUMNS, MOST_ROWS } from './references.js';

type Row = ReadonlyMap<string, Value>;

/** The rows that are held to find the columns and their widths. */
const SAMPLE = 1000;
const [NARROWEST, WIDEST] = [10, 60];
const BATCH = 1 << 17;
/** What a zip file can state without its 64-bit fields. */
const LARGEST_PART = 2 ** 32 - 2;

function widthsOf(sample: readonly Row[], columns: readonly string[] = []): Map<string, number> {
  const widths = new Map<string, number>();
  const widen = (name: string, length: number): void => {
    widths.set(name, Math.min(WIDEST, Math.max(widths.get(name) ?? NARROWEST, name.length + 2, length + 2)));
  };
  for (const name of columns) widen(name, 0);
  for (const row of sample) for (const [name, value] of row) widen(name, value.text.length);
  return widths;
}

/** Writes the start of the sheet, and gives the function that writes each row. */
function startSheet(sample: readonly Row[], output: FormatOutput): [start: string, rowOf: (row: Row) => string] {
  const widths = widthsOf(sample, output.columns);
  if (widths.size > MOST_COLUMNS)
    output.fail(`a workbook holds ${MOST_COLUMNS} columns, not ${widths.size}; write CSV`);
  const columns = [...widths.keys()].map((name, column) => ({ name, letters: columnLetters(column) }));
  const writer = new CellWriter(output);
  const header = columns.map(({ name, letters }) => writer.text(`${letters}1`, name, STYLES.heading));
  let line = 1;

  function rowOf(row: Row): string {
    if (++line > MOST_ROWS) output.fail(`a workbook holds ${MOST_ROWS} rows; take fewer, or write CSV`);
    let xml = `<row r="${line}">`;
    let found = 0;
    for (const { name, letters } of columns) {
      const value = row.get(name);
      if (value === undefined) continue;
      xml += writer.cell(letters + line, value);
      found++;
    }
    if (found < row.size) {
      const stray = [...row.keys()].find((name) => !widths.has(name));
      output.fail(`row ${line - 1} has '${stray}', which the header lacks; name the columns with map({…})`);
    }
    return `${xml}</row>`;
  }

  return [`${sheetStart([...widths.values()])}<row r="1">${header.join('')}</row>`, rowOf];
}

function* sheetOf(rows: Iterable<Row>, output: FormatOutput): Iterable<string> {
  const sample: Row[] = [];
  let rowOf: ((row: Row) => string) | undefined;
  function* start(): Iterable<string> {
    let xml;
    [xml, rowOf] = startSheet(sample, output);
    yield xml;
    for (const row of sample.splice(0)) yield rowOf(row);
  }
  for (const row of rows) {
    if (rowOf) yield rowOf(row);
    else if (sample.push(row) === SAMPLE) yield* start();
  }
  if (!rowOf) yield* start();
  yield SHEET_END;
}

export function* writeWorkbook(rows: Iterable<Row>, output: FormatOutput): Iterable<Uint8Array> {
  const { Zip, ZipDeflate } = libraries.fflate();
  const encoder = new TextEncoder();
  const ready: Uint8Array[] = [];
  const zip = new Zip((error, piece) => (error ? output.fail(error.message) : ready.push(piece)));

  function startPart(name: string): (xml: string, isLast: boolean) => void {
    const part = new ZipDeflate(name, { level: 3 });
    // A fixed time makes the same rows give the same bytes.
    part.mtime = new Date(1980, 0, 1);
    zip.add(part);
    let size = 0;
    return (xml, isLast) => {
      const bytes = encoder.encode(xml);
      if ((size += bytes.length) > LARGEST_PART)
        output.fail('the sheet would pass 4 GB; take fewer rows, or write CSV');
      part.push(bytes, isLast);
    };
  }

  for (const [name, xml] of fixedParts()) startPart(name)(xml, true);
  const add = startPart(SHEET_PART);
  let batch = '';
  for (const xml of sheetOf(rows, output)) {
    if ((batch += xml).length < BATCH) continue;
    add(batch, false);
    batch = '';
    yield* ready.splice(0);
  }
  add(batch, true);
  zip.end();
  yield* ready;
}
