// Properties of the CSV reader and writer, and of the line reader.
import { deepStrictEqual, ok } from 'node:assert';
import { gzipSync } from 'node:zlib';
import { Budget } from 'exact-specs/numbers';
import fc from 'fast-check';
import { decodedSource } from '../../dist/core/streams/encoding.js';
import { LineReader } from '../../dist/core/streams/line-reader.js';
import { csvFormat } from '../../dist/plugins/formats/csv/index.js';
import { rowsOfGrid } from '../../dist/plugins/formats/grid/index.js';
import { cellsOf, chunked, readCsv, reading, recordsOf, textOf } from '../input/sources.js';

const PIECES = [...',,;\t|"" \n\r1a=-é😀\ufeff', '\r\n', '""', 'sep=', '1,5', 'name', 'Total', 'x:'];

const textOfPieces = (maxLength) => fc.string({ unit: fc.constantFrom(...PIECES), maxLength, size: 'max' });
const sizes = fc.array(fc.integer({ min: 1, max: 7 }), { minLength: 1, maxLength: 4 });
const separator = fc.constantFrom(...',;\t|');

/** Rows of one width, none of them blank. */
export const table = fc
  .integer({ min: 1, max: 5 })
  .chain((width) => fc.array(fc.array(textOfPieces(5), { minLength: width, maxLength: width }), { maxLength: 6 }))
  .map((rows) => rows.filter((cells) => /[^ \t]/.test(cells.join(''))));

const anyBytes = fc.oneof(
  textOfPieces(40),
  textOfPieces(20).map((text) => Buffer.from(`\ufeff${text}`, 'utf16le')),
  fc.uint8Array({ maxLength: 30 }),
);

export const LITERALLY = { header: false, quotes: 'on', totals: 'keep' };

const written = (rows, mark) =>
  rows.map((cells) => cells.map((cell) => csvFormat.cellWriter({ separator: mark }).cell(cell, false)));

// prettier-ignore
const WORDS = [
  '', '', ' ', '1', '2', '3', '3', '6', 'a', 'k', 'v', 'NA', '2026-01-05', '2025', 'Total', ' *TOTAL:', 'East Total', 'Sum',
  'Total Fitness', 'Grand total (EUR)', 'итого', '合計', 'Closing balance', 'End of report', 'Rows', '\ufeffk', '\u00a0',
  '"x\n1"', '"""k"""', 'USD 3', '3 kr',
];

const HEADERS = [
  ['k', 'v', 'w', 'z'],
  ['k', 'v', 'w', ''],
  [' k', 'key', '', 'w'],
];
const USUAL = [
  ['a', '1', '2', 'x'],
  ['2026-01-05', 'a', '1', '2'],
  ['1', 'a', '2', ''],
];

/** The lines of a file with a header, a row of data, and rows that may be anything. */
const ledger = fc
  .tuple(fc.integer({ min: 1, max: 4 }), fc.constantFrom(...HEADERS), fc.constantFrom(...USUAL))
  .chain(([width, ...head]) => {
    const cells = (length) => fc.array(fc.constantFrom(...WORDS), { minLength: length, maxLength: length });
    const [header, data] = head.map((row) => row.slice(0, width));
    const row = fc.oneof(fc.constantFrom(header, data, data), cells(width), cells(width), cells(1), cells(width - 1));
    return fc.array(row, { maxLength: 7 }).map((rows) => [header, data, ...rows].map((each) => `${each.join()}\n`));
  });

const tableOptions = fc
  .record(
    { totals: fc.constantFrom('skip', 'keep'), ragged: fc.boolean(), missing: fc.constant(['NA']) },
    { requiredKeys: [] },
  )
  .map((options) => ({ ...options, separator: ',', skip: 0 }));

/** Reads as the batch engine does. Each row is fed to the reader, or with `cuts` passed over if it is ordinary. */
function readInStretches(lines, options, cuts) {
  return reading(lines.join(''), options, (input) => {
    const reader = csvFormat.cells(input);
    const { delimited } = reader;
    const isOrdinary = csvFormat.ordinaryRows(structuredClone(delimited.facts));
    const rows = [];
    const drain = () => rows.push(...recordsOf(reader, cellsOf));
    let { line } = delimited.rest();
    for (const text of lines.slice(line - 1)) {
      const height = text.split('\n').length - 1;
      const take = (row) =>
        row.cellCount === delimited.facts.width && isOrdinary(row.bytes, row.cells, 0, height) && cellsOf(row);
      const cells = cuts && text[0] !== '\ufeff' && readCsv(text, { ...LITERALLY, separator: ',', take }).rows?.[0];
      if (cells) delimited.passOver();
      else delimited.feed(chunked(text), line);
      drain();
      if (cells) rows.push(cells.map((cell) => (options.missing?.includes(cell) ? '' : cell)));
      line += height;
    }
    delimited.end();
    drain();
    return { rows };
  });
}

