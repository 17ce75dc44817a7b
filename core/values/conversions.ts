// From a value to what a typed parameter receives. Each conversion notes what it loses.
import { Real } from '../numbers/index.js';
import type { Converted, ValueType } from '../registry/definition.js';
import type { Datum } from './datum.js';
import { isSmall, isSmallWhole } from './forms.js';
import { numberSpeltBy, realOf } from './reading.js';
import type { Site } from './site.js';
import { Span } from './utf8.js';
import { watched } from './watched-fraction.js';

/** Gives undefined for a number that is NaN. The value's own loss is the caller's to note. */
export type Conversion<Type extends ValueType = ValueType> = (value: Datum, site: Site) => Converted[Type] | undefined;

/** Significant digits kept of an irrational number that a function wants as a fraction. */
const RATIONAL_DIGITS = 40;
const LONG_TEXT = 64;
const BYTES_A_UNIT = 8;

function textOf(value: Datum, site: Site): string {
  if (value.kind === 'number' && value.isRounded()) site.lose(`the rounded number ${value.print()} is used as text`);
  const text = value.print();
  if (text.length > LONG_TEXT) site.budget.charge(text.length / BYTES_A_UNIT);
  return text;
}

function bytesOf(value: Datum, site: Site): Uint8Array {
  if (value.kind === 'number') textOf(value, site);
  const span = new Span();
  value.spell(span);
  site.budget.charge((span.end - span.start) / BYTES_A_UNIT);
  return span.bytes.subarray(span.start, span.end);
}

function wholeOf(value: Datum, site: Site): Real | undefined {
  const real = realOf(value, site);
  if (real === undefined || isSmallWhole(real)) return real;
  const whole = real.trunc(site.budget);
  if (whole.compare(real, site.budget) !== 'equal') site.lose(`${value.print()} is cut to a whole number`);
  return whole;
}

function safeIntegerOf(value: Datum, site: Site): number | undefined {
  const { real } = value;
  if (real !== undefined && isSmallWhole(real)) return real.units;
  const whole = wholeOf(value, site);
  if (whole === undefined || isSmallWhole(whole)) return whole?.units;
  const number = whole.toNumber(site.budget);
  if (Number.isSafeInteger(number)) return number;
  throw site.error('limit', `${site.title} needs a position or count within the fixed limit of 2^53 - 1`);
}

function floatOf(value: Datum, site: Site): number | undefined {
  const real = realOf(value, site);
  if (real === undefined || isSmallWhole(real)) return real?.units;
  const float = real.toNumber(site.budget);
  if (!Number.isFinite(float) || exactValueOf(float, site).compare(real, site.budget) !== 'equal') {
    site.lose(`${value.print()} is rounded to a binary float`);
  }
  return float;
}

/** Doubling a double is exact, and at most 1074 doublings make it whole. */
function exactValueOf(float: number, site: Site): Real {
  let [whole, doublings] = [float, 0n];
  for (; !Number.isInteger(whole); doublings++) whole *= 2;
  return Real.from(BigInt(whole)).div(1n << doublings, site.budget);
}

function rationalOf(value: Datum, site: Site): Converted['rational'] | undefined {
  const real = realOf(value, site);
  const fraction = real?.toFraction(site.budget);
  if (real === undefined || fraction) return fraction;
  site.lose(`${value.print()} is rounded to a fraction`);
  // By way of text, as a number that rests on a guess is never proved rational.
  const text = real.roundToDigits(RATIONAL_DIGITS, 'half-up', site.budget).symbolic(site.budget);
  return Real.from(text, site.budget).toFraction(site.budget);
}

/** Zero, blank text and NaN are false. */
export function truthOf(value: Datum, site: Site): boolean {
  const { real } = value;
  return real !== undefined && isSmall(real) ? real.units !== 0 : truthInGeneral(value, site);
}

function truthInGeneral(value: Datum, site: Site): boolean {
  const real = value.real ?? (value.kind === 'text' ? numberSpeltBy(value) : undefined);
  if (real === undefined) return value.kind === 'text' && value.print() !== '';
  const sign = real.sign(site.budget);
  if (sign !== 'unknown') return sign !== 'zero';
  site.lose("the limit 'guessPrecision' was met before a number could be told from zero");
  return real.guessCompare(Real.ZERO, site.budget) !== 0;
}

export const conversions: { readonly [Type in ValueType]: Conversion<Type> } = {
  text: textOf,
  bytes: bytesOf,
  integer: (value, site) => wholeOf(value, site)?.toBigInt(site.budget),
  'safe-integer': safeIntegerOf,
  float: floatOf,
  boolean: truthOf,
  rational(value, site) {
    const fraction = rationalOf(value, site);
    return fraction && watched(fraction, site);
  },
  real: realOf,
  value: (value) => value,
};

/** A look-up by a name that varies is slow, so the types that operators ask for are tested first. */
export function conversionTo<Type extends ValueType>(type: Type): Conversion<Type> {
  return (type === 'text' ? textOf : type === 'boolean' ? truthOf : conversions[type]) as Conversion<Type>;
}

export const isNumeric = (type: string): boolean => /^(?:integer|safe-integer|float|rational|real)$/.test(type);
