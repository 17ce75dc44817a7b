import { type Call, defineFunction } from '../../core/index.js';
import { type RoundingMode, roundingModes } from '../../core/numbers/index.js';
import { ROUND, roundingTo } from './kernels.js';
import { exact, real } from './registration.js';

const MODES =
  'The modes are `half-up` (the default: a tie goes away from zero), `half-down`, `half-even`, `up` (away from ' +
  'zero), `down`, `ceiling` and `floor`.';

function modeNamed(call: Call, name: string | undefined): RoundingMode {
  if (name === undefined) return 'half-up';
  const wanted = name.toLowerCase();
  const mode = roundingModes.find((each) => each === wanted);
  return mode ?? call.fail(`'${name}' is no rounding mode; the modes are ${roundingModes.join(', ')}`);
}

const mode = { name: 'mode', type: 'text', optional: true } as const;

export const roundingFunctions = [
  defineFunction({
    name: 'floor',
    summary: 'Gives the greatest whole number that is not above x.',
    parameters: [real('x')],
    exactness: 'input-dependent',
    examples: [exact('floor(20/3)', '6'), exact('floor(-0.5)', '-1')],
    call(x) {
      return x.floor(this.budget);
    },
    kernel: roundingTo('floor'),
  }),
  defineFunction({
    name: 'ceil',
    summary: 'Gives the least whole number that is not below x.',
    parameters: [real('x')],
    exactness: 'input-dependent',
    examples: [exact('ceil(20/3)', '7'), exact('ceil(-0.5)', '0')],
    call(x) {
      return x.ceil(this.budget);
    },
    kernel: roundingTo('ceiling'),
  }),
  defineFunction({
    name: 'round',
    summary: 'Rounds x to a number of decimal places, 0 by default.',
    description: `Negative places round to tens, hundreds and so on. The result prints with all its digits. ${MODES}`,
    parameters: [real('x'), { name: 'places', type: 'safe-integer', optional: true }, mode],
    exactness: 'input-dependent',
    examples: [
      exact('round(1.005,2)', '1.01'),
      exact("round(2.5,0,'half-even')", '2'),
      exact('round(1250,-2)', '1300'),
    ],
    call(x, places, name) {
      return x.round(places, modeNamed(this, name), this.budget);
    },
    kernel: ROUND,
  }),
  defineFunction({
    name: 'digits',
    // It gives text, so that all the digits are printed.
    gives: undefined,
    summary: 'Rounds x to n significant digits, and gives them all as text.',
    description: `Trailing zeros after the point are dropped. ${MODES}`,
    parameters: [real('x'), { name: 'n', type: 'safe-integer' }, mode],
    exactness: 'input-dependent',
    vouches: true,
    examples: [exact('digits(pi(),20)', '3.1415926535897932385'), exact("digits(123456,2,'up')", '130000')],
    call(x, count, name) {
      if (count < 1) this.fail('the number of digits must be at least 1');
      const { text, loss } = x.roundToDigits(count, modeNamed(this, name), this.budget).print(count, this.budget);
      if (loss !== undefined) this.approximate(loss);
      return text;
    },
  }),
];
