import type { Budget } from '../limits.js';
import { absolute, bitLength } from './bits.js';
import { additionCost, quotientCost } from './cost.js';

const SAFE = 2n ** 53n;

/** Of two safe integers that are not negative. */
export function smallGcd(a: number, b: number): number {
  while (b !== 0) {
    const rest = a - Math.floor(a / b) * b;
    a = b;
    b = rest;
  }
  return a;
}

/** The steps of Euclid's algorithm that the leading 50 bits of two numbers settle, as a matrix. */
function leadingSteps(x: number, y: number): [number, number, number, number] {
  let [a, b, c, d] = [1, 0, 0, 1];
  while (y + c !== 0 && y + d !== 0) {
    const quotient = Math.floor((x + a) / (y + c));
    if (quotient !== Math.floor((x + b) / (y + d))) break;
    const nextC = a - quotient * c;
    const nextD = b - quotient * d;
    const nextY = x - quotient * y;
    a = c;
    b = d;
    x = y;
    c = nextC;
    d = nextD;
    y = nextY;
  }
  return [a, b, c, d];
}

/** Lehmer's algorithm (Knuth, The Art of Computer Programming, 4.5.2, Algorithm L). */
export function gcd(first: bigint, second: bigint, budget: Budget): bigint {
  let large = absolute(first);
  let small = absolute(second);
  if (large < small) [large, small] = [small, large];
  if (small === 1n) return 1n;
  while (small >= SAFE) {
    const bits = bitLength(large);
    const dropped = BigInt(bits - 50);
    const [a, b, c, d] = leadingSteps(Number(large >> dropped), Number(small >> dropped));
    if (b === 0) {
      budget.charge(quotientCost(bits, bitLength(small)));
      [large, small] = [small, large % small];
    } else {
      budget.charge(80 + 5 * additionCost(bits));
      [large, small] = [BigInt(a) * large + BigInt(b) * small, BigInt(c) * large + BigInt(d) * small];
    }
  }
  return small === 0n ? large : BigInt(smallGcd(Number(small), Number(large % small)));
}

export const lcm = (a: bigint, b: bigint, budget: Budget): bigint => (a / gcd(a, b, budget)) * b;
