// The circular functions and their inverses, of values of any kind.
import { NumberError } from '../errors.js';
import * as fractions from '../rational/fraction.js';
import * as circular from '../symbolic/circular.js';
import { inverseCircular } from '../symbolic/inverse-circular.js';
import { timesPi } from '../symbolic/structure.js';
import { divide, negate, subtract } from './arithmetic.js';
import { compare } from './order.js';
import { apply } from './powers.js';
import { ONE, type Step, type Value } from './value.js';

export const sin = (x: Value, step: Step): Value => apply('sin', circular.sin, x, step);
export const cos = (x: Value, step: Step): Value => apply('cos', circular.cos, x, step);
export const tan = (x: Value, step: Step): Value => divide(sin(x, step), cos(x, step), step);

export const arctan = (x: Value, step: Step): Value =>
  apply('arctan', (sum, budget) => inverseCircular('arctan', sum, budget), x, step);

export function arcsin(x: Value, step: Step): Value {
  const fromTop = compare(x, ONE, step);
  const fromBottom = fromTop < 0 ? compare(x, negate(ONE), step) : 1;
  if (fromTop > 0 || fromBottom < 0) throw new NumberError('domain', 'a sine or cosine lies between -1 and 1');
  if (fromTop === 0) return timesPi(fractions.HALF);
  if (fromBottom === 0) return timesPi(fractions.negate(fractions.HALF));
  return apply('arcsin', (sum, budget) => inverseCircular('arcsin', sum, budget), x, step);
}

export const arccos = (x: Value, step: Step): Value => subtract(timesPi(fractions.HALF), arcsin(x, step), step);
