// One cell of CSV output.
import { numberSpelling } from '../values/number-spelling.js';

/** A spreadsheet may drop leading white space before it looks. A dash alone is a common "none", and runs nothing. */
const FORMULA_START = /^(?:[\t\r]|\s*[-=+@](?<!^-$))/;

/** Unquoted at the start of a file, the last two would be read as a byte-order mark and as naming the separator. */
const NEEDS_QUOTES = /["\r\n]|^\ufeff|^sep=/i;

/** A number in any spelling holds no name, call or reference, so there is nothing in it to run. */
function isFormula(text: string): boolean {
  return FORMULA_START.test(text) && numberSpelling({}).read(text).kind === 'none';
}

/** The text, quoted where needed. With `guard`, an apostrophe goes before text that a spreadsheet would run. */
export function csvCell(text: string, options: { readonly separator: string; readonly guard: boolean }): string {
  const cell = options.guard && isFormula(text) ? `'${text}` : text;
  return cell.includes(options.separator) || NEEDS_QUOTES.test(cell) ? `"${cell.split('"').join('""')}"` : cell;
}
