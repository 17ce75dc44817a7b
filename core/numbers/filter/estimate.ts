// Double-double arithmetic with a running error bound. It relies only on the operations that IEEE 754 rounds
// correctly, on Knuth's exact sum and on Dekker's exact product. Below, u is 2^-53.
//
// Callers keep operands and results between 1e-60 and 1e60 in size, so nothing overflows unseen, and what underflow
// loses is far below SLACK. Where no bound can be given the error is NaN, which settles nothing.

/** A real number that is within `error` of high + low, where high is that sum rounded to a double. */
export interface Estimate {
  readonly high: number;
  readonly low: number;
  readonly error: number;
}

/** Covers the rounding of the error terms themselves, and their use of `high` for the whole value. */
const SLACK = 1 + 2 ** -40;
const U_SQUARED = 2 ** -106;
const SPLITTER = 2 ** 27 + 1;

/** The estimate of first + second, a sum that need not be a double. */
export function estimate(first: number, second: number, error: number): Estimate {
  const high = first + second;
  return { high, low: sumError(first, second, high), error: error * SLACK };
}

export const exactly = (value: number): Estimate => estimate(value, 0, 0);
export const unknown = (): Estimate => estimate(NaN, NaN, NaN);

/** a + b - sum, exactly, where sum is the rounded a + b. */
function sumError(a: number, b: number, sum: number): number {
  const part = sum - a;
  return a - (sum - part) + (b - part);
}

/** a * b - product, exactly, where product is the rounded a * b. */
function productError(a: number, b: number, product: number): number {
  const aHigh = SPLITTER * a - (SPLITTER * a - a);
  const bHigh = SPLITTER * b - (SPLITTER * b - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

/** x times a power of two, or its negative. */
export const scale = (x: Estimate, factor: number): Estimate =>
  estimate(x.high * factor, x.low * factor, x.error * Math.abs(factor));

/** x + sign * y. The two rounded additions lose under 3u²(|x| + |y|). */
export function add(x: Estimate, y: Estimate, sign: 1 | -1 = 1): Estimate {
  const other = sign * y.high;
  const sum = x.high + other;
  const error = x.error + y.error + 4 * U_SQUARED * (Math.abs(x.high) + Math.abs(other));
  return estimate(sum, sumError(x.high, other, sum) + (x.low + sign * y.low), error);
}

/** The dropped product of the low parts and four roundings lose under 9u²|xy|. */
export function multiply(x: Estimate, y: Estimate): Estimate {
  const product = x.high * y.high;
  const rest = productError(x.high, y.high, product) + (x.high * y.low + x.low * y.high);
  const carried = Math.abs(x.high) * y.error + (Math.abs(y.high) + y.error) * x.error;
  return estimate(product, rest, carried + 16 * U_SQUARED * Math.abs(product));
}

/** The remainder is under 3u|x|, and is found within 7u²|x|. Dividing it by y.high alone loses 6u²|x/y| more. */
export function divide(x: Estimate, y: Estimate): Estimate {
  const quotient = x.high / y.high;
  const product = quotient * y.high;
  const remainder = x.high - product - productError(quotient, y.high, product) + x.low - quotient * y.low;
  const size = Math.abs(y.high);
  const carried = 2 * y.error <= size ? (x.error + Math.abs(quotient) * y.error) / (size - y.error) : NaN;
  return estimate(quotient, remainder / y.high, carried + 16 * U_SQUARED * Math.abs(quotient));
}

/** top/bottom, of two doubles. The remainder is exact, so only its division rounds. */
export function ratio(top: number, bottom: number): Estimate {
  const quotient = top / bottom;
  const product = quotient * bottom;
  const remainder = top - product - productError(quotient, bottom, product);
  return estimate(quotient, remainder / bottom, 4 * U_SQUARED * Math.abs(quotient));
}

/** One Newton step from a root that is within 1.5u. It leaves 1.2u², and its roundings 4u² more. */
export function squareRoot(x: Estimate): Estimate {
  const root = Math.sqrt(x.high);
  const square = root * root;
  const remainder = x.high - square - productError(root, root, square) + x.low;
  const carried = 2 * x.error <= x.high ? x.error / root : NaN;
  return estimate(root, remainder / (2 * root), carried + 16 * U_SQUARED * root);
}

/** A power series that begins with 1 and has no coefficient above 1. */
export interface Series {
  /** The high and low part of each coefficient, from the highest power. */
  readonly coefficients: Float64Array;
  /** At most 2^-7. Up to here the terms that are left out sum to under 32u². */
  readonly reach: number;
}

/**
 * Horner's rule, with `multiply` and `add` written out. Each step loses under 4u² with its coefficient, and shrinks
 * earlier losses 128 times. With the terms left out that is under 64u². The slope is below 2.
 */
export function sumSeries({ coefficients, reach }: Series, x: Estimate): Estimate {
  const { high: xHigh, low: xLow } = x;
  let high = coefficients[0];
  let low = coefficients[1];
  for (let i = 2; i < coefficients.length; i += 2) {
    const product = high * xHigh;
    const rest = productError(high, xHigh, product) + (high * xLow + low * xHigh);
    const sum = coefficients[i] + product;
    const tail = sumError(coefficients[i], product, sum) + (coefficients[i + 1] + rest);
    high = sum + tail;
    low = tail - (high - sum);
  }
  return estimate(high, low, Math.abs(xHigh) + x.error <= reach ? 64 * U_SQUARED + 2 * x.error : NaN);
}

/** Whether the number is proved not to be whole. */
export function avoidsWholeNumbers({ high, low, error }: Estimate): boolean {
  const gap = high - Math.round(high) + low;
  return Math.abs(gap - Math.round(gap)) > 2 * error + 2 ** -50 * Math.abs(gap);
}
