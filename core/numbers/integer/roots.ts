import type { Budget } from '../limits.js';
import { bitLength, log2, shift } from './bits.js';
import { productCost } from './cost.js';

/** At least the true root, and less than 2 above it. */
function rootFromAbove(value: bigint, bits: number, degree: number): bigint {
  const rootBits = Math.ceil(bits / degree);
  const guard = 36 - Math.clz32(degree);
  // The double is within 2^-44 of the root, in proportion.
  if (rootBits <= 42) return BigInt(Math.floor(2 ** (log2(value) / degree) + 0.25));
  // A Newton step never lands below the whole part of the root, and turns an error e into under degree * e^2 / root.
  const dropped = Math.max(1, Math.floor((rootBits - guard) / 2) - 1);
  const top = rootFromAbove(shift(value, -dropped * degree), bits - dropped * degree, degree) + 1n;
  if (degree === 2) return shift(top, dropped - 1) + shift(value, -dropped - 1) / top;
  const lower = BigInt(degree - 1);
  return (lower * shift(top, dropped) + shift(value, -dropped * (degree - 1)) / top ** lower) / BigInt(degree);
}

/** The whole part of the root of a value that is not negative. */
export function wholeRoot(value: bigint, degree: number, budget: Budget): bigint {
  const bits = bitLength(value);
  if (bits <= degree) return value === 0n ? 0n : 1n;
  budget.charge(100 + 2 * productCost(bits));
  let root = rootFromAbove(value, bits, degree);
  while ((degree === 2 ? root * root : root ** BigInt(degree)) > value) root--;
  return root;
}

/** The root of a value that is not negative, if it is whole. */
export function exactRoot(value: bigint, degree: number, budget: Budget): bigint | undefined {
  if (value <= 1n) return value;
  const estimate = 2 ** (log2(value) / degree);
  if (estimate < 1.5 || (estimate < 2 ** 36 && Math.abs(estimate - Math.round(estimate)) > 0.01)) return undefined;
  const root = wholeRoot(value, degree, budget);
  return root ** BigInt(degree) === value ? root : undefined;
}
