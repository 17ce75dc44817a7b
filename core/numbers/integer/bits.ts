export const BITS_PER_DIGIT = Math.LN10 / Math.LN2;

export const absolute = (value: bigint): bigint => (value < 0n ? -value : value);

export const signOf = (value: bigint): -1 | 0 | 1 => (value < 0n ? -1 : value > 0n ? 1 : 0);

const STRIDE = 1000;
const MOST_STRIDES = 64;
/** Powers of 2^STRIDE. To compare numbers of unlike length takes no time, where to shift one would copy it. */
const milestones: bigint[] = [];
const milestone = (count: number): bigint => (milestones[count] ??= 1n << BigInt(count * STRIDE));

/** Very long numbers come in runs of like length, so a shift that suited the last one is tried before any search. */
let likelyDropped = 1024;

/** A number of bits to drop from a long positive value that leaves from 1 to 1,023. */
function droppable(value: bigint): number {
  if (value < milestone(MOST_STRIDES)) {
    let count = 0;
    for (let step = MOST_STRIDES / 2; step >= 1; step /= 2) if (value >= milestone(count + step)) count += step;
    return count * STRIDE;
  }
  const likelyTop = value >> BigInt(likelyDropped);
  if (likelyTop !== 0n && likelyTop < milestone(1)) return likelyDropped;
  let rest = value;
  let bits = 0;
  for (let step = 2 ** 30; step >= 512; step /= 2) {
    const top = rest >> BigInt(step);
    if (top !== 0n) {
      rest = top;
      bits += step;
    }
  }
  return (likelyDropped = bits + bitLength(rest) - 512);
}

const double = new DataView(new ArrayBuffer(8));

/** The number of bits of |value|; 0 for 0. */
export function bitLength(value: bigint): number {
  const rounded = Math.abs(Number(value));
  if (rounded < 2 ** 32) return 32 - Math.clz32(rounded);
  if (rounded !== Infinity) {
    double.setFloat64(0, rounded);
    const leading = double.getUint32(0);
    const bits = (leading >>> 20) - 1022;
    // Rounding can mislead only where it gives a power of two.
    return (leading & 0xfffff) !== 0 || absolute(value) >> BigInt(bits - 1) !== 0n ? bits : bits - 1;
  }
  const size = absolute(value);
  const dropped = droppable(size);
  return dropped + bitLength(size >> BigInt(dropped));
}

/** log2 |value|, with an error below 1e-15 times the result; -Infinity for 0. */
export function log2(value: bigint): number {
  const rounded = Math.abs(Number(value));
  if (rounded !== Infinity) return Math.log2(rounded);
  const dropped = bitLength(value) - 64;
  return dropped + Math.log2(Math.abs(Number(value >> BigInt(dropped))));
}

const MOST_KEPT = 1024;
/** To make a bigint takes longer than to shift by it, so the usual counts of bits are kept. */
const counts = new Array<bigint | undefined>(2 * MOST_KEPT);
const countOf = (bits: number): bigint =>
  Math.abs(bits) < MOST_KEPT ? (counts[bits + MOST_KEPT] ??= BigInt(bits)) : BigInt(bits);

/** floor(value * 2^bits). */
export const shift = (value: bigint, bits: number): bigint => (bits === 0 ? value : value << countOf(bits));

/** How many times 2 divides a value that is not 0. */
export const trailingZeros = (value: bigint): number => bitLength(value & -value) - 1;

const smallPowersOfTen: bigint[] = [];

export function powerOfTen(exponent: number): bigint {
  if (exponent < 128) return (smallPowersOfTen[exponent] ??= 10n ** BigInt(exponent));
  return (5n ** BigInt(exponent)) << BigInt(exponent);
}
