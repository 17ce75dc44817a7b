// Rational numbers of any size: decimals, which need no gcd, and fractions.
import { bitLength, BITS_PER_DIGIT, log2, powerOfTen, signOf, trailingZeros } from '../integer/bits.js';
import { additionCost, productCost, quotientCost, reserve, textCost } from '../integer/cost.js';
import type { Budget } from '../limits.js';
import * as fractions from './fraction.js';
import type { Fraction } from './fraction.js';
import { roundQuotient, type Rounded, type RoundingMode } from './rounding.js';

export interface Strained {
  /** How long the value has been growing past the limit `denominatorDigits`; see `settle`. */
  readonly strain?: number;
}

/** units / 10^scale. The scale is not negative, and units may end in zeros. */
export interface Decimal extends Strained {
  readonly kind: 'decimal';
  readonly units: bigint;
  readonly scale: number;
  /** Set on the result of rounding, whose digits were all asked for. */
  readonly printsInFull?: true;
}

/** A fraction that is not whole. */
export interface Quotient extends Strained {
  readonly kind: 'fraction';
  readonly fraction: Fraction;
}

export type Rational = Decimal | Quotient;

export const decimal = (units: bigint, scale = 0): Decimal => ({ kind: 'decimal', units, scale });

function timesPowerOfTen(value: bigint, exponent: number, budget: Budget): bigint {
  if (exponent === 0 || value === 0n) return value;
  if (exponent > 64) budget.charge(productCost(exponent * BITS_PER_DIGIT + bitLength(value)));
  return value * powerOfTen(exponent);
}

/** units / 10^scale for a scale of either sign, refused beforehand if it has too many digits. */
export function scaledDecimal(units: bigint, scale: number, budget: Budget): Decimal {
  if (units === 0n) return decimal(0n);
  budget.require('digits', scale >= 0 ? scale : Math.floor(log2(units) / BITS_PER_DIGIT) - scale);
  return scale >= 0 ? decimal(units, scale) : decimal(timesPowerOfTen(units, -scale, budget));
}

/** The largest power of 5, up to 5^most, that divides a value, found by repeated squaring. */
function divideFives(value: bigint, most: number, budget: Budget): { rest: bigint; count: number } {
  let rest = value;
  let count = 0;
  const divideBy = (divisor: bigint, step: number): void => {
    if (count + step > most) return;
    budget.charge(2 * quotientCost(bitLength(rest), step * 2.33));
    if (rest % divisor !== 0n) return;
    if (count + 3 * step <= most) divideBy(divisor * divisor, 2 * step);
    if (count + step > most || rest % divisor !== 0n) return;
    rest /= divisor;
    count += step;
  };
  // Each pass takes at least half of what is left.
  while (count < most && rest % 5n === 0n) divideBy(5n, 1);
  return { rest, count };
}

export function toFraction(x: Rational, budget: Budget): Fraction {
  if (x.kind === 'fraction') return x.fraction;
  if (x.scale === 0 || x.units === 0n) return fractions.fraction(x.units);
  if (x.scale < 16) return fractions.reduce(x.units, powerOfTen(x.scale), budget);
  const twos = Math.min(trailingZeros(x.units), x.scale);
  const { rest, count } = divideFives(x.units >> BigInt(twos), x.scale, budget);
  budget.charge(productCost(x.scale * 2.33));
  return fractions.fraction(rest, (5n ** BigInt(x.scale - count)) << BigInt(x.scale - twos));
}

const DECIMAL_PLACES = 64;

/** As a decimal if it ends within 64 places; a longer one, such as 1/2^1000, is shorter as a fraction. */
export function fromFraction(fraction: Fraction): Rational {
  const { d } = fraction;
  if (d === 1n) return decimal(fractions.numerator(fraction));
  const longest = powerOfTen(DECIMAL_PLACES);
  if (d > longest || longest % d !== 0n) return { kind: 'fraction', fraction };
  let scale = trailingZeros(d);
  while (powerOfTen(scale) % d !== 0n) scale++;
  return decimal(fractions.numerator(fraction) * (powerOfTen(scale) / d), scale);
}

export const sign = (x: Rational): -1 | 0 | 1 => (x.kind === 'decimal' ? signOf(x.units) : fractions.sign(x.fraction));

/** A numerator and a positive denominator, perhaps not in lowest terms. */
export function parts(x: Rational, budget: Budget): [bigint, bigint] {
  if (x.kind === 'decimal') return [x.units, timesPowerOfTen(1n, x.scale, budget)];
  return [fractions.numerator(x.fraction), x.fraction.d];
}

/** About log2 |x|. */
const magnitude = (x: Rational): number =>
  x.kind === 'decimal' ? log2(x.units) - x.scale * BITS_PER_DIGIT : log2(x.fraction.n) - log2(x.fraction.d);

export function negate(x: Rational): Rational {
  return x.kind === 'decimal' ? { ...x, units: -x.units } : { ...x, fraction: fractions.negate(x.fraction) };
}

function withinLimits(x: Rational, budget: Budget): Rational {
  const bits = x.kind === 'decimal' ? bitLength(x.units) : Math.max(bitLength(x.fraction.n), bitLength(x.fraction.d));
  budget.require('digits', Math.floor((bits - 1) / BITS_PER_DIGIT));
  budget.charge(10 + 2 * additionCost(bits));
  return x;
}

