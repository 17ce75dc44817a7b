// Real roots of polynomials. Coefficients are rational and run from the highest power. A repeated root counts once.
import { NumberError } from './errors.js';
import { isolate, rootAt, type Isolated } from './general/roots.js';
import { Budget } from './limits.js';
import { hold } from './operate.js';
import { Real, type RealLike } from './real.js';

function isolated(coefficients: readonly RealLike[], budget: Budget): Isolated {
  const fractions = coefficients.map((each) => {
    const fraction = Real.from(each, budget).toFraction(budget);
    if (fraction === undefined) throw new NumberError('range', 'the coefficients of a polynomial must be rational');
    return fraction;
  });
  return isolate(fractions, budget);
}

/** The distinct real roots in rising order. */
export function realRoots(coefficients: readonly RealLike[], budget = new Budget()): Real[] {
  const roots = isolated(coefficients, budget);
  return roots.brackets.map((_, index) => Real.of(hold(rootAt(roots, index, budget))));
}

/** How many distinct real roots there are. */
export function countRealRoots(coefficients: readonly RealLike[], budget = new Budget()): number {
  return isolated(coefficients, budget).brackets.length;
}

/** The distinct real root with this index, counted from 0 at the least. */
export function realRoot(coefficients: readonly RealLike[], index: number, budget = new Budget()): Real {
  return Real.of(hold(rootAt(isolated(coefficients, budget), index, budget)));
}

/** The root from `low` to `high`, both included. It is a `range` error unless exactly one is proved to lie there. */
export function realRootBetween(
  coefficients: readonly RealLike[],
  low: RealLike,
  high: RealLike,
  budget = new Budget(),
): Real {
  const inside = realRoots(coefficients, budget).filter((root) => {
    const [fromLow, fromHigh] = [root.compare(low, budget), root.compare(high, budget)];
    if (fromLow === 'less' || fromHigh === 'greater') return false;
    if (fromLow !== 'unknown' && fromHigh !== 'unknown') return true;
    throw new NumberError('range', 'a root cannot be told from an end of the interval');
  });
  if (inside.length !== 1) throw new NumberError('range', `the interval holds ${inside.length} roots, not one`);
  return inside[0];
}
