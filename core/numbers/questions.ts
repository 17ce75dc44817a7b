// The order, rounding and text of a number, each by the cheapest path that settles it.
import { NumberError } from './errors.js';
import { estimateOf, mayBeRational } from './filter/deferred.js';
import { nearestDouble, printEstimate, roundEstimate, signOfEstimate } from './filter/digits.js';
import { Register, type Estimate } from './filter/estimate.js';
import { bottomOf, small, topOf, type Held } from './forms.js';
import { nearestFloat } from './general/floats.js';
import { compare } from './general/order.js';
import { print, printBall } from './general/printing.js';
import { bestKnown, round, roundScaled, significant } from './general/rounding.js';
import { isRational, Working, toSum } from './general/value.js';
import { Budget } from './limits.js';
import { close, open, openDigits } from './operate.js';
import { checkDigits, fixedText, type Printed } from './printing.js';
import { DOUBLE, type FloatFormat } from './rational/binary.js';
import type { Fraction } from './rational/fraction.js';
import * as rationals from './rational/rational.js';
import { checkRounding, type RoundingMode } from './rational/rounding.js';
import { isSafe, MAX_SCALE, placePoint, POWERS, printRatio, printSmall, roundSmall } from './rational/small.js';
import { readDouble } from './reading.js';
import { evidentRationality, rationality } from './symbolic/recognition.js';
import { constant } from './symbolic/structure.js';
import { sumText } from './symbolic/text.js';

type Side = -1 | 0 | 1;

/** The sign of x - y; or, where that is only a guess, what `unknown` makes of the guess. */
export function order<Unknown>(x: Held, y: Held, unknown: (guess: Side) => Unknown, budget?: Budget): Side | Unknown {
  // Of two small decimals only one is scaled. If that is then not safe, it is still the larger in size.
  const first = x.scale < y.scale ? x.units * POWERS[y.scale - x.scale] : x.units;
  const second = y.scale < x.scale ? y.units * POWERS[x.scale - y.scale] : y.units;
  return first < second ? -1 : first > second ? 1 : first === second ? 0 : orderOfForms(x, y, unknown, budget);
}

export const guessOrder = (x: Held, y: Held, budget?: Budget): Side => order(x, y, (guess) => guess, budget);

function orderOfForms<Unknown>(x: Held, y: Held, unknown: (guess: Side) => Unknown, budget?: Budget): Side | Unknown {
  const first = topOf(x) * bottomOf(y);
  const second = topOf(y) * bottomOf(x);
  if (isSafe(first) && isSafe(second)) return first < second ? -1 : first > second ? 1 : 0;
  const a = estimateOf(x);
  const b = a && estimateOf(y);
  const filtered = a && b && signOfEstimate(a.add(b, -1));
  if (filtered !== undefined) return filtered;
  const working = new Working(budget ?? new Budget());
  const result = compare(open(x, working), open(y, working), working);
  return working.guessed ? unknown(result) : result;
}

/** x * 10^places rounded to a safe integer without BigInts, or NaN. */
function roundShort(x: Held, places: number, mode: RoundingMode): number {
  if (places < 0 || places > MAX_SCALE) return NaN;
  const top = topOf(x) * POWERS[places];
  if (isSafe(top)) return roundSmall(top, bottomOf(x), mode);
  const estimate = estimateOf(x);
  return estimate === undefined ? NaN : roundEstimate(estimate, places, mode);
}

export function roundToPlaces(x: Held, places: number, mode: RoundingMode, budget?: Budget): Held {
  const units = roundShort(x, places, mode);
  if (!Number.isNaN(units)) return small(units, places);
  const working = new Working(budget ?? new Budget());
  return close({ ...round(open(x, working), places, mode, working), printsInFull: true }, working);
}

export function roundToDigits(x: Held, digits: number, mode: RoundingMode, budget = new Budget()): Held {
  checkDigits(digits);
  checkRounding(digits, mode);
  const working = new Working(budget);
  const rounded = rationals.scaledDecimal(...significant(open(x, working), digits, mode, working), budget);
  return close({ ...rounded, printsInFull: true }, working);
}

export function toFixed(x: Held, places: number, mode: RoundingMode, budget = new Budget()): string {
  checkRounding(places, mode);
  const units = roundShort(x, places, mode);
  if (!Number.isNaN(units)) return (units < 0 ? '-' : '') + placePoint(`${Math.abs(units)}`, places);
  const working = new Working(budget);
  return fixedText(roundScaled(open(x, working), places, mode, working).units, places, budget);
}

