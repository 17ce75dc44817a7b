// Numbers written for people to read.
import { type Call, characters, defineFunction, definePlugin, Real, type Value } from '../../core/index.js';
import { FIXED } from './kernel.js';
import { fixed, general, scientific, type Written } from './notation.js';
import { localePunctuation, punctuate } from './punctuation.js';

const DEFAULT_DIGITS = 6;
const DEFAULT_FRACTIONAL_LIMIT = 10;

const firstCharacter = (call: Call, text: string): string =>
  text.length < 2 ? text : characters(text, call.budget).slice(0, 1);

function inFormat(call: Call, value: Real, format: string | undefined, digits: number): Written {
  if (format === undefined) return general(call, value, Math.max(digits, 1));
  const letter = format.charAt(0).toLowerCase();
  if (letter === 'f') return fixed(call, value, digits);
  if (letter === 's') return scientific(call, value, digits);
  return call.fail(
    `the format must begin with f (fixed) or s (scientific), or be left out, not '${format.slice(0, 40)}'`,
  );
}

const fmt = defineFunction({
  name: 'fmt',
  summary: 'Writes a number in fixed, scientific or general notation, rounding halves away from zero.',
  description:
    'A format that begins with f is fixed, and one that begins with s is scientific; digits is then the number of ' +
    'decimal places. With the format left out, digits counts significant digits and trailing zeros go. It is 6 by ' +
    'default. decimal is the character for the point, and separator the one between thousands.',
  parameters: [
    { name: 'value', type: 'real' },
    { name: 'format', type: 'text', optional: true },
    { name: 'digits', type: 'safe-integer', optional: true },
    { name: 'decimal', type: 'text', optional: true },
    { name: 'separator', type: 'text', optional: true },
  ],
  exactness: 'input-dependent',
  vouches: true,
  kernel: FIXED,
  examples: [
    { expression: "fmt(1.005, 'f', 2)", text: '1.01', exactness: 'exact' },
    { expression: "fmt(1234567.891, 'f', 2, ',', '.')", text: '1.234.567,89' },
    { expression: "fmt(20/3, 's', 3)", text: '6.667e+00', exactness: 'exact' },
    { expression: 'fmt(20/3)', text: '6.66667' },
  ],
  call(value, format, digits = DEFAULT_DIGITS, decimal = '', separator = '') {
    const written = inFormat(this, value, format, digits < 0 ? DEFAULT_DIGITS : digits);
    const point = firstCharacter(this, decimal) || '.';
    return punctuate(this, written, { point, separator: firstCharacter(this, separator), groupSize: 3 });
  },
});

/** Whether the number is whole, and was not written with a decimal point as `2.0` is. */
function countsAsWhole(call: Call, value: Value, number: Real): boolean {
  const order = number.compare(number.round(0, 'half-up', call.budget), call.budget);
  if (order === 'unknown') call.approximate('whether the number is whole could not be decided within the limits');
  return order === 'unknown' || (order === 'equal' && !/\.0*\s*$/.test(value.text));
}

/** Whether the size of the number is above the least one with that many whole digits; above zero for no digits. */
function reaches(call: Call, number: Real, digits: number): boolean {
  const { budget } = call;
  if (digits > budget.limits.digits) return false;
  const bound = digits < 1 ? Real.ZERO : Real.from(`1e${digits - 1}`, budget);
  const order = number.abs(budget).compare(bound, budget);
  if (order === 'unknown') call.approximate('the size of the number could not be decided within the limits');
  return order === 'greater';
}

const pretty = defineFunction({
  name: 'pretty',
  summary: 'Writes a number with its thousands separated, and six decimal places unless it is whole.',
  description:
    'It changes to scientific notation above 10^(flimit-1), or for a whole number above 10^(ilimit-1). By default ' +
    'flimit is 10 and whole numbers are written in full. The punctuation is that of locale, or else of the ' +
    'configured string locale, or else commas and a point.',
  parameters: [
    { name: 'value', type: 'value' },
    { name: 'flimit', type: 'safe-integer', optional: true },
    { name: 'ilimit', type: 'safe-integer', optional: true },
    { name: 'locale', type: 'text', optional: true },
  ],
  exactness: 'input-dependent',
  examples: [
    { expression: 'pretty(2^64)', text: '18,446,744,073,709,551,616', exactness: 'exact' },
    { expression: 'pretty(20000/3)', text: '6,666.666667', exactness: 'exact' },
    { expression: "pretty(1234.5, , , 'de_DE')", text: '1.234,500000' },
  ],
  call(value, fractionalLimit = DEFAULT_FRACTIONAL_LIMIT, wholeLimit = 0, locale) {
    const number = this.convert(value, 'real');
    if (number === undefined) return null;
    const whole = countsAsWhole(this, value, number);
    const large = whole ? wholeLimit > 0 && reaches(this, number, wholeLimit) : reaches(this, number, fractionalLimit);
    const written = large ? scientific(this, number, DEFAULT_DIGITS) : fixed(this, number, whole ? 0 : DEFAULT_DIGITS);
    return punctuate(this, written, localePunctuation(this, locale ?? this.configured('locale')));
  },
});

export const formatPlugin = definePlugin({ name: 'format', pure: true, functions: [fmt, pretty] });
