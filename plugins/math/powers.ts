// Powers, roots and logarithms.
import { defineFunction } from '../../core/index.js';
import { POWER, SQUARE_ROOT } from './kernels.js';
import { exact, real, rounded, undefinedAt } from './registration.js';

export const powerFunctions = [
  defineFunction({
    name: 'pow',
    summary: 'Raises x to the power y.',
    description: 'A negative x needs a fraction y with an odd denominator. Any number to the power 0 is exactly 1.',
    parameters: [real('x'), real('y')],
    exactness: 'input-dependent',
    examples: [exact('pow(2,-1)', '0.5'), exact('pow(-8,2/3)', '4'), exact('pow(rand(),0)', '1')],
    exactDespite(_, y) {
      return y?.approximate === false && y.number?.definitelyZero(this.budget) === true;
    },
    kernel: POWER,
    call(x, y) {
      return x.pow(y, this.budget);
    },
  }),
  defineFunction({
    name: 'sqrt',
    summary: 'Gives the square root of x.',
    parameters: [real('x')],
    exactness: 'input-dependent',
    examples: [rounded('sqrt(2)', '1.4142135623731'), exact('sqrt(18)-sqrt(8)-sqrt(2)', '0'), undefinedAt('sqrt(-1)')],
    kernel: SQUARE_ROOT,
    call(x) {
      return x.sqrt(this.budget);
    },
  }),
  defineFunction({
    name: 'cbrt',
    summary: 'Gives the cube root of x.',
    parameters: [real('x')],
    exactness: 'input-dependent',
    examples: [exact('cbrt(-27)', '-3'), exact('cbrt(7+5*sqrt(2))+cbrt(7-5*sqrt(2))', '2')],
    call(x) {
      return x.cbrt(this.budget);
    },
  }),
  defineFunction({
    name: 'nroot',
    summary: 'Gives the k-th root of x. A negative x has only odd roots.',
    parameters: [real('x'), real('k')],
    exactness: 'input-dependent',
    examples: [exact('nroot(-32,5)', '-2'), undefinedAt('nroot(-16,4)')],
    call(x, degree) {
      return x.root(degree, this.budget);
    },
  }),
  defineFunction({
    name: 'exp',
    summary: 'Gives e to the power x.',
    parameters: [real('x')],
    exactness: 'input-dependent',
    examples: [rounded('exp(1)', '2.71828182845905'), exact('exp(log(5))', '5')],
    call(x) {
      return x.exp(this.budget);
    },
  }),
  defineFunction({
    name: 'log',
    summary: 'Gives the logarithm of x to a base, or without one the natural logarithm.',
    parameters: [real('x'), { name: 'base', type: 'real', optional: true }],
    exactness: 'input-dependent',
    examples: [rounded('log(2)', '0.693147180559945'), exact('log(128,2)', '7'), undefinedAt('log(0)')],
    call(x, base) {
      return x.log(base, this.budget);
    },
  }),
];
