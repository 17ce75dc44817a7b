import { type Call, defineFunction, type FunctionDefinition, type Real, type Value } from '../../core/index.js';

/** Negative, zero or positive; null if an operand is NaN. */
type Order = number | null;

const PAIR = [
  { name: 'x', type: 'value' },
  { name: 'y', type: 'value' },
] as const;

/** A digit before any letter: `1,234`, `$5` and `12abc`, but not `A4`. */
const STARTS_LIKE_A_NUMBER = /^[^a-z\d]*\d/i;
const DIGITS_WITH_COMMA = /^ *(?:[-+][\d .]*|[\d.][\d .]*)?,[\d .,]*\d *$/;
/** `1.500` or `$9,000`, whose mark could be of either kind. */
const LONE_MARK = /^\D{0,8}\d{1,3}[.,]\d{3}\D{0,8}$/;

/** Walking through more of a text than this is charged as work. */
const LONG_TEXT = 64;

/** Surrogates stand for code points above all others, so moving them up gives the order of the UTF-8 bytes. */
const rank = (unit: number): number => (unit >= 0xd800 && unit < 0xe000 ? unit + 0x10000 : unit);

function commonLength(call: Call, x: string, y: string): number {
  if (x === y) return x.length;
  const shorter = Math.min(x.length, y.length);
  let at = 0;
  while (at < shorter && x.charCodeAt(at) === y.charCodeAt(at)) at++;
  if (at > LONG_TEXT) call.budget.charge(at);
  return at;
}

const orderAt = (x: string, y: string, at: number): number =>
  at === x.length || at === y.length ? x.length - y.length : rank(x.charCodeAt(at)) - rank(y.charCodeAt(at));

/** Whether the text ends at `at`, or has an ASCII character there that no accent follows. Composing changes neither. */
const isSettledAt = (text: string, at: number): boolean =>
  at === text.length || (text.charCodeAt(at) < 0x80 && (at + 1 === text.length || text.charCodeAt(at + 1) < 0x300));

function composed(call: Call, text: string): string {
  call.budget.charge(text.length / 4);
  if (!/[\u0300-\uffff]/.test(text)) return text;
  // Ordering a run of combining marks takes time that is quadratic in its length.
  for (const [marks] of text.matchAll(/\p{M}{32,}/gu)) call.budget.charge(marks.length ** 2);
  call.budget.charge(text.length);
  return text.normalize();
}

/** The order of the texts with their accents composed. */
function orderOfComposed(call: Call, x: string, y: string): number {
  const at = commonLength(call, x, y);
  if (isSettledAt(x, at) && isSettledAt(y, at)) return orderAt(x, y, at);
  const [first, second] = [composed(call, x), composed(call, y)];
  return orderAt(first, second, commonLength(call, first, second));
}

const textOf = (call: Call, value: Value): string => call.convert(value, 'text') ?? '';

function orderOfNumbers(call: Call, x: Real, y: Real): number {
  const order = x.compare(y, call.budget);
  if (order !== 'unknown') return order === 'less' ? -1 : order === 'equal' ? 0 : 1;
  call.approximate("the limit 'guessPrecision' was met before the comparison was decided");
  return x.guessCompare(y, call.budget);
}

/** If either side is a number, both are read as numbers. */
function looseOrder(call: Call, x: Value, y: Value, asksEquality: boolean): Order {
  const left = x.number;
  const right = y.number;
  if (left !== undefined && right !== undefined) return orderOfNumbers(call, left, right);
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

function strictOrder(call: Call, x: Value, y: Value): Order {
  if (x.kind === 'nan' || y.kind === 'nan') return null;
  const first = textOf(call, x);
  const second = textOf(call, y);
  return orderAt(first, second, commonLength(call, first, second));
}

const LOOSE = 'If either side is a number, both are read as numbers. Otherwise they are compared as text.';
const STRICT = 'Both sides are taken as text, exactly as they are written.';

/** `holds` lists the answers for less, equal and greater. */
function comparison(
  name: string,
  isStrict: boolean,
  relation: string,
  holds: readonly [0 | 1, 0 | 1, 0 | 1],
): FunctionDefinition {
  const [ifLess, ifEqual, ifGreater] = holds.map(Boolean);
  const asksEquality = ifLess === ifGreater;
  return defineFunction({
    name,
    summary: `Tells whether x ${relation} y${isStrict ? ', as text' : ''}.`,
    description: isStrict ? STRICT : LOOSE,
    parameters: PAIR,
    exactness: 'input-dependent',
    examples: [{ expression: `9 ${name} 10`, text: `${holds[isStrict ? 2 : 0]}` }],
    call(x, y) {
      const order = isStrict ? strictOrder(this, x, y) : looseOrder(this, x, y, asksEquality);
      return order === null ? null : order < 0 ? ifLess : order === 0 ? ifEqual : ifGreater;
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

export const comparisons = RELATIONS.flatMap(([loose, strict, relation, holds]) => [
  comparison(loose, false, relation, holds),
  comparison(strict, true, relation, holds),
]);