export function add(x: Rational, y: Rational, budget: Budget): Rational {
  if (x.kind === 'fraction' || y.kind === 'fraction') {
    return withinLimits(fromFraction(fractions.add(toFraction(x, budget), toFraction(y, budget), budget)), budget);
  }
  const scale = Math.max(x.scale, y.scale);
  const units = timesPowerOfTen(x.units, scale - x.scale, budget) + timesPowerOfTen(y.units, scale - y.scale, budget);
  return withinLimits(decimal(units, scale), budget);
}

/** Drops runs of trailing zeros, so that a running product of 1.00 stays short. */
function shorten(units: bigint, scale: number, budget: Budget): Decimal {
  if (units === 0n) return decimal(0n);
  if (scale < 16 || BigInt.asUintN(8, units) !== 0n) return decimal(units, scale);
  const { rest, count } = divideFives(units, Math.min(scale, trailingZeros(units)), budget);
  return decimal(rest >> BigInt(count), scale - count);
}

export function multiply(x: Rational, y: Rational, budget: Budget): Rational {
  if (x.kind === 'fraction' || y.kind === 'fraction') {
    return withinLimits(fromFraction(fractions.multiply(toFraction(x, budget), toFraction(y, budget), budget)), budget);
  }
  const xBits = bitLength(x.units);
  const yBits = bitLength(y.units);
  budget.require('digits', Math.floor((xBits + yBits - 2) / BITS_PER_DIGIT));
  budget.charge(10 + productCost(xBits, yBits));
  const product = shorten(x.units * y.units, x.scale + y.scale, budget);
  budget.require('digits', product.scale);
  return product;
}

export function divide(x: Rational, y: Rational, budget: Budget): Rational {
  return withinLimits(fromFraction(fractions.divide(toFraction(x, budget), toFraction(y, budget), budget)), budget);
}

export function power(x: Rational, exponent: bigint, budget: Budget): Rational {
  const base = toFraction(x, budget);
  if (x.kind === 'decimal' && exponent > 0n && base.d > 1n) {
    const { units, scale } = fromShortFraction(base) ?? x;
    budget.require('digits', scale * Number(exponent));
    reserve(log2(units) * Number(exponent), budget);
    return decimal(units ** exponent, scale * Number(exponent));
  }
  return fromFraction(fractions.power(base, exponent, budget));
}

function fromShortFraction(fraction: Fraction): Decimal | undefined {
  const value = fromFraction(fraction);
  return value.kind === 'decimal' ? value : undefined;
}

export function compare(x: Rational, y: Rational, budget: Budget): -1 | 0 | 1 {
  if (sign(x) !== sign(y) || sign(x) === 0) return signOf(BigInt(sign(x) - sign(y)));
  const gap = magnitude(x) - magnitude(y);
  if (Math.abs(gap) > 1) return gap * sign(x) > 0 ? 1 : -1;
  const [xTop, xBottom] = parts(x, budget);
  const [yTop, yBottom] = parts(y, budget);
  budget.charge(productCost(bitLength(xTop), bitLength(yBottom)) + productCost(bitLength(yTop), bitLength(xBottom)));
  return signOf(xTop * yBottom - yTop * xBottom);
}

/** x * 10^places, rounded to a whole number. */
export function roundScaled(x: Rational, places: number, mode: RoundingMode, budget: Budget): Rounded {
  if (sign(x) === 0) return { units: 0n, unchanged: true };
  const digits = magnitude(x) / BITS_PER_DIGIT + places;
  // Every value below a tenth rounds alike.
  if (digits < -2) return roundQuotient(BigInt(sign(x)), 10n, mode, budget);
  budget.require('digits', Math.floor(digits));
  const [top, bottom, exponent] =
    x.kind === 'decimal' ? [x.units, 1n, places - x.scale] : [fractions.numerator(x.fraction), x.fraction.d, places];
  if (exponent >= 0) return roundQuotient(timesPowerOfTen(top, exponent, budget), bottom, mode, budget);
  return roundQuotient(top, timesPowerOfTen(bottom, -exponent, budget), mode, budget);
}

/** floor(log10 |x|), for x not 0. */
export function decimalExponent(x: Rational, budget: Budget): number {
  const estimate = magnitude(x) / BITS_PER_DIGIT;
  const nearest = Math.round(estimate);
  if (Math.abs(estimate - nearest) > 1e-6) return Math.floor(estimate);
  return roundScaled(x, -nearest, 'down', budget).units === 0n ? nearest - 1 : nearest;
}

const DECIMAL_TEXT = /^([+-]?)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?$/;

export function parseDecimal(text: string, budget: Budget): Decimal | undefined {
  const [, signText, whole = '', decimals = '', exponent = '0'] = DECIMAL_TEXT.exec(text) ?? [];
  if (whole === '' && decimals === '') return undefined;
  const digits = whole + decimals;
  let start = 0;
  let end = digits.length;
  while (start < end && digits[start] === '0') start++;
  while (end > start && digits[end - 1] === '0') end--;
  budget.require('digits', end - start);
  budget.charge(textCost((end - start) * BITS_PER_DIGIT));
  const units = BigInt(digits.slice(start, end));
  return scaledDecimal(signText === '-' ? -units : units, end - whole.length - Number(exponent), budget);
}

export function digitsOf(value: bigint, budget: Budget): string {
  budget.charge(textCost(bitLength(value)));
  return `${value}`;
}
