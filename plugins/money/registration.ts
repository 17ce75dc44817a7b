// What the registrations of this set share.
import { type Call, type Example, Real, type Value } from '../../core/index.js';

export const real = (name: string): { name: string; type: 'real' } => ({ name, type: 'real' });
export const optional = (name: string): { name: string; type: 'real'; optional: true } => ({
  ...real(name),
  optional: true,
});

export const exact = (expression: string, text: string): Example => ({ expression, text, exactness: 'exact' });
export const rounded = (expression: string, text: string): Example => ({ expression, text, exactness: 'rounded' });

/** If the sign is only a guess, `Real` tells the interpreter, and the call's result is approximate. */
export const signOf = (call: Call, x: Real): -1 | 0 | 1 => x.guessCompare(Real.ZERO, call.budget);

/** Undefined if one is NaN. A blank is 0 and keeps its place, so that later amounts do not move. */
export function amountsOf(call: Call, values: Iterable<Value>): Real[] | undefined {
  const amounts = Array.from(values, (value) => call.convert(value, 'real'));
  return amounts.every((amount) => amount !== undefined) ? amounts : undefined;
}
