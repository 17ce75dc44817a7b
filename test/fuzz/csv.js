// Properties of the CSV reader and writer, and of the line reader.
import { deepStrictEqual, ok } from 'node:assert';
import { Budget } from 'exact-specs/numbers';
import fc from 'fast-check';
import { decodedSource } from '../../dist/core/streams/encoding.js';
import { LineReader } from '../../dist/core/streams/line-reader.js';
import { csvFormat } from '../../dist/plugins/formats/csv/index.js';
import { chunked, readCsv, recordsOf, textOf } from '../input/sources.js';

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

export const properties = {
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
