// The one order on values. Where it cannot be decided the answer is "equal", and the step notes the guess.
import * as balls from '../ball/ball.js';
import * as rationals from '../rational/rational.js';
import { sign } from '../symbolic/sign.js';
import type { Sum } from '../symbolic/structure.js';
import { subtract } from '../symbolic/sums.js';
import { AMPLE_BITS, toBall } from './collapse.js';
import { isRational, lower, toSum, type Working, type Value } from './value.js';

/** Whether the digits found so far show a sum to be tiny, or far smaller than one of its terms. */
function seemsZero({ ball, terms }: Sum): boolean {
  const sizes = terms.map((each) => (each.ball && balls.sign(each.ball) ? balls.ceiling(each.ball) : 0));
  return ball !== undefined && balls.ceiling(ball) < sizes.reduce((a, b) => Math.max(a, b), 0) - 32;
}

/** The sign of a value that is to be worked on. Where no digit of it can be found, a guess of 0 would be baseless. */
export function signOf(x: Value, working: Working): -1 | 0 | 1 {
  const side = guessSign(x, working);
  const isOpen = side === 0 && x.kind === 'sum' && lower(x) === x;
  if (isOpen && !seemsZero(x)) throw working.budget.exceeded(working.budget.lastMet);
  return side;
}

function guessSign(x: Value, working: Working): -1 | 0 | 1 {
  if (isRational(x)) return rationals.sign(x);
  const decision = x.kind === 'sum' ? sign(x, working.budget) : balls.isZero(x.ball) ? 0 : balls.sign(x.ball);
  if (decision === undefined) working.guess();
  return decision ?? 0;
}

export function compare(x: Value, y: Value, working: Working): -1 | 0 | 1 {
  const { budget } = working;
  if (isRational(y) && rationals.sign(y) === 0) return guessSign(x, working);
  if (isRational(x) && isRational(y)) return rationals.compare(x, y, budget);
  if (x.kind === 'collapsed' || y.kind === 'collapsed') {
    const difference = balls.add(toBall(x, working), balls.negate(toBall(y, working)), AMPLE_BITS, budget);
    return guessSign({ kind: 'collapsed', ball: difference }, working);
  }
  const decision = sign(subtract(toSum(x, budget), toSum(y, budget), budget), budget);
  if (decision === undefined) working.guess();
  if (decision === 0 && x.kind === 'sum' && isRational(y)) x.rationality = rationals.toFraction(y, budget);
  return decision ?? 0;
}
