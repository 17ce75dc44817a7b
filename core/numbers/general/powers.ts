// Powers, exponentials and logarithms of values of any kind.
import * as balls from '../ball/ball.js';
import { ballFunctions, power as ballPower, type FunctionName } from '../ball/elementary.js';
import { divisionByZero, NumberError } from '../errors.js';
import { BITS_PER_DIGIT } from '../integer/bits.js';
import type { Budget } from '../limits.js';
import { fraction, type Fraction } from '../rational/fraction.js';
import * as rationals from '../rational/rational.js';
import { encloseNonzero } from '../symbolic/enclosure.js';
import * as powers from '../symbolic/powers.js';
import { rationality, simplified } from '../symbolic/recognition.js';
import { sign } from '../symbolic/sign.js';
import { group, type Sum } from '../symbolic/structure.js';
import { wholePower } from '../symbolic/sums.js';
import { divide, multiply, negate, type Operator } from './arithmetic.js';
import { collapse, collapsed, COLLAPSED_BITS, isRunningAway, settle, toBall } from './collapse.js';
import { signOf } from './order.js';
import { bestKnown } from './rounding.js';
import { isRational, lower, ONE, toSum, ZERO, type Known, type Working, type Value } from './value.js';

/** A function of an argument that is inside its domain. */
export function apply(name: FunctionName, onSum: (x: Sum, budget: Budget) => Sum, x: Value, working: Working): Value {
  const { budget } = working;
  if (x.kind === 'collapsed') return collapsed(ballFunctions[name](toBall(x, working), COLLAPSED_BITS, budget), budget);
  return settle(lower(onSum(simplified(toSum(x, budget), budget), budget)), x, x, working);
}

export const exp = (x: Value, working: Working): Value =>
  apply('exp', (sum, budget) => powers.checkSize(powers.exp(sum, budget), budget), x, working);

export function log(x: Value, working: Working): Value {
  if (signOf(x, working) <= 0) throw new NumberError('domain', 'only a positive number has a logarithm');
  return apply('log', powers.log, x, working);
}

export const logToBase: Operator = (x, base, working) => divide(log(x, working), log(base, working), working);

/** A power that is too long to write out, such as (1 + 1e-9)^1e9, is kept as a power if its size is moderate. */
function unexpanded(x: Sum, exponent: Fraction, budget: Budget): Sum {
  const result = group(x, exponent);
  budget.require('digits', Math.floor(Math.abs(balls.magnitude(encloseNonzero(result, 8, budget))) / BITS_PER_DIGIT));
  return result;
}

/** For a base that is not 0, and positive unless the exponent is whole. */
function knownPower(x: Known, exponent: Fraction, budget: Budget): Known {
  if (exponent.d === 1n && isRational(x)) {
    const raise = (): Known => rationals.power(x, exponent.s * exponent.n, budget);
    if (x.kind === 'decimal' && x.scale === 0) return raise();
    return budget.attempt(raise) ?? unexpanded(toSum(x, budget), exponent, budget);
  }
  const base = exponent.d === 1n ? toSum(x, budget) : simplified(toSum(x, budget), budget);
  const result = budget.attempt(() => powers.power(base, exponent, budget)) ?? unexpanded(base, exponent, budget);
  return lower(exponent.n > exponent.d ? powers.checkSize(result, budget) : result);
}

function rationalPower(x: Value, exponent: Fraction, working: Working): Value {
  const { budget } = working;
  if (exponent.n === 0n) return ONE;
  if (x.kind !== 'collapsed' && isRunningAway(x, x, budget)) {
    return rationalPower(collapse(x, 'denominatorDigits', working), exponent, working);
  }
  // A whole positive power needs no sign, so it need not rest on a guess.
  if (x.kind === 'sum' && exponent.d === 1n && exponent.s > 0n && sign(x, budget) === undefined) {
    return settle(lower(wholePower(x, exponent.n, budget)), x, x, working);
  }
  const side = signOf(x, working);
  if (side === 0 && exponent.s < 0n) throw divisionByZero();
  if (side === 0) return ZERO;
  if (side < 0 && (exponent.d & 1n) === 0n) throw new NumberError('domain', 'a negative number has no even root');
  const isMirrored = side < 0 && exponent.d > 1n;
  const size = isMirrored ? negate(x) : x;
  const result =
    size.kind === 'collapsed'
      ? collapsed(ballPower(toBall(size, working), exponent, COLLAPSED_BITS, budget), budget)
      : settle(knownPower(size, exponent, budget), size, size, working);
  return isMirrored && exponent.n & 1n ? negate(result) : result;
}

export const power: Operator = (x, y, working) => {
  const { budget } = working;
  const exponent = y.kind === 'sum' ? lower(simplified(y, budget)) : y;
  if (isRational(exponent)) return rationalPower(x, rationals.toFraction(exponent, budget), working);
  const side = signOf(x, working);
  if (side === 0) return rationalPower(x, fraction(BigInt(signOf(y, working))), working);
  if (side < 0) {
    if (exponent.kind === 'collapsed') working.guess();
    const found = rationality(toSum(bestKnown(exponent, working), budget), budget);
    if (typeof found === 'object') return rationalPower(x, found, working);
    throw new NumberError('domain', 'a negative number has no irrational power');
  }
  if (x.kind === 'collapsed' || exponent.kind === 'collapsed')
    return exp(multiply(exponent, log(x, working), working), working);
  const result = powers.realPower(simplified(toSum(x, budget), budget), exponent, budget);
  return settle(lower(powers.checkSize(result, budget)), x, exponent, working);
};
