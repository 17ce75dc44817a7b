// Finds out whether a sum is rational, however it is written.
import * as balls from '../ball/ball.js';
import type { Ball } from '../ball/ball.js';
import { bitLength, shift } from '../integer/bits.js';
import { additionCost } from '../integer/cost.js';
import type { Budget } from '../limits.js';
import * as fractions from '../rational/fraction.js';
import type { Fraction } from '../rational/fraction.js';
import { enclose, encloseWithin } from './enclosure.js';
import { areIndependent } from './independence.js';
import { separation } from './separation.js';
import { isWorthUnfolding, sign } from './sign.js';
import { asFraction, constant, isAlgebraic, term, type Sum } from './structure.js';
import { ratioOf, subtract } from './sums.js';
import { unfold } from './unfolding.js';

type Rationality = Sum['rationality'];

/**
 * The fraction in the ball whose denominator is at most 2^bits, if there is one. The radius must be below
 * 2^-(2 bits + 3). Then there is at most one, and by Legendre's theorem it is a convergent of the middle.
 */
export function shortFractionIn(x: Ball, bits: number, budget: Budget): Fraction | undefined {
  const places = 2 * bits + 32;
  const { middle, radius } = balls.rescale(x, -places);
  const most = shift(1n, bits);
  const whole = shift(middle, -places);
  let [dividend, divisor] = [shift(1n, places), middle - shift(whole, places)];
  let [lastTop, lastBottom, top, bottom] = [1n, 0n, whole, 1n];
  // The divisor is the distance |middle * bottom - top * 2^places|.
  for (const cost = 20 + 8 * additionCost(places + bitLength(whole)); bottom <= most; budget.charge(cost)) {
    if (divisor <= radius * bottom) return fractions.fraction(top, bottom);
    const quotient = dividend / divisor;
    [dividend, divisor] = [divisor, dividend - quotient * divisor];
    [lastTop, lastBottom, top, bottom] = [top, bottom, quotient * top + lastTop, quotient * bottom + lastBottom];
  }
  return undefined;
}

const ONE_TERM = term(fractions.ONE, []);

/** What the terms show as they stand. */
export function evidentRationality(x: Sum): Rationality {
  return (x.rationality ??= asFraction(x) ?? (areIndependent([ONE_TERM, ...x.terms]) ? 'irrational' : undefined));
}

function byUnfolding(x: Sum, budget: Budget): Rationality {
  if (!isWorthUnfolding(x, budget)) return undefined;
  const [top, bottom] = unfold(x, budget);
  return ratioOf(top, bottom, budget) ?? (areIndependent([...top.terms, ...bottom.terms]) ? 'irrational' : undefined);
}

/** Tries the one fraction with a short denominator that is very near. Finding none proves nothing. */
function byShortFraction(x: Sum, found: Ball | undefined, budget: Budget): Fraction | undefined {
  if (found === undefined || balls.errorBits(found) > -160) return undefined;
  const candidate = shortFractionIn(found, 64, budget);
  return candidate && sign(subtract(x, constant(candidate), budget), budget) === 0 ? candidate : undefined;
}

function bySeparation(x: Sum, budget: Budget): Rationality {
  const bits = Math.ceil(separation(x, budget).denominatorBits);
  if (bits === Infinity) return undefined;
  const candidate = shortFractionIn(encloseWithin(x, 2 * bits + 32, budget), bits, budget);
  if (candidate === undefined) return 'irrational';
  const difference = sign(subtract(x, constant(candidate), budget), budget);
  return difference === undefined ? undefined : difference === 0 ? candidate : 'irrational';
}

/** The value if it is proved rational, 'irrational' if that is proved, or else undefined. */
export function rationality(x: Sum, budget: Budget): Rationality {
  return (x.rationality =
    evidentRationality(x) ??
    budget.attempt(() => byShortFraction(x, enclose(x, 256, budget), budget)) ??
    (isAlgebraic(x) ? budget.attempt(() => bySeparation(x, budget)) : undefined) ??
    budget.attempt(() => byUnfolding(x, budget)) ??
    budget.attempt(() => byShortFraction(x, encloseWithin(x, 160, budget), budget)));
}

/** The same value, as a plain fraction if a quick look proves it to be one. For the arguments of functions. */
export function simplified(x: Sum, budget: Budget): Sum {
  const isCheap = x.rootDepth <= 8 || (!isAlgebraic(x) && x.intricacy <= 32);
  if (evidentRationality(x) === undefined && isCheap) {
    x.rationality = budget.attempt(() => byShortFraction(x, enclose(x, 256, budget), budget));
  }
  return typeof x.rationality === 'object' ? constant(x.rationality) : x;
}
