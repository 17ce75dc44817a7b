// Rational powers, exponentials and logarithms, simplified before any digit is computed.
import * as balls from '../ball/ball.js';
import { BITS_PER_DIGIT } from '../integer/bits.js';
import { split } from '../integer/factors.js';
import { exactRoot } from '../integer/roots.js';
import type { Budget } from '../limits.js';
import * as fractions from '../rational/fraction.js';
import type { Fraction } from '../rational/fraction.js';
import { enclose, encloseNonzero, FIRST_PRECISION } from './enclosure.js';
import { asFraction, atom, call, constant, group, isRadical, loneShape, single, sum, term } from './structure.js';
import type { Atom, Factor, Sum, Term } from './structure.js';
import * as sums from './sums.js';
import { logarithmTerms, radicalTerm, raiseFactors } from './terms.js';

function wholeToPower(value: bigint, exponent: Fraction, budget: Budget): Sum {
  if (value === 1n) return sums.ONE;
  const root = exactRoot(value, Number(exponent.d), budget);
  if (root !== undefined) {
    return constant(fractions.power(fractions.fraction(root), fractions.numerator(exponent), budget));
  }
  const powers = budget.attempt(() => split(value, budget));
  return powers ? sum([radicalTerm(powers, exponent, budget)]) : group(constant(fractions.fraction(value)), exponent);
}

/** For the size of a fraction that is not 0. */
function fractionToPower({ n, d }: Fraction, exponent: Fraction, budget: Budget): Sum {
  const top = wholeToPower(n, exponent, budget);
  return d === 1n ? top : sums.expand(top, wholeToPower(d, fractions.negate(exponent), budget), budget);
}

/** For an atom that is proved not to be 0. */
function isPositive(base: Atom, budget: Budget): boolean {
  const { shape } = base;
  if ('base' in shape || shape.kind === 'pi' || (shape.kind === 'call' && shape.name === 'exp')) return true;
  return encloseNonzero(single(base), 1, budget).middle > 0n;
}

/** The size of an atom that is negative. */
const sizeOfNegative = (base: Atom): Sum =>
  sums.negate(base.shape.kind === 'group' ? base.shape.argument : single(base));

/** |factor|^power, for a factor that is not 0. */
function factorToPower(factor: Factor, power: Fraction, budget: Budget): Sum {
  if (factor.exponent.d > 1n || isPositive(factor.atom, budget)) return sum([raiseFactors([factor], power, budget)]);
  return group(sizeOfNegative(factor.atom), fractions.multiply(factor.exponent, power, budget));
}

/** √(a ± √b) = √((a + d)/2) ± √((a - d)/2), where d = √(a² - b) is rational. */
function denest(x: Sum, budget: Budget): Sum | undefined {
  const [{ coefficient: a, factors }, surd] = x.terms;
  const isSquareRoot = (factor: Factor): boolean => isRadical(factor) && factor.exponent.d === 2n;
  if (x.terms.length !== 2 || factors.length > 0 || !surd.factors.every(isSquareRoot)) return undefined;
  const b = sums.wholePower(sum([surd]), 2n, budget).terms[0].coefficient;
  const square = fractions.subtract(fractions.multiply(a, a, budget), b, budget);
  if (square.s < 0n) return undefined;
  const [top, bottom] = [square.n, square.d].map((part) => exactRoot(part, 2, budget));
  if (top === undefined || bottom === undefined) return undefined;
  const [larger, smaller] = [top, -top].map((d) => {
    const half = fractions.multiply(fractions.add(a, fractions.fraction(d, bottom), budget), fractions.HALF, budget);
    return fractionToPower(half, fractions.HALF, budget);
  });
  return surd.coefficient.s < 0n ? sums.subtract(larger, smaller, budget) : sums.add(larger, smaller, budget);
}

