// x!, which is Gamma(x + 1).
import { NumberError } from '../errors.js';
import { absolute, bitLength } from '../integer/bits.js';
import { productCost, reserve } from '../integer/cost.js';
import type { Budget } from '../limits.js';
import * as fractions from '../rational/fraction.js';
import type { Fraction } from '../rational/fraction.js';
import * as rationals from '../rational/rational.js';
import { checkSize, power } from '../symbolic/powers.js';
import { asFraction, call, constant, timesPi, type Sum } from '../symbolic/structure.js';
import { scale } from '../symbolic/sums.js';
import { compare } from './order.js';
import { apply } from './powers.js';
import { round } from './rounding.js';
import type { Working, Value } from './value.js';

/** first * (first + stride) * …, with `count` factors. Halving keeps the operands of each product alike in length. */
function progression(first: bigint, stride: bigint, count: bigint, budget: Budget): bigint {
  if (count <= 1n) return count === 0n ? 1n : first;
  const half = count / 2n;
  const left = progression(first, stride, half, budget);
  const right = progression(first + half * stride, stride, count - half, budget);
  budget.charge(30 + productCost(bitLength(right)));
  return left * right;
}

/** x! = x (x - 1)! leads to a factorial between 0 and 1, so that those of x and x + 1 have a rational ratio. */
function ofFraction(x: Fraction, budget: Budget): Sum {
  const whole = fractions.floor(x);
  const rest = fractions.fraction(fractions.numerator(x) - whole * x.d, x.d);
  const count = absolute(whole);
  // By Stirling's formula the product is at least this long.
  reserve(Number(count) * Math.max(0, Math.log2(Number(count) / Math.E) + bitLength(x.d) - 1), budget);
  const top = progression(whole < 0n ? fractions.numerator(x) + x.d : rest.n + x.d, x.d, count, budget);
  // Each factor is coprime to the denominator, as the numerator of x is.
  const product = fractions.fraction(top, x.d ** count);
  if (x.d === 1n) return constant(product);
  const base =
    x.d === 2n ? scale(power(timesPi(fractions.ONE), rest, budget), rest, budget) : call('fact', constant(rest));
  return scale(base, whole < 0n ? fractions.invert(product) : product, budget);
}

function ofSum(x: Sum, budget: Budget): Sum {
  const fraction = asFraction(x);
  return fraction ? ofFraction(fraction, budget) : checkSize(call('fact', x), budget);
}

export function factorial(x: Value, working: Working): Value {
  const nearest = round(x, 0, 'half-up', working);
  if (rationals.sign(nearest) < 0 && compare(x, nearest, working) === 0) {
    throw new NumberError('domain', 'a negative whole number has no factorial');
  }
  return apply('fact', ofSum, x, working);
}
