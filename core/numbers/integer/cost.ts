// What BigInt operations cost, in units of work (about 10 ns), from the sizes of their operands in bits.
import type { Budget } from '../limits.js';
import { BITS_PER_DIGIT } from './bits.js';

/** A very long result takes fresh pages of memory, which cost more than the arithmetic. */
export const additionCost = (bits: number): number => 4 + bits / (bits < 2 ** 19 ? 256 : 24);

/** The three regimes are schoolbook, Karatsuba and FFT multiplication. */
export function productCost(bits: number, otherBits = bits): number {
  const longer = Math.max(bits, otherBits) / 64;
  const shorter = Math.min(bits, otherBits) / 64 + 1;
  return 5 + longer * (shorter < 32 ? 0.2 * shorter : Math.min(0.8 * shorter ** 0.6, 70));
}

export const quotientCost = (bits: number, divisorBits: number): number =>
  additionCost(bits) + 3 * productCost(Math.max(bits - divisorBits, 64), divisorBits);

/** Of a conversion to or from decimal text. */
export const textCost = (bits: number): number => 6 * productCost(bits);

/** Refuses a whole number of about 2^bits that has too many digits, and charges for building it as a power. */
export function reserve(bits: number, budget: Budget): void {
  budget.require('digits', Math.floor(bits / BITS_PER_DIGIT));
  budget.charge(productCost(bits));
}
