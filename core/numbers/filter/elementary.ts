// Elementary functions of a register, in place: a table takes the argument near to 0, and a short series does the
// rest. The engine's own Math functions only ever pick a starting point, so no bound depends on their accuracy.
import * as balls from '../ball/ball.js';
import { ball, type Ball } from '../ball/ball.js';
import { pi } from '../ball/constants.js';
import { ballFunctions } from '../ball/elementary.js';
import { Budget } from '../limits.js';
import { timesPowerOfTwo } from '../rational/binary.js';
import { copy, Register, type Estimate, type Series } from './estimate.js';

export const PI: Estimate = new Register().set(3.141592653589793, 1.2246467991473532e-16, 2e-31);
const ONE: Estimate = new Register().exactly(1);
const STEP: Estimate = copy(PI).scale(1 / 256);
const TABLE_BITS = 160;

// Scratch space of `exp`, `log` and `sine`, none of which calls another.
const first = new Register();
const second = new Register();

const unknown = (x: Register): Register => x.set(NaN, NaN, NaN);

/** For a whole number below 2^1000. Only its low part is rounded. */
export function fromWhole(value: bigint): Register {
  const high = Number(value);
  return new Register().set(high, Number(value - BigInt(high)), Math.abs(high) * 2 ** -105);
}

/** Values for indexes from -reach to reach. Each is worked out in ball arithmetic when it is first needed. */
class Table {
  private entries: (Estimate | undefined)[] = [];

  constructor(
    private readonly reach: number,
    private readonly entry: (index: bigint, budget: Budget) => Ball | undefined,
  ) {}

  at(index: number): Estimate {
    return this.entries[(index + this.reach) | 0] ?? this.fill(index);
  }

  private fill(index: number): Estimate {
    if (this.entries.length === 0) this.entries = Array<undefined>(2 * this.reach + 1).fill(undefined);
    const found = this.entry(BigInt(index), new Budget());
    if (found === undefined) return new Register();
    const value = fromWhole(found.middle);
    value.set(value.high, value.low, value.error + Number(found.radius)).scale(timesPowerOfTwo(1, found.exponent));
    return (this.entries[index + this.reach] = value);
  }
}

/** The series whose coefficients are 1 over each divisor. */
function series(reach: number, divisors: readonly number[]): Series {
  const coefficients = new Float64Array(2 * divisors.length);
  divisors.forEach((divisor, power) => {
    const { high, low } = first.ratio(1, divisor);
    coefficients.set([high, low], 2 * (divisors.length - 1 - power));
  });
  return { reach, coefficients };
}

let allSeries: Record<'exp' | 'cosine' | 'sine' | 'artanh', Series> | undefined;

/** Those for cos x and (sin x)/x are in -x², and that for (artanh t)/t is in t². */
const makeSeries = (): NonNullable<typeof allSeries> => ({
  exp: series(0.004, [1, 1, 2, 6, 24, 120, 720, 5040, 40320, 362880]),
  cosine: series(5e-5, [1, 2, 24, 720, 40320, 3628800]),
  sine: series(5e-5, [1, 6, 120, 5040, 362880, 39916800]),
  artanh: series(1e-5, [1, 3, 5, 7, 9, 11]),
});

const expOfWhole = new Table(138, (n, budget) => ballFunctions.exp(ball(n), TABLE_BITS, budget));
const expOfPart = new Table(64, (n, budget) => ballFunctions.exp(ball(n, 0n, -7), TABLE_BITS, budget));
const halving = new Table(204, (n) => ball(1n, 0n, -Number(n)));
const logOfPowerOfTwo = new Table(204, (n, budget) => ballFunctions.log(ball(1n, 0n, Number(n)), TABLE_BITS, budget));
const logOfPart = new Table(256, (n, budget) => ballFunctions.log(ball(n, 0n, -7), TABLE_BITS, budget));
const sineOfStep = new Table(512, (n, budget) => {
  const angle = balls.multiply(pi(TABLE_BITS, budget), ball(n, 0n, -8), TABLE_BITS, budget);
  return ballFunctions.sin(angle, TABLE_BITS, budget);
});

export function exp(x: Register): Register {
  if (!(Math.abs(x.high) < 138)) return unknown(x);
  allSeries ??= makeSeries();
  const whole = Math.round(x.high);
  const part = Math.round((x.high - whole) * 128);
  x.add(first.exactly(whole + part / 128), -1).sumSeries(allSeries.exp);
  return x.multiply(expOfWhole.at(whole)).multiply(expOfPart.at(part));
}

/** With x = 2^k m, and c a multiple of 1/128 near m: log x = k log 2 + log c + 2 artanh((m - c)/(m + c)). */
export function log(x: Register): Register {
  if (!(x.high > 1e-61 && x.high < 1e61)) return unknown(x);
  allSeries ??= makeSeries();
  const twos = Math.round(Math.log2(x.high));
  const part = Math.round(x.scale(halving.at(twos).high).high * 128);
  const near = first.exactly(part / 128);
  const total = second.load(x).add(near);
  x.add(near, -1).divide(total);
  x.multiply(first.load(x).multiply(x).sumSeries(allSeries.artanh)).scale(2);
  return x.add(logOfPart.at(part)).add(logOfPowerOfTwo.at(twos));
}

/** sin(x + quarters * π/2), by the addition formula from the nearest multiple of π/256. */
function sine(x: Register, quarters: number): Register {
  if (!(Math.abs(x.high) < 1e12)) return unknown(x);
  allSeries ??= makeSeries();
  const steps = Math.round(x.high / STEP.high);
  x.add(first.exactly(steps).multiply(STEP), -1);
  const square = first.load(x).multiply(x).scale(-1);
  // A bitwise operand is taken modulo 2^32, which keeps these bits right.
  const index = (steps + 128 * quarters) & 511;
  x.multiply(second.load(square).sumSeries(allSeries.sine)).multiply(sineOfStep.at((index + 128) & 511));
  return x.add(square.sumSeries(allSeries.cosine).multiply(sineOfStep.at(index)));
}

export const sin = (x: Register): Register => sine(x, 0);
export const cos = (x: Register): Register => sine(x, 1);

export function tan(x: Register): Register {
  const cosine = cos(copy(x));
  return sin(x).divide(cosine);
}

/** arctan x = a + arctan t, where t = tan(arctan x - a) for a rough angle a, and |arctan t - t| < |t|³. */
export function arctan(x: Register): Register {
  const rough = new Register().exactly(Math.atan(x.high));
  const [sineOfRough, cosineOfRough] = [sin(copy(rough)), cos(copy(rough))];
  const divisor = copy(x).multiply(sineOfRough).add(cosineOfRough);
  const { high, low, error } = x.multiply(cosineOfRough).add(sineOfRough, -1).divide(divisor);
  const size = Math.abs(high) + error;
  return x.set(high, low, error + size * size * size).add(rough);
}

export const arcsin = (x: Register): Register =>
  arctan(x.divide(copy(ONE).add(x, -1).multiply(copy(ONE).add(x)).squareRoot()));

export const arccos = (x: Register): Register => arcsin(x).scale(-2).add(PI).scale(0.5);

/** For a small whole exponent. */
export function wholePower(x: Estimate, exponent: number): Register {
  const result = copy(ONE);
  for (let count = Math.abs(exponent); count > 0; count--) result.multiply(x);
  return exponent < 0 ? copy(ONE).divide(result) : result;
}