export const properties = {
  'a caller that cuts the ordinary rows itself gets the same rows, warnings and errors': fc.property(
    ledger,
    tableOptions,
    fc.boolean(),
    (lines, options, cuts) => {
      const { rows, notes, error } = readCsv(lines.join(''), options);
      deepStrictEqual(readInStretches(lines, options, cuts), error ? { error } : { rows, notes });
    },
  ),

  'rows that are told from their bytes are those that a grid gives': fc.property(
    ledger,
    tableOptions,
    (all, options) => {
      const width = all[0].split(',').length;
      const lines = all.filter(
        (text) => text.split(',').length === width && !text.includes('"') && /[^\s,]/.test(text),
      );
      const grid = lines.map((text, index) => ({ line: index + 1, cells: text.slice(0, -1).split(',') }));
      const read = (rowsOf) => reading(lines.join(''), options, (input) => ({ rows: [...rowsOf(input)] }));
      deepStrictEqual(
        read(csvFormat.read),
        read((input) => rowsOfGrid(grid, input)),
      );
    },
  ),

  'no row is dropped in silence, unless totals are to be skipped': fc.property(
    ledger,
    fc.boolean(),
    (lines, ragged) => {
      const { rows, notes } = readCsv(lines.join(''), { separator: ',', skip: 0, ragged });
      const filled = lines.filter((text) => /[^\n ,]/.test(text)).length;
      ok(!rows || rows.length + notes.filter((note) => note.includes('skipped')).length === filled - 1);
    },
  ),

  'gzip changes nothing': fc.property(textOfPieces(40), sizes, (text, cuts) =>
    deepStrictEqual(readCsv(gzipSync(text), { sizes: cuts }), readCsv(text)),
  ),

  'a row of blanks that is written reads back': fc.property(
    fc.array(fc.constantFrom('', ' '), { minLength: 1, maxLength: 3 }),
    (cells) => deepStrictEqual(readCsv(`${csvFormat.cellWriter({}).row(cells)}\n`, { header: false }).rows, [cells]),
  ),

  'any bytes give rows or a SpecsError, wherever the chunks end': fc.property(
    anyBytes,
    sizes,
    fc.record({ header: fc.boolean(), separator, skip: fc.nat(2) }, { requiredKeys: [] }),
    (input, cuts, options) => deepStrictEqual(readCsv(input, { ...options, sizes: cuts }), readCsv(input, options)),
  ),

  'CSV out and then in is the identity': fc.property(
    table,
    separator,
    fc.constantFrom('\n', '\r\n', '\r'),
    fc.boolean(),
    sizes,
    (rows, mark, lineEnd, isEnded, cuts) => {
      const lines = written(rows, mark).map((cells) => cells.join(mark));
      const text = lines.join(lineEnd) + (isEnded ? lineEnd : '');
      deepStrictEqual(readCsv(text, { ...LITERALLY, separator: mark, sizes: cuts }).rows, rows);
    },
  ),

  'the written bounds of a cell hold what was written': fc.property(table, separator, (rows, mark) => {
    const take = (row, reader) => {
      const bounds = reader.boundsAsWritten(row, 'with');
      return rows[0].map((_, cell) => textOf(row.bytes, bounds[2 * cell], bounds[2 * cell + 1]));
    };
    const cells = written(rows, mark);
    const text = cells.map((row) => row.join(mark)).join('\n');
    deepStrictEqual(readCsv(text, { ...LITERALLY, separator: mark, take }).rows, cells);
  }),

  'a guarded cell starts no formula': fc.property(textOfPieces(4), (text) => {
    const cell = csvFormat.cellWriter({}).cell(text, true).replace(/^"/, '');
    ok(!/^\s*=|^\s*-.*[a-z=]/.test(cell), cell);
  }),

  'lines are cut at LF and CRLF, wherever the chunks end': fc.property(
    textOfPieces(40),
    fc.constantFrom('utf8', 'utf16le'),
    sizes,
    (text, encoding, cuts) => {
      const source = decodedSource(chunked(Buffer.from(`\ufeff${text}`, encoding), cuts));
      const take = ({ bytes, start, end, ascii }) => [textOf(bytes, start, end), ascii];
      const lines = text.split(/\r?\n/).filter((line, index, all) => line !== '' || index < all.length - 1);
      const expected = lines.map((line) => [line, Buffer.byteLength(line) === line.length]);
      deepStrictEqual(recordsOf(new LineReader(source, new Budget()), take), expected);
    },
  ),
};
