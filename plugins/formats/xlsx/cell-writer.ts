// One value as a cell.
import type { FormatOutput, Value } from '../../../core/index.js';
import { escaped } from './escapes.js';
import { MOST_PLACES, STYLES } from './parts.js';
import { SHOWN_DIGITS } from './sheet.js';

const LONGEST_TEXT = 32_767;
/** Digits that tell any two floats apart. */
const STORED_DIGITS = 17;
/** From this many digits, a spreadsheet left to itself shows a whole number with an exponent. */
const LONG_WHOLE = 12;

/** Whether it reads back as it is, or, if it is not exact anyway, differs only past the 15th digit and in its fraction. */
function fits(numeral: string, value: Value): boolean {
  if (numeral.length <= SHOWN_DIGITS && !/e/i.test(numeral)) return true;
  const digits = /[1-9](?:\d*[1-9])?/.exec(numeral.replace(/\.|e.*/gi, ''))?.[0].length ?? 0;
  const size = Math.abs(Number(numeral));
  if (digits > 0 && !(size >= 1e-307 && size < 1e308)) return false;
  return digits <= SHOWN_DIGITS || (digits <= STORED_DIGITS && size < 10 ** SHOWN_DIGITS && !value.exact);
}

/** The style that shows it as it is spelt, where the plain one would not: `1.50`, `123456789012`. */
function styleOf(numeral: string): string {
  const point = numeral.indexOf('.');
  const places = point < 0 ? 0 : numeral.length - point - 1;
  const needsOne = (point < 0 ? numeral.length : point) >= LONG_WHOLE || (places > 0 && numeral.endsWith('0'));
  return needsOne && places <= MOST_PLACES && !/e/i.test(numeral) ? ` s="${STYLES.places + places}"` : '';
}

export class CellWriter {
  private warnedOfDigits = false;

  constructor(private readonly output: FormatOutput) {}

  cell(reference: string, value: Value): string {
    const { kind } = value;
    if (kind === 'null') return '';
    if (kind === 'nan') return `<c r="${reference}" t="e"><v>#NUM!</v></c>`;
    const numeral = this.output.numeral(value);
    if (numeral !== undefined) {
      if (fits(numeral, value)) return `<c r="${reference}"${styleOf(numeral)}><v>${numeral}</v></c>`;
      this.warnOfDigits(reference);
    }
    const { text } = value;
    if (kind === 'number' && (text === 'true' || text === 'false')) {
      return `<c r="${reference}" t="b"><v>${text === 'true' ? 1 : 0}</v></c>`;
    }
    return text === '' ? '' : this.text(reference, text, /^\s*[-=+@'\d]/.test(text) ? STYLES.quoted : 0);
  }

  text(reference: string, text: string, style: number): string {
    if (text.length > LONGEST_TEXT) {
      const problem = `the cell ${reference} would have ${text.length} characters, and a workbook's holds ${LONGEST_TEXT}`;
      this.output.fail(`${problem}; shorten it, or write CSV`);
    }
    const space = /^\s|\s$|[\t\n\r]/.test(text) ? ' xml:space="preserve"' : '';
    return `<c r="${reference}"${style ? ` s="${style}"` : ''} t="inlineStr"><is><t${space}>${escaped(text)}</t></is></c>`;
  }

  private warnOfDigits(reference: string): void {
    if (this.warnedOfDigits) return;
    this.warnedOfDigits = true;
    this.output.warn(
      `a workbook keeps ${SHOWN_DIGITS} digits of a number, so the one in ${reference} and any like it are written as ` +
        'text; round them to have numbers',
    );
  }
}
