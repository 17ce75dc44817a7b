// Elementary functions of balls: the value at the middle, widened by the radius times a bound on the slope.
import { absolute, bitLength, shift } from '../integer/bits.js';
import { productCost } from '../integer/cost.js';
import { wholeRoot } from '../integer/roots.js';
import type { Budget } from '../limits.js';
import { numerator, type Fraction } from '../rational/fraction.js';
import * as balls from './ball.js';
import { ball, type Ball } from './ball.js';
import { logOfTwo, pi } from './constants.js';
import { gammaSeries, risingProduct } from './gamma.js';
import { angle, rotation } from './series.js';

/** `log` is the natural logarithm, and `fact` is Gamma(x + 1). */
export type FunctionName = 'exp' | 'log' | 'sin' | 'cos' | 'arcsin' | 'arctan' | 'fact';
type BallFunction = (x: Ball, precision: number, budget: Budget) => Ball | undefined;

/** x - count * period, in fixed point, at most 1 in size. The period is between 1/2 and 2. */
function reduce(x: Ball, period: typeof pi, bits: number, budget: Budget): { rest: Ball; count: bigint } {
  const wholeBits = balls.ceiling(x);
  if (wholeBits <= 1) {
    const rest = balls.rescale(x, -bits);
    if (absolute(rest.middle) <= shift(1n, bits)) return { rest, count: 0n };
  }
  const width = bits + Math.max(wholeBits, 0) + 8;
  budget.charge(4 * productCost(width));
  const step = period(width, budget);
  const { middle, radius } = balls.rescale(x, -width);
  const count = (2n * middle + (middle < 0n ? -step.middle : step.middle)) / (2n * step.middle);
  const rest = ball(middle - count * step.middle, radius + absolute(count) * step.radius, -width);
  return { rest: balls.rescale(rest, -bits), count };
}

/** The slope is below e^(1 + 1/4) < 4 on the reduced ball. */
const exp: BallFunction = (x, precision, budget) => {
  const tooLarge = balls.ceiling(x) > Math.log2(balls.MAX_EXPONENT);
  if (tooLarge && absolute(x.middle) > 4n * x.radius) throw budget.exceeded('digits');
  if (balls.errorBits(x) > -3) return undefined;
  const { rest, count } = reduce(x, logOfTwo, precision, budget);
  const [even, odd] = rotation(rest.middle, precision, 1n, budget);
  return ball(even + odd, 4n + 4n * rest.radius, Number(count) - precision);
};

/** log x = count * log 2 + 2 artanh((m - 1)/(m + 1)), where m is within a factor √2 of 1. The slope is 1/x. */
const log: BallFunction = (x, precision, budget) => {
  if (balls.sign(x) !== 1) return undefined;
  const length = Math.round(balls.magnitude(ball(x.middle)));
  const count = BigInt(length + x.exponent);
  const bits = precision + 8;
  const one = shift(1n, bits);
  const mantissa = shift(x.middle, bits - length);
  budget.charge(4 * productCost(bits));
  const middle = 2n * angle(shift(mantissa - one, bits) / (mantissa + one), bits, 1n, budget);
  const near = ball(middle, 12n + shift(x.radius, bits) / (x.middle - x.radius), -bits);
  if (count === 0n) return near;
  return balls.add(near, balls.multiply(logOfTwo(bits, budget), ball(count), bits, budget), bits, budget);
};

const halfPi: typeof pi = (bits, budget) => balls.timesPowerOfTwo(pi(bits - 1, budget), -1);

/** For f = sin, arcsin or arctan, |f(x) - x| < |x|^3. So a tiny x stands for f(x), with all its precision. */
function nearIdentity(x: Ball, precision: number, budget: Budget): Ball | undefined {
  const size = balls.ceiling(x);
  return 2 * size < -precision ? balls.add(x, ball(0n, 1n, 3 * size), precision, budget) : undefined;
}

/** sin(x + quarters * π/2). The slope is at most 1. */
function sine(x: Ball, quarters: bigint, precision: number, budget: Budget): Ball {
  if (balls.errorBits(x) > 0) return ball(0n, 1n);
  budget.require('precision', Math.floor(balls.ceiling(x) * Math.log10(2)));
  const bits = Math.min(precision + Math.min(precision, Math.max(0, -balls.ceiling(x))), 64 - balls.errorBits(x));
  const { rest, count } = reduce(x, halfPi, bits, budget);
  const [even, odd] = rotation(rest.middle, bits, -1n, budget);
  const quadrant = (count + quarters) & 3n;
  const value = quadrant & 1n ? even : odd;
  return ball(quadrant & 2n ? -value : value, rest.radius + 2n, -bits);
}

const sin: BallFunction = (x, precision, budget) =>
  nearIdentity(x, precision, budget) ?? sine(x, 0n, precision, budget);
