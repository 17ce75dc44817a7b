// The methods, in the order in which they are tried. After each change the list starts again.
import { encloseNonzero } from '../enclosure.js';
import { sum } from '../structure.js';
import { negate } from '../sums.js';
import { unfold } from '../unfolding.js';
import { eliminateDividedAngles, eliminateRadical } from './elimination.js';
import { relateFactorials } from './factorials.js';
import { isMultipleOfRootPolynomial } from './multiples.js';
import { relateAngles, relateLogarithms, relateRoots } from './relations.js';
import type { Rewrite } from './rewriting.js';
import { expandInverses } from './rotations.js';
import { dropZeroFamilies, productsToSums } from './sines.js';

const clearDivisors: Rewrite = (x, { budget }) => {
  const [top, bottom] = unfold(x, budget);
  if (top === x) return undefined;
  return top.terms.length === 0 || encloseNonzero(bottom, 1, budget).middle > 0n ? top : negate(top);
};

/** These only multiply out, and need few digits. */
export const EXPANSIONS: readonly Rewrite[] = [clearDivisors, expandInverses, productsToSums, dropZeroFamilies];

/** These search, or may make the sum much longer. */
export const SEARCHES: readonly Rewrite[] = [
  (x, { budget }) => (isMultipleOfRootPolynomial(x, budget) ? sum([]) : undefined),
  relateFactorials,
  relateLogarithms,
  relateAngles,
  eliminateDividedAngles,
  relateRoots,
  eliminateRadical,
];
