// The formats `csv` and `tsv`.
import { definePlugin } from '../../../core/index.js';
import type { FormatDefinition, FormatInput, Rows } from '../../../core/index.js';
import { type CsvFacts, ordinaryRows } from './ordinary.js';
import { CsvReader } from './reader.js';
import { newRow } from './scanner.js';
import { cellWriter, write } from './writer.js';

function objectsOf(reader: CsvReader, input: FormatInput): Rows {
  const columns = reader.columns();
  function* objects(): Generator<Map<string, string>> {
    for (const row = newRow(); reader.read(row);) {
      const { bytes, cells } = row;
      yield new Map(columns.map((name, cell) => [name, input.decode(bytes, cells[2 * cell], cells[2 * cell + 1])]));
    }
  }
  return Object.assign(objects(), { columns: columns.length === 0 ? undefined : columns });
}

/** `fixed` is the separator, if it is not to be looked for. */
const delimitedBy = (fixed: string | undefined): Omit<FormatDefinition, 'name' | 'summary'> => ({
  cells: (input) => new CsvReader(input, fixed),
  ordinaryRows: (facts: CsvFacts) => (facts.isSpaced ? () => false : ordinaryRows(facts)),
  read: (input) => objectsOf(new CsvReader(input, fixed), input),
  eager: true,
  kernel: { writes: 'cells' },
  cellWriter: (options) => cellWriter(options, fixed ?? ','),
  write: (rows, output) => write(rows, output, cellWriter(output.options, fixed ?? ',')),
});

export const csvFormat: FormatDefinition = {
  name: 'csv',
  summary: 'Rows of cells that commas, semicolons, tabs or bars separate.',
  description: 'The separator and the header are found in the file. It is written with commas, or with `--separator`.',
  extensions: ['.csv'],
  // Any text is a table of one column at least, so this is the last resort.
  recognizes: () => 0.1,
  ...delimitedBy(undefined),
};

const tsvFormat: FormatDefinition = {
  name: 'tsv',
  summary: 'Rows of cells that tabs separate.',
  extensions: ['.tsv', '.tab'],
  // A tab may also pad a cell of CSV, or be quoted in it.
  recognizes: (head) => (/^[^",;]*\t[^"]*$/.test(new TextDecoder().decode(head).trim()) ? 0.2 : 0),
  ...delimitedBy('\t'),
};

export const csvPlugin = definePlugin({
  name: 'csv',
  essential: true,
  fallback: true,
  formats: [csvFormat, tsvFormat],
});
