import { NumberError } from '../errors.js';
import { absolute, bitLength } from '../integer/bits.js';
import { quotientCost } from '../integer/cost.js';
import type { Budget } from '../limits.js';

/** `up` and `half-up` round away from zero; `down` and `half-down` toward it. */
export const roundingModes = Object.freeze([
  'up',
  'down',
  'ceiling',
  'floor',
  'half-up',
  'half-down',
  'half-even',
] as const);

export type RoundingMode = (typeof roundingModes)[number];

export function checkRounding(places: number, mode: RoundingMode): void {
  if (!Number.isInteger(places)) throw new NumberError('range', 'the number of digits must be a whole number');
  if (!roundingModes.includes(mode)) {
    throw new NumberError('range', `'${mode}' is no rounding mode; the modes are ${roundingModes.join(', ')}`);
  }
}

/** Whether a value that is not whole rounds away from zero. `excess` has the sign of its fraction less one half. */
export function roundsAway(mode: RoundingMode, negative: boolean, excess: number, odd: boolean): boolean {
  switch (mode) {
    case 'half-up':
      return excess >= 0;
    case 'floor':
      return negative;
    case 'ceiling':
      return !negative;
    case 'down':
      return false;
    case 'up':
      return true;
    case 'half-down':
      return excess > 0;
    case 'half-even':
      return excess > 0 || (excess === 0 && odd);
  }
}

/** A value rounded to a whole number. `unchanged` says that it is proved to have been that number already. */
export interface Rounded {
  readonly units: bigint;
  readonly unchanged: boolean;
}

/** top/bottom rounded to a whole number; bottom is positive. */
export function roundQuotient(top: bigint, bottom: bigint, mode: RoundingMode, budget: Budget): Rounded {
  if (bottom === 1n) return { units: top, unchanged: true };
  budget.charge(2 * quotientCost(bitLength(top), bitLength(bottom)));
  const size = absolute(top);
  const whole = size / bottom;
  const twiceRest = (size - whole * bottom) << 1n;
  const excess = twiceRest < bottom ? -1 : twiceRest > bottom ? 1 : 0;
  const away = twiceRest !== 0n && roundsAway(mode, top < 0n, excess, (whole & 1n) === 1n);
  const units = away ? whole + 1n : whole;
  return { units: top < 0n ? -units : units, unchanged: twiceRest === 0n };
}