/** For a base that is proved not to be 0, and positive unless the exponent is whole. */
export function power(x: Sum, exponent: Fraction, budget: Budget): Sum {
  if (exponent.n === 0n) return sums.ONE;
  if (exponent.d === 1n) {
    const base = exponent.s < 0n ? sums.divide(sums.ONE, x, budget) : x;
    return sums.wholePower(base, exponent.n, budget);
  }
  if (x.terms.length > 1) {
    const root = exponent.d === 2n ? denest(x, budget) : undefined;
    return root ? power(root, fractions.fraction(fractions.numerator(exponent)), budget) : group(x, exponent);
  }
  const [{ coefficient, factors }] = x.terms;
  const product = factors.reduce(
    (total, factor) => sums.expand(total, factorToPower(factor, exponent, budget), budget),
    fractionToPower(coefficient, exponent, budget),
  );
  return sums.openGroups(product, budget);
}

/** Refuses a value whose whole part is evidently too long. */
export function checkSize(x: Sum, budget: Budget): Sum {
  const found = asFraction(x) ? undefined : enclose(x, FIRST_PRECISION, budget);
  if (found && balls.sign(found)) budget.require('digits', Math.floor(balls.magnitude(found) / BITS_PER_DIGIT));
  return x;
}

function expOfTerm(x: Term, budget: Budget): Sum {
  const shape = loneShape(x);
  if (shape?.kind === 'logarithm') return power(constant(fractions.fraction(shape.base)), x.coefficient, budget);
  if (shape?.kind === 'call' && shape.name === 'log') return power(shape.argument, x.coefficient, budget);
  return single(atom({ kind: 'call', name: 'exp', argument: sum([term(fractions.ONE, x.factors)]) }), x.coefficient);
}

/** Splitting a long sum, or one whose terms are far larger than itself, would cost more than it can simplify. */
function isSplittable(x: Sum, budget: Budget): boolean {
  if (x.terms.length <= 1) return true;
  const isModerate = (each: Term): boolean => {
    const found = enclose(sum([each]), FIRST_PRECISION, budget);
    return found !== undefined && balls.ceiling(found) <= 16;
  };
  return x.terms.length <= 32 && x.terms.every(isModerate);
}

export function exp(x: Sum, budget: Budget): Sum {
  if (!isSplittable(x, budget)) return call('exp', group(x));
  return x.terms.reduce((product, each) => sums.multiply(product, expOfTerm(each, budget), budget), sums.ONE);
}

function logOfWhole(value: bigint, budget: Budget): Sum {
  const powers = budget.attempt(() => split(value, budget));
  return powers ? sum(logarithmTerms(powers)) : call('log', constant(fractions.fraction(value)));
}

/** log |atom|, for an atom that is not 0. */
function logOfAtom(base: Atom, budget: Budget): Sum {
  const { shape } = base;
  if (shape.kind === 'integer') return sum(logarithmTerms([[shape.base, 1]]));
  if (shape.kind === 'call' && shape.name === 'exp') return sums.openGroups(shape.argument, budget);
  if (!isPositive(base, budget)) return call('log', sizeOfNegative(base));
  return call('log', shape.kind === 'group' ? shape.argument : single(base));
}

/** For an argument that is proved positive. */
export function log(x: Sum, budget: Budget): Sum {
  if (x.terms.length > 1) return call('log', x);
  const [{ coefficient, factors }] = x.terms;
  return factors.reduce(
    (total, factor) => sums.add(total, sums.scale(logOfAtom(factor.atom, budget), factor.exponent, budget), budget),
    sums.subtract(logOfWhole(coefficient.n, budget), logOfWhole(coefficient.d, budget), budget),
  );
}

/** x^y for a positive x. Where y is a quotient by log x, as in 10^log(2,10), the product y log x cancels it. */
export function realPower(x: Sum, y: Sum, budget: Budget): Sum {
  const rational = y.terms[0].factors.length === 0 ? y.terms[0].coefficient : fractions.ZERO;
  const isModerate = rational.n <= 1000n * rational.d;
  const rest = isModerate ? sums.subtract(y, constant(rational), budget) : y;
  const irrationalPower = exp(sums.multiply(rest, log(x, budget), budget), budget);
  return isModerate ? sums.multiply(power(x, rational, budget), irrationalPower, budget) : irrationalPower;
}
