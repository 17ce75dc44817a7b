// Signs, quotients and tolerance.
import { defineFunction, Real } from '../../core/index.js';
import { ABSOLUTE, QUOTIENT, REMAINDER, SIGN } from './kernels.js';
import { exact, orderOf, real } from './registration.js';

export const arithmeticFunctions = [
  defineFunction({
    name: 'abs',
    summary: 'Gives the absolute value of x.',
    parameters: [real('x')],
    exactness: 'input-dependent',
    examples: [exact('abs(-1.5)', '1.5')],
    call(x) {
      return x.abs(this.budget);
    },
    kernel: ABSOLUTE,
  }),
  defineFunction({
    name: 'sign',
    summary: 'Gives 1 if x is positive, -1 if it is negative, and 0 if it is zero.',
    parameters: [real('x')],
    exactness: 'input-dependent',
    examples: [exact('sign(-0.5)', '-1'), exact('sign(0.1+0.2-0.3)', '0')],
    kernel: SIGN,
    call(x) {
      return orderOf(this, x, Real.ZERO);
    },
  }),
  defineFunction({
    name: 'quot',
    summary: 'Gives x/y without its fraction.',
    description: 'Unlike `//`, it keeps the fractions of x and y.',
    parameters: [real('x'), real('y')],
    exactness: 'input-dependent',
    examples: [exact('quot(10,2.5)', '4'), exact('quot(-7,2)', '-3')],
    call(x, y) {
      return x.quot(y, this.budget);
    },
    kernel: QUOTIENT,
  }),
  defineFunction({
    name: 'mod',
    summary: 'Gives x-y*quot(x,y), the remainder that has the sign of x.',
    description: 'Unlike `%`, it keeps the fractions of x and y.',
    parameters: [real('x'), real('y')],
    exactness: 'input-dependent',
    examples: [exact('mod(62.5,60)', '2.5'), exact('mod(-7,2)', '-1')],
    call(x, y) {
      return x.mod(y, this.budget);
    },
    kernel: REMAINDER,
  }),
  defineFunction({
    name: 'near',
    summary: 'Gives 1 if x and y differ by no more than the tolerance, and otherwise 0.',
    parameters: [real('x'), real('y'), real('tolerance')],
    exactness: 'input-dependent',
    examples: [exact('near(0.33333,1/3,0.00001)', '1'), exact('near(0.3,1/3,0.01)', '0')],
    call(x, y, tolerance) {
      if (orderOf(this, tolerance, Real.ZERO) < 0) this.fail('the tolerance must not be negative');
      const gap = x.sub(y, this.budget);
      return orderOf(this, gap, tolerance) <= 0 && orderOf(this, gap.neg(), tolerance) <= 0;
    },
  }),
];
