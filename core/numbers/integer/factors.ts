// Splits whole numbers without factoring them: by bounded trial division, perfect powers and gcds.
import type { Budget } from '../limits.js';
import { bitLength, trailingZeros } from './bits.js';
import { additionCost, quotientCost } from './cost.js';
import { gcd } from './gcd.js';
import { exactRoot } from './roots.js';

/** Trial division takes out every prime below this. */
export const TRIAL_BOUND = 1024n;
/** So what it leaves is a prime if it is below this. */
export const PRIME_BOUND = TRIAL_BOUND * TRIAL_BOUND;
/** A longer remainder is not searched for perfect powers. */
const LONGEST_BASE = 4096;

export type Power = readonly [base: bigint, count: number];

let primes: number[] | undefined;

function smallPrimes(): number[] {
  if (primes === undefined) {
    primes = [];
    for (let n = 2; n < TRIAL_BOUND; n++) if (primes.every((prime) => n % prime !== 0)) primes.push(n);
  }
  return primes;
}

/** Divides a value that is not 0 by the highest power of `divisor` that goes into it, by repeated squaring. */
export function divideOut(value: bigint, divisor: bigint, budget: Budget): [rest: bigint, count: number] {
  if (divisor === 2n) return [value >> BigInt(trailingZeros(value)), trailingZeros(value)];
  budget.charge(3 * quotientCost(bitLength(value), bitLength(divisor)));
  if (value % divisor !== 0n) return [value, 0];
  const [rest, pairs] = divideOut(value / divisor, divisor * divisor, budget);
  return rest % divisor === 0n ? [rest / divisor, 2 * pairs + 2] : [rest, 2 * pairs + 1];
}

/** A value with no small prime factor, as a power of a base that is no perfect power. */
function asPower(value: bigint, budget: Budget): Power {
  let base = value;
  let count = 1;
  for (const degree of smallPrimes()) {
    if (degree * 10 > bitLength(base)) break;
    for (let root; (root = exactRoot(base, degree, budget)) !== undefined; count *= degree) base = root;
  }
  return [base, count];
}

function splitSafe(value: number, budget: Budget): Power[] {
  const powers: Power[] = [];
  let rest = value;
  for (const prime of smallPrimes()) {
    if (prime * prime > rest) break;
    let count = 0;
    for (; Number.isInteger(rest / prime); count++) rest /= prime;
    if (count > 0) powers.push([BigInt(prime), count]);
  }
  budget.charge(100);
  return rest === 1 ? powers : [...powers, asPower(BigInt(rest), budget)];
}

/**
 * A positive value as powers of rising bases: primes, and perhaps a last base that is no perfect power and has no
 * small prime factor. Undefined if that last base would be too long.
 */
export function split(value: bigint, budget: Budget): Power[] | undefined {
  if (value < 2n ** 53n) return splitSafe(Number(value), budget);
  const powers: Power[] = [];
  let rest = value;
  for (const prime of smallPrimes().map(BigInt)) {
    budget.charge(4 * additionCost(bitLength(rest)));
    if (rest % prime !== 0n) continue;
    const [next, count] = divideOut(rest, prime, budget);
    powers.push([prime, count]);
    rest = next;
    if (rest === 1n) return powers;
  }
  return bitLength(rest) > LONGEST_BASE ? undefined : [...powers, asPower(rest, budget)];
}

/**
 * Pairwise coprime bases, none a perfect power, of which each value is a product. The values have no small prime
 * factor. The loop ends because each split lowers the product of all the numbers in hand.
 */
export function coprimeBases(values: readonly bigint[], budget: Budget): bigint[] {
  const bases: bigint[] = [];
  const pending = [...new Set(values)];
  for (let value; (value = pending.pop()) !== undefined;) {
    if (value === 1n) continue;
    const candidate = value;
    budget.charge(30 * bases.length);
    const index = bases.findIndex((base) => gcd(base, candidate, budget) > 1n);
    if (index < 0) {
      bases.push(value);
    } else {
      const [base] = bases.splice(index, 1);
      const common = gcd(base, value, budget);
      pending.push(common, base / common, value / common);
    }
  }
  return bases.map((base) => asPower(base, budget)[0]);
}
