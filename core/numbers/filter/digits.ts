// What an estimate settles about its number. Each function gives NaN or undefined where it settles nothing.
import { roundsAway, type RoundingMode } from '../rational/rounding.js';
import { fourteenPlaces, POWERS } from '../rational/small.js';
import { add, exactly, multiply, scale, type Estimate } from './estimate.js';

/** The number rounded to a whole one. */
function roundWhole({ high, low, error }: Estimate, mode: RoundingMode): number {
  const negative = high < 0;
  const size = Math.abs(high);
  let whole = Math.floor(size);
  let part = size - whole + (negative ? -low : low);
  if (part < 0) {
    whole--;
    part++;
  }
  const margin = error + 2 ** -50;
  const isHalfMode = mode === 'half-up' || mode === 'half-even' || mode === 'half-down';
  const distance = isHalfMode ? Math.abs(part - 0.5) : Math.min(part, 1 - part);
  if (!(size < 2 ** 52 && distance > margin)) return NaN;
  if (roundsAway(mode, negative, part - 0.5, false)) whole++;
  return negative ? 0 - whole : whole;
}

/** x * 10^places rounded to a whole number, for 0 to 22 places. */
export const roundEstimate = (x: Estimate, places: number, mode: RoundingMode): number =>
  roundWhole(places === 0 ? x : multiply(x, exactly(POWERS[places])), mode);

/** The default text of a number that is not to be printed in full. */
export function printEstimate(x: Estimate): string | undefined {
  let size = x.high < 0 ? scale(x, -1) : x;
  let shifted = 0;
  while (shifted <= 15 && size.high * POWERS[shifted] < 1) shifted++;
  if (shifted > 0) size = multiply(size, exactly(POWERS[shifted]));
  const whole = roundWhole(size, 'down');
  if (!(whole >= 1) || shifted > 15 || (shifted > 0 && whole > 9)) return undefined;
  const decimals = roundEstimate(add(size, exactly(whole), -1), 14, 'half-up');
  return decimals >= 0 ? fourteenPlaces(x.high < 0, whole, decimals, shifted) : undefined;
}

export function signOfEstimate({ high, error }: Estimate): -1 | 1 | undefined {
  return Math.abs(high) > 2 * error ? (high < 0 ? -1 : 1) : undefined;
}

/** The nearest double. The margin also covers its own addition to the low part. */
export function nearestDouble({ high, low, error }: Estimate): number | undefined {
  const margin = error + Math.abs(high) * 2 ** -100;
  return high + (low + margin) === high && high + (low - margin) === high ? high : undefined;
}
