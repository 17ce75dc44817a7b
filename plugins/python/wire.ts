// Values as the items of a message to or from Python. specs_bridge/wire.py is the other side.
//
// A message is one line of UTF-8. A request is a function's number and its arguments, each followed by a tab; a reply
// is one item. An item is a tag and its content:
//
//   s  text with no control character or surrogate    j  any text, as JSON
//   i  a safe integer                                 x  any integer, in hexadecimal, which converts in linear time
//   q  a fraction, as two hexadecimal integers        f  a float       d  a Decimal
//   n  None                                           _  an argument that was left out
//   +  the pair (item, True)                          -  the pair (item, False)
//
// A reply may instead be C (the catalog), E (an exception) or W (a result of the wrong type), followed by JSON.
import { type Budget, Real, type Result, type Value } from '../../core/index.js';

export interface Argument {
  readonly item: string;
  /** What the number became, if that is not the same number. */
  readonly loss?: string;
}

const IRRATIONAL_DIGITS = 50;
const SAFE = BigInt(Number.MAX_SAFE_INTEGER);

function textItem(text: string): string {
  return /[\p{Cc}\p{Cs}]/u.test(text) ? `j${JSON.stringify(text)}` : `s${text}`;
}

function rationalItem(numerator: bigint, denominator: bigint): string {
  if (denominator !== 1n) return `q${numerator.toString(16)}/${denominator.toString(16)}`;
  return -SAFE <= numerator && numerator <= SAFE ? `i${numerator}` : `x${numerator.toString(16)}`;
}

/** Scaling a float by a power of two is exact unless it overflows, and then the answer is a safe no. */
function floatEquals(float: number, numerator: bigint, denominator: bigint): boolean {
  if ((denominator & (denominator - 1n)) !== 0n) return false;
  const scaled = float * Number(denominator);
  return Number.isInteger(scaled) && BigInt(scaled) === numerator;
}

function numberArgument(number: Real, asFraction: boolean, budget: Budget): Argument {
  const fraction = number.toFraction(budget);
  if (fraction && (asFraction || fraction.d === 1n)) return { item: rationalItem(fraction.s * fraction.n, fraction.d) };
  const nearby = asFraction && number.roundToDigits(IRRATIONAL_DIGITS, 'half-even', budget).toFraction(budget);
  if (nearby) return { item: rationalItem(nearby.s * nearby.n, nearby.d), loss: 'a nearby fraction' };
  const float = number.toNumber(budget);
  if (fraction && floatEquals(float, fraction.s * fraction.n, fraction.d)) return { item: `f${float}` };
  return { item: `f${float}`, loss: 'the nearest float' };
}

/** A number that is not whole travels as a fraction or as a float. */
export function encodeArgument(value: Value | undefined, asFraction: boolean, budget: Budget): Argument {
  if (value === undefined) return { item: '_' };
  if (value.kind === 'text') return { item: textItem(value.text) };
  const { number } = value;
  return number === undefined ? { item: 'n' } : numberArgument(number, asFraction, budget);
}

function parseHexadecimal(text: string, budget: Budget): Real {
  const isNegative = text.startsWith('-');
  const digits = isNegative ? text.slice(1) : text;
  budget.require('digits', (digits.length - 1) * Math.log10(16));
  const magnitude = BigInt(`0x${digits}`);
  return Real.from(isNegative ? -magnitude : magnitude, budget);
}

/** A float that is, bit for bit, the decimal that it prints as. Nothing is lost when it enters as that decimal. */
function faithfulNumber(float: number, budget: Budget): Real | undefined {
  const number = Math.abs(float) <= Number.MAX_SAFE_INTEGER ? Real.parse(`${float}`, budget) : undefined;
  const fraction = number?.toFraction(budget);
  return fraction && floatEquals(float, fraction.s * fraction.n, fraction.d) ? number : undefined;
}

/** `isVouched`: the function said that this result is exact. */
export function decodeResult(item: string, isVouched: boolean, budget: Budget): Result {
  const content = item.slice(1);
  switch (item[0]) {
    case 's':
      return content;
    case 'j':
      return String(JSON.parse(content));
    case 'i':
      return Number(content);
    case 'f':
      return (isVouched ? faithfulNumber(Number(content), budget) : undefined) ?? Number(content);
    case 'x':
      return parseHexadecimal(content, budget);
    case 'q': {
      const [numerator, denominator] = content.split('/').map((part) => parseHexadecimal(part, budget));
      return numerator.div(denominator, budget);
    }
    case 'd':
      return Real.parse(content, budget) ?? null;
    case 'n':
      return null;
    default:
      throw new Error('the reply from Python is garbled');
  }
}
