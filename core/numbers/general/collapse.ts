// Keeps a stream linear in time and flat in memory: a value that keeps growing more intricate becomes a ball.
import * as balls from '../ball/ball.js';
import { ball, type Ball } from '../ball/ball.js';
import { bitLength, BITS_PER_DIGIT } from '../integer/bits.js';
import type { Budget } from '../limits.js';
import { numerator } from '../rational/fraction.js';
import { enclose, encloseNonzero } from '../symbolic/enclosure.js';
import { sign } from '../symbolic/sign.js';
import { group, isCrowded, longestFraction, type Sum } from '../symbolic/structure.js';
import type { Collapsed, Known, Working, Value } from './value.js';

/** 57 digits, of which 10^12 additions leave more than 40. */
export const COLLAPSED_BITS = 192;
/** The precision at which a sum is first tried, with room for some cancellation. */
export const AMPLE_BITS = 256;

/** A ball with fewer right bits than this goes on as a guess, lest its radius swamp it. */
const LEAST_ACCURACY = 64;
/** How many operations may lengthen a denominator that is past its limit. One formula seldom has more. */
export const MOST_STRAIN = 32;
/** To scale a sum with no more terms than this costs little. */
export const FEW_TERMS = 8;

function sumToBall(x: Sum, budget: Budget): Ball {
  const found = enclose(x, AMPLE_BITS, budget);
  if (found !== undefined && balls.accuracy(found) >= COLLAPSED_BITS) return found;
  const decision = sign(x, budget);
  if (decision === 0) return ball(0n);
  return decision === undefined && found !== undefined ? found : encloseNonzero(x, COLLAPSED_BITS, budget);
}

export function toBall(x: Value, working: Working): Ball {
  const { budget } = working;
  switch (x.kind) {
    case 'decimal':
      return balls.timesPowerOfTen(balls.trim(ball(x.units), AMPLE_BITS, budget), -x.scale, COLLAPSED_BITS, budget);
    case 'fraction':
      return balls.fromQuotient(numerator(x.fraction), x.fraction.d, COLLAPSED_BITS, budget);
    case 'sum':
      return sumToBall(x, budget);
    case 'collapsed':
      if (balls.sign(x.ball) === undefined || balls.accuracy(x.ball) >= LEAST_ACCURACY) return x.ball;
      working.guess();
      return ball(x.ball.middle, 0n, x.ball.exponent);
  }
}

/** Takes the result of an operation on balls. */
export function collapsed(result: Ball | undefined, budget: Budget): Collapsed {
  if (result === undefined) throw budget.exceeded('precision');
  if (result.exponent > 0) budget.require('digits', Math.floor(balls.ceiling(result) / BITS_PER_DIGIT));
  return { kind: 'collapsed', ball: result };
}

export function collapse(x: Value, limit: 'intricacy' | 'denominatorDigits', working: Working): Collapsed {
  working.loss ??= `the value grew past the limit '${limit}' (${working.budget.limits[limit]})`;
  return collapsed(toBall(x, working), working.budget);
}

/** The length in bits of the part that grows in a long sum or product. */
function growth(x: Known): number {
  if (x.kind === 'sum') return longestFraction(x);
  return x.kind === 'decimal' ? x.scale * BITS_PER_DIGIT : bitLength(x.fraction.d);
}

const mostGrowth = (budget: Budget): number => budget.limits.denominatorDigits * BITS_PER_DIGIT;

/**
 * Whether operands that have been growing are now so long that to combine them would multiply their length again, or
 * would take a long gcd only for the result to collapse.
 */
export function isRunningAway(x: Known, y: Known, budget: Budget): boolean {
  const strain = Math.max(x.strain ?? 0, y.strain ?? 0);
  if (strain < 2) return false;
  return Math.min(growth(x), growth(y)) > (strain < MOST_STRAIN ? 2 * mostGrowth(budget) : AMPLE_BITS);
}

const scalingsOf = (x: Known): number => (x.kind === 'sum' ? x.scalings : 0);

/** Paying for its digits now spreads the cost of a later collapse over the records. */
export function enclosedGroup(x: Sum, budget: Budget): Sum {
  enclose(x, AMPLE_BITS, budget);
  return group(x);
}

/**
 * The result of an operation on x and y, within the limits on intricacy. A denominator past its limit is borne for a
 * while, which its `strain` counts, so that one long power in a formula stays exact where a running sum does not.
 */
export function settle(result: Known, x: Known, y: Known, working: Working): Value {
  const { budget } = working;
  if (result.kind === 'sum') {
    result.scalings = Math.max(result.scalings, scalingsOf(x), scalingsOf(y));
    // Each scaling stands for the terms that it would have written anew.
    const intricacy = result.intricacy + FEW_TERMS * result.scalings;
    if (intricacy > budget.limits.intricacy) return collapse(result, 'intricacy', working);
    if (isCrowded(result, budget.limits.terms)) return enclosedGroup(result, budget);
  }
  const bits = growth(result);
  if (bits <= mostGrowth(budget)) return result;
  const strain = Math.max(x.strain ?? 0, y.strain ?? 0) + (bits > Math.max(growth(x), growth(y)) ? 1 : 0);
  return strain > MOST_STRAIN ? collapse(result, 'denominatorDigits', working) : { ...result, strain };
}
