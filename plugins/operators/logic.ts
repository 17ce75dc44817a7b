// Truth, choice, and the joining of text. Zero and empty text are false, and an operator passes NaN on.
import { type Call, defineFunction, defineOperator, type Value } from '../../core/index.js';
import { JOIN } from '../text/kernels.js';
import { connecting } from './classic-kernels.js';
import { choosing, NOT } from './kernels.js';
import { reviewJoin, reviewLogic } from './slips.js';

const X = { name: 'x', type: 'value' } as const;
const Y = { name: 'y', type: 'value' } as const;

const eitherIsNaN = (x: Value, y: Value): boolean => x.kind === 'nan' || y.kind === 'nan';
const isTrue = (call: Call, value: Value): boolean => call.convert(value, 'boolean') === true;

export const classicLogic = [
  defineOperator({
    name: '&',
    operators: 'classic',
    review: reviewLogic,
    summary: 'Tells whether both are true. Both are always evaluated.',
    parameters: [X, Y],
    exactness: 'input-dependent',
    kernel: connecting(2),
    examples: [{ expression: '1 < 2 & 2 < 3', text: '1' }],
    call(x, y) {
      return eitherIsNaN(x, y) ? null : isTrue(this, x) && isTrue(this, y);
    },
  }),
  defineOperator({
    name: '|',
    operators: 'classic',
    review: reviewLogic,
    summary: 'Tells whether either is true. Both are always evaluated.',
    parameters: [X, Y],
    exactness: 'input-dependent',
    kernel: connecting(1),
    examples: [{ expression: '2 < 1 | 2 < 3', text: '1' }],
    call(x, y) {
      return eitherIsNaN(x, y) ? null : isTrue(this, x) || isTrue(this, y);
    },
  }),
  defineOperator({
    name: '!',
    operators: 'classic',
    review: reviewLogic,
    summary: 'Tells whether a value is false: zero, or empty text.',
    parameters: [X],
    exactness: 'input-dependent',
    kernel: NOT,
    examples: [{ expression: '!0.00', text: '1' }],
    call(x) {
      return x.kind === 'nan' ? null : !isTrue(this, x);
    },
  }),
  defineOperator({
    name: '||',
    operators: 'classic',
    review: reviewJoin,
    summary: 'Joins two texts.',
    parameters: [X, Y],
    exactness: 'input-dependent',
    kernel: JOIN,
    examples: [
      { expression: "'No. ' || 1/4", text: 'No. 0.25', exactness: 'exact' },
      { expression: "'No. ' || 1/3", exactness: 'approximate' },
    ],
    call(x, y) {
      return eitherIsNaN(x, y) ? null : `${this.convert(x, 'text')}${this.convert(y, 'text')}`;
    },
  }),
];

export const logicFunctions = [
  defineFunction({
    name: 'not',
    summary: 'Gives 1 for zero or empty text, and 0 for anything else.',
    parameters: [X],
    exactness: 'input-dependent',
    kernel: NOT,
    examples: [{ expression: 'not(0)', text: '1' }],
    call(x) {
      return x.kind !== 'nan' && !isTrue(this, x);
    },
  }),
  defineFunction({
    name: 'if',
    summary: 'Gives `then` if the condition is true and `otherwise` if not, evaluating only that one.',
    description: 'The result is no more exact than the condition.',
    parameters: [
      { name: 'condition', type: 'boolean' },
      { name: 'then', type: 'value', lazy: true },
      { name: 'otherwise', type: 'value', lazy: true },
    ],
    exactness: 'input-dependent',
    examples: [{ expression: 'if(0, 1/0, 2)', text: '2', exactness: 'exact' }],
    call: (condition, then, otherwise) => (condition ? then() : otherwise()),
    kernel: choosing(2, 1),
  }),
];
