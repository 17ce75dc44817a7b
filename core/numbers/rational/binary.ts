// Conversions between fractions and binary floating point.
import { NumberError } from '../errors.js';
import { absolute, bitLength, shift } from '../integer/bits.js';
import type { Budget } from '../limits.js';
import { fraction, type Fraction } from './fraction.js';
import { roundQuotient } from './rounding.js';

export interface FloatFormat {
  readonly bits: number;
  /** The least subnormal number is 2^lowest. */
  readonly lowest: number;
  /** 2^highest is the first power of two that overflows. */
  readonly highest: number;
}

export const DOUBLE: FloatFormat = { bits: 53, lowest: -1074, highest: 1024 };
export const SINGLE: FloatFormat = { bits: 24, lowest: -149, highest: 128 };

export function checkFinite(value: number): void {
  if (!Number.isFinite(value)) throw new NumberError('domain', `${value} is no real number`);
}

/** The exact value of a double. */
export function fromDouble(value: number): Fraction {
  checkFinite(value);
  let whole = value;
  let exponent = 0n;
  for (; !Number.isInteger(whole); exponent++) whole *= 2;
  return fraction(BigInt(whole), 1n << exponent);
}

/** value * 2^exponent, exact if the format holds that. Two steps, as 2^exponent alone may be out of range. */
export function timesPowerOfTwo(value: number, exponent: number): number {
  const half = Math.trunc(exponent / 2);
  const scaled = (x: number, bits: number): number =>
    bits < 0 ? x / Number(1n << BigInt(-bits)) : x * Number(1n << BigInt(bits));
  return scaled(scaled(value, half), exponent - half);
}

/** top/bottom rounded to the nearest float, ties to even. Bottom is positive. */
export function toFloat(top: bigint, bottom: bigint, format: FloatFormat, budget: Budget): number {
  if (top === 0n) return 0;
  const size = absolute(top);
  let leading = bitLength(size) - bitLength(bottom);
  if (shift(size, Math.max(0, -leading)) < shift(bottom, Math.max(0, leading))) leading--;
  if (leading >= format.highest) return top < 0n ? -Infinity : Infinity;
  const last = Math.max(leading - format.bits + 1, format.lowest);
  const { units } = roundQuotient(
    shift(top, Math.max(0, -last)),
    shift(bottom, Math.max(0, last)),
    'half-even',
    budget,
  );
  if (bitLength(units) + last > format.highest) return top < 0n ? -Infinity : Infinity;
  return timesPowerOfTwo(Number(units), last);
}
