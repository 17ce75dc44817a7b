// From a value to what a typed parameter receives. Each conversion notes what it loses.
import { type Fraction, Real } from '../numbers/index.js';
import { type AnyValue, HeldList, HeldObject, type ListValue, nounOf } from './compounds.js';
import { aside, suspect } from './first-law.js';
import { isSmall, isSmallWhole } from './forms.js';
import type { Origin } from './origin.js';
import { doubtNull, numberSpeltBy, realOf, trimmedText } from './reading.js';
import { Scalar } from './scalar.js';
import { type Items, itemsOf } from './traversal.js';
import { Span } from './utf8.js';
import type { Value } from './value.js';
import { watched } from './watched-fraction.js';

/**
 * What `call` receives for each parameter type. If a numeric parameter (`integer`, `safe-integer`, `float`, `rational`,
 * `real`) gets NaN, the result is NaN and `call` does not run.
 */
export interface Converted {
  /** A byte that is not UTF-8 is one lone surrogate, U+DC80 to U+DCFF. Under `--bytes`, so is any byte above 127. */
  text: string;
  /** The bytes of the text. They must not be changed. */
  bytes: Uint8Array;
  integer: bigint;
  /** A whole number as a JavaScript number, for positions and counts. */
  'safe-integer': number;
  /** The result of a call that is given one is approximate, unless the function vouches for it. */
  float: number;
  boolean: boolean;
  rational: Fraction;
  real: Real;
  value: Value;
  /** It may be a file that is being read, so a verb should go through it once. */
  list: Items;
  object: ReadonlyMap<string, Value>;
}

export type ValueType = keyof Converted;

/** Gives undefined for a number that is NaN. The value's own loss is the caller's to note. */
export type Conversion<Type extends ValueType = ValueType> = (
  value: AnyValue,
  step: Origin,
) => Converted[Type] | undefined;

/** Significant digits kept of an irrational number that a function wants as a fraction. */
const RATIONAL_DIGITS = 40;
const LONG_TEXT = 64;
const BYTES_A_UNIT = 8;

export function mismatch(value: AnyValue, step: Origin, wanted: string): Error {
  const given =
    value.origin.kind === 'input' ? `${value.origin.title} is ${nounOf(value)}` : `it was given ${nounOf(value)}`;
  return step.error('arguments', `${step.title} needs ${wanted}, but ${given}`);
}

function single(value: AnyValue, step: Origin, wanted: string): Scalar {
  if (value instanceof Scalar) return value;
  throw mismatch(value, step, wanted);
}

export const numberOf = (value: AnyValue, step: Origin): Real | undefined =>
  value.real ?? realOf(single(value, step, 'a number'), step);

/** Null is blank. */
function textOf(given: AnyValue, step: Origin): string {
  const value = single(given, step, 'text');
  if (value.type === 'null') return '';
  if (value.type === 'number' && value.isRounded()) step.lose(`the rounded number ${value.print()} is used as text`);
  const text = value.print();
  if (text.length > LONG_TEXT) step.budget.charge(text.length / BYTES_A_UNIT);
  return text;
}

function bytesOf(given: AnyValue, step: Origin): Uint8Array {
  const value = single(given, step, 'text');
  if (value.type === 'null') return new Uint8Array();
  if (value.type === 'number') textOf(value, step);
  const span = new Span();
  value.spell(span);
  step.budget.charge((span.end - span.start) / BYTES_A_UNIT);
  return span.bytes.subarray(span.start, span.end);
}

function wholeOf(value: Scalar, step: Origin): Real | undefined {
  const real = realOf(value, step);
  if (real === undefined || isSmallWhole(real)) return real;
  const whole = real.trunc(step.budget);
  if (whole.compare(real, step.budget) !== 'equal') step.lose(`${value.print()} is cut to a whole number`);
  return whole;
}

function safeIntegerOf(value: Scalar, step: Origin): number | undefined {
  const { real } = value;
  if (real !== undefined && isSmallWhole(real)) return real.units;
  const whole = wholeOf(value, step);
  if (whole === undefined || isSmallWhole(whole)) return whole?.units;
  const number = aside((budget) => whole.toNumber(budget), step.budget);
  if (Number.isSafeInteger(number)) return number;
  throw step.error('limit', `${step.title} needs a position or count within the fixed limit of 2^53 - 1`);
}

