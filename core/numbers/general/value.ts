// The values of the general path, which can do everything, and the record of what one operation on them lost.
import type { Ball } from '../ball/ball.js';
import type { Budget } from '../limits.js';
import * as rationals from '../rational/rational.js';
import type { Rational } from '../rational/rational.js';
import { asFraction, constant, type Sum } from '../symbolic/structure.js';

export type Known = Rational | Sum;

/** What is left of a value that grew too intricate. */
export interface Collapsed {
  readonly kind: 'collapsed';
  readonly ball: Ball;
}

export type Value = Known | Collapsed;

export class Working {
  /** The first reason why the result is not the true value. */
  loss: string | undefined = undefined;
  /** Whether the result rests on a guess, so that nothing about it is proved. */
  guessed = false;
  /** Whether an operand lies inside the domain of an operation only by a guess. */
  mayBeUndefined = false;

  constructor(readonly budget: Budget) {}

  /** Notes that a question about a sign was left open, and that the answer "zero" is taken. */
  guess(): void {
    this.loss ??= `two numbers could not be told apart within the limit '${this.budget.lastMet}'`;
    this.guessed = true;
  }
}

export const ZERO = rationals.decimal(0n);
export const ONE = rationals.decimal(1n);

export const isRational = (x: Value): x is Rational => x.kind === 'decimal' || x.kind === 'fraction';

export const toSum = (x: Known, budget: Budget): Sum =>
  x.kind === 'sum' ? x : constant(rationals.toFraction(x, budget));

/** The sum as a rational number, if it is already known to be one. */
export function lower(x: Sum): Known {
  const known = asFraction(x) ?? x.rationality;
  return typeof known === 'object' ? rationals.fromFraction(known) : x;
}
