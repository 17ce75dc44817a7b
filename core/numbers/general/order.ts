// The one order on values. Where it cannot be decided the answer is "equal", and the step notes the guess.
import * as balls from '../ball/ball.js';
import * as rationals from '../rational/rational.js';
import { sign } from '../symbolic/sign.js';
import { subtract } from '../symbolic/sums.js';
import { AMPLE_BITS, toBall } from './collapse.js';
import { isRational, toSum, type Step, type Value } from './value.js';

export function signOf(x: Value, step: Step): -1 | 0 | 1 {
  if (isRational(x)) return rationals.sign(x);
  const decision = x.kind === 'sum' ? sign(x, step.budget) : balls.isZero(x.ball) ? 0 : balls.sign(x.ball);
  if (decision === undefined) step.guess();
  return decision ?? 0;
}

export function compare(x: Value, y: Value, step: Step): -1 | 0 | 1 {
  const { budget } = step;
  if (isRational(y) && rationals.sign(y) === 0) return signOf(x, step);
  if (isRational(x) && isRational(y)) return rationals.compare(x, y, budget);
  if (x.kind === 'collapsed' || y.kind === 'collapsed') {
    const difference = balls.add(toBall(x, step), balls.negate(toBall(y, step)), AMPLE_BITS, budget);
    return signOf({ kind: 'collapsed', ball: difference }, step);
  }
  const decision = sign(subtract(toSum(x, budget), toSum(y, budget), budget), budget);
  if (decision === undefined) step.guess();
  if (decision === 0 && x.kind === 'sum' && isRational(y)) x.rationality = rationals.toFraction(y, budget);
  return decision ?? 0;
}