function floatOf(value: Scalar, step: Origin): number | undefined {
  const real = realOf(value, step);
  suspect('float');
  if (real === undefined || isSmallWhole(real)) return real?.units;
  const float = real.toNumber(step.budget);
  if (!Number.isFinite(float) || exactValueOf(float, step).compare(real, step.budget) !== 'equal') {
    step.lose(`${value.print()} is rounded to a binary float`);
  }
  return float;
}

/** Doubling a double is exact, and at most 1074 doublings make it whole. */
function exactValueOf(float: number, step: Origin): Real {
  let [whole, doublings] = [float, 0n];
  for (; !Number.isInteger(whole); doublings++) whole *= 2;
  return Real.from(BigInt(whole)).div(1n << doublings, step.budget);
}

function rationalOf(value: Scalar, step: Origin): Converted['rational'] | undefined {
  const real = realOf(value, step);
  const fraction = real?.toFraction(step.budget);
  if (real === undefined || fraction) return fraction;
  step.lose(`${value.print()} is rounded to a fraction`);
  // By way of text, as a number that rests on a guess is never proved rational.
  const text = real.roundToDigits(RATIONAL_DIGITS, 'half-up', step.budget).symbolic(step.budget);
  return Real.from(text, step.budget).toFraction(step.budget);
}

/** Zero, blank text, null, NaN and an empty list or object are false. */
export function truthOf(value: AnyValue, step: Origin): boolean {
  const { real } = value;
  return real !== undefined && isSmall(real) ? real.units !== 0 : truthInGeneral(value, step);
}

function truthInGeneral(value: AnyValue, step: Origin): boolean {
  if (!(value instanceof Scalar))
    return value.type === 'function' || (value.type === 'list' ? value : value.shape.names).length > 0;
  const { hasTruths } = step.conventions;
  if (hasTruths && value.type === 'nan')
    step.doubt('NaN is neither true nor false', 'test the numbers that it comes from first');
  const real = value.real ?? (value.type === 'text' ? numberSpeltBy(value) : undefined);
  if (real === undefined)
    return value.type === 'text' && (hasTruths ? !/^(?:false)?$/i.test(trimmedText(value)) : value.print() !== '');
  const sign = real.sign(step.budget);
  if (sign !== 'unknown') return sign !== 'zero';
  step.lose("the limit 'guessPrecision' was met before a number could be told from zero");
  return real.guessCompare(Real.ZERO, step.budget) !== 0;
}

export function listOf(value: AnyValue, step: Origin): ListValue {
  if (value.type === 'list') return value;
  if (value.type !== 'null') throw mismatch(value, step, 'a list, such as [1, 2] or the rows of a query');
  doubtNull(value, step, '[]');
  return new HeldList([], step);
}

function objectOf(value: AnyValue, step: Origin): ReadonlyMap<string, Value> {
  if (value.type === 'object') return value.members;
  if (value.type !== 'null') throw mismatch(value, step, 'an object, such as {total: a * b}');
  doubtNull(value, step, '{}');
  return HeldObject.of([], step).members;
}

const ofNumber =
  <Result>(convert: (value: Scalar, step: Origin) => Result) =>
  (value: AnyValue, step: Origin): Result =>
    convert(single(value, step, 'a number'), step);

export const conversions: { readonly [Type in ValueType]: Conversion<Type> } = {
  text: textOf,
  bytes: bytesOf,
  integer: ofNumber((value, step) => wholeOf(value, step)?.toBigInt(step.budget)),
  'safe-integer': (value, step) => safeIntegerOf(single(value, step, 'a number'), step),
  float: ofNumber(floatOf),
  boolean: truthOf,
  rational: ofNumber((value, step) => {
    const fraction = rationalOf(value, step);
    return fraction && watched(fraction, step);
  }),
  real: numberOf,
  value: (value) => value,
  list: (value, step) => itemsOf(listOf(value, step), false),
  object: objectOf,
};

/** A look-up by a name that varies is slow, so the types that operators ask for are tested first. */
export function conversionTo<Type extends ValueType>(type: Type): Conversion<Type> {
  return (type === 'text' ? textOf : type === 'boolean' ? truthOf : conversions[type]) as Conversion<Type>;
}

export const isNumeric = (type: string): boolean => /^(?:integer|safe-integer|float|rational|real)$/.test(type);
