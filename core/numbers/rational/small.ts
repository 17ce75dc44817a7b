// Arithmetic on safe integers held in doubles. Two facts carry it:
// - A sum or product of safe integers that comes out safe is exact, as rounding is monotonic and 2^53 is a double.
// - For safe a and b, a/b is at least 1/b from any other whole number, which is more than half a unit in its last
//   place. So the double a/b is whole only when b divides a, and its floor is the true floor.
import { checkRounding, roundsAway, type RoundingMode } from './rounding.js';

export const MAX_SCALE = 22;
export const MAX_SAFE = Number.MAX_SAFE_INTEGER;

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
    const units = Math.round(value * POWERS[scale]);
    if (!(Math.abs(units) < 1e15)) break;
    if (units / POWERS[scale] === value) return scale;
  }
  return -1;
}

/** Decimal digits, with a point set `places` from their end. */
export function placePoint(digits: string, places: number): string {
  if (places <= 0) return digits === '0' ? digits : digits + '0'.repeat(-places);
  const padded = digits.padStart(places + 1, '0');
  return `${padded.slice(0, -places)}.${padded.slice(-places)}`;
}

const ZEROS = '000000000000000000000000000000';

/** `value` in `width` digits, less its trailing zeros. It is a positive 32-bit integer. */
function trimmed(value: number, width: number): string {
  let rest = value | 0;
  let length = width;
  for (; rest % 10 === 0; length--) rest = (rest / 10) | 0;
  const digits = `${rest}`;
  return digits.length === length ? digits : ZEROS.slice(0, length - digits.length) + digits;
}

/**
 * The text of ±(whole + decimals / 10^14) / 10^shifted, where decimals is at most 10^14.
 * `shifted` is 0 to 15; when it is not 0, whole is a single digit.
 */
export function fourteenPlaces(negative: boolean, whole: number, decimals: number, shifted: number): string {
  if (decimals === 1e14) {
    const carries = shifted > 0 && whole === 9;
    return fourteenPlaces(negative, carries ? 1 : whole + 1, 0, carries ? shifted - 1 : shifted);
  }
  const sign = negative ? '-' : '';
  const head = shifted === 0 ? `${sign}${whole}` : `${sign}0.${ZEROS.slice(0, shifted - 1)}${whole}`;
  if (decimals === 0) return head;
  const point = shifted === 0 ? '.' : '';
  const high = Math.floor(decimals / 1e7) | 0;
  const low = decimals - high * 1e7;
  if (low === 0) return head + point + trimmed(high, 7);
  return head + point + `${high + 10_000_000}`.slice(1) + trimmed(low, 7);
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
  let size = Math.abs(units);
  let places = scale;
  for (; places > 0 && Number.isInteger(size / 10); places--) size /= 10;
  if (places > 15 && size < POWERS[places - 15]) return undefined;
  return (units < 0 ? '-' : '') + placePoint(`${size}`, places);
}
