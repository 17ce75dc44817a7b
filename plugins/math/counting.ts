// Factorials, choices and common divisors.
import { type Budget, type Call, defineFunction, Real } from '../../core/index.js';
import { fractionOf } from './fractions.js';
import { exact, real, rounded } from './registration.js';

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

/** If x/y is p/q in lowest terms, then y/q is the largest number that goes into both a whole number of times. */
function gcd(call: Call, x: Real, y: Real): Real {
  const { budget } = call;
  return y.definitelyZero(budget) ? x : y.div(fractionOf(call, x.div(y, budget)).d, budget);
}

function lcm(call: Call, x: Real, y: Real): Real {
  const { budget } = call;
  return y.definitelyZero(budget) ? y : x.mul(fractionOf(call, x.div(y, budget)).d, budget);
}

const several = [real('x'), { name: 'y', type: 'real', rest: true }] as const;

const choice = [
  { name: 'n', type: 'integer' },
  { name: 'k', type: 'integer' },
] as const;

export const countingFunctions = [
  defineFunction({
    name: 'fact',
    summary: 'Gives the factorial of x, which is Gamma(x+1) if x is not whole.',
    parameters: [real('x')],
    exactness: 'input-dependent',
    examples: [exact('fact(25)', '15511210043330985984000000'), rounded('fact(0.5)', '0.886226925452758')],
    call(x) {
      return x.factorial(this.budget);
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
      return permutations(this, n, fewer).quot(Real.from(fewer).factorial(this.budget), this.budget);
    },
  }),
  defineFunction({
    name: 'gcd',
    summary: 'Gives the greatest common divisor of two or more numbers, which may be fractions.',
    parameters: several,
    exactness: 'input-dependent',
    examples: [exact('gcd(12,18)', '6'), exact('gcd(0.5,0.75)', '0.25')],
    call(...values) {
      return values.reduce((x, y) => gcd(this, x, y)).abs(this.budget);
    },
  }),
  defineFunction({
    name: 'lcm',
    summary: 'Gives the least common multiple of two or more numbers, which may be fractions.',
    parameters: several,
    exactness: 'input-dependent',
    examples: [exact('lcm(4,6,10)', '60')],
    call(...values) {
      return values.reduce((x, y) => lcm(this, x, y)).abs(this.budget);
    },
  }),
];
