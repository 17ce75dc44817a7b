// Narrows the bracket of a root by Abbott's quadratic interval refinement: the secant proposes one of 2^step parts,
// and signs that are proved accept or refuse it. The step doubles on success and halves on failure, down to bisection.
import * as balls from '../ball/ball.js';
import { ball, type Ball } from '../ball/ball.js';
import { absolute, bitLength, shift, signOf } from '../integer/bits.js';
import { productCost } from '../integer/cost.js';
import type { Budget } from '../limits.js';
import * as fractions from '../rational/fraction.js';
import type { Fraction } from '../rational/fraction.js';
import { evaluate, hasRoot, leading, type Polynomial } from './polynomial.js';

/** Where one root is: at start * 2^exponent if `signBefore` is 0, else strictly between that and the next multiple. */
export interface Bracket {
  readonly start: bigint;
  readonly exponent: number;
  /** The sign of the polynomial between the start and the root. */
  readonly signBefore: number;
}

/** Which of the inner points of 2^step parts is nearest to where the secant crosses zero. */
function secantPoint(p: Polynomial, { start, exponent }: Bracket, step: number, budget: Budget): bigint {
  if (step === 1) return 1n;
  const ends = [start, start + 1n].map((point) => evaluate(p, point, exponent, step + 2, budget));
  const common = Math.min(ends[0].exponent, ends[1].exponent);
  const [left, right] = ends.map((end) => absolute(balls.rescale(end, common).middle));
  if (left + right === 0n) return 1n;
  budget.charge(3 * productCost(bitLength(left + right), step));
  const nearest = (shift(left, step + 1) / (left + right) + 1n) >> 1n;
  return nearest === 0n ? 1n : nearest === shift(1n, step) ? nearest - 1n : nearest;
}

function narrow(p: Polynomial, bracket: Bracket, step: number, budget: Budget): Bracket | undefined {
  const { signBefore } = bracket;
  const exponent = bracket.exponent - step;
  const [first, last] = [shift(bracket.start, step), shift(bracket.start + 1n, step)];
  const signAt = (point: bigint): number => {
    if (point === first || point === last) return point === first ? signBefore : -signBefore;
    return signOf(evaluate(p, point, exponent, 0, budget).middle);
  };
  const point = first + secantPoint(p, bracket, step, budget);
  const sign = signAt(point);
  if (sign === 0) return { start: point, exponent, signBefore: 0 };
  const neighbour = sign === signBefore ? point + 1n : point - 1n;
  const neighbourSign = signAt(neighbour);
  if (neighbourSign === 0) return { start: neighbour, exponent, signBefore: 0 };
  return neighbourSign === sign ? undefined : { start: point < neighbour ? point : neighbour, exponent, signBefore };
}

/** A bracket of the same root that is a point, or no wider than 2^exponent. */
export function refine(p: Polynomial, initial: Bracket, exponent: number, budget: Budget): Bracket {
  let bracket = initial;
  let step = Math.max(2, bitLength(bracket.start) >> 1);
  while (bracket.signBefore !== 0 && bracket.exponent > exponent) {
    step = Math.min(step, bracket.exponent - exponent);
    const narrower = narrow(p, bracket, step, budget);
    step = narrower === undefined ? Math.max(1, step >> 1) : 2 * step;
    bracket = narrower ?? bracket;
  }
  return bracket;
}

export const toBall = ({ start, exponent, signBefore }: Bracket): Ball =>
  signBefore === 0 ? ball(start, 0n, exponent) : ball(2n * start + 1n, 1n, exponent - 1);

/**
 * The root if it is rational; otherwise a bracket of it, and it is proved irrational. A rational root is a multiple
 * of 1/leading coefficient, and a bracket narrower than that holds at most one of those.
 */
export function identify(p: Polynomial, initial: Bracket, budget: Budget): Fraction | Bracket {
  const lead = leading(p);
  const bracket = refine(p, initial, -bitLength(lead), budget);
  const { start, exponent } = bracket;
  if (bracket.signBefore === 0) {
    return fractions.reduce(shift(start, Math.max(0, exponent)), shift(1n, Math.max(0, -exponent)), budget);
  }
  const multiple = shift(start * lead, exponent) + 1n;
  if (shift(multiple, -exponent) >= (start + 1n) * lead) return bracket;
  const candidate = fractions.reduce(multiple, lead, budget);
  return hasRoot(p, candidate, budget) ? candidate : bracket;
}
