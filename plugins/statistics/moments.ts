// Sums, means and spreads, in constant memory.
import { type Budget, defineFunction, Real } from '../../core/index.js';
import { overSamples } from './example.js';

const BATCH = 256;

/** A running sum. A long one outgrows the cheapest form of number, so terms are first added up in short batches. */
class Total {
  count = 0;
  private batch = Real.ZERO;
  private earlier = Real.ZERO;

  add(term: Real, budget: Budget): void {
    this.batch = this.batch.add(term, budget);
    if (++this.count % BATCH !== 0) return;
    this.earlier = this.sum(budget);
    this.batch = Real.ZERO;
  }

  sum(budget: Budget): Real {
    return this.earlier.add(this.batch, budget);
  }
}

class Moments {
  readonly samples = new Total();
  private readonly squares = new Total();

  add(sample: Real, budget: Budget): void {
    this.samples.add(sample, budget);
    this.squares.add(sample.mul(sample, budget), budget);
  }

  /** (n Σx² - (Σx)²) / n². The subtraction that ruins this formula in floating point loses nothing here. */
  variance(budget: Budget): Real | null {
    const { count } = this.samples;
    if (count === 0) return null;
    const sum = this.samples.sum(budget);
    const spread = this.squares.sum(budget).mul(count, budget).sub(sum.mul(sum, budget), budget);
    // Only sums that have collapsed to approximate ones can leave this a hair below zero.
    const atLeastZero = spread.loss === undefined ? spread : spread.abs(budget);
    return atLeastZero.div(Real.from(count).mul(count, budget), budget);
  }

  deviation(budget: Budget): Real | null {
    return this.variance(budget)?.pow('1/2', budget) ?? null;
  }
}

const total = { name: 'a', type: 'identifier', collect: { type: 'real', create: () => new Total() } } as const;
const moments = { name: 'a', type: 'identifier', collect: { type: 'real', create: () => new Moments() } } as const;

const SAMPLES = ['2', '4', '4', '4', '5', '5', '7', '9'];

export const momentFunctions = [
  defineFunction({
    name: 'sum',
    summary: 'Adds up the numbers that a field identifier has held so far.',
    parameters: [total],
    exactness: 'input-dependent',
    examples: [overSamples('sum(a)', ['0.1', '0.2'], '0.3')],
    call({ collected }) {
      return collected.sum(this.budget);
    },
  }),
  defineFunction({
    name: 'average',
    summary: 'Gives the mean of the numbers that a field identifier has held so far, or NaN if there were none.',
    parameters: [total],
    exactness: 'input-dependent',
    examples: [overSamples('average(a)', SAMPLES, '5')],
    call({ collected }) {
      return collected.count === 0 ? null : collected.sum(this.budget).div(collected.count, this.budget);
    },
  }),
  defineFunction({
    name: 'variance',
    summary: 'Gives the population variance of the numbers that a field identifier has held so far.',
    description: 'The squared distances from the mean are divided by n, not by n-1.',
    parameters: [moments],
    exactness: 'input-dependent',
    examples: [overSamples('variance(a)', SAMPLES, '4')],
    call({ collected }) {
      return collected.variance(this.budget);
    },
  }),
  defineFunction({
    name: 'stddev',
    summary: 'Gives the population standard deviation of the numbers that a field identifier has held so far.',
    parameters: [moments],
    exactness: 'input-dependent',
    examples: [overSamples('stddev(a)', SAMPLES, '2')],
    call({ collected }) {
      return collected.deviation(this.budget);
    },
  }),
  defineFunction({
    name: 'stderrmean',
    summary: 'Gives stddev(a)/(n-1) for the n numbers that a field identifier has held so far.',
    description:
      'This is how the C++ specs defines it. The textbook standard error of the mean is stddev(a)/sqrt(n-1). ' +
      'With fewer than two numbers the result is NaN.',
    parameters: [moments],
    exactness: 'input-dependent',
    examples: [overSamples('stderrmean(a)', ['1', '2'], '0.5')],
    call({ collected }) {
      const { count } = collected.samples;
      return count < 2 ? null : (collected.deviation(this.budget)?.div(count - 1, this.budget) ?? null);
    },
  }),
];
