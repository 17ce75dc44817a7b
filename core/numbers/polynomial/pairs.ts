// Two close roots, real or complex, would cost bisection a step for each bit that they share. Where the polynomial is
// convex, its one turning point can be found in far fewer steps, and the sign there tells which they are.
import * as balls from '../ball/ball.js';
import { shift, signOf } from '../integer/bits.js';
import type { Budget } from '../limits.js';
import type { Bernstein } from './bernstein.js';
import { derivative, evaluate, type Polynomial } from './polynomial.js';
import { refine, type Bracket } from './refinement.js';

/** The second differences are, up to a factor, the coefficients of the second derivative. */
export function curvesToward(sign: number, { values, errors }: Bernstein): boolean {
  // The errors exceed 2^-48 of the values, so doubling them covers the rounding here.
  return values.slice(2).every((value, i) => {
    const error = errors[i] + 2 * errors[i + 1] + errors[i + 2];
    return sign * (values[i] - 2 * values[i + 1] + value) > 2 * error;
  });
}

/** The halves of the least interval around both roots, from a point between them; undefined if a root parts them. */
function split(p: Polynomial, outer: Bracket, between: Bracket, budget: Budget): Bracket[] | undefined {
  const { signBefore } = outer;
  const signAt = (point: bigint, exponent: number): number => signOf(evaluate(p, point, exponent, 0, budget).middle);
  const startAt = (exponent: number): bigint => shift(between.start, between.exponent - exponent);
  let [holdsBoth, tooSmall] = [outer.exponent, between.exponent];
  while (holdsBoth - tooSmall > 1) {
    const exponent = Math.floor((holdsBoth + tooSmall) / 2);
    const start = startAt(exponent);
    if (signAt(start, exponent) === signBefore && signAt(start + 1n, exponent) === signBefore) holdsBoth = exponent;
    else tooSmall = exponent;
  }
  const start = 2n * startAt(holdsBoth);
  if (signAt(start + 1n, tooSmall) === 0) return undefined;
  return [
    { start, exponent: tooSmall, signBefore },
    { start: start + 1n, exponent: tooSmall, signBefore: -signBefore },
  ];
}

/**
 * The two roots, or none, in an interval that has the sign `signBefore` at both ends, curves toward that sign, and
 * holds a turning point. The loop ends because a square-free polynomial is not 0 at a turning point.
 */
export function resolvePair(p: Polynomial, interval: Bracket, budget: Budget): Bracket[] | undefined {
  const slopes = derivative(p);
  let turn = { ...interval, signBefore: -interval.signBefore };
  for (let depth = 16; ; depth *= 2) {
    turn = refine(slopes, turn, interval.exponent - depth, budget);
    const value = evaluate(p, turn.start, turn.exponent, 2, budget);
    if (value.middle === 0n) return undefined;
    if (signOf(value.middle) !== interval.signBefore) return split(p, interval, turn, budget);
    if (turn.signBefore === 0) return [];
    // The curve stays beyond its tangent, which does not reach zero before the turning point.
    const slope = evaluate(slopes, turn.start, turn.exponent, 0, budget);
    if (balls.magnitude(value) - 1 > balls.ceiling(slope) + turn.exponent) return [];
  }
}
