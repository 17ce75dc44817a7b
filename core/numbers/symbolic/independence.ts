// The theorems by which unlike terms cannot cancel.
import { PRIME_BOUND } from '../integer/factors.js';
import * as fractions from '../rational/fraction.js';
import { compareAtoms, compareFactors } from './order.js';
import { atom as makeAtom, isAlgebraic, isRadical, type Atom, type Factor, type Sum, type Term } from './structure.js';
import { withoutRadicals } from './terms.js';

/** A sum of roots of whole numbers. With any terms at all it is not 0, and it is 1 only if it is written 1. */
const isSurd = (x: Sum): boolean => x.terms.length > 0 && x.terms.every((each) => each.factors.every(isRadical));

function isTranscendental({ shape }: Atom): boolean {
  // Lindemann: π, and exp, log and the circular functions and their inverses at algebraic points, bar the obvious.
  if (shape.kind === 'pi' || shape.kind === 'logarithm') return true;
  if (shape.kind !== 'call' || shape.name === 'fact') return false;
  if (isSurd(shape.argument)) return true;
  if (shape.name !== 'exp') return false;
  // Gelfond and Schneider: exp(aπ) for a real algebraic a, and n^a for an irrational algebraic a.
  const [exponent] = shape.argument.terms;
  const others = withoutRadicals(exponent);
  if (others.length !== 1 || !fractions.isOne(others[0].exponent)) return false;
  const { kind } = others[0].atom.shape;
  return kind === 'pi' || (kind === 'logarithm' && exponent.factors.length > 1);
}

/** exp of a product of roots of primes. Different products of such powers are exp of different algebraic numbers. */
function isPlainExponential({ atom: { shape } }: Factor): boolean {
  if (shape.kind !== 'call' || shape.name !== 'exp') return false;
  return shape.argument.terms[0].factors.every(
    ({ atom }) => atom.shape.kind === 'integer' && atom.shape.base < PRIME_BOUND,
  );
}

/** The sine and cosine of one algebraic angle. */
function areSineAndCosine(factors: readonly Factor[]): boolean {
  const angles = factors.map(({ atom: { shape } }) =>
    shape.kind === 'call' && (shape.name === 'sin' || shape.name === 'cos') && isSurd(shape.argument)
      ? makeAtom({ kind: 'group', argument: shape.argument })
      : undefined,
  );
  return angles.every(
    (angle) => angle !== undefined && angles[0] !== undefined && compareAtoms(angle, angles[0]) === 0,
  );
}

/**
 * Whether the different products of factors among these terms are proved linearly independent over the rationals.
 * Their bases must be coprime, as those of one sum are.
 *
 * Products of roots of coprime bases that are no perfect powers have irrational ratios, and so are independent
 * (Besicovitch, Mordell). It is then enough that the other factors be independent over the algebraic numbers.
 */
export function areIndependent(terms: readonly Term[]): boolean {
  const products = terms.map(withoutRadicals);
  const factors: Factor[] = [];
  for (const product of products) factors.push(...product);
  if (factors.length === 0) return true;
  // Powers of one transcendental number.
  const [first] = factors;
  if (isTranscendental(first.atom) && factors.every(({ atom }) => compareAtoms(atom, first.atom) === 0)) return true;
  // Lindemann and Weierstrass.
  if (factors.every(isPlainExponential)) return true;
  if (products.some((each) => each.length > 1) || !factors.every(({ exponent }) => fractions.isOne(exponent))) {
    return false;
  }
  // Baker: 1 and the logarithms of coprime numbers.
  if (factors.every(({ atom }) => atom.shape.kind === 'logarithm')) return true;
  // 1 and one algebraic number that is irrational: a root by construction, a sine by Niven's theorem.
  const isIrrational = isAlgebraic(first.atom) && first.atom.shape.kind !== 'group';
  if (isIrrational) {
    return terms.every((each) => each.factors.length === 0 || compareFactors(each.factors, [first]) === 0);
  }
  return areSineAndCosine(factors);
}
