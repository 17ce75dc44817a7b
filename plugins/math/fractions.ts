// Fractions, and tests of what kind a number is.
import { type Call, defineFunction, Real } from '../../core/index.js';
import { type Fraction, NumberError } from '../../core/numbers/index.js';
import { exact, real } from './registration.js';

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
        return value.number ?? Real.from(value.text.split('/', 3).map((part) => part.trim()).join('/'), this.budget);
      } catch (error) {
        if (error instanceof NumberError && error.code === 'syntax') return null;
        throw error;
      }
    },
  }),
  defineFunction({
    name: 'isnumeric',
    summary: 'Gives 1 if x is a number or text that plainly spells one, and otherwise 0.',
    parameters: [{ name: 'x', type: 'value' }],
    exactness: 'input-dependent',
    examples: [exact("isnumeric('1e3')", '1'), exact("isnumeric('12abc')", '0')],
    call: (x) => x.number !== undefined,
  }),
];
