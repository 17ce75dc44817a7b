// The order of `sort`: numbers, then other text, then lists, and last what is blank, in either direction.
import type { Call, Real, Value } from '../../core/index.js';
import { Budget } from '../../core/numbers/index.js';
import { orderedAsText, sortsOutOfTime } from './written-dates.js';

/** The one member of what `desc` gives. */
export const DESCENDING = 'descending';

export type SortKey = { readonly direction: 1 | -1 } & (
  | { readonly rank: 0; readonly number: Real }
  | { readonly rank: 1; readonly text: string }
  | { readonly rank: 2; readonly parts: readonly SortKey[] }
  | { readonly rank: 3 }
);

export function sortKeyOf(call: Call, key: Value, direction: 1 | -1 = 1, depth = 1): SortKey {
  const { kind } = key;
  if (kind === 'function') call.fail('a function cannot be a key; write x => desc(x.name), with the arrow first');
  if (kind === 'list' || kind === 'object') {
    call.budget.require('depth', depth);
    const { members } = key;
    const reversed = members?.size === 1 ? members.get(DESCENDING) : undefined;
    if (reversed) return sortKeyOf(call, reversed, direction === 1 ? -1 : 1, depth + 1);
    const parts = [...(members?.values() ?? key.items ?? [])];
    call.budget.charge(50 * parts.length);
    return { rank: 2, direction, parts: parts.map((part) => sortKeyOf(call, part, direction, depth + 1)) };
  }
  const number = call.numberIn(key);
  if (number) return { rank: 0, direction, number };
  if (kind === 'nan' || key.blank) return { rank: 3, direction };
  const { text } = key;
  if (sortsOutOfTime(text)) call.warn(orderedAsText(text).join('; '));
  return { rank: 1, direction, text };
}

/** Surrogates stand for code points above all others, so moving them up gives the order of the UTF-8 bytes. */
const rankOfUnit = (unit: number): number => (unit >= 0xd800 && unit < 0xe000 ? unit + 0x10000 : unit);

const LONG_TEXT = 32;
const COMPARISON_COST = 5;

function compareTexts(call: Call, x: string, y: string): number {
  const shorter = Math.min(x.length, y.length);
  let at = 0;
  while (at < shorter && x.charCodeAt(at) === y.charCodeAt(at)) at++;
  if (at > LONG_TEXT) call.chargeToInput(at / 2);
  return at === shorter ? x.length - y.length : rankOfUnit(x.charCodeAt(at)) - rankOfUnit(y.charCodeAt(at));
}

export type Comparison = (x: readonly SortKey[], y: readonly SortKey[]) => number;

/** Each pair of numbers has a budget of its own, since the rows of a file pay for their sorting. */
export function comparisonFor(call: Call): Comparison {
  const budget = new Budget(call.budget.limits);
  const compare: Comparison = (xs, ys) => {
    for (let at = 0; at < xs.length && at < ys.length; at++) {
      const [x, y] = [xs[at], ys[at]];
      let order = x.rank - y.rank;
      let spent = COMPARISON_COST;
      if (x.rank === 0 && y.rank === 0) {
        budget.reset();
        order = x.direction * x.number.guessCompare(y.number, budget);
        spent += budget.limits.work - budget.remaining;
      } else if (x.rank === 1 && y.rank === 1) order = x.direction * compareTexts(call, x.text, y.text);
      else if (x.rank === 2 && y.rank === 2) order = compare(x.parts, y.parts);
      call.chargeToInput(spent);
      if (order !== 0) return order;
    }
    return xs.length - ys.length;
  };
  return compare;
}
