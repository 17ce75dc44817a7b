// Arithmetic on safe integers held in doubles. Two facts carry it:
// - A sum or product of safe integers that comes out safe is exact, as rounding is monotonic and 2^53 is a double.
// - For safe a and b, a/b is at least 1/b from any other whole number, which is more than half a unit in its last
//   place. So the double a/b is whole only when b divides a, and its floor is the true floor.
import { checkRounding, roundsAway, type RoundingMode } from './rounding.js';

export const MAX_SCALE = 22;
const MAX_SAFE = Number.MAX_SAFE_INTEGER;

/** Every power of ten that a double holds exactly. */
export const POWERS: readonly number[] = [
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20,
  1e21, 1e22,
];

export const isSafe = (whole: number): boolean => Math.abs(whole) <= MAX_SAFE;

/** Whether top/bottom has a last decimal digit: bottom, less its twos and fives, divides top. Bottom is positive. */
export function terminates(top: number, bottom: number): boolean {
  let rest = bottom;
  if (rest <= 0x7fffffff) {
    let short = rest | 0;
    short >>= 31 - Math.clz32(short & -short);
    while (short % 5 === 0) short = (short / 5) | 0;
    return Number.isInteger(top / short);
  }
  while (Number.isInteger(rest / 2)) rest /= 2;
  while (Number.isInteger(rest / 5)) rest /= 5;
  return Number.isInteger(top / rest);
}

/** top/bottom rounded to a whole number. Both are safe, and bottom is positive; or bottom is a power of ten. */
export function roundSmall(top: number, bottom: number, mode: RoundingMode): number {
  const size = Math.abs(top);
  let whole = Math.floor(size / bottom);
  const rest = size - whole * bottom;
  if (mode === 'half-up') {
    if (2 * rest >= bottom) whole++;
  } else {
    if (mode !== 'floor' && mode !== 'down') checkRounding(0, mode);
    if (rest !== 0 && roundsAway(mode, top < 0, 2 * rest - bottom, !Number.isInteger(whole / 2))) whole++;
  }
  return top < 0 ? 0 - whole : whole;
}

/**
 * The scale of the shortest decimal of a double, if that has at most 15 digits; else -1.
 * No two decimals of 15 digits round to one double, so any that rounds to it is the shortest.
 */
export function shortestScale(value: number): number {
  for (let scale = 1; scale <= MAX_SCALE; scale++) {
    const scaled = value * POWERS[scale];
    const units = Math.floor(scaled + 0.5);
    if (!(Math.abs(units) < 1e15)) break;
    // The division decides. It is slow, and can succeed only where two roundings explain the distance.
    if (Math.abs(scaled - units) <= Math.abs(units) * 1e-15 && units / POWERS[scale] === value) return scale;
  }
  return -1;
}

/** Decimal digits, with a point set `places` from their end. */
export function placePoint(digits: string, places: number): string {
  if (places <= 0) return digits === '0' ? digits : digits + '0'.repeat(-places);
  const padded = digits.padStart(places + 1, '0');
  return `${padded.slice(0, -places)}.${padded.slice(-places)}`;
}

const [MINUS, POINT, ZERO] = [45, 46, 48];

/** A list of character codes for each length of text, kept so that printing allocates only the string. */
const codeLists: number[][] = [];

/** Writes the last `count` digits of a 32-bit integer so that they end before `end`. */
function writeDigits(codes: number[], end: number, value: number, count: number): void {
  let rest = value | 0;
  for (let at = end - 1; at >= end - count; at--) {
    const next = (rest / 10) | 0;
    codes[at] = ZERO + rest - next * 10;
    rest = next;
  }
}

/** Writes a safe integer in `count` digits. */
function writeLong(codes: number[], end: number, value: number, count: number): void {
  const high = count > 9 ? Math.floor(value / 1e9) : 0;
  writeDigits(codes, end, value - high * 1e9, Math.min(count, 9));
  if (count > 9) writeDigits(codes, end - 9, high, count - 9);
}

/** The text of ±(whole + decimals / 10^places), without trailing zeros. One flat string is quicker to make and read. */
function decimalText(negative: boolean, whole: number, decimals: number, places: number): string {
  let rest = decimals;
  let kept = rest === 0 ? 0 : places;
  for (; kept > 0 && Number.isInteger(rest / 10); kept--) rest /= 10;
  let count = 1;
  while (whole >= POWERS[count]) count++;
  const point = negative ? count + 1 : count;
  const length = kept === 0 ? point : point + 1 + kept;
  const codes = (codeLists[length] ??= Array.from({ length }, () => ZERO));
  codes[0] = MINUS;
  writeLong(codes, point, whole, count);
  if (kept > 0) {
    codes[point] = POINT;
    writeLong(codes, length, rest, kept);
  }
  return String.fromCharCode(...codes);
}

/**
 * The text of ±(whole + decimals / 10^14) / 10^shifted, where decimals is at most 10^14.
 * `shifted` is 0 to 15; when it is not 0, whole is a single digit.
 */
export function fourteenPlaces(negative: boolean, whole: number, decimals: number, shifted: number): string {
  if (shifted === 0 && decimals === 1e14) return decimalText(negative, whole + 1, 0, 0);
  if (shifted === 0) return decimalText(negative, whole, decimals, 14);
  const units = whole * 1e14 + decimals;
  if (shifted === 1 && units === 1e15) return decimalText(negative, 1, 0, 0);
  return decimalText(negative, 0, units, 14 + shifted);
}

/** The default text of top/bottom, a decimal without end (so never a tie), by long division; or undefined. */
export function printRatio(top: number, bottom: number): string | undefined {
  if (bottom > MAX_SAFE / 1e7) return undefined;
  let size = Math.abs(top);
  let shifted = 0;
  for (; size < bottom; shifted++) size *= 10;
  const whole = Math.floor(size / bottom);
  const first = (size - whole * bottom) * 1e7;
  const high = Math.floor(first / bottom);
  const low = roundSmall((first - high * bottom) * 1e7, bottom, 'half-up');
  return fourteenPlaces(top < 0, whole, high * 1e7 + low, shifted);
}

/** The text of a small decimal, unless it needs an exponent. */
export function printSmall(units: number, scale: number): string | undefined {
  const size = Math.abs(units);
  if (scale > 15 && size > 0 && size < POWERS[scale - 15]) return undefined;
  const whole = Math.floor(size / POWERS[scale]);
  return decimalText(units < 0, whole, size - whole * POWERS[scale], scale);
}
