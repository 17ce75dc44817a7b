// The gamma function, as the integral of t^(s-1) e^-t cut off at a point N.
import { shift } from '../integer/bits.js';
import { quotientCost } from '../integer/cost.js';
import type { Budget } from '../limits.js';
import * as balls from './ball.js';
import { ball, type Ball } from './ball.js';

/**
 * The sum over k of N^k / (s (s+1) … (s+k)), for a fixed-point s from 1 to 2. Times N^s e^-N it is the integral up
 * to N. The first term is 1/2 at least and the terms first rise and then fall, so a step's loss of one unit is under
 * 2^(1-bits) of each later term while they rise, and under one unit of each while they fall. Past k = 2N each term is
 * under half the one before, so the rest is below the last. With under 2^22 steps, 2^(32-bits) of the sum covers it.
 */
export function gammaSeries(s: bigint, cut: number, bits: number, budget: Budget): Ball {
  budget.charge(3 * cut * (30 + quotientCost(3 * bits, bits)));
  const one = shift(1n, bits);
  const width = BigInt(bits);
  const factor = BigInt(cut);
  let term = (one << width) / s;
  let total = term;
  for (let k = 1, divisor = s + one; k <= 2 * cut || term > total >> width; k++, divisor += one) {
    term = ((term * factor) << width) / divisor;
    total += term;
  }
  return balls.trim(ball(total, shift(total, 32 - bits) + 1n, -bits), bits, budget);
}

/** first * (first + 1) * …, with `count` factors. */
export function risingProduct(first: Ball, count: number, precision: number, budget: Budget): Ball {
  let product = balls.ONE;
  for (let k = 0; k < count; k++) {
    product = balls.multiply(product, balls.add(first, ball(BigInt(k)), precision, budget), precision, budget);
  }
  return product;
}
