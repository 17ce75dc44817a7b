// The sign of a sum. Zero is only ever the result of a proof: terms that cancel, or a separation bound.
import * as balls from '../ball/ball.js';
import type { Ball } from '../ball/ball.js';
import { BITS_PER_DIGIT } from '../integer/bits.js';
import type { Budget } from '../limits.js';
import * as fractions from '../rational/fraction.js';
import { enclose, encloseUntil, FIRST_PRECISION, highestPrecision } from './enclosure.js';
import { filteredSign } from './filter.js';
import { areIndependent } from './independence.js';
import { isMultipleOfRootPolynomial } from './multiples.js';
import { compareAtoms, compareFactors } from './order.js';
import { separation } from './separation.js';
import { asFraction, isAlgebraic, sum, term, type Factor, type Sum, type Term } from './structure.js';
import { expand } from './sums.js';
import { addTerms } from './terms.js';
import { unfold } from './unfolding.js';

/** Undefined if it cannot be decided within the limits. */
export type Decision = -1 | 0 | 1 | undefined;

/** Refines until the sign shows, or gives 0 once the value is known to be below 2^-bits in size. */
function signDownTo(x: Sum, bits: number, budget: Budget): -1 | 0 | 1 {
  const shortfall = (found: Ball): number => {
    if (balls.sign(found) !== undefined || balls.isZero(found)) return 0;
    const missing = balls.ceiling(found) + bits;
    // Most values show their sign long before the bound, so go no faster than doubling.
    return missing > x.precision ? Infinity : missing;
  };
  return balls.sign(encloseUntil(x, shortfall, budget)) ?? 0;
}

/** Whether, for each product of transcendental factors, the algebraic number that multiplies it is 0. */
function hasZeroCoefficients(x: Sum, budget: Budget): boolean {
  const classes: { readonly shared: Factor[]; readonly terms: Term[] }[] = [];
  for (const { coefficient, factors } of x.terms) {
    budget.charge(10 * classes.length);
    const shared = factors.filter(({ atom }) => !isAlgebraic(atom));
    const part = term(
      coefficient,
      factors.filter(({ atom }) => isAlgebraic(atom)),
    );
    const found = classes.find((each) => compareFactors(each.shared, shared) === 0);
    if (found === undefined) classes.push({ shared, terms: [part] });
    else found.terms.push(part);
  }
  return classes.every(({ terms }) => sign(sum(addTerms([], terms, budget)), budget) === 0);
}

/** Whether a + b√g is 0 because the terms of a² - b²g cancel, and a - b√g is not 0. It tries the outermost root. */
function hasZeroNorm(x: Sum, budget: Budget): boolean {
  const isSquareRoot = ({ atom, exponent }: Factor): boolean => atom.shape.kind === 'group' && exponent.d === 2n;
  const roots = x.terms.flatMap((each) => each.factors.filter(isSquareRoot));
  if (roots.length === 0 || x.intricacy > budget.limits.terms) return false;
  const { atom } = roots.reduce((a, b) => (b.atom.intricacy > a.atom.intricacy ? b : a));
  const holdsRoot = ({ factors }: Term): boolean =>
    factors.some((each) => isSquareRoot(each) && compareAtoms(each.atom, atom) === 0);
  const mirrored = (each: Term): Term => term(fractions.negate(each.coefficient), each.factors);
  const conjugate = sum(x.terms.map((each) => (holdsRoot(each) ? mirrored(each) : each)));
  const found = enclose(conjugate, FIRST_PRECISION, budget);
  if (found === undefined || balls.sign(found) === undefined) return false;
  return unfold(expand(x, conjugate, budget), budget)[0].terms.length === 0;
}

/** Unfolding a deep graph would seldom finish, and would be paid for at every step that built it. */
export const isWorthUnfolding = (x: Sum, budget: Budget): boolean => x.intricacy <= 16 * budget.limits.terms;

function decide(x: Sum, budget: Budget): Decision {
  if (areIndependent(x.terms)) return signDownTo(x, Infinity, budget);
  const { zeroBits } = separation(x, budget);
  if (zeroBits > 4096 && isWorthUnfolding(x, budget)) {
    const top = budget.attempt(() => unfold(x, budget)[0]) ?? x;
    if (top.terms.length === 0) return 0;
    if (areIndependent(top.terms)) return signDownTo(x, Infinity, budget);
    if (isMultipleOfRootPolynomial(top, budget)) return 0;
    if (!isAlgebraic(x) && hasZeroCoefficients(top, budget)) return 0;
    if (budget.attempt(() => hasZeroNorm(top, budget))) return 0;
  }
  if (zeroBits < highestPrecision(budget)) return signDownTo(x, zeroBits, budget);
  const guessBits = budget.limits.guessPrecision * BITS_PER_DIGIT;
  const found = enclose(x, FIRST_PRECISION, budget);
  // Where every term is tiny, the digits are counted from their size.
  const smallness = found === undefined ? 0 : Math.max(0, -balls.ceiling(found) - FIRST_PRECISION);
  const side = signDownTo(x, guessBits + smallness, budget);
  if (side === 0) budget.lastMet = isAlgebraic(x) ? 'precision' : 'guessPrecision';
  return side || undefined;
}

export function sign(x: Sum, budget: Budget): Decision {
  const known = asFraction(x) ?? x.rationality;
  if (typeof known === 'object') return fractions.sign(known);
  const filtered = x.precision === 0 && isAlgebraic(x) ? filteredSign(x, budget) : undefined;
  if (filtered !== undefined) return filtered;
  const found = enclose(x, Math.max(FIRST_PRECISION, x.precision), budget);
  const decision = (found && balls.sign(found)) ?? budget.attempt(() => decide(x, budget));
  if (decision === 0) x.rationality = fractions.ZERO;
  return decision;
}
