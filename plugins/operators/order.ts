// The order of two numbers or two texts, and the equality of lists and objects, for both sets of comparisons.
import type { Call, Real, Value } from '../../core/index.js';

/** Negative, zero or positive; null if an operand is NaN, and undefined if the two have no order. */
export type Order = number | null | undefined;

export const PAIR = [
  { name: 'x', type: 'value' },
  { name: 'y', type: 'value' },
] as const;

/** Walking through more of a text than this is charged as work. */
export const LONG_TEXT = 64;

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
export function orderOfComposed(call: Call, x: string, y: string): number {
  const at = commonLength(call, x, y);
  if (isSettledAt(x, at) && isSettledAt(y, at)) return orderAt(x, y, at);
  const [first, second] = [composed(call, x), composed(call, y)];
  return orderAt(first, second, commonLength(call, first, second));
}

export const textOf = (call: Call, value: Value): string => call.convert(value, 'text') ?? '';

export function orderOfNumbers(call: Call, x: Real, y: Real): number {
  const order = x.compare(y, call.budget);
  if (order !== 'unknown') return order === 'less' ? -1 : order === 'equal' ? 0 : 1;
  call.approximate("the limit 'guessPrecision' was met before the comparison was decided");
  return x.guessCompare(y, call.budget);
}

/** The order of the texts just as they are written. */
export const orderOfWritten = (call: Call, x: string, y: string): number => orderAt(x, y, commonLength(call, x, y));

/** Whether it is null, a list, an object or a function. */
export const isBeyondText = ({ kind }: Value): boolean => kind !== 'text' && kind !== 'number' && kind !== 'nan';

/** Where a side `isBeyondText`: 0 if the two are equal, part by part, under `order`. */
export function sameness(call: Call, x: Value, y: Value, order: (x: Value, y: Value) => Order, depth = 1): Order {
  if (!isBeyondText(x) && !isBeyondText(y)) return order(x, y);
  if (x.kind === 'function' || y.kind === 'function') call.fail('functions cannot be compared');
  call.budget.require('depth', depth);
  const [xs, ys] = [x, y].map((each) => each.members ?? new Map<unknown, Value>(each.items?.entries()));
  if (x.kind !== y.kind || xs.size !== ys.size) return undefined;
  call.budget.charge(20 * xs.size);
  for (const [name, part] of xs) {
    const other = ys.get(name as string);
    const found = other && sameness(call, part, other, order, depth + 1);
    if (found !== 0) return found === null ? null : undefined;
  }
  return 0;
}

/** Where a side `isBeyondText`, null is neither less nor greater than anything. */
export function noOrder(call: Call, x: Value, y: Value): undefined {
  return x.kind === 'null' || y.kind === 'null' ? undefined : call.fail('a list or an object has no order');
}

/** What a comparison answers. `holds` lists its answers for less, equal and greater. */
export function answerer(holds: readonly (0 | 1)[]): (order: Order) => boolean | null {
  const [ifLess, ifEqual, ifGreater] = holds.map(Boolean);
  return (order) =>
    order === null
      ? null
      : order === undefined
        ? ifLess && ifGreater
        : order < 0
          ? ifLess
          : order === 0
            ? ifEqual
            : ifGreater;
}
