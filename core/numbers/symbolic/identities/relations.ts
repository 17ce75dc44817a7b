// Rational relations among logarithms and exponents, and among inverse circular functions, π and other angles.
// Lattice reduction suggests a relation, and it is used only once it is proved.
import * as balls from '../../ball/ball.js';
import type { FunctionName } from '../../ball/elementary.js';
import { absolute } from '../../integer/bits.js';
import { gcd, lcm } from '../../integer/gcd.js';
import { dot, reduceLattice, type Vector } from '../../integer/lattice.js';
import type { Budget } from '../../limits.js';
import { ONE as ONCE, reduce } from '../../rational/fraction.js';
import { sin } from '../circular.js';
import { encloseWithin } from '../enclosure.js';
import { visitAtoms } from '../fold.js';
import { compareFactors } from '../order.js';
import { exp } from '../powers.js';
import { single, sum, term, timesPi, type Atom, type Sum, type Term } from '../structure.js';
import { multiply, negate, ONE, scale, subtract } from '../sums.js';
import { argumentOf, isCallOf, outerAtoms, substitute, total, type Prover, type Rewrite } from './rewriting.js';
import { INVERSES, scaledSine } from './rotations.js';
import { angleOf } from './sines.js';

const MOST_UNKNOWNS = 40;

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

/** A product of factors that may be related to others. */
interface Unknown {
  readonly product: Term;
  /** What its digits suggest that it is, in terms of simpler unknowns; null once that could not be proved. */
  value?: Sum | null;
  isProved?: boolean;
}

const findIn = (unknowns: readonly Unknown[], { factors }: Term): Unknown | undefined =>
  unknowns.find(({ product }) => compareFactors(product.factors, factors) === 0);

/** The inverses at any depth, and the terms of the functions' arguments, from the simplest. */
function unknownsOf(x: Sum, { functions, inverses, special }: Geometry, budget: Budget): Unknown[] {
  const seen = new Set<Atom>();
  const unknowns: Unknown[] = [];
  const visit = (atom: Atom): void => {
    seen.add(atom);
    budget.charge(20 * unknowns.length);
    for (const part of [special(atom), argumentOf(atom, inverses) ? single(atom) : argumentOf(atom, functions)]) {
      for (const each of part?.terms ?? []) {
        if (!findIn(unknowns, each)) unknowns.push({ product: term(ONCE, each.factors) });
      }
    }
  };
  visitAtoms(x, (atom) => seen.has(atom), visit, budget);
  return unknowns.sort((a, b) => a.product.intricacy - b.product.intricacy);
}

/** Gives a value to each unknown that seems to depend on those before it. The last 64 bits only check the others. */
function suggestValues(unknowns: readonly Unknown[], budget: Budget): void {
  const bits = 160 + 20 * unknowns.length;
  const digits = unknowns.map(
    ({ product }) => balls.rescale(encloseWithin(sum([product]), bits, budget), -bits).middle,
  );
  let basis: Vector[] = [];
  unknowns.forEach((unknown, at) => {
    const row = [...digits.map((_, i) => (i === at ? 1n : 0n)), digits[at] >> 64n];
    const reduced = reduceLattice([...basis, row], budget);
    const counts = reduced[0].slice(0, -1);
    if (counts[at] === 0n || absolute(dot(counts, digits)) > counts.reduce((a, b) => a + 4n * absolute(b), 0n)) {
      basis = reduced;
      return;
    }
    const part = ({ product }: Unknown, i: number): Sum =>
      scale(sum([product]), reduce(-counts[i], counts[at], budget), budget);
    unknown.value = total(unknowns.slice(0, at).map(part), budget);
  });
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
  if (unknowns.length > MOST_UNKNOWNS) return undefined;
  suggestValues(unknowns, budget);

  const provedValue = (each: Term): Sum | undefined => {
    const unknown = findIn(unknowns, each);
    if (!unknown?.value) return undefined;
    const { product, value } = unknown;
    const gap = subtract(sum([product]), value, budget);
    unknown.isProved ||= isCallOf(product, inverses) ? isRelation(gap, geometry, prover) : prover.sign(gap) === 0;
    if (!unknown.isProved) unknown.value = null;
    return unknown.isProved ? scale(value, each.coefficient, budget) : undefined;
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
