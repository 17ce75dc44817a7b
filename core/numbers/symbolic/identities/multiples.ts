// A polynomial in one root is 0 if it is a multiple of that root's own polynomial. At a high degree, dividing is far
// quicker than refining down to a separation bound.
import type { Budget } from '../../limits.js';
import { divides, fromFractions } from '../../polynomial/polynomial.js';
import * as fractions from '../../rational/fraction.js';
import { compareAtoms } from '../order.js';
import type { Sum } from '../structure.js';

export function isMultipleOfRootPolynomial({ terms }: Sum, budget: Budget): boolean {
  const root = terms.find(({ factors }) => factors.length > 0)?.factors[0].atom;
  if (root?.shape.kind !== 'root') return false;
  const { polynomial } = root.shape;
  const coefficients: (fractions.Fraction | undefined)[] = [];
  for (const { coefficient, factors } of terms) {
    const { atom, exponent } = factors[0] ?? { atom: root, exponent: fractions.ZERO };
    if (factors.length > 1 || compareAtoms(atom, root) !== 0) return false;
    if (exponent.d !== 1n || exponent.s < 0n || exponent.n > 4 * polynomial.length) return false;
    coefficients[Number(exponent.n)] = coefficient;
  }
  const dense = Array.from(coefficients, (each) => each ?? fractions.ZERO);
  return divides(polynomial, fromFractions(dense, budget), budget);
}
