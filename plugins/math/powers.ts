// Powers, roots and logarithms.
import { defineFunction } from '../../core/index.js';
import { exact, real } from './registration.js';

export const powerFunctions = [
  defineFunction({
    name: 'pow',
    summary: 'Raises x to the power y.',
    description: 'A negative x needs a fraction y with an odd denominator. Any number to the power 0 is exactly 1.',
    parameters: [real('x'), real('y')],
    exactness: 'input-dependent',
    examples: [exact('pow(2,-1)', '0.5'), exact('pow(rand(),0)', '1')],
    exactDespite(x, y) {
      return x?.number !== undefined && y?.approximate === false && y.number?.definitelyZero(this.budget) === true;
    },
    call(x, y) {
      return x.pow(y, this.budget);
    },
  }),
];
