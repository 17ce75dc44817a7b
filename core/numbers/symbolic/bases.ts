// Keeps the bases of roots and logarithms pairwise coprime when two sums meet, by gcds alone.
import { coprimeBases, divideOut, PRIME_BOUND, TRIAL_BOUND, type Power } from '../integer/factors.js';
import { gcd } from '../integer/gcd.js';
import type { Budget } from '../limits.js';
import * as fractions from '../rational/fraction.js';
import { group, sum, term, type Factor, type Sum, type Term } from './structure.js';
import { addTerms, logarithmTerms, multiplyOut, radicalTerm } from './terms.js';

/** The bases that trial division did not reach. */
function largeBases(x: Sum): bigint[] {
  const bases: bigint[] = [];
  for (const { factors } of x.terms) {
    for (const { atom } of factors) {
      const { shape } = atom;
      if ((shape.kind === 'integer' || shape.kind === 'logarithm') && shape.base > TRIAL_BOUND) bases.push(shape.base);
    }
  }
  return bases;
}

function rewriteFactor(factor: Factor, bases: readonly bigint[], budget: Budget): readonly Term[] {
  const { shape } = factor.atom;
  if (!('base' in shape) || shape.base < TRIAL_BOUND || bases.includes(shape.base)) {
    return [term(fractions.ONE, [factor])];
  }
  const powers = bases
    .map((base): Power => [base, divideOut(shape.base, base, budget)[1]])
    .filter(([, count]) => count > 0);
  if (shape.kind === 'integer') return [radicalTerm(powers, factor.exponent, budget)];
  const logarithm = logarithmTerms(powers);
  return fractions.isOne(factor.exponent) ? logarithm : group(sum(logarithm), factor.exponent).terms;
}

function rewrite(x: Sum, bases: readonly bigint[], budget: Budget): Sum {
  const terms = x.terms.flatMap(({ coefficient, factors }) =>
    factors.reduce(
      (product, factor) => multiplyOut(product, rewriteFactor(factor, bases, budget), budget),
      [term(coefficient, [])],
    ),
  );
  return sum(addTerms([], terms, budget));
}

/** The same two values, with bases that are coprime across both. */
export function alignBases(x: Sum, y: Sum, budget: Budget): [Sum, Sum] {
  const second = largeBases(y);
  const first = second.length === 0 ? [] : largeBases(x);
  budget.charge(first.length * second.length);
  const clash = (a: bigint, b: bigint): boolean => {
    if (a === b || (a < PRIME_BOUND && b < PRIME_BOUND)) return false;
    budget.charge(30);
    return gcd(a, b, budget) > 1n;
  };
  if (!first.some((a) => second.some((b) => clash(a, b)))) return [x, y];
  const bases = coprimeBases([...first, ...second], budget);
  return [rewrite(x, bases, budget), rewrite(y, bases, budget)];
}
