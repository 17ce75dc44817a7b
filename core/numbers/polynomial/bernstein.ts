// A polynomial on an interval, by its Bernstein coefficients. They change sign at least as often as it has roots
// inside, and exactly as often when that is 0 or 1 (Descartes' rule). They are found exactly, and then kept in doubles
// with error bounds, in which halving the interval is cheap.
import { bitLength, shift, signOf } from '../integer/bits.js';
import { additionCost, productCost } from '../integer/cost.js';
import type { Budget } from '../limits.js';
import { coefficientBits, type Polynomial } from './polynomial.js';

/** Up to a positive factor, each coefficient is within its error of its value, which is at most 2 in size. */
export interface Bernstein {
  readonly values: number[];
  readonly errors: number[];
}

/** Covers whatever underflow loses. */
const TINY = 1e-290;

/** p(x + offset). */
function translate(p: Polynomial, offset: bigint, budget: Budget): bigint[] {
  const result = [...p];
  if (offset === 0n) return result;
  const bits = coefficientBits(p) + p.length * bitLength(offset);
  const cost = additionCost(bits) + (offset === 1n ? 0 : productCost(bits, bitLength(offset)));
  budget.charge((p.length * p.length * cost) / 2);
  for (let done = 0; done < p.length - 1; done++) {
    let carried = result[p.length - 1];
    for (let i = p.length - 2; i >= done; i--) {
      carried = result[i] += offset === 1n ? carried : carried * offset;
    }
  }
  return result;
}

/** A positive multiple of p(x * 2^bits). */
function stretch(p: Polynomial, bits: number, budget: Budget): Polynomial {
  budget.charge(p.length * (10 + (coefficientBits(p) + p.length * Math.abs(bits)) / 32));
  return p.map((c, i) => shift(c, bits >= 0 ? bits * i : -bits * (p.length - 1 - i)));
}

/** value / 2^length to within 2^-52 of itself, where length is that of the value in bits. */
const leadingPart = (value: bigint, length: number): number => Number(shift(value, 64 - length)) / 2 ** 64;

/** The coefficients from start * 2^exponent to the next multiple, and their true signs. */
export function onInterval(p: Polynomial, start: bigint, exponent: number, budget: Budget): [Bernstein, number[]] {
  const mapped = translate(stretch(p, exponent, budget), start, budget);
  // Each of these is a Bernstein coefficient times a binomial one.
  const scaled = translate(mapped.reverse(), 1n, budget).reverse();
  let binomial = 1n;
  const parts = scaled.map((c, i) => {
    if (i > 0) binomial = (binomial * BigInt(p.length - i)) / BigInt(i);
    const [top, bottom] = [bitLength(c), bitLength(binomial)];
    return { part: leadingPart(c, top) / leadingPart(binomial, bottom), bits: c === 0n ? -Infinity : top - bottom };
  });
  const most = parts.reduce((bits, each) => Math.max(bits, each.bits), -Infinity);
  const values = parts.map(({ part, bits }) => part * 2 ** (bits - most));
  return [{ values, errors: values.map((value) => Math.abs(value) * 2 ** -48 + TINY) }, scaled.map(signOf)];
}

/** De Casteljau's algorithm. It leaves the right half in place of the whole, and returns the left. */
function average(row: number[]): number[] {
  const left = row.slice();
  for (let count = row.length - 1; count > 0; count--) {
    for (let i = 0; i < count; i++) row[i] = (row[i] + row[i + 1]) / 2;
    left[row.length - count] = row[0];
  }
  return left;
}

/**
 * The coefficients on each half. Each is an average with positive weights, reached in fewer than n rounded steps. So
 * its error is below the same average of the old errors plus n 2^-52 times that of the sizes.
 */
export function halve({ values, errors }: Bernstein, budget: Budget): [left: Bernstein, right: Bernstein] {
  const count = values.length;
  // The part that is linear also pays for the memory of the halves while they wait.
  budget.charge(50 + count * (8 + count / 8));
  const loss = count * 2 ** -51;
  const right = {
    values: values.slice(),
    errors: errors.map((error, i) => error + (error + Math.abs(values[i])) * loss + TINY),
  };
  return [{ values: average(right.values), errors: average(right.errors) }, right];
}

/** The sign of each coefficient, or NaN where its error hides that. */
export const knownSigns = ({ values, errors }: Bernstein): number[] =>
  values.map((value, i) => (Math.abs(value) > errors[i] ? Math.sign(value) : NaN));
