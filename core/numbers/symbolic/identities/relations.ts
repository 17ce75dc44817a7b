// Rational relations among logarithms and exponents; among inverse circular functions, π and other angles; and among
// roots. Each is used only once it is proved.
import * as balls from '../../ball/ball.js';
import type { FunctionName } from '../../ball/elementary.js';
import { gcd, lcm } from '../../integer/gcd.js';
import type { Budget } from '../../limits.js';
import { ONE as ONCE, reduce } from '../../rational/fraction.js';
import { sin } from '../circular.js';
import { encloseWithin } from '../enclosure.js';
import { atomsUnder } from '../fold.js';
import { compareFactors } from '../order.js';
import { exp } from '../powers.js';
import { isRadical, single, sum, term, timesPi, type Atom, type Sum, type Term } from '../structure.js';
import { multiply, negate, ONE, scale, subtract } from '../sums.js';
import { argumentOf, isCallOf, outerAtoms, substitute, total, type Prover, type Rewrite } from './rewriting.js';
import { INVERSES, scaledSine } from './rotations.js';
import { angleOf } from './sines.js';
import { simplestFirst, suggestValues } from './suggestion.js';

const FEW_TERMS = 16;

/** Functions that turn sums into products, and their inverses. */
interface Geometry {
  readonly functions: readonly FunctionName[];
  readonly inverses: readonly FunctionName[];
  /** A number besides the inverses whose function is algebraic, if the atom calls for one. */
  special(atom: Atom): Sum | undefined;
  /** A call of one of the functions, with its argument rewritten. */
  rebuild(atom: Atom, rewrite: (argument: Sum) => Sum, budget: Budget): Sum;
  /** Proves a sum to be 0, in which the inverses have whole coefficients. */
  isZero(x: Sum, prover: Prover): boolean;
}

const exponential: Geometry = {
  functions: ['exp'],
  inverses: ['log'],
  special: (atom) => (atom.shape.kind === 'logarithm' ? single(atom) : undefined),
  rebuild: (atom, rewrite, budget) => productOfExps(rewrite(argumentOf(atom, ['exp']) ?? sum([])).terms, budget),
  // The exponential is one to one, and takes a sum of logarithms to a product of their arguments.
  isZero(x, { budget, sign }) {
    const side = ({ terms }: Sum): Sum =>
      productOfExps(
        terms.filter((each) => each.coefficient.s > 0n),
        budget,
      );
    return sign(subtract(side(x), side(negate(x)), budget)) === 0;
  },
};

const productOfExps = (terms: readonly Term[], budget: Budget): Sum =>
  terms.reduce((product, each) => multiply(product, exp(sum([each]), budget), budget), ONE);

const circular: Geometry = {
  functions: ['sin', 'cos'],
  inverses: INVERSES,
  special: () => timesPi(ONCE),
  rebuild: (atom, rewrite, budget) => sin(rewrite(angleOf(atom, budget)), budget),
  // An angle whose sine is 0 is a multiple of π, and the only one below 2 in size is 0. That settles the branch.
  isZero: (x, { budget, sign }) => balls.ceiling(encloseWithin(x, 8, budget)) <= 1 && sign(scaledSine(x, budget)) === 0,
};

const findIn = (unknowns: readonly Term[], { factors }: Term): Term | undefined =>
  unknowns.find((each) => compareFactors(each.factors, factors) === 0);

/** The inverses at any depth, and the terms of the functions' arguments, without their coefficients. */
function unknownsOf(x: Sum, { functions, inverses, special }: Geometry, budget: Budget): Term[] {
  const unknowns: Term[] = [];
  for (const atom of atomsUnder(x, budget)) {
    budget.charge(20 * unknowns.length);
    for (const part of [special(atom), argumentOf(atom, inverses) ? single(atom) : argumentOf(atom, functions)]) {
      for (const each of part?.terms ?? []) if (!findIn(unknowns, each)) unknowns.push(term(ONCE, each.factors));
    }
  }
  return simplestFirst(unknowns);
}

/** Proves a sum with an inverse among its terms to be 0, at the least multiple in which the inverses are whole. */
function isRelation(x: Sum, geometry: Geometry, prover: Prover): boolean {
  const { budget } = prover;
  const counts = x.terms.filter((each) => isCallOf(each, geometry.inverses)).map((each) => each.coefficient);
  if (counts.length === 0) return false;
  const bottom = counts.reduce((common, { d }) => lcm(common, d, budget), 1n);
  const top = counts.reduce((common, { n }) => gcd(common, n, budget), 0n);
  return geometry.isZero(scale(x, reduce(bottom, top, budget), budget), prover);
}

function relate(x: Sum, geometry: Geometry, prover: Prover): Sum | undefined {
  const { budget } = prover;
  const { functions, inverses } = geometry;
  if (!outerAtoms(x).some((atom) => argumentOf(atom, [...functions, ...inverses]))) return undefined;
  const unknowns = unknownsOf(x, geometry, budget);
  // A sum of unknowns suggests its own relation.
  const isLinear = x.terms.every((each) => findIn(unknowns, each));
  if (isLinear && budget.attempt(() => isRelation(x, geometry, prover))) return sum([]);
  const values = suggestValues(unknowns, budget);
  const proved = new Set<Term>();

  const provedValue = (each: Term): Sum | undefined => {
    const unknown = findIn(unknowns, each) ?? each;
    const value = values.get(unknown);
    if (value && !proved.has(unknown)) {
      const gap = subtract(sum([unknown]), value, budget);
      if (isCallOf(unknown, inverses) ? isRelation(gap, geometry, prover) : prover.sign(gap) === 0) proved.add(unknown);
      else values.delete(unknown);
    }
    return value && proved.has(unknown) ? scale(value, each.coefficient, budget) : undefined;
  };
  const rewrite = ({ terms }: Sum): Sum =>
    total(
      terms.map((each) => provedValue(each) ?? sum([each])),
      budget,
    );
  const valueOf = (atom: Atom): Sum | undefined => {
    if (argumentOf(atom, inverses)) return provedValue(single(atom).terms[0]);
    return argumentOf(atom, functions)?.terms.some(provedValue) ? geometry.rebuild(atom, rewrite, budget) : undefined;
  };
  return substitute(x, valueOf, budget);
}

export const relateLogarithms: Rewrite = (x, prover) => relate(x, exponential, prover);
export const relateAngles: Rewrite = (x, prover) => relate(x, circular, prover);

/** A term that is proved to be a combination of only some of the others gives way to that, so each root goes alone. */
export const relateRoots: Rewrite = (x, { budget, sign }) => {
  const hasRoot = ({ factors }: Term): boolean => factors.some((each) => each.exponent.d > 1n && !isRadical(each));
  if (x.terms.filter(hasRoot).length < 2 || x.terms.length > FEW_TERMS) return undefined;
  for (const [each, value] of suggestValues(simplestFirst(x.terms), budget)) {
    const gap = subtract(sum([each]), value, budget);
    if (hasRoot(each) && gap.terms.length < x.terms.length - 1 && sign(gap) === 0) return subtract(x, gap, budget);
  }
  return undefined;
};
