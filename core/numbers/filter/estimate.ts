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

/** A power series that begins with 1 and has no coefficient above 1. */
export interface Series {
  /** The high and low part of each coefficient, from the highest power. */
  readonly coefficients: Float64Array;
  /** At most 2^-7. Up to here the terms that are left out sum to under 32u². */
  readonly reach: number;
}

/** Covers the rounding of the error terms themselves, and their use of `high` for the whole value. */
const SLACK = 1 + 2 ** -40;
const U_SQUARED = 2 ** -106;
const SPLITTER = 2 ** 27 + 1;

/** a + b - sum, exactly, where sum is the rounded a + b. */
function sumError(a: number, b: number, sum: number): number {
  const part = sum - a;
  return a - (sum - part) + (b - part);
}

/** a * b - product, exactly, where product is the rounded a * b. */
export function productError(a: number, b: number, product: number): number {
  const aHigh = SPLITTER * a - (SPLITTER * a - a);
  const bHigh = SPLITTER * b - (SPLITTER * b - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

/** An estimate that each operation changes in place. A new object for each step would take most of the time. */
export class Register implements Estimate {
  high = NaN;
  low = NaN;
  error = NaN;

  /** Becomes first + second, a sum that need not be a double. */
  set(first: number, second: number, error: number): this {
    const high = first + second;
    this.high = high;
    this.low = sumError(first, second, high);
    this.error = error * SLACK;
    return this;
  }

  exactly(value: number): this {
    this.high = value;
    this.low = 0;
    this.error = 0;
    return this;
  }

  load(x: Estimate): this {
    this.high = x.high;
    this.low = x.low;
    this.error = x.error;
    return this;
  }

  /** Becomes top/bottom. The remainder is exact, so only its division rounds. */
  ratio(top: number, bottom: number): this {
    const quotient = top / bottom;
    const product = quotient * bottom;
    const remainder = top - product - productError(quotient, bottom, product);
    return this.set(quotient, remainder / bottom, 4 * U_SQUARED * Math.abs(quotient));
  }

  /** Multiplies by a power of two, or its negative. */
  scale(factor: number): this {
    this.high *= factor;
    this.low *= factor;
    this.error *= Math.abs(factor);
    return this;
  }

  /** Adds sign * y. The two rounded additions lose under 3u²(|x| + |y|). */
  add(y: Estimate, sign: 1 | -1 = 1): this {
    const { high } = this;
    const other = sign * y.high;
    const sum = high + other;
    const error = this.error + y.error + 4 * U_SQUARED * (Math.abs(high) + Math.abs(other));
    return this.set(sum, sumError(high, other, sum) + (this.low + sign * y.low), error);
  }

  /** The dropped product of the low parts and four roundings lose under 9u²|xy|. */
  multiply(y: Estimate): this {
    const { high } = this;
    const product = high * y.high;
    const rest = productError(high, y.high, product) + (high * y.low + this.low * y.high);
    const carried = Math.abs(high) * y.error + (Math.abs(y.high) + y.error) * this.error;
    return this.set(product, rest, carried + 16 * U_SQUARED * Math.abs(product));
  }

  /** The remainder is under 3u|x|, and is found within 7u²|x|. Dividing it by y.high alone loses 6u²|x/y| more. */
  divide(y: Estimate): this {
    const quotient = this.high / y.high;
    const product = quotient * y.high;
    const remainder = this.high - product - productError(quotient, y.high, product) + this.low - quotient * y.low;
    const size = Math.abs(y.high);
    const carried = 2 * y.error <= size ? (this.error + Math.abs(quotient) * y.error) / (size - y.error) : NaN;
    return this.set(quotient, remainder / y.high, carried + 16 * U_SQUARED * Math.abs(quotient));
  }

  /** One Newton step from a root that is within 1.5u. It leaves 1.2u², and its roundings 4u² more. */
  squareRoot(): this {
    const root = Math.sqrt(this.high);
    const square = root * root;
    const remainder = this.high - square - productError(root, root, square) + this.low;
    const carried = 2 * this.error <= this.high ? this.error / root : NaN;
    return this.set(root, remainder / (2 * root), carried + 16 * U_SQUARED * root);
  }

  /**
   * Horner's rule, with `multiply` and `add` written out. Each step loses under 8u² with its coefficient, and shrinks
   * earlier losses 128 times. With the terms left out that is under 64u². The slope is below 2.
   */
  sumSeries({ coefficients, reach }: Series): this {
    const { high: xHigh, low: xLow, error } = this;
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
    return this.set(high, low, Math.abs(xHigh) + error <= reach ? 64 * U_SQUARED + 2 * error : NaN);
  }

  /** Whether the number is proved not to be whole. */
  avoidsWholeNumbers(): boolean {
    const gap = this.high - Math.round(this.high) + this.low;
    return Math.abs(gap - Math.round(gap)) > 2 * this.error + 2 ** -50 * Math.abs(gap);
  }
}

export const copy = (x: Estimate): Register => new Register().load(x);
