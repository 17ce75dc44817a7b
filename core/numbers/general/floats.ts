import * as balls from '../ball/ball.js';
import { absolute, bitLength, shift } from '../integer/bits.js';
import { toFloat, type FloatFormat } from '../rational/binary.js';
import { reduce } from '../rational/fraction.js';
import * as rationals from '../rational/rational.js';
import { compare, signOf } from './order.js';
import { roughly } from './rounding.js';
import { isRational, type Working, type Value } from './value.js';

const parts = (whole: bigint, exponent: number): [bigint, bigint] => [
  shift(whole, Math.max(0, exponent)),
  shift(1n, Math.max(0, -exponent)),
];

/** The nearest float, ties to even. */
export function nearestFloat(x: Value, format: FloatFormat, working: Working): number {
  const { budget } = working;
  if (isRational(x)) return toFloat(...rationals.parts(x, budget), format, budget);
  const side = signOf(x, working);
  if (side === 0) return 0;
  const found = roughly(x, format.bits + 32, working);
  if (Math.abs(balls.magnitude(found)) > 2000) return found.exponent < 0 && balls.magnitude(found) < 0 ? 0 : side / 0;
  const { middle, radius, exponent } = found;
  const [low, high] = [middle - radius, middle + radius].map((end) => toFloat(...parts(end, exponent), format, budget));
  if (low === high) return low;
  if (x.kind === 'collapsed') return toFloat(...parts(middle, exponent), format, budget);
  // The tie in the ball has one bit more than a float, so it is the middle rounded to that length.
  const dropped = bitLength(middle) - format.bits - 1;
  const tie = BigInt(side) * ((shift(absolute(middle), 1 - dropped) + 1n) >> 1n);
  const order = compare(x, rationals.fromFraction(reduce(...parts(tie, exponent + dropped), budget)), working);
  return order === 0 ? toFloat(...parts(tie, exponent + dropped), format, budget) : order < 0 ? low : high;
}
