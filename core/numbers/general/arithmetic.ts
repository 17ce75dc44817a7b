// The four operations on values of any kind.
import * as balls from '../ball/ball.js';
import type { Ball } from '../ball/ball.js';
import { divisionByZero } from '../errors.js';
import type { Budget } from '../limits.js';
import * as rationals from '../rational/rational.js';
import type { Rational } from '../rational/rational.js';
import type { Sum } from '../symbolic/structure.js';
import * as sums from '../symbolic/sums.js';
import { collapse, collapsed, COLLAPSED_BITS, isRunningAway, settle, toBall } from './collapse.js';
import { compare, signOf } from './order.js';
import * as recurrences from './recurrences.js';
import { isRational, lower, toSum, ZERO, type Working, type Value } from './value.js';

export type Operator = (x: Value, y: Value, working: Working) => Value;

function operator(
  onRationals: (x: Rational, y: Rational, budget: Budget) => Rational,
  onSums: (x: Sum, y: Sum, budget: Budget) => Sum,
  onBalls: (x: Ball, y: Ball, precision: number, budget: Budget) => Ball | undefined,
): Operator {
  return function apply(x, y, working): Value {
    const { budget } = working;
    if (x.kind === 'collapsed' || y.kind === 'collapsed') {
      return collapsed(onBalls(toBall(x, working), toBall(y, working), COLLAPSED_BITS, budget), budget);
    }
    if (isRunningAway(x, y, budget)) return apply(collapse(x, 'denominatorDigits', working), y, working);
    if (isRational(x) && isRational(y)) return settle(onRationals(x, y, budget), x, y, working);
    return settle(lower(onSums(toSum(x, budget), toSum(y, budget), budget)), x, y, working);
  };
}

export const add = operator(rationals.add, recurrences.add, balls.add);
export const multiply = operator(rationals.multiply, recurrences.multiply, balls.multiply);
const divideByNonzero = operator(rationals.divide, recurrences.divide, balls.divide);

export function negate(x: Value): Value {
  if (x.kind === 'collapsed') return { kind: 'collapsed', ball: balls.negate(x.ball) };
  return x.kind === 'sum' ? { ...sums.negate(x), strain: x.strain, scalings: x.scalings } : rationals.negate(x);
}

export const subtract: Operator = (x, y, working) => add(x, negate(y), working);

export const divide: Operator = (x, y, working) => {
  if (signOf(y, working) === 0) throw divisionByZero();
  return divideByNonzero(x, y, working);
};

export const absolute = (x: Value, working: Working): Value => (compare(x, ZERO, working) < 0 ? negate(x) : x);
