// Writes CSV.
import {
  type CellWriter,
  type FormatOptions,
  type FormatOutput,
  guessNumber,
  type Value,
} from '../../../core/index.js';
import { shown } from '../grid/cells.js';
import { separatorNamed } from './separators.js';

/** A spreadsheet may drop leading white space before it looks. A dash alone is a common "none", and runs nothing. */
const FORMULA_START = /^(?:[\t\r]|\s*[-=+@](?<!^-$))/;

/** Unquoted at the start of a file, the last two would be read as a byte-order mark and as naming the separator. */
const NEEDS_QUOTES = /["\r\n]|^\ufeff|^sep=/i;

/** A number in any spelling holds no name, call or reference, so there is nothing in it to run. */
const isFormula = (text: string): boolean =>
  FORMULA_START.test(text) && !/^-\d+(?:\.\d+)?$/.test(text) && guessNumber(text) === undefined;

const isBlank = (cell: string): boolean => cell === '' || (cell[0] <= ' ' && /^[ \t]+$/.test(cell));

export function cellWriter(options: FormatOptions, usual: string): CellWriter {
  const separator = separatorNamed(options.separator ?? usual);
  const guards = options.formulaGuard !== false;
  return {
    separator,
    cell(text, isText) {
      const cell = guards && isText && isFormula(text) ? `'${text}` : text;
      return cell.includes(separator) || NEEDS_QUOTES.test(cell) ? `"${cell.split('"').join('""')}"` : cell;
    },
    // A reader would skip a row of blanks with no quotes.
    row: (cells) => (cells.every(isBlank) ? [`"${cells[0] ?? ''}"`, ...cells.slice(1)] : cells).join(separator),
  };
}

export function* write(
  rows: Iterable<ReadonlyMap<string, Value>>,
  output: FormatOutput,
  writer: CellWriter,
): Generator<string> {
  const heading = (names: readonly string[]): string =>
    names.length === 0 ? '' : `${writer.row(names.map((name) => writer.cell(name, true)))}\n`;
  const cellOf = (value: Value | undefined): string => {
    const kind: string = value?.kind ?? 'null';
    return value === undefined || kind === 'null' ? '' : writer.cell(value.text, kind === 'text');
  };
  let { columns } = output;
  if (columns) yield heading(columns);
  for (const row of rows) {
    const head = columns ? '' : heading((columns = [...row.keys()]));
    const names = columns;
    const values = names.map((name) => row.get(name));
    if (values.reduce((count, value) => count + (value === undefined ? 0 : 1), 0) < row.size) {
      const extra = [...row.keys()].filter((name) => !names.includes(name));
      output.fail(`a row has ${shown(extra)}, which the header lacks; choose the columns with map, or write jsonl`);
    }
    yield `${head}${writer.row(values.map(cellOf))}\n`;
  }
}
