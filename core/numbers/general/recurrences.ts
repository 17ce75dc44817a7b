// Arithmetic on sums that keeps a moving average quick. It would scale all its terms at every record, so a long sum
// that has been scaled more often than a formula would is taken as one factor from then on, which loses nothing.
import type { Budget } from '../limits.js';
import { invert, type Fraction } from '../rational/fraction.js';
import { asFraction, loneShape, type Sum } from '../symbolic/structure.js';
import * as sums from '../symbolic/sums.js';
import { enclosedGroup, FEW_TERMS, MOST_STRAIN } from './collapse.js';

const isRecurring = (x: Sum): boolean => x.scalings > MOST_STRAIN;

function scale(x: Sum, factor: Fraction, budget: Budget): Sum {
  const isGrouped = isRecurring(x) && x.terms.length > 1;
  const result = sums.scale(isGrouped ? enclosedGroup(x, budget) : x, factor, budget);
  result.scalings = x.scalings + (isGrouped || x.terms.length > FEW_TERMS ? 1 : 0);
  return result;
}

/** In x + (s - x)/10 the later part is opened, so that the two x meet. Apart, their errors would add up. */
export function add(x: Sum, y: Sum, budget: Budget): Sum {
  const [earlier, later] = x.intricacy < y.intricacy ? [x, y] : [y, x];
  const shape = isRecurring(x) && isRecurring(y) && later.terms.length === 1 ? loneShape(later.terms[0]) : undefined;
  if (shape?.kind !== 'group' || later.intricacy === earlier.intricacy) return sums.add(x, y, budget);
  const result = sums.add(earlier, sums.scale(shape.argument, later.terms[0].coefficient, budget), budget);
  return result.terms.length > 1 ? enclosedGroup(result, budget) : result;
}

export function multiply(x: Sum, y: Sum, budget: Budget): Sum {
  const [first, second] = [asFraction(x), asFraction(y)];
  return first ? scale(y, first, budget) : second ? scale(x, second, budget) : sums.multiply(x, y, budget);
}

export function divide(x: Sum, y: Sum, budget: Budget): Sum {
  const divisor = asFraction(y);
  return divisor ? scale(x, invert(divisor), budget) : sums.divide(x, y, budget);
}
