// What the registrations of this set share.
import type { Call, Example, Real } from '../../core/index.js';

export const real = <const Name extends string>(name: Name): { name: Name; type: 'real' } => ({ name, type: 'real' });

export const exact = (expression: string, text: string): Example => ({ expression, text, exactness: 'exact' });
export const rounded = (expression: string, text: string): Example => ({ expression, text, exactness: 'rounded' });
export const undefinedAt = (expression: string): Example => ({ expression, text: 'NaN', exactness: 'approximate' });

/** The order of two numbers. If that is only a guess, the call's result becomes approximate. */
export function orderOf(call: Call, x: Real, y: Real): -1 | 0 | 1 {
  const order = x.compare(y, call.budget);
  if (order !== 'unknown') return order === 'less' ? -1 : order === 'greater' ? 1 : 0;
  // The absolute value of a number whose sign is open has a loss that names the limit.
  call.approximate(x.sub(y, call.budget).abs(call.budget).loss ?? 'two numbers could not be told apart');
  return x.guessCompare(y, call.budget);
}
