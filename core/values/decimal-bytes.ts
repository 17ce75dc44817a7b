// Small decimals straight from bytes and to bytes. `Real.parse` and `Real.print` are the general paths.
import { Real } from '../numbers/index.js';
import { isSmall } from './forms.js';

const ZERO = 0x30;
const POINT = 0x2e;
const MINUS = 0x2d;

/** Reads up to 15 digits with an optional minus and point, which a double holds exactly. Otherwise undefined. */
export function readSmallDecimal(bytes: Uint8Array, start: number, end: number): Real | undefined {
  const first = start < end && bytes[start] === MINUS ? start + 1 : start;
  if (first === end || end - first > 15) return undefined;
  let units = 0;
  let point = -1;
  for (let at = first; at < end; at++) {
    const digit = bytes[at] - ZERO;
    if (digit >>> 0 <= 9) units = units * 10 + digit;
    else if (digit === POINT - ZERO && point < 0 && end - first > 1) point = at;
    else return undefined;
  }
  return Real.small(first === start ? units : 0 - units, point < 0 ? 0 : end - point - 1);
}

/** The most bytes that `writeSmallDecimal` writes. */
export const SMALL_DECIMAL_BYTES = 20;

export const printsAsSmallDecimal = (real: Real): boolean => isSmall(real) && real.scale <= 15;

/** Writes a number for which `printsAsSmallDecimal` holds so that it ends at `end`, and returns where it starts. */
export function writeSmallDecimal({ units, scale }: Real, into: Uint8Array, end: number): number {
  const size = Math.abs(units);
  // Two 32-bit halves, since dividing an integer by ten is several times as fast as dividing a double.
  let high = size < 1e9 ? 0 : Math.floor(size / 1e9) | 0;
  let low = (size - high * 1e9) | 0;
  let at = end;
  for (let place = 0; low !== 0 || high !== 0 || place <= scale; place++) {
    if (place === 9) {
      low = high;
      high = 0;
    }
    if (place === scale && at !== end) into[--at] = POINT;
    const rest = (low / 10) | 0;
    const digit = low - rest * 10;
    if (digit !== 0 || at !== end || place >= scale) into[--at] = ZERO + digit;
    low = rest;
  }
  if (units < 0) into[--at] = MINUS;
  return at;
}
