// Elementary functions of estimates: a table takes the argument near to 0, and a short series does the rest.
// The engine's own Math functions only ever pick a starting point, so no bound depends on their accuracy.
import * as balls from '../ball/ball.js';
import { ball, type Ball } from '../ball/ball.js';
import { pi } from '../ball/constants.js';
import { ballFunctions } from '../ball/elementary.js';
import { Budget } from '../limits.js';
import { timesPowerOfTwo } from '../rational/binary.js';
import { add, divide, estimate, exactly, multiply, ratio, scale, squareRoot, sumSeries, unknown } from './estimate.js';
import type { Estimate, Series } from './estimate.js';

export const PI: Estimate = estimate(3.141592653589793, 1.2246467991473532e-16, 2e-31);
const ONE = exactly(1);
const TABLE_BITS = 160;

/** For a whole number below 2^1000. Only its low part is rounded. */
export function fromWhole(value: bigint): Estimate {
  const high = Number(value);
  return estimate(high, Number(value - BigInt(high)), Math.abs(high) * 2 ** -105);
}

/** Each entry is worked out in ball arithmetic when it is first needed. */
function table(entry: (index: bigint, budget: Budget) => Ball | undefined): (index: number) => Estimate {
  const entries = new Map<number, Estimate>();
  const fill = (index: number): Estimate => {
    const found = entry(BigInt(index), new Budget());
    if (found === undefined) return unknown();
    const { high, low, error } = fromWhole(found.middle);
    const value = scale(estimate(high, low, error + Number(found.radius)), timesPowerOfTwo(1, found.exponent));
    entries.set(index, value);
    return value;
  };
  return (index) => entries.get(index) ?? fill(index);
}

/** The series whose coefficients are 1 over each divisor. */
function series(reach: number, divisors: readonly number[]): (x: Estimate) => Estimate {
  let built: Series | undefined;
  const build = (): Series => {
    const inverses = divisors.map((divisor) => ratio(1, divisor)).reverse();
    return { reach, coefficients: Float64Array.from(inverses.flatMap(({ high, low }) => [high, low])) };
  };
  return (x) => sumSeries((built ??= build()), x);
}

const expSeries = series(0.004, [1, 1, 2, 6, 24, 120, 720, 5040, 40320, 362880]);
/** Of -x², for cos x and (sin x)/x. */
const cosineSeries = series(5e-5, [1, 2, 24, 720, 40320, 3628800]);
const sineSeries = series(5e-5, [1, 6, 120, 5040, 362880, 39916800]);
/** Of t², for (artanh t)/t. */
const artanhSeries = series(1e-5, [1, 3, 5, 7, 9, 11]);

const expOfWhole = table((n, budget) => ballFunctions.exp(ball(n), TABLE_BITS, budget));
const expOfPart = table((n, budget) => ballFunctions.exp(ball(n, 0n, -7), TABLE_BITS, budget));
const halving = table((n) => ball(1n, 0n, -Number(n)));
const logOfPowerOfTwo = table((n, budget) => ballFunctions.log(ball(1n, 0n, Number(n)), TABLE_BITS, budget));
const logOfPart = table((n, budget) => ballFunctions.log(ball(n, 0n, -7), TABLE_BITS, budget));
const sineOfStep = table((n, budget) => {
  const angle = balls.multiply(pi(TABLE_BITS, budget), ball(n, 0n, -8), TABLE_BITS, budget);
  return ballFunctions.sin(angle, TABLE_BITS, budget);
});

export function exp(x: Estimate): Estimate {
  if (!(Math.abs(x.high) < 138)) return unknown();
  const whole = Math.round(x.high);
  const part = Math.round((x.high - whole) * 128);
  const rest = add(x, exactly(whole + part / 128), -1);
  return multiply(multiply(expOfWhole(whole), expOfPart(part)), expSeries(rest));
}

/** With x = 2^k m, and c a multiple of 1/128 near m: log x = k log 2 + log c + 2 artanh((m - c)/(m + c)). */
export function log(x: Estimate): Estimate {
  if (!(x.high > 1e-61 && x.high < 1e61)) return unknown();
  const twos = Math.round(Math.log2(x.high));
  const mantissa = scale(x, halving(twos).high);
  const part = Math.round(mantissa.high * 128);
  const near = exactly(part / 128);
  const t = divide(add(mantissa, near, -1), add(mantissa, near));
  const rest = multiply(scale(t, 2), artanhSeries(multiply(t, t)));
  return add(add(logOfPowerOfTwo(twos), logOfPart(part)), rest);
}

const STEP = scale(PI, 1 / 256);

/** sin(x + quarters * π/2), by the addition formula from the nearest multiple of π/256. */
function sine(x: Estimate, quarters: number): Estimate {
  if (!(Math.abs(x.high) < 1e12)) return unknown();
  const steps = Math.round(x.high / STEP.high);
  const rest = add(x, multiply(STEP, exactly(steps)), -1);
  const square = scale(multiply(rest, rest), -1);
  // A bitwise operand is taken modulo 2^32, which keeps these bits right.
  const index = (steps + 128 * quarters) & 511;
  const along = multiply(sineOfStep(index), cosineSeries(square));
  return add(along, multiply(sineOfStep((index + 128) & 511), multiply(rest, sineSeries(square))));
}

export const sin = (x: Estimate): Estimate => sine(x, 0);
export const cos = (x: Estimate): Estimate => sine(x, 1);
export const tan = (x: Estimate): Estimate => divide(sin(x), cos(x));

/** arctan x = a + arctan t, where t = tan(arctan x - a) for a rough angle a, and |arctan t - t| < |t|³. */
export function arctan(x: Estimate): Estimate {
  const rough = exactly(Math.atan(x.high));
  const [sineOfRough, cosineOfRough] = [sin(rough), cos(rough)];
  const t = divide(add(multiply(x, cosineOfRough), sineOfRough, -1), add(cosineOfRough, multiply(x, sineOfRough)));
  return add(rough, estimate(t.high, t.low, t.error + (Math.abs(t.high) + t.error) ** 3));
}

export const arcsin = (x: Estimate): Estimate => arctan(divide(x, squareRoot(multiply(add(ONE, x, -1), add(ONE, x)))));
export const arccos = (x: Estimate): Estimate => add(scale(PI, 0.5), arcsin(x), -1);

/** For a small whole exponent. */
export function wholePower(x: Estimate, exponent: number): Estimate {
  let result = ONE;
  for (let count = Math.abs(exponent); count > 0; count--) result = multiply(result, x);
  return exponent < 0 ? divide(ONE, result) : result;
}