const cos: BallFunction = (x, precision, budget) => sine(x, 1n, precision, budget);

/** The slope is at most 1. Beyond 1, arctan x = ±π/2 - arctan(1/x). */
const arctan: BallFunction = (x, precision, budget) => {
  const tiny = nearIdentity(x, precision, budget);
  if (tiny !== undefined) return tiny;
  const outside = bitLength(x.middle) + x.exponent > 0;
  const inner = outside ? balls.divide(balls.ONE, x, precision, budget) : x;
  if (inner === undefined || balls.ceiling(inner) > 2) return undefined;
  const bits = precision + (outside ? 0 : Math.max(0, -balls.ceiling(x)));
  const { middle, radius } = balls.rescale(inner, -bits);
  const value = ball(angle(middle, bits, -1n, budget), radius + 2n, -bits);
  if (!outside) return value;
  const quarter = halfPi(bits, budget);
  return balls.add(x.middle < 0n ? balls.negate(quarter) : quarter, balls.negate(value), precision, budget);
};

/** arcsin x = 2 arctan(x / (1 + √(1 - x²))). */
const arcsin: BallFunction = (x, precision, budget) => {
  const square = balls.multiply(x, x, precision, budget);
  const cosine = root(balls.add(balls.ONE, balls.negate(square), precision, budget), 2, precision, budget);
  const tangent = cosine && balls.divide(x, balls.add(balls.ONE, cosine, precision, budget), precision, budget);
  const half = tangent && arctan(tangent, precision, budget);
  return half && balls.timesPowerOfTwo(half, 1);
};

/**
 * x! = Gamma(s) times or over a rising product, for an s from 1 to 2, near which the slope of Gamma is below 1.
 * The integral beyond the cut N is at most (N + 1) e^-N, which is below 2^-bits.
 */
const fact: BallFunction = (x, precision, budget) => {
  if (balls.errorBits(x) > -5) return undefined;
  if (balls.ceiling(x) > 32) throw budget.exceeded('digits');
  const bits = precision + 48;
  const { middle, radius } = balls.rescale(x, -bits);
  const whole = shift(middle, -bits);
  const s = ball(middle - shift(whole - 1n, bits), 0n, -bits);
  const cut = Math.ceil(0.7 * bits) + 16;
  const logOfCut = log(ball(BigInt(cut)), bits, budget);
  const exponent = logOfCut && balls.add(balls.multiply(logOfCut, s, bits, budget), ball(BigInt(-cut)), bits, budget);
  const weight = exponent && exp(exponent, bits, budget);
  if (weight === undefined) return undefined;
  const integral = balls.multiply(weight, gammaSeries(s.middle, cut, bits, budget), bits, budget);
  const gamma = balls.add(integral, ball(0n, radius + 1n, -bits), bits, budget);
  const first = ball(whole < 0n ? middle + shift(1n, bits) : s.middle, radius, -bits);
  const product = risingProduct(first, Math.abs(Number(whole)), bits, budget);
  return (whole < 0n ? balls.divide : balls.multiply)(gamma, product, precision, budget);
};

export const ballFunctions: Readonly<Record<FunctionName, BallFunction>> = { exp, log, sin, cos, arcsin, arctan, fact };

/** By the mean value theorem, the root of m ± r is within root(m) * r / (degree * (m - r)) of root(m). */
function root(x: Ball, degree: number, precision: number, budget: Budget): Ball | undefined {
  if (balls.sign(x) !== 1) return undefined;
  const exponent = Math.min(Math.floor(balls.ceiling(x) / degree) - precision, Math.floor(x.exponent / degree));
  const middle = wholeRoot(shift(x.middle, x.exponent - exponent * degree), degree, budget);
  if (x.radius === 0n) return ball(middle, 1n, exponent);
  return ball(middle, 2n + ((middle + 1n) * x.radius) / (BigInt(degree) * (x.middle - x.radius)), exponent);
}

/** x to a rational power. Unless that is whole, x must be positive. */
export function power(x: Ball, exponent: Fraction, precision: number, budget: Budget): Ball | undefined {
  if (exponent.d > 12n || (exponent.d > 1n && exponent.n > 1000n)) {
    const logarithm = log(x, precision, budget);
    const factor = balls.fromQuotient(numerator(exponent), exponent.d, precision, budget);
    return logarithm && exp(balls.multiply(logarithm, factor, precision, budget), precision, budget);
  }
  // A power multiplies the relative error by its exponent; past the precision nothing would be left.
  if (bitLength(exponent.n) > precision - 16) return undefined;
  const short = balls.trim(x, precision + 8, budget);
  const base = exponent.d === 1n ? short : root(short, Number(exponent.d), precision, budget);
  const raised = base && balls.wholePower(base, exponent.n, precision, budget);
  return raised && exponent.s < 0n ? balls.divide(balls.ONE, raised, precision, budget) : raised;
}
