// Ball arithmetic: each result contains the true result for every choice of values in the operands.
// `precision` is the number of bits kept. A result is undefined when no bounded ball can be given at that precision.
import { absolute, bitLength, log2, shift } from '../integer/bits.js';
import { additionCost, productCost, quotientCost } from '../integer/cost.js';
import type { Budget } from '../limits.js';

/** The interval (middle ± radius) * 2^exponent. */
export interface Ball {
  readonly middle: bigint;
  readonly radius: bigint;
  readonly exponent: number;
}

/** Keeps sums and small multiples of exponents exact in a double. */
export const MAX_EXPONENT = 2 ** 44;

export const ball = (middle: bigint, radius = 0n, exponent = 0): Ball => ({ middle, radius, exponent });
export const ONE = ball(1n);

export const negate = (x: Ball): Ball => ball(-x.middle, x.radius, x.exponent);
export const timesPowerOfTwo = (x: Ball, bits: number): Ball => ball(x.middle, x.radius, x.exponent + bits);
export const isZero = (x: Ball): boolean => x.middle === 0n && x.radius === 0n;

/** The sign of every value in the ball, if it does not hold zero. */
export const sign = (x: Ball): -1 | 1 | undefined => (x.middle > x.radius ? 1 : -x.middle > x.radius ? -1 : undefined);

/** Every value in the ball is below 2^ceiling in size. */
export const ceiling = (x: Ball): number => bitLength(absolute(x.middle) + x.radius) + x.exponent;

/** The radius is below 2^errorBits. */
export const errorBits = (x: Ball): number => (x.radius === 0n ? -Infinity : bitLength(x.radius) + x.exponent);

/** About how many bits of the middle are right. */
export const accuracy = (x: Ball): number => (x.radius === 0n ? Infinity : bitLength(x.middle) - bitLength(x.radius));

/** About log2 of the size of the middle. */
export const magnitude = (x: Ball): number => log2(x.middle) + x.exponent;

/** The same ball, or a slightly wider one, with the given exponent. */
export function rescale(x: Ball, exponent: number): Ball {
  const raised = x.exponent - exponent;
  if (raised === 0) return x;
  if (isZero(x)) return ball(0n, 0n, exponent);
  // Flooring the middle and the radius loses under 1 each.
  return ball(shift(x.middle, raised), shift(x.radius, raised) + (raised > 0 ? 0n : 2n), exponent);
}

export function trim(x: Ball, precision: number, budget: Budget): Ball {
  if (Math.abs(x.exponent) > MAX_EXPONENT) throw budget.exceeded('digits');
  const excess = bitLength(x.middle > x.radius || -x.middle > x.radius ? x.middle : x.radius) - precision;
  return excess > 0 ? rescale(x, x.exponent + excess) : x;
}

export function add(x: Ball, y: Ball, precision: number, budget: Budget): Ball {
  if (isZero(x)) return y;
  if (isZero(y)) return x;
  budget.charge(40 + 4 * additionCost(precision));
  const exponent = Math.max(Math.min(x.exponent, y.exponent), Math.max(ceiling(x), ceiling(y)) - precision - 2);
  const first = rescale(x, exponent);
  const second = rescale(y, exponent);
  return ball(first.middle + second.middle, first.radius + second.radius, exponent);
}

export function multiply(x: Ball, y: Ball, precision: number, budget: Budget): Ball {
  budget.charge(50 + 4 * additionCost(precision) + productCost(bitLength(x.middle), bitLength(y.middle)));
  const radius = absolute(x.middle) * y.radius + (absolute(y.middle) + y.radius) * x.radius;
  return trim(ball(x.middle * y.middle, radius, x.exponent + y.exponent), precision, budget);
}

/** With q = a/b: |(a ± r)/(b ± s) - q| <= (r + |q| s) / (|b| - s). */
export function divide(x: Ball, y: Ball, precision: number, budget: Budget): Ball | undefined {
  return sign(y) === undefined ? undefined : divideByNonzero(x, y, precision, budget);
}

export function divideByNonzero(x: Ball, y: Ball, precision: number, budget: Budget): Ball {
  const divisorBits = bitLength(y.middle);
  const raised = Math.max(0, precision + divisorBits - (ceiling(x) - x.exponent));
  budget.charge(60 + quotientCost(precision + divisorBits, divisorBits) + 4 * additionCost(precision));
  const middle = shift(x.middle, raised) / y.middle;
  const spread = shift(x.radius, raised) + (absolute(middle) + 1n) * y.radius;
  const radius = spread / (absolute(y.middle) - y.radius) + 2n;
  return trim(ball(middle, radius, x.exponent - y.exponent - raised), precision, budget);
}

/** top/bottom, where bottom is positive. */
export function fromQuotient(top: bigint, bottom: bigint, precision: number, budget: Budget): Ball {
  const dividend = trim(ball(top), precision + 8, budget);
  if (bottom === 1n) return dividend;
  return divideByNonzero(dividend, trim(ball(bottom), precision + 8, budget), precision, budget);
}

/** For an exponent that is not negative. */
export function wholePower(x: Ball, exponent: bigint, precision: number, budget: Budget): Ball {
  if (exponent === 0n) return ONE;
  let result = x;
  for (const bit of exponent.toString(2).slice(1)) {
    result = multiply(result, result, precision, budget);
    if (bit === '1') result = multiply(result, x, precision, budget);
  }
  return result;
}

/** x * 10^exponent. */
export function timesPowerOfTen(x: Ball, exponent: number, precision: number, budget: Budget): Ball {
  if (exponent === 0) return x;
  const count = BigInt(Math.abs(exponent));
  const fives = count < 100n ? ball(5n ** count) : wholePower(ball(5n), count, precision + 64, budget);
  const scaled = exponent > 0 ? multiply(x, fives, precision, budget) : divideByNonzero(x, fives, precision, budget);
  return timesPowerOfTwo(scaled, exponent);
}