/** The text of a ratio, or of a deferred number that needs no search for an exact value. */
function printRounded(x: Held, digits: number | undefined): string | undefined {
  const { form } = x;
  if (form?.kind === 'deferred') return mayBeRational(form) ? undefined : printEstimate(form.estimate, digits);
  if (form?.kind !== 'ratio') return undefined;
  const text = digits === undefined ? printRatio(form.top, form.bottom) : undefined;
  return text ?? printEstimate(new Register().ratio(form.top, form.bottom), digits);
}

/**
 * The text of a deferred number that may be rational. If its estimate cannot be told from a short decimal, that is
 * tried at once. Otherwise more digits will most often show that it is no decimal that prints in full.
 */
function printDoubtful(x: Held, estimate: Estimate, digits: number | undefined, budget: Budget): Printed | undefined {
  const working = new Working(budget);
  const places = Math.max(0, Math.min(MAX_SCALE, 13 - Math.floor(Math.log10(Math.abs(estimate.high)))));
  const near = small(roundEstimate(estimate, places, 'half-up'), places);
  if (
    isSafe(near.units) &&
    signOfEstimate(new Register().ratio(near.units, POWERS[places]).add(estimate, -1)) === undefined
  ) {
    const isEqual = compare(open(x, working), open(near, working), working) === 0 && working.loss === undefined;
    return isEqual ? printed(near, digits, budget) : undefined;
  }
  const found = openDigits(x, working);
  const text = found.kind === 'collapsed' && !working.guessed ? printBall(found.ball, digits, true, budget) : undefined;
  return text === undefined ? undefined : { text, exact: false };
}

export function printed(x: Held, digits: number | undefined, budget?: Budget): Printed {
  if (digits !== undefined) checkDigits(digits);
  const { form } = x;
  const text = form === undefined ? printSmall(x.units, x.scale) : printRounded(x, digits);
  if (text !== undefined) return { text, exact: form === undefined };
  const working = new Working(budget ?? new Budget());
  const isOpen = form?.kind === 'deferred' && form.value === undefined;
  const result =
    (isOpen ? printDoubtful(x, form.estimate, digits, working.budget) : undefined) ??
    print(open(x, working), digits, working);
  return working.loss === undefined ? result : { text: result.text, exact: false, loss: working.loss };
}

export function toFloat(x: Held, format: FloatFormat, budget?: Budget): number {
  if (format === DOUBLE) {
    // One division of two exact doubles rounds correctly.
    const quotient = topOf(x) / bottomOf(x);
    if (!Number.isNaN(quotient)) return quotient;
    const filtered = x.form?.kind === 'deferred' ? nearestDouble(x.form.estimate) : undefined;
    if (filtered !== undefined) return filtered;
  }
  const working = new Working(budget ?? new Budget());
  return nearestFloat(open(x, working), format, working);
}

/** Whether x is proved to be this float, which is the nearest to it. */
export function isFloat(x: Held, float: number, budget?: Budget): boolean {
  if (x.form === undefined && x.scale === 0) return float === x.units;
  if (x.form === undefined && x.units % 5 ** Math.min(x.scale, 8) !== 0) return false;
  return Number.isFinite(float) && order(x, readDouble(float), () => NaN, budget) === 0;
}

/** The value if it is proved rational, 'irrational' if that is proved, or else undefined. */
export function rationalValue(x: Held, budget = new Budget()): Fraction | 'irrational' | undefined {
  const working = new Working(budget);
  const value = open(x, working);
  if (working.guessed || value.kind === 'collapsed') return undefined;
  return isRational(value) ? rationals.toFraction(value, budget) : rationality(value, budget);
}

/** The value if it is whole. `guesses` says whether one that is whole only by a guess counts. */
export function wholeValue(x: Held, guesses: boolean, budget = new Budget()): bigint | undefined {
  if (x.form === undefined && x.scale === 0) return BigInt(x.units);
  if (x.form?.kind === 'ratio' || estimateOf(x)?.avoidsWholeNumbers()) return undefined;
  const working = new Working(budget);
  const value = open(x, working);
  if (working.guessed && !guesses) return undefined;
  if (value.kind === 'sum' && evidentRationality(value) === 'irrational') return undefined;
  const { units, unchanged } = roundScaled(value, 0, 'down', new Working(budget));
  return unchanged ? units : undefined;
}

export function toBigInt(x: Held, budget?: Budget): bigint {
  const whole = wholeValue(x, true, budget);
  if (whole !== undefined) return whole;
  throw new NumberError('range', `${printed(x, undefined, budget).text} is not known to be a whole number`);
}

export function symbolic(x: Held, budget = new Budget()): string {
  const working = new Working(budget);
  const sum = toSum(bestKnown(open(x, working), working), budget);
  const fraction = rationality(sum, budget);
  return sumText(typeof fraction === 'object' ? constant(fraction) : sum, budget);
}
