// The three notations of C's printf, from the true value, with ties rounded away from zero.
import { type Call, Real } from '../../core/index.js';

/** A number as written, before punctuation. */
export interface Written {
  readonly negative: boolean;
  readonly whole: string;
  readonly fraction: string;
  /** The power of ten, in scientific notation. */
  readonly exponent?: number;
}

/** Text cannot carry a number's loss, so the call has to. */
function reportLoss(call: Call, rounded: Real): Real {
  if (rounded.loss !== undefined) call.approximate('its rounding could not be decided within the limits');
  return rounded;
}

/** Writes a number that has at most that many places. */
function write(call: Call, decimal: Real, places: number): Written {
  const text = decimal.toFixed(places, 'half-up', call.budget);
  const negative = text.startsWith('-');
  const [whole, fraction = ''] = text.slice(negative ? 1 : 0).split('.');
  return { negative, whole, fraction };
}

/** floor(log10 |x|) of a decimal, read from its first digit as printed; 0 for zero. */
function exponentOf(call: Call, decimal: Real): number {
  const { text } = decimal.abs(call.budget).roundToDigits(1, 'down', call.budget).print(undefined, call.budget);
  const [digits, power = '0'] = text.split('e');
  return Number(power) + (digits.startsWith('0.') ? 2 - digits.length : digits.length - 1);
}

export function fixed(call: Call, value: Real, places: number): Written {
  call.budget.require('textLength', places);
  return write(call, reportLoss(call, value.round(places, 'half-up', call.budget)), places);
}

export function scientific(call: Call, value: Real, places: number): Written & { readonly exponent: number } {
  const { budget } = call;
  budget.require('textLength', places);
  const rounded = reportLoss(call, value.roundToDigits(places + 1, 'half-up', budget));
  const exponent = exponentOf(call, rounded);
  return { ...write(call, rounded.mul(Real.from(`1e${-exponent}`, budget), budget), places), exponent };
}

function withoutTrailingZeros(digits: string): string {
  let end = digits.length;
  while (digits[end - 1] === '0') end--;
  return digits.slice(0, end);
}

/** So many significant digits, less trailing zeros; scientific where they do not reach the units, or below 0.0001. */
export function general(call: Call, value: Real, digits: number): Written {
  const { negative, whole, fraction, exponent } = scientific(call, value, digits - 1);
  if (exponent < -4 || exponent >= digits)
    return { negative, whole, fraction: withoutTrailingZeros(fraction), exponent };
  const all = '0'.repeat(Math.max(0, -exponent)) + whole + fraction;
  const point = Math.max(0, exponent) + 1;
  return { negative, whole: all.slice(0, point), fraction: withoutTrailingZeros(all.slice(point)) };
}
