// The operators as most languages have them.
import {
  type Call,
  defineFunction,
  defineOperator,
  defineOverload,
  definePlugin,
  type OperatorDefinition,
  type Use,
  type Value,
} from '../../core/index.js';
import { ANY_DATE, ISO_DATE, orderedAsText } from '../lists/written-dates.js';
import { PERCENT, QUOTIENT, REMAINDER } from '../math/kernels.js';
import { JOIN } from '../text/kernels.js';
import { connective } from './choices.js';
import { comparing, NOT } from './kernels.js';
import {
  answerer,
  isBeyondText,
  noOrder,
  type Order,
  orderOfComposed,
  orderOfNumbers,
  PAIR,
  sameness,
  textOf,
} from './order.js';

const FAMILIAR = { operators: 'familiar', exactness: 'input-dependent' } as const;
const X = { name: 'x', type: 'real' } as const;
const Y = { name: 'y', type: 'real' } as const;

const orderOfTexts = (call: Call, x: Value, y: Value): number =>
  orderOfComposed(call, textOf(call, x), textOf(call, y));

function equality(call: Call, x: Value, y: Value, isBesideQuotes: boolean): Order {
  const [left, right] = isBesideQuotes ? [] : [x.number, y.number];
  if (left !== undefined && right !== undefined) return orderOfNumbers(call, left, right);
  if (isBeyondText(x) || isBeyondText(y))
    return sameness(call, x, y, (one, other) => equality(call, one, other, false));
  if (x.kind === 'nan' || y.kind === 'nan') return null;
  const number = left ?? right;
  if (number === undefined) return orderOfTexts(call, x, y);
  const [numeric, other] = left ? [x, y] : [y, x];
  if (numeric.kind === 'number' && typeof numeric.value === 'boolean')
    return other.text.trim().toLowerCase() === numeric.text ? 0 : undefined;
  const guessed = call.numberIn(other);
  return guessed && orderOfNumbers(call, number, guessed);
}

function order(call: Call, x: Value, y: Value): Order {
  const [left, right] = [call.numberIn(x), call.numberIn(y)];
  if (left !== undefined && right !== undefined) return orderOfNumbers(call, left, right);
  if (isBeyondText(x) || isBeyondText(y)) return noOrder(call, x, y);
  if (x.kind === 'nan' || y.kind === 'nan') return null;
  if ((!left && x.blank) || (!right && y.blank)) return undefined;
  if (left ?? right) {
    const [first, second] = [call.convert(x, 'real'), call.convert(y, 'real')];
    return first && second ? orderOfNumbers(call, first, second) : null;
  }
  const texts = [x.text, y.text];
  const odd = texts.find((text) => ANY_DATE.test(text) && !ISO_DATE.test(text));
  if (odd !== undefined && texts.every((text) => ANY_DATE.test(text) || ISO_DATE.test(text)))
    call.doubtful(...orderedAsText(odd));
  return orderOfTexts(call, x, y);
}

/** Without quotes a date is a subtraction, which no cell equals. */
function reviewDates({ node, source, doubtful }: Use): void {
  for (const operand of node.operands) {
    const written = operand && operand.end - operand.start === 10 ? source.slice(operand.start, operand.end) : '';
    if (operand && /^\d{4}-[01]\d-[0-3]\d$/.test(written))
      doubtful(`${written} is a subtraction; a date goes in quotes, as in '${written}'`, operand);
  }
}

function comparison(names: string, relation: string, holds: readonly (0 | 1)[]): OperatorDefinition {
  const [name, ...aliases] = names.split(' ');
  const asksEquality = holds[0] === holds[2];
  const answer = answerer(holds);
  return defineOperator({
    ...FAMILIAR,
    name,
    aliases,
    level: asksEquality ? 'equality' : 'order',
    chains: true,
    review: reviewDates,
    summary: `Tells whether x ${relation} y.`,
    description: asksEquality
      ? 'Two sides that spell numbers are compared as numbers, unless one is in quotes. Lists and objects are equal member by member.'
      : 'Two sides that spell numbers are compared as numbers, and two other texts as text. With null or a blank it is false.',
    parameters: PAIR,
    kernel: comparing(holds),
    examples: [{ expression: `9 ${name} 10.0`, text: `${holds[0] === 1}` }],
    call(x, y) {
      return answer(asksEquality ? equality(this, x, y, this.isQuoted(0) || this.isQuoted(1)) : order(this, x, y));
    },
  });
}

/** The `familiar` set: the operators that take the place of the classic ones, and `concat`. */
export const familiarPlugin = definePlugin({
  name: 'familiar',
  essential: true,
  fallback: true,
  pure: true,
  operators: [
    comparison('== = ===', 'equals', [0, 1, 0]),
    comparison('!= !== <>', 'differs from', [1, 0, 1]),
    comparison('<', 'is less than', [1, 0, 0]),
    comparison('<=', 'is at most', [1, 1, 0]),
    comparison('>', 'is greater than', [0, 0, 1]),
    comparison('>=', 'is at least', [0, 1, 1]),
    { ...connective(['||'], 'or'), ...FAMILIAR },
    defineOperator({
      ...FAMILIAR,
      name: '!',
      summary: 'Tells whether a condition is false.',
      parameters: [{ name: 'x', type: 'boolean' }],
      examples: [{ expression: '!0', text: 'true' }],
      call: (x) => !x,
      kernel: NOT,
    }),
    defineOperator({
      ...FAMILIAR,
      name: '%',
      gives: 'number',
      level: 'product',
      unary: 'suffix',
      summary: 'Gives the remainder of a division, with the sign of x. At the end of a numeral, it makes a percentage.',
      parameters: [X, Y],
      examples: [
        { expression: '7.5 % 2', text: '1.5' },
        { expression: '200 * 15% - 4', text: '26' },
      ],
      call(x, y) {
        return x.mod(y, this.budget);
      },
      kernel: REMAINDER,
      overloads: [
        defineOverload({
          parameters: [X],
          call(x) {
            return x.div(100, this.budget);
          },
          kernel: PERCENT,
        }),
      ],
    }),
    defineOperator({
      ...FAMILIAR,
      name: '//',
      gives: 'number',
      summary: 'Divides, and drops the fraction of the quotient.',
      parameters: [X, Y],
      examples: [{ expression: '7.5 // 2.5', text: '3' }],
      call(x, y) {
        return x.quot(y, this.budget);
      },
      kernel: QUOTIENT,
    }),
  ],
  functions: [
    defineFunction({
      name: 'concat',
      summary: 'Joins texts. Null adds nothing.',
      parameters: [{ name: 'text', type: 'text', rest: true }],
      exactness: 'input-dependent',
      examples: [{ expression: "concat('No. ', 6 * 7)", text: 'No. 42', exactness: 'exact' }],
      call(...texts) {
        this.budget.require(
          'textLength',
          texts.reduce((length, text) => length + text.length, 0),
        );
        return texts.join('');
      },
      kernel: JOIN,
    }),
  ],
});
