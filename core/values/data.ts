// Plain JavaScript that can become a value.
import { type Fraction, Real } from '../numbers/index.js';
import { BaseValue, isValue } from './base-value.js';
import { type AnyValue, HeldList, HeldObject, ListValue } from './compounds.js';
import { aside } from './first-law.js';
import { Origin } from './origin.js';
import { FALSE, NULL, Scalar, TRUE } from './scalar.js';
import { Shape } from './shape.js';
import type { Value } from './value.js';

/**
 * A string is text, and a number enters as its shortest decimal. A `Date` is ISO text in UTC. An array is a list, and
 * a `Map` or any other object is an object, of which only its own properties can be reached.
 */
export type Data = string | number | bigint | boolean | null | Real | Fraction | Value | Structure;

/** Anything else but a promise or a function. */
type Structure = { readonly [name: string]: unknown } | (object & { readonly then?: never; readonly apply?: never });

/** Text such as `1.500`, which two interpreters may read as different numbers. */
const LONE_MARK = /^\D*\d{1,3}[.,]\d{3}\D*$/;

export const isFraction = (data: object): data is Fraction =>
  ['s', 'n', 'd'].every((part) => typeof Reflect.get(data, part) === 'bigint');

/** Whether it is a value of this interpreter, or one that belongs to none. */
export function isOwn(data: unknown, { conventions }: Origin): data is AnyValue {
  if (!(data instanceof BaseValue)) return false;
  return data.origin.conventions === conventions || data.origin === Origin.ANYWHERE;
}

/** A value of another interpreter, or of another copy of the package, with its state. */
function adopted(value: Value, origin: Origin): AnyValue {
  const { kind, items, members } = value;
  if (kind === 'function') throw origin.error('variable', `${origin.title} is a function of another evaluation`);
  const loss = value.approximate ? { message: value.why, place: undefined, record: undefined } : undefined;
  if (items || members) {
    // Only this copy can tell a loss of the structure from that of a part.
    const lost = value instanceof BaseValue ? value.loss : loss;
    const parts = [...(members?.values() ?? items ?? [])].map((part) => adopted(part, origin));
    if (members) return new HeldObject(new Shape([...members.keys()]), parts, origin, lost);
    return value instanceof ListValue ? value.holding(parts) : new HeldList(parts, origin, lost);
  }
  if (kind === 'nan' && loss) return Scalar.nan(origin, loss);
  if (kind === 'null') return NULL.withLoss(loss);
  if (kind === 'number' && typeof value.value === 'boolean') return (value.value ? TRUE : FALSE).withLoss(loss);
  const number = kind === 'number' ? value.number : undefined;
  if (!number) {
    const text = Scalar.text(value.text, origin, loss);
    const spelt = LONE_MARK.test(value.text) ? value.number : undefined;
    text.real = spelt && Real.from(spelt);
    return text;
  }
  const real = Real.from(number);
  return value.exact ? Scalar.numeral(real, value.text, origin) : Scalar.number(real, origin, loss);
}

/** The value of anything but an array, a `Map` or a plain object, for which it gives undefined. */
export function singleValueOf(data: unknown, origin: Origin): AnyValue | undefined {
  if (typeof data === 'number')
    return Number.isFinite(data)
      ? Scalar.number(Real.from(data), origin)
      : Scalar.nan(origin, origin.cause(`it is ${data}`));
  if (typeof data === 'string') {
    if (data.length > origin.conventions.limits.textLength) throw origin.locate(origin.budget.exceeded('textLength'));
    return Scalar.text(data, origin);
  }
  if (typeof data === 'boolean') return data ? TRUE : FALSE;
  if (data === null || data === undefined) return Scalar.null(origin);
  if (typeof data === 'object') {
    if (data.constructor === Object && !('d' in data)) return undefined;
    if (isOwn(data, origin)) return data;
    if (isValue(data)) return aside((value) => adopted(value, origin), data);
    if (data instanceof Date)
      return Number.isNaN(data.getTime()) ? Scalar.null(origin) : Scalar.text(data.toISOString(), origin);
    if (!Real.isReal(data) && !isFraction(data)) return undefined;
  } else if (typeof data !== 'bigint') {
    throw origin.error('variable', `${origin.title} is a ${typeof data}, which a formula can neither call nor read`);
  }
  const real = Real.from(data, origin.budget);
  return Scalar.number(real, origin, real.loss === undefined ? undefined : origin.cause(real.loss));
}
