// The real roots of a polynomial with rational coefficients.
import { NumberError } from '../errors.js';
import type { Budget } from '../limits.js';
import { isolateRoots } from '../polynomial/isolation.js';
import { fromFractions, squareFree, type Polynomial } from '../polynomial/polynomial.js';
import { identify, type Bracket } from '../polynomial/refinement.js';
import { fraction, HALF, reduce, type Fraction } from '../rational/fraction.js';
import { fromFraction } from '../rational/rational.js';
import { power } from '../symbolic/powers.js';
import { atom, constant, single, type Sum } from '../symbolic/structure.js';
import { add, negate, scale } from '../symbolic/sums.js';
import type { Known } from './value.js';

export interface Isolated {
  readonly polynomial: Polynomial;
  /** One for each distinct root, from the least. */
  readonly brackets: readonly Bracket[];
}

/** The coefficients run from the highest power. */
export function isolate(coefficients: readonly Fraction[], budget: Budget): Isolated {
  budget.require('degree', coefficients.length - 1);
  const whole = fromFractions([...coefficients].reverse(), budget);
  if (whole.length === 0) throw new NumberError('range', 'every number is a root of the zero polynomial');
  const polynomial = squareFree(whole, budget);
  return { polynomial, brackets: isolateRoots(polynomial, budget) };
}

function quadraticRoot([c, b, a]: Polynomial, index: number, budget: Budget): Sum {
  const root = power(constant(fraction(b * b - 4n * a * c)), HALF, budget);
  return scale(
    add(constant(fraction(-b)), index === 0 ? negate(root) : root, budget),
    reduce(1n, 2n * a, budget),
    budget,
  );
}

export function rootAt({ polynomial, brackets }: Isolated, index: number, budget: Budget): Known {
  if (!Number.isInteger(index) || index < 0 || index >= brackets.length) {
    const count = `${brackets.length} distinct real root${brackets.length === 1 ? '' : 's'}`;
    throw new NumberError('range', `there is no root ${index}: the polynomial has ${count}, counted from 0`);
  }
  const found = identify(polynomial, brackets[index], budget);
  if (!('start' in found)) return fromFraction(found);
  if (polynomial.length === 3) return quadraticRoot(polynomial, index, budget);
  return single(atom({ kind: 'root', polynomial, index, bracket: found }));
}
