// Factorials, choices and common divisors.
import { type Budget, type Call, defineFunction, Real } from '../../core/index.js';
import { exact, real } from './registration.js';

/** top * (top - 1) * …, with `count` factors. Halving keeps the operands of each product alike in length. */
function fallingProduct(top: bigint, count: bigint, budget: Budget): Real {
  if (count <= 1n) return count === 0n ? Real.ONE : Real.from(top);
  const half = count / 2n;
  return fallingProduct(top, half, budget).mul(fallingProduct(top - half, count - half, budget), budget);
}

function permutations(call: Call, n: bigint, k: bigint): Real {
  if (n < 0n || k < 0n) call.fail('n and k must not be negative');
  if (k > n) call.fail('k must be no greater than n');
  // The factors are n/e at least, in the geometric mean.
  call.budget.require('digits', Math.floor(Number(k) * Math.log10(Math.max(1, Math.min(Number(n), 1e300) / Math.E))));
  return fallingProduct(n, k, call.budget);
}

const choice = [
  { name: 'n', type: 'integer' },
  { name: 'k', type: 'integer' },
] as const;

export const countingFunctions = [
  defineFunction({
    name: 'fact',
    summary: 'Gives the factorial of x.',
    parameters: [real('x')],
    exactness: 'input-dependent',
    examples: [exact('fact(25)', '15511210043330985984000000')],
    call(x) {
      const n = x.toBigInt(this.budget);
      return n < 0n ? null : permutations(this, n, n);
    },
  }),
  defineFunction({
    name: 'permutations',
    summary: 'Counts the ways to choose k of n things in order: n!/(n-k)!.',
    parameters: choice,
    exactness: 'input-dependent',
    examples: [exact('permutations(5,2)', '20')],
    call(n, k) {
      return permutations(this, n, k);
    },
  }),
  defineFunction({
    name: 'combinations',
    summary: 'Counts the ways to choose k of n things in any order: n!/(k!(n-k)!).',
    parameters: choice,
    exactness: 'input-dependent',
    examples: [exact('combinations(5,2)', '10'), exact('combinations(100,50)', '100891344545564193334812497256')],
    call(n, k) {
      const fewer = k <= n && n - k < k ? n - k : k;
      return permutations(this, n, fewer).quot(permutations(this, fewer, fewer), this.budget);
    },
  }),
];
