import { defineFunction, Real } from '../../core/index.js';

const randomBits = (): bigint => BigInt(Math.floor(Math.random() * 2 ** 32));

/** Uniform to within 2^-64, by taking the remainder of a number that is 64 bits longer than the bound. */
function randomBelow(bound: bigint): bigint {
  const words = Math.ceil(bound.toString(16).length / 8) + 2;
  const digits = Array.from({ length: words }, () => randomBits().toString(16).padStart(8, '0'));
  return BigInt(`0x${digits.join('')}`) % bound;
}

export const randomFunction = defineFunction({
  name: 'rand',
  summary: 'Gives a random whole number from 0 to n-1, or without n a random number from 0 up to 1.',
  description: 'It is not fit for secrets.',
  parameters: [{ name: 'n', type: 'integer', optional: true }],
  exactness: 'never',
  examples: [
    { expression: 'rand()<1', text: '1', exactness: 'approximate' },
    { expression: 'rand(6)+1', exactness: 'approximate' },
  ],
  call(bound) {
    if (bound === undefined) return Real.from(Math.floor(Math.random() * 1e15)).div(1e15);
    if (bound < 1n) this.fail('n must be at least 1');
    if (bound <= 2n ** 24n) return Math.floor(Math.random() * Number(bound));
    this.budget.charge(10 * bound.toString(16).length);
    return randomBelow(bound);
  },
});
