// The circular functions and their inverses, of values of any kind.
import { NumberError } from '../errors.js';
import * as fractions from '../rational/fraction.js';
import * as circular from '../symbolic/circular.js';
import { inverseCircular } from '../symbolic/inverse-circular.js';
import { timesPi } from '../symbolic/structure.js';
import { divide, negate, subtract } from './arithmetic.js';
import { compare } from './order.js';
import { apply } from './powers.js';
import { ONE, type Working, type Value } from './value.js';

export const sin = (x: Value, working: Working): Value => apply('sin', circular.sin, x, working);
export const cos = (x: Value, working: Working): Value => apply('cos', circular.cos, x, working);
export const tan = (x: Value, working: Working): Value => divide(sin(x, working), cos(x, working), working);

export const arctan = (x: Value, working: Working): Value =>
  apply('arctan', (sum, budget) => inverseCircular('arctan', sum, budget), x, working);

export function arcsin(x: Value, working: Working): Value {
  const fromTop = compare(x, ONE, working);
  const fromBottom = fromTop < 0 ? compare(x, negate(ONE), working) : 1;
  if (fromTop > 0 || fromBottom < 0) throw new NumberError('domain', 'a sine or cosine lies between -1 and 1');
  if (fromTop === 0) return timesPi(fractions.HALF);
  if (fromBottom === 0) return timesPi(fractions.negate(fractions.HALF));
  return apply('arcsin', (sum, budget) => inverseCircular('arcsin', sum, budget), x, working);
}

export const arccos = (x: Value, working: Working): Value =>
  subtract(timesPi(fractions.HALF), arcsin(x, working), working);
