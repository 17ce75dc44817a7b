// The printing rules: which digits of a number are shown, and in which notation.
import { NumberError } from './errors.js';
import { absolute } from './integer/bits.js';
import type { Budget } from './limits.js';
import * as rationals from './rational/rational.js';
import type { Rational } from './rational/rational.js';
import { placePoint } from './rational/small.js';

export interface Printed {
  readonly text: string;
  /** True only when the text is proved to be the true value, without loss. */
  readonly exact: boolean;
  /** Present if the number has a `loss`, or if the text is a guess: a zero or a tie that could not be decided. */
  readonly loss?: string;
}

export const FULL_DIGITS = 40;
const DEFAULT_DIGITS = 15;
const DEFAULT_PLACES = 14;

export function checkDigits(digits: number): void {
  if (!Number.isInteger(digits) || digits < 1) {
    throw new NumberError('range', 'the number of significant digits must be a whole number of at least 1');
  }
}

/** `exponent` is floor(log10 |x|), here and below. */
export const isScientific = (exponent: number): boolean => exponent < -15 || exponent >= 40;

/** The decimal places at which a number is rounded for printing. */
export function placesToPrint(exponent: number, digits: number | undefined): number {
  const places = (digits ?? DEFAULT_DIGITS) - 1 - exponent;
  return isScientific(exponent) ? places : Math.max(places, digits === undefined ? DEFAULT_PLACES : 0);
}

/** The text of units / 10^places, without trailing zeros after the point. */
export function layOut(units: bigint, places: number, scientific: boolean, budget: Budget): string {
  if (units === 0n) return '0';
  const sign = units < 0n ? '-' : '';
  const all = rationals.digitsOf(absolute(units), budget);
  let end = all.length;
  while (all[end - 1] === '0') end--;
  const digits = all.slice(0, end);
  if (!scientific) return sign + placePoint(digits, places - (all.length - end));
  const exponent = all.length - 1 - places;
  return `${sign}${placePoint(digits, end - 1)}e${exponent < 0 ? '' : '+'}${exponent}`;
}

export function printRational(x: Rational, digits: number | undefined, budget: Budget): Printed {
  if (x.kind === 'decimal') {
    const { units, unchanged } = rationals.roundScaled(x, 0, 'down', budget);
    if (unchanged) return { text: rationals.digitsOf(units, budget), exact: true };
  }
  const exponent = rationals.decimalExponent(x, budget);
  let places = x.kind === 'decimal' && x.printsInFull ? x.scale : FULL_DIGITS - 1 - exponent;
  let rounded = rationals.roundScaled(x, places, 'half-up', budget);
  if (!rounded.unchanged) {
    places = placesToPrint(exponent, digits);
    rounded = rationals.roundScaled(x, places, 'half-up', budget);
  }
  return { text: layOut(rounded.units, places, isScientific(exponent), budget), exact: rounded.unchanged };
}

/** The text of units / 10^places with exactly that many places. */
export function fixedText(units: bigint, places: number, budget: Budget): string {
  budget.require('digits', units === 0n ? places : Math.abs(places));
  return (units < 0n ? '-' : '') + placePoint(rationals.digitsOf(absolute(units), budget), places);
}
