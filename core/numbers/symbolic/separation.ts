// Separation bounds: how small an algebraic sum can be without being 0.
// Every quantity is a base-2 logarithm in a double, rounded to the safe side. An overflow gives Infinity or NaN,
// which both end as "no bound".
import { log2 } from '../integer/bits.js';
import type { Budget } from '../limits.js';
import { coefficientBits, leading, rootBound } from '../polynomial/polynomial.js';
import type { Fraction } from '../rational/fraction.js';
import { fieldDegree } from './degree.js';
import { fold, type Algebra } from './fold.js';
import type { Sum } from './structure.js';

const up = (bits: number): number => bits + Math.abs(bits) * 1e-12 + 1e-9;
const down = (bits: number): number => -up(-bits);
const logOfSum = (a: number, b: number): number => up(Math.max(a, b) + Math.log2(1 + 2 ** -Math.abs(a - b)));
const logOfWhole = (value: bigint): number => (value === 0n ? 0 : up(log2(value)));
const sizeOf = (exponent: Fraction): number => up(2 ** (log2(exponent.n) - log2(exponent.d)));

/**
 * Burnikel, Funke, Mehlhorn, Schirra and Schmitt, "A separation bound for real algebraic expressions".
 * The value is U/L for algebraic integers of the field whose conjugates are at most `upper` and `lower` in size.
 * The norm of U is a whole number, so a value other than 0 is at least 1 / (upper^(degree - 1) * lower).
 */
interface Bfmss {
  readonly upper: number;
  readonly lower: number;
}

const UNBOUNDED: Bfmss = { upper: Infinity, lower: Infinity };

const bfmss: Algebra<Bfmss> = {
  fraction: ({ n, d }) => ({ upper: logOfWhole(n), lower: logOfWhole(d) }),
  add: (x, y) => ({ upper: logOfSum(x.upper + y.lower, y.upper + x.lower), lower: up(x.lower + y.lower) }),
  multiply: (x, y) => ({ upper: up(x.upper + y.upper), lower: up(x.lower + y.lower) }),
  power(x, exponent) {
    // The k-th root of U/L is root(U L^(k-1)) / L, and also U / root(U^(k-1) L).
    const least = Math.min(x.upper, x.lower);
    const mean = up(least + Math.abs(x.upper - x.lower) / Number(exponent.d));
    const [upper, lower] = (x.upper >= x.lower ? [mean, least] : [least, mean]).map((bits) =>
      up(bits * Number(exponent.n)),
    );
    return exponent.s < 0n ? { upper: lower, lower: upper } : { upper, lower };
  },
  call: () => UNBOUNDED,
  constant(shape) {
    // Twice a sine is a sum of two roots of unity. A root times the leading coefficient is an algebraic integer.
    if (shape.kind === 'sine') return { upper: 1, lower: 1 };
    if (shape.kind !== 'root') return UNBOUNDED;
    const lower = logOfWhole(leading(shape.polynomial));
    return { upper: Math.max(0, up(lower + rootBound(shape.polynomial))), lower };
  },
};

/**
 * Li and Yap, "A new constructive root bound for algebraic expressions". `lead`, `tail` and `measure` bound the
 * leading and last coefficients and the Mahler measure of the minimal polynomial. They are kept divided by its
 * degree, which turns the paper's lead(x)^degree(y) * lead(y)^degree(x) into a plain sum. The conjugates lie between
 * `least` and `most` in size. Their product times the leading coefficient is a whole number, so a value other than 0
 * is at least 1 / (most^(degree - 1) * lead^degree). `tail` and `least` speak only of values other than 0.
 */
interface LiYap {
  readonly lead: number;
  readonly tail: number;
  readonly measure: number;
  readonly most: number;
  readonly least: number;
}

const liYapBits = (degree: number, lead: number, most: number, measure: number): number =>
  up(Math.min((degree - 1) * Math.max(0, most) + degree * lead, degree * measure));

function liYap(degree: number): Algebra<LiYap> {
  const unbounded = { lead: Infinity, tail: Infinity, measure: Infinity, most: Infinity, least: -Infinity };
  return {
    fraction({ n, d }) {
      const [tail, lead] = [logOfWhole(n), logOfWhole(d)];
      const slack = (tail + lead + 1) * 1e-8;
      return { lead, tail, measure: Math.max(lead, tail), most: tail - lead + slack, least: tail - lead - slack };
    },
    add(x, y) {
      const [lead, measure, most] = [up(x.lead + y.lead), up(x.measure + y.measure + 1), logOfSum(x.most, y.most)];
      return { lead, tail: measure, measure, most, least: -liYapBits(degree, lead, most, measure) };
    },
    multiply: (x, y) => ({
      lead: up(x.lead + y.lead),
      tail: up(x.tail + y.tail),
      measure: up(x.measure + y.measure),
      most: up(x.most + y.most),
      least: down(x.least + y.least),
    }),
    power(x, exponent) {
      const size = sizeOf(exponent);
      const [lead, tail, measure] = [x.lead, x.tail, x.measure].map((bits) => up(bits * size));
      // `size` is rounded up, which is safe only on the side of 0 that is kept here.
      const [most, least] = [up(Math.max(0, x.most) * size), down(Math.min(0, x.least) * size)];
      if (exponent.s > 0n) return { lead, tail, measure, most, least };
      return { lead: tail, tail: lead, measure, most: -least, least: -most };
    },
    call: () => unbounded,
    constant(shape) {
      // The conjugates of sin(πa/b) are sines of multiples of π/2b other than 0, so at least 1/b in size.
      if (shape.kind === 'sine') return { lead: 1, tail: 1, measure: 1, most: 0, least: -logOfWhole(shape.turn.d) };
      if (shape.kind !== 'root') return unbounded;
      // The minimal polynomial divides this one and has degree 2 at least. Landau's inequality bounds the measure,
      // and Cauchy's the least root.
      const { polynomial } = shape;
      const height = coefficientBits(polynomial);
      const measure = up(height + Math.log2(polynomial.length) / 2) / 2;
      const lead = logOfWhole(leading(polynomial)) / 2;
      return { lead, tail: height / 2, measure, most: rootBound(polynomial), least: -height - 1 };
    },
  };
}

export interface Separation {
  /** If the value is not 0, it is at least 2^-zeroBits in size. */
  readonly zeroBits: number;
  /** If the value is rational, its denominator is at most 2^denominatorBits. */
  readonly denominatorBits: number;
}

/** Roots nested deeper than this give a degree above a million, and so a bound that no precision reaches. */
const DEEPEST_ROOTS = 20;

const better = (a: number, b: number): number =>
  Math.min(Number.isNaN(a) ? Infinity : a, Number.isNaN(b) ? Infinity : b);

/** The better of the two bounds; Infinity for a sum that is not algebraic. */
export function separation(x: Sum, budget: Budget): Separation {
  if (x.rootDepth > DEEPEST_ROOTS) return { zeroBits: Infinity, denominatorBits: Infinity };
  const degree = fieldDegree(x, budget);
  const { upper, lower } = fold(x, bfmss, budget);
  const { lead, most, measure } = fold(x, liYap(degree), budget);
  return {
    zeroBits: better(up((degree - 1) * upper + lower), liYapBits(degree, lead, most, measure)),
    // For a rational value the minimal polynomial leads with the denominator, whose power divides the norm of L.
    denominatorBits: better(lower, lead),
  };
}
