// Real root isolation by Descartes' rule of signs and bisection (Collins and Akritas).
import { signOf } from '../integer/bits.js';
import type { Budget } from '../limits.js';
import { halve, knownSigns, onInterval, type Bernstein } from './bernstein.js';
import { curvesToward, resolvePair } from './pairs.js';
import { evaluate, rootBound, type Polynomial } from './polynomial.js';
import type { Bracket } from './refinement.js';

/** The open interval from start * 2^exponent to the next multiple, with the true signs at its ends. */
interface Interval {
  readonly start: bigint;
  readonly exponent: number;
  readonly first: number;
  readonly last: number;
  readonly coefficients: Bernstein | undefined;
  /** For how many bisections there have been just two changes of sign. */
  readonly paired: number;
}

/** So many bisections that part nothing suggest two close roots. */
const CLOSE_PAIR = 8;

/** Zeros and unknown signs are passed over. */
function signChanges(signs: readonly number[]): number {
  let changes = 0;
  let last = 0;
  for (const sign of signs) {
    if (sign * last < 0) changes++;
    last = sign || last;
  }
  return changes;
}

/** The doubles serve if they show every sign, or most and two changes. Otherwise the coefficients are found afresh. */
function examine(p: Polynomial, interval: Interval, budget: Budget): [Bernstein, signs: number[]] {
  const { coefficients } = interval;
  if (coefficients !== undefined) {
    const signs = knownSigns(coefficients);
    signs[0] = interval.first;
    signs[signs.length - 1] = interval.last;
    const unknown = signs.filter(Number.isNaN).length;
    if (unknown === 0 || (signChanges(signs) > 1 && unknown < signs.length / 3)) return [coefficients, signs];
  }
  return onInterval(p, interval.start, interval.exponent, budget);
}

/** The positive roots in rising order, for p(0) not 0. Bisection ends because they are simple (Vincent's theorem). */
function positiveRoots(p: Polynomial, budget: Budget): Bracket[] {
  const changes = signChanges(p.map(signOf));
  const bound = rootBound(p);
  if (changes <= 1) return changes === 0 ? [] : [{ start: 0n, exponent: bound, signBefore: signOf(p[0]) }];
  const roots: Bracket[] = [];
  const whole = { start: 0n, exponent: bound, first: 0, last: 0, coefficients: undefined, paired: 0 };
  const pending: (Interval | Bracket)[] = [whole];
  for (let next; (next = pending.pop()) !== undefined;) {
    if ('signBefore' in next) {
      roots.push(next);
      continue;
    }
    const [coefficients, signs] = examine(p, next, budget);
    const count = signChanges(signs);
    if (count === 1) roots.push({ start: next.start, exponent: next.exponent, signBefore: signs.find(Boolean) ?? 0 });
    if (count <= 1) continue;
    const [first, last] = [signs[0], signs[signs.length - 1]];
    const paired = count === 2 ? next.paired + 1 : 0;
    if (paired % CLOSE_PAIR === CLOSE_PAIR - 1 && first === last && curvesToward(first, coefficients)) {
      const pair = resolvePair(p, { start: next.start, exponent: next.exponent, signBefore: first }, budget);
      roots.push(...(pair ?? []));
      if (pair !== undefined) continue;
    }
    const [left, right] = halve(coefficients, budget);
    const [start, exponent] = [2n * next.start + 1n, next.exponent - 1];
    const [value] = right.values;
    const middle =
      Math.abs(value) > right.errors[0] ? Math.sign(value) : signOf(evaluate(p, start, exponent, 0, budget).middle);
    pending.push({ start, exponent, first: middle, last, coefficients: right, paired });
    if (middle === 0) pending.push({ start, exponent, signBefore: 0 });
    pending.push({ start: start - 1n, exponent, first, last: middle, coefficients: left, paired });
  }
  return roots;
}

/** A bracket for each real root of a square-free polynomial, in rising order. */
export function isolateRoots(p: Polynomial, budget: Budget): Bracket[] {
  const zeroIsRoot = p[0] === 0n;
  const mirrored = p.map((c, i) => (i % 2 === 1 ? -c : c));
  const [negative, positive] = [mirrored, p].map((each) => positiveRoots(zeroIsRoot ? each.slice(1) : each, budget));
  const reflected = negative.reverse().map((root) => {
    if (root.signBefore === 0) return { ...root, start: -root.start };
    return { ...root, start: -root.start - 1n, signBefore: -root.signBefore };
  });
  return [...reflected, ...(zeroIsRoot ? [{ start: 0n, exponent: 0, signBefore: 0 }] : []), ...positive];
}
