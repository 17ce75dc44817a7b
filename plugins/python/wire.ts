// Values as the items of a message to or from Python. specs_bridge/wire.py is the other side.
//
// A message is one line of UTF-8. It holds requests, or as many replies, with U+001E between them. A request is a
// function's number and its arguments, and a reply is one value. Tabs separate items, each a tag and its content:
//
//   s  text with no control character or surrogate    j  any text, as JSON
//   i  a safe integer                                 x  any integer, in hexadecimal, which converts in linear time
//   q  a fraction, as two hexadecimal integers        f  a float       d  a Decimal
//   r  a Decimal that the precision of its context has cut short
//   l  a list: so many values follow                  o  a dict: so many names follow, each with its value
//   b  a bool, 1 or 0
//   n  None                                           _  an argument that was left out
//   +  the pair (item, True)                          -  the pair (item, False)
//
// A reply may instead be C (the catalog), E (an exception) or W (a result of the wrong type), followed by JSON.
import { type Budget, Real } from '../../core/index.js';

export const SEPARATOR = '\x1e';

const SAFE_HEXADECIMALS = 13;
const SAFE = BigInt(Number.MAX_SAFE_INTEGER);

export function textItem(text: string): string {
  return /[\p{Cc}\p{Cs}]/u.test(text) ? `j${JSON.stringify(text)}` : `s${text}`;
}

export function integerItem(integer: bigint): string {
  return -SAFE <= integer && integer <= SAFE ? `i${integer}` : `x${integer.toString(16)}`;
}

/** Scaling a float by a power of two is exact unless it overflows, and then the answer is a safe no. */
export function floatEquals(float: number, number: Real, budget: Budget): boolean {
  // Most decimals end in no 5, and so are no binary fraction.
  if (number.form === undefined && number.scale > 0 && !Number.isInteger(number.units / 5)) return false;
  const fraction = number.toFraction(budget);
  if (!fraction || (fraction.d & (fraction.d - 1n)) !== 0n) return false;
  const scaled = float * Number(fraction.d);
  return Number.isInteger(scaled) && BigInt(scaled) === fraction.s * fraction.n;
}

function parseHexadecimal(text: string, budget: Budget): Real {
  if (text.length <= SAFE_HEXADECIMALS) return Real.from(Number.parseInt(text, 16));
  const isNegative = text.startsWith('-');
  const digits = isNegative ? text.slice(1) : text;
  budget.require('digits', (digits.length - 1) * Math.log10(16));
  const magnitude = BigInt(`0x${digits}`);
  return Real.from(isNegative ? -magnitude : magnitude, budget);
}

/** Whether a float is, bit for bit, the decimal that it prints as, so that nothing is lost when it enters as that. */
export function isFaithful(float: number, budget: Budget): boolean {
  return Math.abs(float) <= Number.MAX_SAFE_INTEGER && floatEquals(float, Real.from(float), budget);
}

/** What an item other than a list or a dict holds. A float is its shortest decimal. */
export function readItem(item: string, budget: Budget): string | Real | number | boolean | null {
  const content = item.slice(1);
  switch (item[0]) {
    case 's':
      return content;
    case 'j':
      return String(JSON.parse(content));
    case 'i':
      return Real.from(Number(content));
    case 'f':
      return Number.isFinite(Number(content)) ? Real.from(Number(content)) : NaN;
    case 'x':
      return parseHexadecimal(content, budget);
    case 'q': {
      const [numerator, denominator] = content.split('/').map((part) => parseHexadecimal(part, budget));
      return numerator.div(denominator, budget);
    }
    case 'd':
    case 'r':
      return Real.parse(content, budget) ?? null;
    case 'b':
      return content === '1';
    case 'n':
      return null;
    default:
      throw new Error('the reply from Python is garbled');
  }
}
