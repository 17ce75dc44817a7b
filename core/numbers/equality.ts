// What follows from the one order of `Real`: extremes, tolerance and hashes.
import { NumberError } from './errors.js';
import { significant } from './general/rounding.js';
import { Working } from './general/value.js';
import { Budget } from './limits.js';
import { close, open } from './operate.js';
import { guessOrder, toFloat } from './questions.js';
import { DOUBLE } from './rational/binary.js';
import { Real, type RealLike } from './real.js';

/** The one of x and y that lies further in a direction. A choice that is a guess has a loss. */
function further(x: Real, y: Real, direction: 'less' | 'greater', budget = new Budget()): Real {
  const order = y.compare(x, budget);
  if (order !== 'unknown') return order === direction ? y : x;
  const working = new Working(budget);
  const [first, second] = [open(x, working), open(y, working)];
  working.guess();
  return Real.of(close(guessOrder(y, x, budget) === (direction === 'less' ? -1 : 1) ? second : first, working));
}

export const min = (x: RealLike, y: RealLike, budget?: Budget): Real =>
  further(Real.from(x, budget), Real.from(y, budget), 'less', budget);

export const max = (x: RealLike, y: RealLike, budget?: Budget): Real =>
  further(Real.from(x, budget), Real.from(y, budget), 'greater', budget);

/** Whether x and y are proved to differ by no more than the tolerance, which must not be negative. */
export function near(x: RealLike, y: RealLike, tolerance: RealLike, budget?: Budget): boolean {
  const most = Real.from(tolerance, budget);
  if (most.sign(budget) === 'negative') throw new NumberError('range', 'the tolerance must not be negative');
  const gap = Real.from(x, budget).sub(y, budget);
  return [gap, gap.neg()].every((each) => ['less', 'equal'].includes(each.compare(most, budget)));
}

const HASHED_DIGITS = 60;
const mix = (hash: number, part: number): number => Math.imul(hash ^ (hash >>> 15) ^ part, 0x2c1b3c6d);

/**
 * A 32-bit integer that is the same for equal numbers, whatever their forms. It is made from the correctly rounded
 * value: a double, or more digits where a double would make many whole numbers alike.
 */
export function hash(x: RealLike, budget?: Budget): number {
  const number = Real.from(x, budget);
  const double = toFloat(number, DOUBLE, budget);
  const size = Math.abs(double);
  if (size < 2 ** 53 && size > 2 ** -40) {
    const whole = Math.trunc(double);
    const part = (double - whole) * 2 ** 32;
    return mix(mix(mix(mix(1, whole / 2 ** 32), whole), part), (part - Math.trunc(part)) * 2 ** 32);
  }
  const working = new Working(budget ?? new Budget());
  const [units, places] = significant(open(number, working), HASHED_DIGITS, 'half-up', working);
  const digits = `${units}`;
  let result = units === 0n ? 0 : digits.length - places;
  for (const digit of digits.replace(/0+$/, '')) result = mix(result, digit.charCodeAt(0));
  return result;
}
