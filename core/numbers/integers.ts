// Checked conversions to machine integers.
import { NumberError } from './errors.js';
import type { Budget } from './limits.js';
import { guessOrder } from './questions.js';
import { Real, type RealLike } from './real.js';

/** What each type of integer is held in. */
export interface IntegerTypes {
  safe: number;
  int8: number;
  uint8: number;
  int16: number;
  uint16: number;
  int32: number;
  int64: bigint;
}

export type IntegerType = keyof IntegerTypes;

interface Range<Held> {
  readonly least: bigint;
  readonly most: bigint;
  convert(whole: bigint): Held;
}

const RANGES: { readonly [Type in IntegerType]: Range<IntegerTypes[Type]> } = {
  safe: { least: 1n - 2n ** 53n, most: 2n ** 53n - 1n, convert: Number },
  int8: { least: -128n, most: 127n, convert: Number },
  uint8: { least: 0n, most: 255n, convert: Number },
  int16: { least: -32768n, most: 32767n, convert: Number },
  uint16: { least: 0n, most: 65535n, convert: Number },
  int32: { least: -(2n ** 31n), most: 2n ** 31n - 1n, convert: Number },
  int64: { least: -(2n ** 63n), most: 2n ** 63n - 1n, convert: BigInt },
};

function rangeOf<Type extends IntegerType>(type: Type): Range<IntegerTypes[Type]> {
  if (Object.hasOwn(RANGES, type)) return RANGES[type];
  throw new NumberError('range', `'${type}' is no type of integer; the types are ${Object.keys(RANGES).join(', ')}`);
}

const side = (x: Real, end: bigint, budget?: Budget): number => guessOrder(x, Real.from(end), budget);

/** Whether x is proved to be a whole number in the range of the type. */
export function fitsInteger(x: RealLike, type: IntegerType, budget?: Budget): boolean {
  const { least, most } = rangeOf(type);
  const number = Real.from(x, budget);
  const isInside = side(number, least, budget) >= 0 && side(number, most, budget) <= 0;
  return isInside && number.definitelyWhole(budget);
}

/** x as that type. It is a `range` error unless it fits. */
export function toInteger<Type extends IntegerType>(x: RealLike, type: Type, budget?: Budget): IntegerTypes[Type] {
  const number = Real.from(x, budget);
  if (fitsInteger(number, type, budget)) return rangeOf(type).convert(number.toBigInt(budget));
  throw new NumberError('range', `the number is not known to be whole and in the range of '${type}'`);
}

/** x without its fraction, or the nearer end of the type's range if it lies outside. */
export function saturate<Type extends IntegerType>(x: RealLike, type: Type, budget?: Budget): IntegerTypes[Type] {
  const { least, most, convert } = rangeOf(type);
  const number = Real.from(x, budget);
  if (side(number, least, budget) <= 0) return convert(least);
  return convert(side(number, most, budget) >= 0 ? most : number.trunc(budget).toBigInt(budget));
}
