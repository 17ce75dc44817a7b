// Factorials, choices and common divisors.
import { type Budget, type Call, defineFunction, Real } from '../../core/index.js';
import { fractionOf } from './fractions.js';
import { exact, real, rounded } from './registration.js';

/** So many factors are multiplied as plain bigints, if they are short. */
const RUN = 16;

/** Halving keeps the operands of each product alike in length. */
function product(factors: readonly bigint[], budget: Budget): Real {
  const isShortRun = factors.length <= RUN && factors.every((each) => each < 2n ** 64n);
  if (isShortRun || factors.length === 1) return Real.from(factors.reduce((a, b) => a * b, 1n));
  const half = factors.length >> 1;
  return product(factors.slice(0, half), budget).mul(product(factors.slice(half), budget), budget);
}

/** n, n - 1 and so on, k in all. They are refused if n/shrink, to the power k, has too many digits. */
function fallingFactors(call: Call, n: bigint, k: bigint, shrink: number): bigint[] {
  if (n < 0n || k < 0n) call.fail('n and k must not be negative');
  if (k > n) call.fail('k must be no greater than n');
  if (k === 0n) return [];
  const digits = n < 2n ** 1000n ? Math.log10(Number(n)) : (n.toString(16).length - 1) * Math.log10(16);
  call.budget.require('digits', Math.floor(Number(k) * (digits - Math.log10(Math.min(shrink, 1e300)))));
  call.budget.charge(Number(k) * (10 + digits / 10));
  return Array.from({ length: Number(k) }, (_, index) => n - BigInt(index));
}

/**
 * Divides k consecutive falling factors by k! before they are multiplied, so that nothing is longer than the result.
 * For each power q of a prime p, k! has floor(k/q) factors p, and at least as many of these factors are multiples of q.
 */
function cancelFactorial(factors: bigint[]): bigint[] {
  const [top] = factors;
  const count = factors.length;
  const isComposite = new Uint8Array(count + 1);
  for (let prime = 2; prime <= count; prime++) {
    if (isComposite[prime]) continue;
    for (let multiple = prime * prime; multiple <= count; multiple += prime) isComposite[multiple] = 1;
    const divisor = BigInt(prime);
    for (let power = prime; power <= count; power *= prime) {
      const first = Number(top % BigInt(power));
      for (let passed = 0; passed + power <= count; passed += power) factors[first + passed] /= divisor;
    }
  }
  return factors.filter((each) => each > 1n);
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
      // The factors are n/e at least, in the geometric mean.
      return product(fallingFactors(this, n, k, Math.E), this.budget);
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
      // For k up to n/2, the result is (n/k)^k at least.
      return product(cancelFactorial(fallingFactors(this, n, fewer, Number(fewer))), this.budget);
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
