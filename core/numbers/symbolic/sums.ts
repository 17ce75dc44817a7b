// Sums, products and quotients. What would have too many terms is kept as a group, which loses nothing.
import { BITS_PER_DIGIT } from '../integer/bits.js';
import type { Budget } from '../limits.js';
import * as fractions from '../rational/fraction.js';
import type { Fraction } from '../rational/fraction.js';
import { alignBases } from './bases.js';
import { compareAtoms, compareFactors } from './order.js';
import { constant, group, isCrowded, isRadical, longestFraction, sum, term } from './structure.js';
import type { Factor, Sum, Term } from './structure.js';
import { addTerms, multiplyOut, multiplyTerms, raiseTerm } from './terms.js';

export const ONE = constant(fractions.ONE);

export const negate = (x: Sum): Sum =>
  sum(x.terms.map((each) => term(fractions.negate(each.coefficient), each.factors)));

export function scale(x: Sum, factor: Fraction, budget: Budget): Sum {
  if (factor.n === 0n) return sum([]);
  return sum(x.terms.map((each) => term(fractions.multiply(each.coefficient, factor, budget), each.factors)));
}

export function add(x: Sum, y: Sum, budget: Budget): Sum {
  const [long, short] = x.terms.length < y.terms.length ? alignBases(y, x, budget) : alignBases(x, y, budget);
  return sum(addTerms(long.terms, short.terms, budget));
}

export const subtract = (x: Sum, y: Sum, budget: Budget): Sum => add(x, negate(y), budget);

/** Every term times every term, however many that gives. */
export function expand(x: Sum, y: Sum, budget: Budget): Sum {
  const [first, second] = alignBases(x, y, budget);
  return sum(multiplyOut(first.terms, second.terms, budget));
}

const isWholeGroup = ({ atom, exponent }: Factor): boolean =>
  atom.shape.kind === 'group' && exponent.d === 1n && exponent.s > 0n;

/** Multiplies out the groups of a term that have whole powers, if that gives few terms: so √(1+π)² is 1+π. */
function openTerm(x: Term, budget: Budget): Sum {
  const parts: Sum[] = [];
  let count = 1;
  for (const { atom, exponent } of x.factors.filter(isWholeGroup)) {
    if (atom.shape.kind !== 'group' || exponent.n > 8n) return sum([x]);
    if (isCrowded(atom.shape.argument, budget.limits.terms)) return sum([x]);
    parts.push(...Array<Sum>(Number(exponent.n)).fill(atom.shape.argument));
    count *= atom.shape.argument.terms.length ** Number(exponent.n);
  }
  if (count > budget.limits.terms) return sum([x]);
  const rest = sum([
    term(
      x.coefficient,
      x.factors.filter((factor) => !isWholeGroup(factor)),
    ),
  ]);
  return parts.reduce((product, part) => expand(product, part, budget), rest);
}

export function openGroups(x: Sum, budget: Budget): Sum {
  const hasGroup = (each: Term): boolean => each.factors.some(isWholeGroup);
  if (!x.terms.some(hasGroup)) return x;
  const plain = sum(x.terms.filter((each) => !hasGroup(each)));
  return x.terms.filter(hasGroup).reduce((total, each) => add(total, openTerm(each, budget), budget), plain);
}

/** y as a group, if every term of x divides by just that; else y. */
function matchDivisor(x: Sum, y: Sum): Sum {
  const isDivisor = ({ atom, exponent }: Factor): boolean => atom.shape.kind === 'group' && exponent.s < 0n;
  if (y.terms.length < 2 || !x.terms.every((each) => each.factors.some(isDivisor))) return y;
  const grouped = group(y);
  const { atom } = grouped.terms[0].factors[0];
  const matches = (factor: Factor): boolean => isDivisor(factor) && compareAtoms(factor.atom, atom) === 0;
  return x.terms.every((each) => each.factors.some(matches)) ? grouped : y;
}

export function multiply(x: Sum, y: Sum, budget: Budget): Sum {
  const second = matchDivisor(x, y);
  const first = matchDivisor(second, x);
  const [left, right] = [first.terms.length, second.terms.length];
  if (left > 1 && right > 1 && left * right > 4 * budget.limits.terms) {
    return expand(group(first), group(second), budget);
  }
  return openGroups(expand(first, second, budget), budget);
}

