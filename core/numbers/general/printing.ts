// The printing rules applied to a value that is not plainly rational.
import * as balls from '../ball/ball.js';
import type { Ball } from '../ball/ball.js';
import { BITS_PER_DIGIT, powerOfTen } from '../integer/bits.js';
import type { Budget } from '../limits.js';
import { FULL_DIGITS, isScientific, layOut, placesToPrint, printRational, type Printed } from '../printing.js';
import { enclose, FIRST_PRECISION } from '../symbolic/enclosure.js';
import { evidentRationality } from '../symbolic/recognition.js';
import { isAlgebraic, type Sum } from '../symbolic/structure.js';
import { AMPLE_BITS } from './collapse.js';
import { signOf } from './order.js';
import { decimalExponent, rightPlaces, roundScaled } from './rounding.js';
import { isRational, lower, Working, type Value } from './value.js';

/** Leaves x known to be rational if it is a decimal that would print in full: rounding down then meets a boundary. */
function seekDecimal(x: Sum, exponent: number, digits: number | undefined, budget: Budget): void {
  if (exponent > budget.limits.guessPrecision && !isAlgebraic(x)) return;
  const places = Math.max(0, FULL_DIGITS - 1 - exponent, placesToPrint(exponent, digits));
  budget.attempt(() => roundScaled(x, places, 'down', new Working(budget)));
}

/** floor(x * 10^places + halves/2), if it is the same all over a ball whose exponent is negative. */
function commonFloor({ middle, radius, exponent }: Ball, places: number, halves: bigint): bigint | undefined {
  const dropped = BigInt(-exponent - 1);
  const floor = (end: bigint): bigint => (((end * powerOfTen(places)) >> dropped) + halves) >> 1n;
  const low = floor(middle - radius - 1n);
  return low === floor(middle + radius) ? low : undefined;
}

/**
 * The text of a number of moderate size, if a ball around it settles that: it holds no tie and, unless the number is
 * to be rounded anyway, no decimal that would print in full.
 */
export function printBall(
  x: Ball,
  digits: number | undefined,
  mayBeDecimal: boolean,
  budget: Budget,
): string | undefined {
  const size = balls.magnitude(x) / BITS_PER_DIGIT;
  const exponent = Math.floor(size);
  const places = placesToPrint(exponent, digits);
  const isClear = size - exponent > 1e-9 && size - exponent < 1 - 1e-9 && balls.accuracy(x) > 64;
  if (!isClear || isScientific(exponent) || x.exponent >= 0 || places > FULL_DIGITS) return undefined;
  if (mayBeDecimal && commonFloor(x, Math.max(places, FULL_DIGITS - 1 - exponent), 0n) === undefined) return undefined;
  const units = commonFloor(x, places, 1n);
  return units === undefined ? undefined : layOut(units, places, false, budget);
}

/** The caller overrules `exact` if the step has a loss. */
export function print(x: Value, digits: number | undefined, working: Working): Printed {
  const { budget } = working;
  if (isRational(x)) return printRational(x, digits, budget);
  const mayBeDecimal = x.kind === 'sum' && evidentRationality(x) === undefined;
  const around = x.kind === 'sum' ? enclose(x, mayBeDecimal ? AMPLE_BITS : FIRST_PRECISION, budget) : x.ball;
  const text = around && printBall(around, digits, mayBeDecimal, budget);
  if (text !== undefined) return { text, exact: false };
  if (signOf(x, working) === 0) return { text: '0', exact: true };
  const exponent = decimalExponent(x, working);
  if (mayBeDecimal) seekDecimal(x, exponent, digits, budget);
  const found = x.kind === 'sum' ? lower(x) : x;
  if (isRational(found)) return printRational(found, digits, budget);
  const places = Math.min(placesToPrint(exponent, digits), x.kind === 'collapsed' ? rightPlaces(x) : Infinity);
  const { units } = roundScaled(x, places, 'half-up', working);
  return { text: layOut(units, places, isScientific(exponent), budget), exact: false };
}
