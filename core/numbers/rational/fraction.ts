// Arithmetic on fraction.js fractions. That library takes a full gcd of every result, which is right for short
// operands; long ones are reduced as in Knuth, The Art of Computer Programming, 4.5.1, with gcds of the parts.
import Fraction from 'fraction.js';
import { divisionByZero } from '../errors.js';
import { absolute, bitLength, log2 } from '../integer/bits.js';
import { productCost, quotientCost, reserve } from '../integer/cost.js';
import { gcd, smallGcd } from '../integer/gcd.js';
import type { Budget } from '../limits.js';

export type { Fraction };

/** For parts known to be in lowest terms, with a positive denominator. */
export function fraction(numerator: bigint, denominator = 1n): Fraction {
  const result: Fraction = Object.create(Fraction.prototype);
  result.s = numerator < 0n ? -1n : 1n;
  result.n = absolute(numerator);
  result.d = denominator;
  return result;
}

export const ZERO = fraction(0n);
export const ONE = fraction(1n);
export const MINUS_ONE = fraction(-1n);
export const HALF = fraction(1n, 2n);

export const numerator = (x: Fraction): bigint => (x.s < 0n ? -x.n : x.n);
export const sign = (x: Fraction): -1 | 0 | 1 => (x.n === 0n ? 0 : x.s < 0n ? -1 : 1);
export const isOne = (x: Fraction): boolean => x.n === 1n && x.d === 1n && x.s > 0n;
export const equal = (x: Fraction, y: Fraction): boolean => x.n === y.n && x.d === y.d && x.s === y.s;
export const negate = (x: Fraction): Fraction => fraction(-numerator(x), x.d);
export const size = (x: Fraction): number => bitLength(x.n) + bitLength(x.d);
export const text = (x: Fraction): string => (x.d === 1n ? `${numerator(x)}` : `${numerator(x)}/${x.d}`);

const isShort = (x: Fraction): boolean => x.n < 256n && x.d < 256n;

function divideExactly(value: bigint, divisor: bigint, budget: Budget): bigint {
  if (divisor === 1n) return value;
  if (divisor > 0xffff_ffff_ffff_ffffn) budget.charge(quotientCost(bitLength(value), bitLength(divisor)));
  return value / divisor;
}

export function reduce(top: bigint, bottom: bigint, budget: Budget): Fraction {
  if (bottom === 0n) throw divisionByZero();
  const common = gcd(top, bottom, budget);
  const signedTop = bottom < 0n ? -top : top;
  return fraction(divideExactly(signedTop, common, budget), divideExactly(absolute(bottom), common, budget));
}

/** For safe integers, with a positive bottom. */
export function reduceSafe(top: number, bottom: number): Fraction {
  const common = smallGcd(Math.abs(top), bottom);
  return fraction(BigInt(top / common), BigInt(bottom / common));
}

export function add(x: Fraction, y: Fraction, budget: Budget): Fraction {
  budget.charge(40);
  if (isShort(x) && isShort(y)) return x.add(y);
  const [xBits, yBits] = [bitLength(x.d), bitLength(y.d)];
  budget.charge(3 * (productCost(bitLength(x.n) + xBits, yBits) + productCost(bitLength(y.n) + yBits, xBits)));
  const common = gcd(x.d, y.d, budget);
  const xRest = divideExactly(x.d, common, budget);
  const top = numerator(x) * divideExactly(y.d, common, budget) + numerator(y) * xRest;
  if (top === 0n) return ZERO;
  const cancelled = gcd(top, common, budget);
  return fraction(divideExactly(top, cancelled, budget), xRest * divideExactly(y.d, cancelled, budget));
}

export const subtract = (x: Fraction, y: Fraction, budget: Budget): Fraction => add(x, negate(y), budget);

export function multiply(x: Fraction, y: Fraction, budget: Budget): Fraction {
  if (isOne(x)) return y;
  if (isOne(y)) return x;
  budget.charge(40);
  if (x.n === 0n || y.n === 0n) return ZERO;
  if (isShort(x) && isShort(y)) return x.mul(y);
  budget.charge(2 * productCost(size(x), size(y)));
  const first = gcd(x.n, y.d, budget);
  const second = gcd(y.n, x.d, budget);
  const top = divideExactly(x.n, first, budget) * divideExactly(y.n, second, budget);
  return fraction(x.s === y.s ? top : -top, divideExactly(x.d, second, budget) * divideExactly(y.d, first, budget));
}

export function invert(x: Fraction): Fraction {
  if (x.n === 0n) throw divisionByZero();
  return fraction(x.s * x.d, x.n);
}

export const divide = (x: Fraction, y: Fraction, budget: Budget): Fraction => multiply(x, invert(y), budget);

export function power(x: Fraction, exponent: bigint, budget: Budget): Fraction {
  if (exponent < 0n) return power(invert(x), -exponent, budget);
  if (exponent === 0n) return ONE;
  if (exponent === 1n || x.n === 0n) return x;
  if (x.n === 1n && x.d === 1n) return exponent & 1n ? x : ONE;
  for (const part of [x.n, x.d]) if (part > 1n) reserve(log2(part) * Number(exponent), budget);
  return fraction(numerator(x) ** exponent, x.d ** exponent);
}

export function floor(x: Fraction): bigint {
  if (x.d === 1n) return numerator(x);
  return x.s < 0n ? -(x.n / x.d) - 1n : x.n / x.d;
}