/** For a power above 0. */
export function wholePower(x: Sum, power: bigint, budget: Budget): Sum {
  if (power === 1n || x.terms.length === 0) return x;
  if (x.terms.length === 1) return openGroups(sum([raiseTerm(x.terms[0], power, budget)]), budget);
  const bits = Number(power) * (longestFraction(x) + x.terms.length);
  if (bits > 4 * budget.limits.denominatorDigits * BITS_PER_DIGIT) return group(x, fractions.fraction(power));
  const half = wholePower(x, power >> 1n, budget);
  if (half.terms.length ** 2 > 4 * budget.limits.terms) return group(x, fractions.fraction(power));
  const square = multiply(half, half, budget);
  return power & 1n ? multiply(square, x, budget) : square;
}

/** The rational r for which x is r times y term by term, if there is one. y has terms. */
export function ratioOf(x: Sum, y: Sum, budget: Budget): Fraction | undefined {
  if (x.terms.length === 0) return fractions.ZERO;
  if (x.terms.length !== y.terms.length) return undefined;
  if (x.terms.some((each, i) => compareFactors(each.factors, y.terms[i].factors) !== 0)) return undefined;
  const ratio = fractions.divide(x.terms[0].coefficient, y.terms[0].coefficient, budget);
  const fits = (each: Term, i: number): boolean =>
    fractions.equal(each.coefficient, fractions.multiply(y.terms[i].coefficient, ratio, budget));
  return x.terms.every(fits) ? ratio : undefined;
}

/** Whether a product with this term can be undone: an atom of any other kind might be 0. */
const isInvertible = ({ factors }: Term): boolean =>
  factors.every(
    ({ atom: { shape } }) => 'base' in shape || shape.kind === 'pi' || (shape.kind === 'call' && shape.name === 'exp'),
  );

/** x/y if that is one term. */
function divideEvenly(x: Sum, y: Sum, budget: Budget): Sum | undefined {
  if (x.terms.length !== y.terms.length) return undefined;
  const plain = ratioOf(x, y, budget);
  if (plain !== undefined) return constant(plain);
  const divisor = y.terms.length <= 8 ? y.terms.find(isInvertible) : undefined;
  if (divisor === undefined) return undefined;
  const inverse = raiseTerm(divisor, -1n, budget);
  for (const each of x.terms) {
    const quotient = sum([multiplyTerms(each, inverse, budget)]);
    if (subtract(x, expand(quotient, y, budget), budget).terms.length === 0) return quotient;
  }
  return undefined;
}

/** Clears a few square roots from a divisor by its conjugates, none of which is 0. */
function rationalize(x: Sum, y: Sum, budget: Budget): Sum | undefined {
  const factors = y.terms.flatMap((each) => each.factors);
  if (!factors.every((factor) => isRadical(factor) && factor.exponent.d === 2n)) return undefined;
  const roots = factors.filter((factor, i) => factors.findIndex((f) => compareAtoms(f.atom, factor.atom) === 0) === i);
  if (roots.length > 3) return undefined;
  let [top, bottom] = [ONE, y];
  for (const { atom } of roots) {
    const holdsRoot = (each: Term): boolean => each.factors.some((factor) => compareAtoms(factor.atom, atom) === 0);
    if (bottom.terms.length === 1 || !bottom.terms.some(holdsRoot)) continue;
    const conjugate = sum(bottom.terms.map((each) => (holdsRoot(each) ? negate(sum([each])).terms[0] : each)));
    [top, bottom] = [expand(top, conjugate, budget), expand(bottom, conjugate, budget)];
  }
  return multiply(x, expand(top, sum([raiseTerm(bottom.terms[0], -1n, budget)]), budget), budget);
}

/** For a divisor that is proved not to be 0. */
export function divide(dividend: Sum, divisor: Sum, budget: Budget): Sum {
  const [x, y] = alignBases(dividend, divisor, budget);
  if (y.terms.length === 1) return multiply(x, sum([raiseTerm(y.terms[0], -1n, budget)]), budget);
  const simple = divideEvenly(x, y, budget) ?? (y.terms.length <= 8 ? rationalize(x, y, budget) : undefined);
  return simple ?? multiply(x, group(y, fractions.MINUS_ONE), budget);
}
