export const BITS_PER_DIGIT = Math.LN10 / Math.LN2;

export const absolute = (value: bigint): bigint => (value < 0n ? -value : value);

export const signOf = (value: bigint): -1 | 0 | 1 => (value < 0n ? -1 : value > 0n ? 1 : 0);

/** Long numbers come in runs of like length, so a shift that suited the last one is tried before any search. */
let likelyDropped = 1024;

/** The number of bits of |value|; 0 for 0. */
export function bitLength(value: bigint): number {
  const rounded = Math.abs(Number(value));
  if (rounded < 2 ** 32) return 32 - Math.clz32(rounded);
  if (rounded !== Infinity) {
    const logarithm = Math.log2(rounded);
    const whole = Math.floor(logarithm);
    // Rounding can mislead only next to a power of two.
    if (logarithm - whole > 1e-9 && logarithm - whole < 1 - 1e-9) return whole + 1;
    return whole - 8 + 32 - Math.clz32(Number(absolute(value) >> BigInt(whole - 8)));
  }
  let rest = absolute(value);
  const likelyTop = rest >> BigInt(likelyDropped);
  if (likelyTop !== 0n && Number(likelyTop) !== Infinity) return likelyDropped + bitLength(likelyTop);
  let bits = 0;
  for (let step = rest >> 16384n === 0n ? 2 ** 13 : 2 ** 30; step >= 512; step /= 2) {
    const top = rest >> BigInt(step);
    if (top !== 0n) {
      rest = top;
      bits += step;
    }
  }
  bits += bitLength(rest);
  likelyDropped = bits - 512;
  return bits;
}

/** log2 |value|, with an error below 1e-15 times the result; -Infinity for 0. */
export function log2(value: bigint): number {
  const rounded = Math.abs(Number(value));
  if (rounded !== Infinity) return Math.log2(rounded);
  const dropped = bitLength(value) - 64;
  return dropped + Math.log2(Math.abs(Number(value >> BigInt(dropped))));
}

/** floor(value * 2^bits). */
export const shift = (value: bigint, bits: number): bigint => (bits === 0 ? value : value << BigInt(bits));

/** How many times 2 divides a value that is not 0. */
export const trailingZeros = (value: bigint): number => bitLength(value & -value) - 1;

const smallPowersOfTen: bigint[] = [];

export function powerOfTen(exponent: number): bigint {
  if (exponent < 128) return (smallPowersOfTen[exponent] ??= 10n ** BigInt(exponent));
  return (5n ** BigInt(exponent)) << BigInt(exponent);
}
