// Arithmetic on lists of terms whose bases are already coprime to each other's.
import type { Power } from '../integer/factors.js';
import type { Budget } from '../limits.js';
import * as fractions from '../rational/fraction.js';
import type { Fraction } from '../rational/fraction.js';
import { compareAtoms, compareFactors } from './order.js';
import { atom, isRadical, term, type Factor, type Term } from './structure.js';

/** Moves the whole powers of `integer` atoms into the coefficient, and drops powers of 0. */
function tidyTerm(coefficient: Fraction, factors: readonly Factor[], budget: Budget): Term {
  let product = coefficient;
  const kept: Factor[] = [];
  for (const factor of factors) {
    const { shape } = factor.atom;
    const { exponent } = factor;
    if (shape.kind === 'integer' && (exponent.s < 0n || exponent.n >= exponent.d)) {
      const whole = fractions.floor(exponent);
      product = fractions.multiply(product, fractions.power(fractions.fraction(shape.base), whole, budget), budget);
      const rest = fractions.fraction(fractions.numerator(exponent) - whole * exponent.d, exponent.d);
      if (rest.n !== 0n) kept.push({ atom: factor.atom, exponent: rest });
    } else if (exponent.n !== 0n) {
      kept.push(factor);
    }
  }
  return term(product, kept);
}

export function multiplyTerms(x: Term, y: Term, budget: Budget): Term {
  budget.charge(60 + 15 * (x.factors.length + y.factors.length));
  const coefficient = fractions.multiply(x.coefficient, y.coefficient, budget);
  if (x.factors.length === 0) return term(coefficient, y.factors);
  if (y.factors.length === 0) return term(coefficient, x.factors);
  const factors: Factor[] = [];
  let [i, j] = [0, 0];
  while (i < x.factors.length && j < y.factors.length) {
    const order = compareAtoms(x.factors[i].atom, y.factors[j].atom);
    if (order === 0) {
      const { atom: shared, exponent } = x.factors[i++];
      factors.push({ atom: shared, exponent: fractions.add(exponent, y.factors[j++].exponent, budget) });
    } else {
      factors.push(order < 0 ? x.factors[i++] : y.factors[j++]);
    }
  }
  return tidyTerm(coefficient, factors.concat(x.factors.slice(i), y.factors.slice(j)), budget);
}

/** The product of the factors, each to a further power, which the caller has checked to be allowed for it. */
export function raiseFactors(factors: readonly Factor[], power: Fraction, budget: Budget): Term {
  const raised = factors.map((each) => ({
    atom: each.atom,
    exponent: fractions.multiply(each.exponent, power, budget),
  }));
  return tidyTerm(fractions.ONE, raised, budget);
}

export function raiseTerm(x: Term, power: bigint, budget: Budget): Term {
  const coefficient = term(fractions.power(x.coefficient, power, budget), []);
  return multiplyTerms(coefficient, raiseFactors(x.factors, fractions.fraction(power), budget), budget);
}

const byBase = (a: Power, b: Power): number => (a[0] < b[0] ? -1 : 1);

/** The product of the powers, to a rational power. */
export function radicalTerm(powers: readonly Power[], exponent: Fraction, budget: Budget): Term {
  const factors = [...powers].sort(byBase).map(([base, count]) => ({
    atom: atom({ kind: 'integer', base }),
    exponent: count === 1 ? fractions.ONE : fractions.fraction(BigInt(count)),
  }));
  return raiseFactors(factors, exponent, budget);
}

/** The logarithm of the product of the powers. */
export function logarithmTerms(powers: readonly Power[]): Term[] {
  return [...powers].sort(byBase).map(([base, count]) => {
    const factor = { atom: atom({ kind: 'logarithm', base }), exponent: fractions.ONE };
    return term(fractions.fraction(BigInt(count)), [factor]);
  });
}

/** Adds terms in any order to a list that is in order. */
export function addTerms(ordered: readonly Term[], others: readonly Term[], budget: Budget): Term[] {
  const terms = ordered.slice();
  budget.charge(terms.length * 2);
  for (const next of others) {
    budget.charge(40 + 10 * next.factors.length + terms.length / 16);
    let [low, high] = [0, terms.length];
    let order = 1;
    while (low < high && order !== 0) {
      const middle = (low + high) >> 1;
      order = compareFactors(next.factors, terms[middle].factors);
      if (order < 0) high = middle;
      else low = order > 0 ? middle + 1 : middle;
    }
    if (order !== 0) {
      terms.splice(low, 0, next);
      continue;
    }
    const coefficient = fractions.add(terms[low].coefficient, next.coefficient, budget);
    if (coefficient.n === 0n) terms.splice(low, 1);
    else terms[low] = term(coefficient, terms[low].factors);
  }
  return terms;
}

export function multiplyOut(x: readonly Term[], y: readonly Term[], budget: Budget): Term[] {
  if (x.length === 1 && y.length === 1) return [multiplyTerms(x[0], y[0], budget)];
  const products: Term[] = [];
  for (const a of x) for (const b of y) products.push(multiplyTerms(a, b, budget));
  return addTerms([], products, budget);
}

export const withoutRadicals = (x: Term): Factor[] => x.factors.filter((factor) => !isRadical(factor));
