// Whole numbers of up to 30 digits, each as the sum of two doubles. Below `LONGEST`, what a sum or a product of the high
// parts loses, and every term with a low part, is a whole number under 2^50. So a `Register` adds and multiplies them exactly.
import type { Estimate } from '../filter/estimate.js';
import { isSafe } from './small.js';

const LONGEST = 2 ** 100;

/** Whether two doubles are such a number. The high part is their rounded sum. */
export const isLong = ({ high, low }: Pick<Estimate, 'high' | 'low'>): boolean =>
  Math.abs(high) < LONGEST && high + low === high && Math.floor(high) === high && Math.floor(low) === low;

/** The plain spelling of `(high + low) / 10^scale`. */
export function printLong(high: number, low: number, scale: number): string {
  const whole = isSafe(high) ? `${Math.abs(high)}` : `${BigInt(Math.abs(high)) + BigInt(Math.sign(high) * low)}`;
  const digits = whole.padStart(scale + 1, '0');
  const point = digits.length - scale;
  let end = digits.length;
  while (end > point && digits[end - 1] === '0') end--;
  return `${high < 0 ? '-' : ''}${digits.slice(0, point)}${end > point ? '.' : ''}${digits.slice(point, end)}`;
}
