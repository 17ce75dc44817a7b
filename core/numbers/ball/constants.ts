import { shift } from '../integer/bits.js';
import { productCost } from '../integer/cost.js';
import { wholeRoot } from '../integer/roots.js';
import type { Budget } from '../limits.js';
import { ball, rescale, type Ball } from './ball.js';
import { angle } from './series.js';

/** Remembers the most precise value so far. */
function remembered(compute: (bits: number, budget: Budget) => Ball): (bits: number, budget: Budget) => Ball {
  let best: Ball | undefined;
  return (bits, budget) => {
    if (best === undefined || -best.exponent < bits) best = compute(bits + 64, budget);
    return rescale(best, -bits);
  };
}

/** Terms from..to-1 of the Chudnovsky series, by binary splitting. */
function chudnovsky(from: number, to: number): [product: bigint, divisor: bigint, total: bigint] {
  if (to - from === 1) {
    const k = BigInt(from);
    const product = -(6n * k - 5n) * (2n * k - 1n) * (6n * k - 1n);
    return [product, 10939058860032000n * k * k * k, product * (13591409n + 545140134n * k)];
  }
  const middle = (from + to) >> 1;
  const [leftProduct, leftDivisor, leftTotal] = chudnovsky(from, middle);
  const [rightProduct, rightDivisor, rightTotal] = chudnovsky(middle, to);
  return [leftProduct * rightProduct, leftDivisor * rightDivisor, leftTotal * rightDivisor + leftProduct * rightTotal];
}

/** π to a number of bits after the point. The series alternates, and each term gains over 47 bits. */
export const pi = remembered((bits, budget) => {
  budget.charge(bits + 16 * productCost(bits));
  const [, divisor, total] = chudnovsky(1, Math.ceil(bits / 47) + 3);
  const root = wholeRoot(shift(10005n, 2 * bits), 2, budget);
  return ball((426880n * root * divisor) / (13591409n * divisor + total), 3n, -bits);
});

/** log 2 = 2 artanh(1/3), to a number of bits after the point. */
export const logOfTwo = remembered((bits, budget) =>
  ball(2n * angle(shift(1n, bits) / 3n, bits, 1n, budget), 8n, -bits),
);
