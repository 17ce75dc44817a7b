// Fractions, and tests of what kind a number is.
import { type Call, defineFunction, Real } from '../../core/index.js';
import { type Fraction, NumberError } from '../../core/numbers/index.js';
import { exact, orderOf, real } from './registration.js';

export function fractionOf(call: Call, x: Real): Fraction {
  return x.toFraction(call.budget) ?? call.fail(`${x.print(undefined, call.budget).text} is not known to be rational`);
}

export const fractionFunctions = [
  defineFunction({
    name: 'numerator',
    summary: 'Gives the numerator of a rational number in lowest terms, with its sign.',
    parameters: [real('x')],
    exactness: 'input-dependent',
    examples: [exact('numerator(-0.75)', '-3')],
    call(x) {
      const { s, n } = fractionOf(this, x);
      return s * n;
    },
  }),
  defineFunction({
    name: 'denominator',
    summary: 'Gives the denominator of a rational number in lowest terms.',
    parameters: [real('x')],
    exactness: 'input-dependent',
    examples: [exact('denominator(-0.75)', '4')],
    call(x) {
      return fractionOf(this, x).d;
    },
  }),
  defineFunction({
    name: 'rational',
    summary: 'Reads a fraction such as 20/3, or a decimal, from text. Any other text gives NaN.',
    parameters: [{ name: 'text', type: 'value' }],
    exactness: 'input-dependent',
    examples: [exact("rational('20/3')*3", '20')],
    call(value) {
      try {
        return (
          this.numberIn(value) ??
          Real.from(
            value.text
              .split('/', 3)
              .map((part) => part.trim())
              .join('/'),
            this.budget,
          )
        );
      } catch (error) {
        if (error instanceof NumberError && error.code === 'syntax') return null;
        throw error;
      }
    },
  }),
  defineFunction({
    name: 'isrational',
    summary: 'Gives 1 if x is rational, however it is written, and otherwise 0.',
    description: 'Where neither can be proved, as for `pi()+exp(1)`, the 0 is approximate.',
    parameters: [real('x')],
    exactness: 'input-dependent',
    examples: [exact('isrational(sqrt(8)/sqrt(2))', '1'), exact('isrational(sqrt(2))', '0')],
    call(x) {
      if (x.definitelyRational(this.budget)) return true;
      if (!x.definitelyIrrational(this.budget)) this.approximate('there is no proof that the number is irrational');
      return false;
    },
  }),
  defineFunction({
    name: 'iswhole',
    summary: 'Gives 1 if x is a whole number, however it is written, and otherwise 0.',
    parameters: [real('x')],
    exactness: 'input-dependent',
    examples: [exact('iswhole(sqrt(2)^2)', '1'), exact('iswhole(2.5)', '0')],
    call(x) {
      return orderOf(this, x, x.floor(this.budget)) === 0;
    },
  }),
  defineFunction({
    name: 'isnumeric',
    summary: 'Gives 1 if x is a number or text that plainly spells one, and otherwise 0.',
    parameters: [{ name: 'x', type: 'value' }],
    exactness: 'input-dependent',
    examples: [exact("isnumeric('1e3')", '1'), exact("isnumeric('12abc')", '0')],
    call(x) {
      return this.numberIn(x) !== undefined;
    },
  }),
];
