import {
  type Call,
  defineOperator,
  defineOverload,
  type OperatorDefinition,
  Real,
  type Value,
} from '../../core/index.js';
import { ADD, DIVIDE, MULTIPLY, NEGATE, POWER, QUOTIENT, REMAINDER, SAME, SUBTRACT } from '../math/kernels.js';
import { onWholeNumbers } from './classic-kernels.js';
import { reviewRemainder } from './slips.js';

const ARITHMETIC = { exactness: 'input-dependent', gives: 'number' } as const;
const X = { name: 'x', type: 'real' } as const;
const Y = { name: 'y', type: 'real' } as const;

function isTrueZero(call: Call, value: Value | undefined): boolean {
  return value !== undefined && !value.approximate && value.number?.definitelyZero(call.budget) === true;
}

/** `//` and `%` drop the fractions of their operands, as in the C++ specs. That is doubtful where it changes the answer. */
function onWholeParts(name: string, method: 'quot' | 'mod', summary: string, text: string): OperatorDefinition {
  return defineOperator({
    name,
    summary,
    operators: 'classic',
    review: reviewRemainder,
    kernel: onWholeNumbers(method === 'quot' ? QUOTIENT : REMAINDER),
    description: `Where dropping the fractions changes the answer, the step is doubtful: ${method}() gives the true one.`,
    parameters: [X, Y],
    ...ARITHMETIC,
    examples: [{ expression: `20 ${name} 3`, text, exactness: 'exact' }],
    call(x, y) {
      const { budget } = this;
      const truth = x[method](y, budget);
      if (x.definitelyWhole(budget) && y.definitelyWhole(budget)) return truth;
      const divisor = y.trunc(budget);
      const answer = divisor.definitelyZero(budget) ? null : x.trunc(budget)[method](divisor, budget);
      if (answer?.compare(truth, budget) !== 'equal') {
        this.doubtful(
          `${x} ${name} ${y} drops a fraction that changes the answer`,
          `write ${method}(x, y) for the true answer`,
        );
      }
      return answer;
    },
  });
}

export const arithmetic = [
  defineOperator({
    name: '+',
    arithmetic: 'add',
    summary: 'Adds. Before one value, it reads that as a number.',
    parameters: [X, Y],
    ...ARITHMETIC,
    examples: [{ expression: '0.1 + 0.2', text: '0.3', exactness: 'exact' }],
    call(x, y) {
      return x.add(y, this.budget);
    },
    kernel: ADD,
    overloads: [defineOverload({ parameters: [X], call: (x) => x, kernel: SAME })],
  }),
  defineOperator({
    name: '-',
    arithmetic: 'sub',
    summary: 'Subtracts. Before one value, it negates that.',
    parameters: [X, Y],
    ...ARITHMETIC,
    examples: [{ expression: '1 - 0.9', text: '0.1', exactness: 'exact' }],
    call(x, y) {
      return x.sub(y, this.budget);
    },
    kernel: SUBTRACT,
    overloads: [defineOverload({ parameters: [X], call: (x) => x.neg(), kernel: NEGATE })],
  }),
  defineOperator({
    name: '*',
    arithmetic: 'mul',
    summary: 'Multiplies. A true zero times any number is exactly 0.',
    parameters: [X, Y],
    ...ARITHMETIC,
    examples: [{ expression: '(20/3) * 3', text: '20', exactness: 'exact' }],
    call(x, y) {
      return x.mul(y, this.budget);
    },
    kernel: MULTIPLY,
    exactDespite(x, y) {
      return isTrueZero(this, x) || isTrueZero(this, y);
    },
  }),
  defineOperator({
    name: '/',
    arithmetic: 'div',
    summary: 'Divides. Dividing by zero gives NaN.',
    parameters: [X, Y],
    ...ARITHMETIC,
    examples: [
      { expression: '1 / 4', text: '0.25', exactness: 'exact' },
      { expression: '20 / 3', text: '6.66666666666667', exactness: 'rounded' },
    ],
    call(x, y) {
      return x.div(y, this.budget);
    },
    kernel: DIVIDE,
  }),
  onWholeParts('//', 'quot', 'Divides the whole parts of two numbers, and drops the fraction of the quotient.', '6'),
  onWholeParts(
    '%',
    'mod',
    'Gives the remainder of dividing the whole parts of two numbers, with the sign of the first.',
    '2',
  ),
  defineOperator({
    name: '^',
    aliases: ['**'],
    summary: 'Raises to a power. Any number to the true power 0 is exactly 1.',
    parameters: [X, Y],
    ...ARITHMETIC,
    examples: [{ expression: '2 ^ 100', text: '1267650600228229401496703205376', exactness: 'exact' }],
    kernel: POWER,
    call(x, y) {
      return y.loss === undefined && !x.mayBeUndefined && y.definitelyZero(this.budget)
        ? Real.ONE
        : x.pow(y, this.budget);
    },
    exactDespite(_, y) {
      return isTrueZero(this, y);
    },
  }),
];
