// What an estimate settles about its number. Each function gives NaN or undefined where it settles nothing.
import { placesToPrint } from '../printing.js';
import { roundsAway, type RoundingMode } from '../rational/rounding.js';
import { fourteenPlaces, MAX_SCALE, POWERS, printSmall } from '../rational/small.js';
import { Register, type Estimate } from './estimate.js';

const scaled = new Register();
const size = new Register();

/** The number rounded to a whole one. */
function roundWhole({ high, low, error }: Estimate, mode: RoundingMode): number {
  const negative = high < 0;
  const magnitude = Math.abs(high);
  let whole = Math.floor(magnitude);
  let part = magnitude - whole + (negative ? -low : low);
  if (part < 0) {
    whole--;
    part++;
  }
  const isHalfMode = mode === 'half-up' || mode === 'half-even' || mode === 'half-down';
  const distance = isHalfMode ? Math.abs(part - 0.5) : Math.min(part, 1 - part);
  if (!(magnitude < 2 ** 52 && distance > error + 2 ** -50)) return NaN;
  if (roundsAway(mode, negative, part > 0.5 ? 1 : -1, false)) whole++;
  return negative ? 0 - whole : whole;
}

/** x * 10^places rounded to a whole number, for 0 to 22 places. */
export const roundEstimate = (x: Estimate, places: number, mode: RoundingMode): number =>
  roundWhole(places === 0 ? x : scaled.exactly(POWERS[places]).multiply(x), mode);

/** The text of a number that is not to be printed in full, by default or to so many significant digits. */
export function printEstimate(x: Estimate, digits: number | undefined): string | undefined {
  size.load(x).scale(x.high < 0 ? -1 : 1);
  let shifted = 0;
  while (shifted <= 15 && size.high * POWERS[shifted] < 1) shifted++;
  if (shifted > 0) size.multiply(scaled.exactly(POWERS[shifted]));
  const whole = roundWhole(size, 'down');
  if (!(whole >= 1) || shifted > 15 || (shifted > 0 && whole > 9)) return undefined;
  if (digits !== undefined) return printPlaces(x, placesToPrint(`${whole}`.length - 1 - shifted, digits));
  const decimals = roundEstimate(size.add(scaled.exactly(whole), -1), 14, 'half-up');
  return decimals >= 0 ? fourteenPlaces(x.high < 0, whole, decimals, shifted) : undefined;
}

function printPlaces(x: Estimate, places: number): string | undefined {
  const units = places <= MAX_SCALE ? roundEstimate(x, places, 'half-up') : NaN;
  return Number.isNaN(units) ? undefined : printSmall(units, places);
}

export function signOfEstimate({ high, error }: Estimate): -1 | 1 | undefined {
  return Math.abs(high) > 2 * error ? (high < 0 ? -1 : 1) : undefined;
}

/** The nearest double. The margin also covers its own addition to the low part. */
export function nearestDouble({ high, low, error }: Estimate): number | undefined {
  const margin = error + Math.abs(high) * 2 ** -100;
  return high + (low + margin) === high && high + (low - margin) === high ? high : undefined;
}
