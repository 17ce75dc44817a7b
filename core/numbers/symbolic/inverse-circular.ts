// The inverse sine and tangent, exact at their special values.
import * as balls from '../ball/ball.js';
import { pi } from '../ball/constants.js';
import type { Budget } from '../limits.js';
import type { Fraction } from '../rational/fraction.js';
import { cos, sin } from './circular.js';
import { enclose } from './enclosure.js';
import { shortFractionIn } from './recognition.js';
import { sign } from './sign.js';
import { asFraction, call, isAlgebraic, sum, timesPi, type Sum } from './structure.js';
import * as sums from './sums.js';

type Inverse = 'arcsin' | 'arctan';

/** The fraction with a denominator up to 2^bits that x/π seems to be. */
function seemingTurn(x: Sum, bits: number, budget: Budget): Fraction | undefined {
  const found = enclose(x, 128, budget);
  if (found === undefined || balls.errorBits(found) > -64) return undefined;
  return shortFractionIn(balls.divideByNonzero(found, pi(128, budget), 128, budget), bits, budget);
}

/** The angles from which the value may have been made: none, and plus or minus that of a sine or cosine in it. */
function likelyAngles(x: Sum): Sum[] {
  const shape = x.terms.length === 1 ? x.terms[0].factors[0]?.atom.shape : undefined;
  if (shape?.kind === 'call' && (shape.name === 'sin' || shape.name === 'cos')) {
    return [shape.argument, sums.negate(shape.argument)];
  }
  const rational = asFraction(x);
  // Niven's theorem: no other rational is the sine or tangent of a rational turn.
  return (rational ? rational.n === 1n && rational.d <= 2n : isAlgebraic(x)) ? [sum([])] : [];
}

/**
 * Guesses from the digits that the result is a known angle plus a rational turn, and then proves it: the guess is
 * inside the range, where the function is one to one, and it gives x.
 */
function specialAngle(name: Inverse, x: Sum, general: Sum, budget: Budget): Sum | undefined {
  for (const known of likelyAngles(x)) {
    const turn = seemingTurn(sums.subtract(general, known, budget), 12, budget);
    if (turn === undefined) continue;
    const angle = sums.add(known, timesPi(turn), budget);
    // Being this near the result, with a positive cosine, puts it in the range.
    const cosine = cos(angle, budget);
    if (sign(cosine, budget) !== 1) continue;
    const expected = name === 'arcsin' ? x : sums.multiply(x, cosine, budget);
    if (sign(sums.subtract(sin(angle, budget), expected, budget), budget) === 0) return angle;
  }
  return undefined;
}

/** For arcsin, the argument is proved to be strictly between -1 and 1. */
export function inverseCircular(name: Inverse, x: Sum, budget: Budget): Sum {
  if (x.terms.length === 0) return x;
  if (x.terms[0].coefficient.s < 0n) return sums.negate(inverseCircular(name, sums.negate(x), budget));
  const general = call(name, x);
  return budget.attempt(() => specialAngle(name, x, general, budget)) ?? general;
}
