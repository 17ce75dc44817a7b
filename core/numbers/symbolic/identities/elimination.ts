// Takes out of a sum a number that is the root of a polynomial in simpler ones: a radical, or the sine of a fraction
// of an arctangent. For a square root this comes to multiplying by the conjugate.
import { lcm } from '../../integer/gcd.js';
import type { Budget } from '../../limits.js';
import { fraction, HALF, ZERO, type Fraction } from '../../rational/fraction.js';
import { compareAtoms } from '../order.js';
import { isAlgebraic, loneShape, single, sum, term, timesPi, type Atom, type Sum, type Term } from '../structure.js';
import { add, expand, negate, ONE, scale, subtract } from '../sums.js';
import { argumentOf, isCallOf, outerAtoms, substitute, type Prover, type Rewrite } from './rewriting.js';
import { INVERSES, pointAt } from './rotations.js';
import { angleOf, isSine } from './sines.js';

/** The coefficients, from the constant one. */
type Polynomial = Sum[];

const HIGHEST_DEGREE = 64n;
const NOTHING = sum([]);

/** q and r for which q p + r is m times a power of the leading coefficient of p, and r is shorter than p. */
function divide(m: Polynomial, p: Polynomial, budget: Budget): [quotient: Polynomial, rest: Polynomial] {
  const timesLead = (each: Sum): Sum => expand(each, p[p.length - 1], budget);
  let quotient: Polynomial = [];
  let rest = m;
  for (let shift = m.length - p.length; shift >= 0; shift--) {
    const top = rest[rest.length - 1];
    quotient = [top, ...quotient.map(timesLead)];
    rest = rest
      .slice(0, -1)
      .map((each, i) => subtract(timesLead(each), expand(top, p[i - shift] ?? NOTHING, budget), budget));
  }
  return [quotient, rest];
}

const exponentIn = ({ factors }: Term, atom: Atom): Fraction =>
  factors.find((each) => compareAtoms(each.atom, atom) === 0)?.exponent ?? ZERO;

/**
 * A sum with the sign of x, without the root atom^(1/degree) of m, whose leading coefficient is positive. Write x as
 * p(root). Division gives q p + r = 0 at the root, so where q is evidently not 0 the sign of p follows from that of r.
 * The degree falls each time, until the root is gone.
 */
function eliminate(x: Sum, atom: Atom, degree: bigint, m: Polynomial, prover: Prover): Sum | undefined {
  const { budget } = prover;
  const root = single(atom, fraction(1n, degree));
  let p: Polynomial = [];
  for (const each of x.terms) {
    const { s, n, d } = exponentIn(each, atom);
    const count = (n * degree) / d;
    if (s < 0n || count * d !== n * degree || count > 4n * HIGHEST_DEGREE) return undefined;
    while (p.length <= count) p.push(NOTHING);
    const others = each.factors.filter((factor) => compareAtoms(factor.atom, atom) !== 0);
    p[Number(count)] = add(p[Number(count)], sum([term(each.coefficient, others)]), budget);
  }
  [, p] = divide(p, m, budget);
  while (p.length > 1) {
    if (prover.sign(p[p.length - 1]) === 0) {
      p.pop();
      continue;
    }
    if (p.some(({ terms }) => terms.length > budget.limits.terms)) return undefined;
    const [q, r] = divide(m, p, budget);
    const side = prover.evidentSign(q.reduceRight((value, each) => add(expand(value, root, budget), each, budget)));
    if (!side) return undefined;
    p = side > 0 ? r.map(negate) : r;
  }
  return p[0] ?? NOTHING;
}

/** Takes the outermost radical, which cannot come back. Algebraic ones wait until nothing else is left. */
export const eliminateRadical: Rewrite = (x, prover) => {
  const degreeOf = (atom: Atom): bigint =>
    x.terms.reduce((degree, each) => lcm(degree, exponentIn(each, atom).d, prover.budget), 1n);
  const [radical] = x.terms
    .flatMap(({ factors }) => factors.flatMap(({ atom, exponent }) => (exponent.d > 1n ? [atom] : [])))
    .filter((atom) => (atom.shape.kind === 'group' || isSine(atom)) && isAlgebraic(atom) === isAlgebraic(x))
    .sort((a, b) => b.intricacy - a.intricacy);
  if (radical === undefined) return undefined;
  const degree = degreeOf(radical);
  if (degree > HIGHEST_DEGREE) return undefined;
  const radicand = radical.shape.kind === 'group' ? radical.shape.argument : single(radical);
  const m = [negate(radicand), ...Array<Sum>(Number(degree) - 1).fill(NOTHING), ONE];
  return eliminate(x, radical, degree, m, prover);
};

/** Chebyshev's polynomial, which takes cos a to cos na, by cos (n + 1)a = 2 cos a cos na - cos (n - 1)a. */
function chebyshev(n: bigint, budget: Budget): Polynomial {
  let [before, last] = [[ONE], [NOTHING, ONE]];
  for (let k = 1n; k < n; k++) {
    const doubled = [NOTHING, ...last.map((each) => add(each, each, budget))];
    [before, last] = [last, doubled.map((each, i) => subtract(each, before[i] ?? NOTHING, budget))];
  }
  return last;
}

/** The least n by which the atom's angle has only whole multiples of inverse functions, and a turn; or else 0. */
function divisionsOf(atom: Atom, budget: Budget): bigint {
  const terms = argumentOf(atom, ['sin', 'cos'])?.terms.filter((each) => loneShape(each)?.kind !== 'pi');
  if (!terms?.every((each) => isCallOf(each, INVERSES))) return 0n;
  return terms.reduce((n, { coefficient }) => lcm(n, coefficient.d, budget), 1n);
}

/** sin(a + b) = sin a cos b + cos a sin b, where a has the inverse functions of the angle and b has more than a turn. */
function partInverses(atom: Atom, budget: Budget): Sum | undefined {
  if (!isSine(atom) || divisionsOf(atom, budget) > 0n) return undefined;
  const angle = angleOf(atom, budget);
  const a = sum(angle.terms.filter((each) => isCallOf(each, INVERSES)));
  if (a.terms.length === 0) return undefined;
  const [[cosA, sinA], [cosB, sinB]] = [a, subtract(angle, a, budget)].map((each) => pointAt(each, budget));
  return add(expand(sinA, cosB, budget), expand(cosA, sinB, budget), budget);
}

/** Takes them all at once, as to turn the products of the others into sums would bring the first back. */
export const eliminateDividedAngles: Rewrite = (x, prover) => {
  const { budget } = prover;
  const parted = substitute(x, (atom) => partInverses(atom, budget), budget) ?? x;
  let rest: Sum | undefined = parted;
  for (const atom of outerAtoms(parted)) {
    const n = divisionsOf(atom, budget);
    if (n < 2n || n > HIGHEST_DEGREE || !rest?.terms.some((each) => exponentIn(each, atom).n > 0n)) continue;
    const angle = subtract(timesPi(HALF), angleOf(atom, budget), budget);
    const m = chebyshev(n, budget);
    m[0] = subtract(m[0], pointAt(scale(angle, fraction(n), budget), budget)[0], budget);
    rest = eliminate(rest, atom, 1n, m, prover);
  }
  return rest === parted ? undefined : rest;
};
