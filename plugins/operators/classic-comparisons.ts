// The comparisons of the C++ specs.
import { type Call, defineOperator, type OperatorDefinition, type Real, type Value } from '../../core/index.js';
import { comparingLoosely, comparingStrictly } from './classic-kernels.js';
import {
  answerer,
  isBeyondText,
  LONG_TEXT,
  noOrder,
  type Order,
  orderOfComposed,
  orderOfNumbers,
  orderOfWritten,
  PAIR,
  sameness,
  textOf,
} from './order.js';
import { reviewComparison, warnOfEqualNumbers } from './slips.js';

/** A digit before any letter: `1,234`, `$5` and `12abc`, but not `A4`, nor an ID such as `7e1234567`. */
const STARTS_LIKE_A_NUMBER = /^(?!\d+e\d{6,}$)[^a-z\d]*\d/i;
const DIGITS_WITH_COMMA = /^ *(?:[-+][\d .]*|[\d.][\d .]*)?,[\d .,]*\d *$/;
/** `1.500` or `$9,000`, whose mark could be of either kind. */
const LONE_MARK = /^\D{0,8}\d{1,3}[.,]\d{3}\D{0,8}$/;

/** If either side is a number, both are read as numbers. */
function looseOrder(call: Call, x: Value, y: Value, asksEquality: boolean): Order {
  const left = x.number;
  const right = y.number;
  if (left !== undefined && right !== undefined) return orderOfNumbers(call, left, right);
  if (isBeyondText(x) || isBeyondText(y))
    return asksEquality
      ? sameness(call, x, y, (one, other) => looseOrder(call, one, other, true))
      : noOrder(call, x, y);
  if (x.kind === 'nan' || y.kind === 'nan') return null;
  const number = left ?? right;
  if (number === undefined) return orderOfTexts(call, x, y, asksEquality);
  return orderOfMixed(call, x, y, number, asksEquality);
}

/** Neither side spells a number beyond doubt. */
function orderOfTexts(call: Call, x: Value, y: Value, asksEquality: boolean): number {
  const first = x.text;
  const second = y.text;
  if (first.length + second.length > LONG_TEXT) call.budget.charge((first.length + second.length) / 8);
  if (asksEquality) return orderOfComposed(call, first, second);
  if (DIGITS_WITH_COMMA.test(first) && DIGITS_WITH_COMMA.test(second)) {
    call.doubtful(
      `'${first}' and '${second}' are compared as text`,
      'read them as numbers with --numbers LOCALE, or write <<',
    );
  } else if (LONE_MARK.test(first) && LONE_MARK.test(second)) {
    const [one, other] = [call.numberIn(x), call.numberIn(y)];
    if (one && other) return orderOfNumbers(call, one, other);
  }
  return orderOfComposed(call, first, second);
}

/** One side is `number`, and the other is text that spells none. */
function orderOfMixed(call: Call, x: Value, y: Value, number: Real, asksEquality: boolean): Order {
  const [numeric, other] = x.number ? [x, y] : [y, x];
  const isPadded = numeric.kind === 'text' && numeric.text.endsWith(' ');
  const isWord = (asksEquality || isPadded) && !STARTS_LIKE_A_NUMBER.test(textOf(call, other));
  // Next to a word, a column that is padded on the right is text: `0    ` is not `TOTAL`.
  if (isWord && isPadded && (asksEquality || other.text.trim() !== '')) {
    if (!asksEquality) call.doubtful(`'${x.text}' and '${y.text}' are compared as text`, 'if that is meant, write <<');
    return orderOfComposed(call, x.text, y.text);
  }
  // A word is read as 0, so it differs from any other number whether it is taken as text or as a number.
  if (isWord && asksEquality && /^(?:negative|positive)$/.test(number.sign(call.budget))) return 1;
  const first = call.convert(x, 'real');
  const second = call.convert(y, 'real');
  return first && second ? orderOfNumbers(call, first, second) : null;
}

function strictOrder(call: Call, x: Value, y: Value, asksEquality: boolean): Order {
  if (isBeyondText(x) || isBeyondText(y))
    return asksEquality
      ? sameness(call, x, y, (one, other) => strictOrder(call, one, other, true))
      : noOrder(call, x, y);
  if (x.kind === 'nan' || y.kind === 'nan') return null;
  const order = orderOfWritten(call, textOf(call, x), textOf(call, y));
  if (asksEquality && order !== 0 && call.isStrict) warnOfEqualNumbers(call, x, y);
  return order;
}

const LOOSE = 'If either side is a number, both are read as numbers. Otherwise they are compared as text.';
const STRICT = 'Both sides are taken as text, exactly as they are written.';

/** `holds` lists the answers for less, equal and greater. */
function comparison(
  name: string,
  isStrict: boolean,
  relation: string,
  holds: readonly [0 | 1, 0 | 1, 0 | 1],
): OperatorDefinition {
  const answer = answerer(holds);
  const asksEquality = holds[0] === holds[2];
  return defineOperator({
    name,
    operators: 'classic',
    review: reviewComparison,
    summary: `Tells whether x ${relation} y${isStrict ? ', as text' : ''}.`,
    description: isStrict ? STRICT : LOOSE,
    parameters: PAIR,
    kernel: isStrict ? comparingStrictly(holds) : comparingLoosely(holds),
    exactness: 'input-dependent',
    examples: [{ expression: `9 ${name} 10`, text: `${holds[isStrict ? 2 : 0]}` }],
    call(x, y) {
      return answer(isStrict ? strictOrder(this, x, y, asksEquality) : looseOrder(this, x, y, asksEquality));
    },
  });
}

const RELATIONS = [
  ['=', '==', 'equals', [0, 1, 0]],
  ['!=', '!==', 'differs from', [1, 0, 1]],
  ['<', '<<', 'is less than', [1, 0, 0]],
  ['<=', '<<=', 'is at most', [1, 1, 0]],
  ['>', '>>', 'is greater than', [0, 0, 1]],
  ['>=', '>>=', 'is at least', [0, 1, 1]],
] as const;

export const classicComparisons = RELATIONS.flatMap(([loose, strict, relation, holds]) => [
  comparison(loose, false, relation, holds),
  comparison(strict, true, relation, holds),
]);
