// The float filter: interval arithmetic in doubles, which settles most signs before any BigInt work.
// It uses only the operations that IEEE 754 rounds correctly. Any other gives NaN, which settles nothing.
import type { Budget } from '../limits.js';
import { numerator } from '../rational/fraction.js';
import { fold, type Algebra, type Memory } from './fold.js';
import type { Atom, Interval, Sum } from './structure.js';

const UNKNOWN: Interval = [NaN, NaN];

/** Wide enough for three roundings and for underflow. An overflow gives NaN at one end at least. */
function widen(low: number, high: number): Interval {
  const margin = (end: number): number => Math.abs(end) * 2 ** -50 + 1e-300;
  return Number.isFinite(low) && Number.isFinite(high) ? [low - margin(low), high + margin(high)] : UNKNOWN;
}

function multiply([a, b]: Interval, [c, d]: Interval): Interval {
  return widen(Math.min(a * c, a * d, b * c, b * d), Math.max(a * c, a * d, b * c, b * d));
}

const intervals: Algebra<Interval> = {
  fraction(value) {
    const bottom = Number(value.d);
    const quotient = Number(numerator(value)) / bottom;
    return bottom === Infinity ? UNKNOWN : widen(quotient, quotient);
  },
  add: (x, y) => widen(x[0] + y[0], x[1] + y[1]),
  multiply,
  power(x, exponent) {
    if (exponent.d > 2n || exponent.n > 8n) return UNKNOWN;
    const base = exponent.d === 1n ? x : widen(Math.sqrt(x[0]), Math.sqrt(x[1]));
    const [low, high] = Array<Interval>(Number(exponent.n)).fill(base).reduce(multiply);
    if (exponent.s > 0n) return [low, high];
    return low > 0 || high < 0 ? widen(1 / high, 1 / low) : UNKNOWN;
  },
  call: () => UNKNOWN,
  constant: (shape) => (shape.kind === 'pi' ? widen(Math.PI, Math.PI) : UNKNOWN),
};

const memory: Memory<Atom, Interval> = {
  get: (atom) => atom.interval,
  set: (atom, interval) => (atom.interval = interval),
};

export function filteredSign(x: Sum, budget: Budget): -1 | 1 | undefined {
  const [low, high] = fold(x, intervals, budget, memory);
  return low > 0 ? 1 : high < 0 ? -1 : undefined;
}
