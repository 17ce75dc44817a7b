// Correct rounding of any value: digits settle it, unless the value lies at a boundary, where the order does.
import * as balls from '../ball/ball.js';
import type { Ball } from '../ball/ball.js';
import { divisionByZero } from '../errors.js';
import { absolute, bitLength, BITS_PER_DIGIT, powerOfTen, signOf as signOfWhole } from '../integer/bits.js';
import { productCost } from '../integer/cost.js';
import * as rationals from '../rational/rational.js';
import type { Decimal } from '../rational/rational.js';
import { roundQuotient, type Rounded, type RoundingMode } from '../rational/rounding.js';
import { encloseNonzero, encloseWithin } from '../symbolic/enclosure.js';
import type { Sum } from '../symbolic/structure.js';
import { divide, multiply, subtract, type Operator } from './arithmetic.js';
import { COLLAPSED_BITS } from './collapse.js';
import { compare, signOf } from './order.js';
import { isRational, lower, Working, ZERO, type Collapsed, type Value } from './value.js';

/** x * 10^places rounded to a whole number. */
export function roundScaled(value: Value, places: number, mode: RoundingMode, working: Working): Rounded {
  const { budget } = working;
  const x = value.kind === 'sum' ? lower(value) : value;
  if (isRational(x)) return rationals.roundScaled(x, places, mode, budget);
  const bits = Math.ceil(places * BITS_PER_DIGIT) + 24;
  const found = x.kind === 'sum' ? encloseWithin(x, bits, budget) : x.ball;
  const precision = Math.max(64, balls.ceiling(found) + bits + 16);
  budget.require('precision', Math.floor((precision - 64) / BITS_PER_DIGIT));
  // In units of 2^-33, so that a half is 2^32. The radius of a sum is now far below a quarter.
  const { middle, radius } = balls.rescale(balls.timesPowerOfTen(found, places, precision, budget), -33);
  const halves = (middle + (1n << 31n)) >> 32n;
  const gap = middle - (halves << 32n);
  const isBoundary = mode.startsWith('half') === ((halves & 1n) === 1n);
  let side: number = signOfWhole(gap) || 1;
  if (radius >= 1n << 31n) working.guess();
  else if (isBoundary && absolute(gap) <= radius) {
    side = compare(x, rationals.scaledDecimal(5n * halves, places + 1, budget), working);
  }
  const { units, unchanged } = roundQuotient(2n * halves + BigInt(side), 4n, mode, budget);
  return { units, unchanged: unchanged && !working.guessed };
}

export function round(x: Value, places: number, mode: RoundingMode, working: Working): Decimal {
  if (x.kind === 'decimal' && places >= x.scale) return x;
  return rationals.scaledDecimal(roundScaled(x, places, mode, working).units, places, working.budget);
}

/** A ball with several right bits around a value that is not 0. */
export const roughly = (x: Sum | Collapsed, bits: number, working: Working): Ball =>
  x.kind === 'sum' ? encloseNonzero(x, bits, working.budget) : x.ball;

/** floor(log10 |x|) or, near a power of ten, perhaps 1 less. */
const lowExponent = (x: Sum | Collapsed, working: Working, margin = 0.01): number =>
  Math.floor(balls.magnitude(roughly(x, 32, working)) / BITS_PER_DIGIT - margin);

/** floor(log10 |x|), for x not 0. A value that cannot be told from a power of ten counts as that. */
export function decimalExponent(x: Sum | Collapsed, working: Working): number {
  const [low, high] = [lowExponent(x, working), lowExponent(x, working, -0.01)];
  return low === high || roundScaled(x, -high, 'down', new Working(working.budget)).units === 0n ? low : high;
}

/** x to so many significant digits, as units / 10^places. */
export function significant(
  x: Value,
  digits: number,
  mode: RoundingMode,
  working: Working,
): [units: bigint, places: number] {
  if (signOf(x, working) === 0) return [0n, 0];
  const places = digits - 1 - (isRational(x) ? rationals.decimalExponent(x, working.budget) : lowExponent(x, working));
  if (x.kind === 'decimal' && places >= x.scale) return [x.units, x.scale];
  const { units } = roundScaled(x, places, mode, working);
  // A place too many does no harm if it gives a power of ten, which spares deciding on which side of that x lies.
  if (isRational(x) || absolute(units) <= powerOfTen(digits)) return [units, places];
  return [roundScaled(x, places - 1, mode, working).units, places - 1];
}

/** The decimal places that are right in a collapsed value. */
export const rightPlaces = ({ ball }: Collapsed): number =>
  Math.floor(-Math.max(balls.errorBits(ball), balls.ceiling(ball) - COLLAPSED_BITS) / BITS_PER_DIGIT) - 1;

/** The value itself, or the right digits of a collapsed one. */
export function bestKnown(x: Value, working: Working): Exclude<Value, Collapsed> {
  if (x.kind !== 'collapsed') return x.kind === 'sum' ? lower(x) : x;
  return signOf(x, working) === 0 ? ZERO : round(x, rightPlaces(x), 'half-up', working);
}

/** x/y without its fraction. Rational numbers need no gcd for that. */
export const quotient: Operator = (x, y, working) => {
  const { budget } = working;
  if (!isRational(x) || !isRational(y)) return round(divide(x, y, working), 0, 'down', working);
  if (rationals.sign(y) === 0) throw divisionByZero();
  const [[a, b], [c, d]] = [rationals.parts(x, budget), rationals.parts(y, budget)];
  budget.charge(productCost(bitLength(a), bitLength(d)) + productCost(bitLength(b), bitLength(c)));
  const { units } = roundQuotient(c < 0n ? -a * d : a * d, b * absolute(c), 'down', budget);
  return rationals.scaledDecimal(units, 0, budget);
};

export const remainder: Operator = (x, y, working) =>
  subtract(x, multiply(quotient(x, y, working), y, working), working);
