// Real root isolation by Descartes' rule of signs and bisection (Collins and Akritas).
import { shift, signOf } from '../integer/bits.js';
import { additionCost } from '../integer/cost.js';
import type { Budget } from '../limits.js';
import { coefficientBits, rootBound, type Polynomial } from './polynomial.js';

/** Where one root is: at start * 2^exponent if `signBefore` is 0, else strictly between that and the next multiple. */
export interface Bracket {
  readonly start: bigint;
  readonly exponent: number;
  /** The sign of the polynomial between the start and the root. */
  readonly signBefore: number;
}

/** p(x + 1). */
function translate(p: Polynomial, budget: Budget): bigint[] {
  budget.charge((p.length * p.length * additionCost(coefficientBits(p) + p.length)) / 2);
  const result = [...p];
  for (let done = 0; done < p.length - 1; done++) {
    for (let i = p.length - 2; i >= done; i--) result[i] += result[i + 1];
  }
  return result;
}

function signChanges(p: Polynomial): number {
  let changes = 0;
  let last = 0;
  for (const c of p) {
    const sign = signOf(c);
    if (sign * last < 0) changes++;
    if (sign !== 0) last = sign;
  }
  return changes;
}

/** A positive multiple of p(x * 2^bits). */
function stretch(p: Polynomial, bits: number, budget: Budget): Polynomial {
  // Dearer than its time, as the pending polynomials also take memory.
  budget.charge(p.length * (10 + (coefficientBits(p) + p.length * Math.abs(bits)) / 32));
  return p.map((c, i) => shift(c, bits >= 0 ? bits * i : -bits * (p.length - 1 - i)));
}

/**
 * The positive roots in rising order, for p(0) not 0. Each pending polynomial maps its interval to (0, 1).
 * Bisection ends because the roots are simple (Vincent's theorem).
 */
function positiveRoots(p: Polynomial, budget: Budget): Bracket[] {
  const changes = signChanges(p);
  const bound = rootBound(p);
  if (changes <= 1) return changes === 0 ? [] : [{ start: 0n, exponent: bound, signBefore: signOf(p[0]) }];
  const roots: Bracket[] = [];
  const pending = [{ mapped: stretch(p, bound, budget), start: 0n, exponent: bound }];
  for (let next; (next = pending.pop()) !== undefined; ) {
    const { start, exponent } = next;
    let { mapped } = next;
    if (mapped[0] === 0n) {
      roots.push({ start, exponent, signBefore: 0 });
      mapped = mapped.slice(1);
    }
    const count = signChanges(mapped) === 0 ? 0 : signChanges(translate([...mapped].reverse(), budget));
    if (count === 1) roots.push({ start, exponent, signBefore: signOf(mapped[0]) });
    if (count <= 1) continue;
    const left = stretch(mapped, -1, budget);
    pending.push({ mapped: translate(left, budget), start: 2n * start + 1n, exponent: exponent - 1 });
    pending.push({ mapped: left, start: 2n * start, exponent: exponent - 1 });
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
