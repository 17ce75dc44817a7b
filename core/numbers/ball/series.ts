// The two kernels behind every elementary function, in fixed point: a bigint v stands for v / 2^bits.
// Each works with GUARD extra bits. Every step loses a few units in the last of those, no step magnifies an earlier
// loss more than 16 times in all, and there are far fewer than 2^20 steps. So each result is within 2 units.
import { absolute, bitLength, log2, shift } from '../integer/bits.js';
import { productCost } from '../integer/cost.js';
import { wholeRoot } from '../integer/roots.js';
import type { Budget } from '../limits.js';

const GUARD = 32;
/** Above this many bits, binary splitting beats the plain series. */
const PLAIN_BITS = 1000;
/** Enough for the precision at which a stream works. */
const TABLE_BITS = 320;

/** 1n for the hyperbolic functions, -1n for the circular ones. */
export type Geometry = 1n | -1n;
type EvenAndOdd = [even: bigint, odd: bigint];

/** The terms shrink at least by half, so what is left out is below twice the first term that vanishes. */
function plainSeries(x: bigint, bits: number, geometry: Geometry, budget: Budget): EvenAndOdd {
  budget.charge((bits / 4) * (10 + productCost(bits)));
  const width = BigInt(bits);
  let even = 1n << width;
  let odd = x;
  let term = x;
  for (let k = 2n; term !== 0n; k += 2n) {
    term = ((term * x) >> width) / (geometry * k);
    even += term;
    term = ((term * x) >> width) / (k + 1n);
    odd += term;
  }
  return [even, odd];
}

/** sin or sinh of top / 2^scale, which is at most 1 in size, by binary splitting. */
function splitOddSeries(top: bigint, scale: number, bits: number, geometry: Geometry, budget: Budget): bigint {
  const smallness = scale - log2(top);
  let count = 0;
  for (let gained = smallness; gained < bits + 2; gained += 2 * smallness + Math.log2(2 * count * (2 * count + 1))) {
    count++;
  }
  if (count === 0) return 0n;
  budget.charge(30 * count + 6 * productCost(bits + 2 * count * bitLength(top)));
  const ratio = geometry * top * top;
  // Terms from..to-1, relative to the one before them, sum to total / (divisor * 4^(scale * (to - from))).
  const range = (from: number, to: number): [power: bigint, divisor: bigint, total: bigint] => {
    if (to - from === 1) return [ratio, BigInt(2 * from * (2 * from + 1)), ratio];
    const middle = (from + to) >> 1;
    const [leftPower, leftDivisor, leftTotal] = range(from, middle);
    const [rightPower, rightDivisor, rightTotal] = range(middle, to);
    const total = shift(leftTotal * rightDivisor, 2 * scale * (to - middle)) + leftPower * rightTotal;
    return [to > count ? 0n : leftPower * rightPower, leftDivisor * rightDivisor, total];
  };
  const [, divisor, total] = range(1, count + 1);
  return shift(top, bits - scale) + shift(total * top, bits - scale * (2 * count + 1)) / divisor;
}

/** Brent's bit-burst method: cut x into pieces of doubling length, and join them by the addition formulas. */
function burstSeries(x: bigint, bits: number, geometry: Geometry, budget: Budget): EvenAndOdd {
  let [even, odd] = [shift(1n, bits), 0n];
  let rest = absolute(x);
  for (let length = 16; rest !== 0n; length *= 2) {
    let scale = Math.min(length, bits);
    let top = shift(rest, scale - bits);
    if (top === 0n) continue;
    rest -= shift(top, bits - scale);
    for (; scale > 0 && (top & 1n) === 0n; scale--) top >>= 1n;
    const pieceOdd = splitOddSeries(top, scale, bits, geometry, budget);
    // cos is above 1/2 here, so the root loses little.
    const pieceEven = wholeRoot(shift(1n, 2 * bits) + geometry * pieceOdd * pieceOdd, 2, budget);
    budget.charge(5 * productCost(bits));
    [even, odd] =
      odd === 0n
        ? [pieceEven, pieceOdd]
        : [shift(even * pieceEven + geometry * odd * pieceOdd, -bits), shift(odd * pieceEven + even * pieceOdd, -bits)];
  }
  return [even, x < 0n ? -odd : odd];
}

/** [cos x, sin x] or [cosh x, sinh x], for |x| <= 1. */
export function rotation(x: bigint, bits: number, geometry: Geometry, budget: Budget): EvenAndOdd {
  const series = bits > PLAIN_BITS ? burstSeries : plainSeries;
  const [even, odd] = series(shift(x, GUARD), bits + GUARD, geometry, budget);
  return [shift(even, -GUARD), shift(odd, -GUARD)];
}

/** An angle, with its cosine and sine in any one scale. */
type Start = readonly [angle: bigint, even: bigint, odd: bigint];

/** The result of `angle` does not rely on how good this rough angle is. */
function roughStart(t: bigint, bits: number, geometry: Geometry, budget: Budget): Start {
  const width = bits + GUARD;
  let rough: bigint;
  if (bits > PLAIN_BITS) {
    const roughBits = bits >> 4;
    rough = shift(angle(shift(t, roughBits - bits), roughBits, geometry, budget), width - roughBits);
  } else {
    const estimate = (geometry > 0n ? Math.atanh : Math.atan)(Number(shift(t, 52 - bits)) / 2 ** 52);
    rough = shift(BigInt(Math.round(estimate * 2 ** 52)), width - 52);
  }
  return [rough, ...rotation(rough, width, geometry, budget)];
}

/** The angles of the multiples of 1/512, each worked out when it is first needed. */
const tabled = new Map<bigint, bigint>();

function tabledStart(t: bigint, bits: number, geometry: Geometry, budget: Budget): Start {
  const steps = (shift(t, 10 - bits) + 1n) >> 1n;
  const key = 4n * steps + geometry;
  const found = tabled.get(key) ?? angle(shift(steps, TABLE_BITS - 9), TABLE_BITS, geometry, budget);
  tabled.set(key, found);
  const width = bits + GUARD;
  return [shift(found, width - TABLE_BITS), shift(1n, width), shift(steps, width - 9)];
}

/**
 * arctan t for |t| <= 1, or artanh t for |t| <= 1/3. A near angle is subtracted by the addition formula, and the
 * series is summed for the small rest.
 */
export function angle(t: bigint, bits: number, geometry: Geometry, budget: Budget): bigint {
  const width = bits + GUARD;
  const tangent = shift(t, GUARD);
  const [near, even, odd] = (width < TABLE_BITS ? tabledStart : roughStart)(t, bits, geometry, budget);
  budget.charge(100 + 16 * productCost(width));
  const top = tangent * even - shift(odd, width);
  const rest = top / (even - geometry * shift(tangent * odd, -width));
  const dropped = BigInt(width);
  const ratio = geometry * ((rest * rest) >> dropped);
  let total = near;
  for (let power = rest, k = 1n; power > 1n || power < -1n; power = (power * ratio) >> dropped, k += 2n) {
    total += power / k;
  }
  return shift(total, -GUARD);
}
