// Sums, means and spreads, in constant memory.
import {
  type AggregateDefinition,
  type AggregateKernel,
  type Budget,
  defineAggregate,
  Real,
} from '../../core/index.js';
import { overSamples } from './example.js';
import { deviations, variances } from './kernels.js';

const BATCH = 256;

/** A running sum. A long one outgrows the cheapest form of number, so terms are first added up in short batches. */
interface Sum {
  count: number;
  batch: Real;
  earlier: Real;
}

const createSum = (): Sum => ({ count: 0, batch: Real.ZERO, earlier: Real.ZERO });
const sumOf = (count: Real, total: Real): Sum => ({ count: count.units, batch: Real.ZERO, earlier: total });
const totalOf = ({ earlier, batch }: Sum, budget: Budget): Real => earlier.add(batch, budget);

function addTerm(sum: Sum, term: Real, budget: Budget): Sum {
  sum.batch = sum.batch.add(term, budget);
  if (++sum.count % BATCH !== 0) return sum;
  sum.earlier = totalOf(sum, budget);
  sum.batch = Real.ZERO;
  return sum;
}

const mergeSums = (one: Sum, other: Sum, budget: Budget): Sum => ({
  count: one.count + other.count,
  batch: Real.ZERO,
  earlier: totalOf(one, budget).add(totalOf(other, budget), budget),
});

interface Moments {
  readonly samples: Sum;
  readonly squares: Sum;
}

/** (n Σx² - (Σx)²) / n². The subtraction that ruins this formula in floating point loses nothing here. */
function varianceOf({ samples, squares }: Moments, budget: Budget): Real | null {
  const { count } = samples;
  if (count === 0) return null;
  const sum = totalOf(samples, budget);
  const spread = totalOf(squares, budget).mul(count, budget).sub(sum.mul(sum, budget), budget);
  // Only sums that have collapsed to approximate ones can leave this a hair below zero.
  const atLeastZero = spread.loss === undefined ? spread : spread.abs(budget);
  return atLeastZero.div(Real.from(count).mul(count, budget), budget);
}

const deviationOf = (moments: Moments, budget: Budget): Real | null =>
  varianceOf(moments, budget)?.sqrt(budget) ?? null;

type Described = Pick<AggregateDefinition, 'name' | 'summary' | 'description' | 'examples'>;

const OF_NUMBERS = {
  parameters: [{ name: 'x', type: 'real' }],
  exactness: 'input-dependent',
  gives: 'number',
} as const;

const ofSum = (
  described: Described,
  gives: 'sum' | 'mean',
  result: (sum: Sum, budget: Budget) => Real | null,
): AggregateDefinition =>
  defineAggregate({
    ...described,
    ...OF_NUMBERS,
    create: createSum,
    kernel: { tallies: ['count', 'sum'], state: sumOf, gives },
    add(sum, x) {
      return addTerm(sum, x, this.budget);
    },
    merge(one, other) {
      return mergeSums(one, other, this.budget);
    },
    result(sum) {
      return result(sum, this.budget);
    },
  });

const ofMoments = (
  described: Described,
  result: (moments: Moments, budget: Budget) => Real | null,
  results?: AggregateKernel['results'],
): AggregateDefinition =>
  defineAggregate({
    ...described,
    ...OF_NUMBERS,
    create: (): Moments => ({ samples: createSum(), squares: createSum() }),
    kernel: {
      tallies: ['count', 'sum', 'squares'],
      state: (count, sum, squares) => ({ samples: sumOf(count, sum), squares: sumOf(count, squares) }),
      results,
    },
    add(moments, x) {
      addTerm(moments.samples, x, this.budget);
      addTerm(moments.squares, x.mul(x, this.budget), this.budget);
      return moments;
    },
    merge(one, other) {
      return {
        samples: mergeSums(one.samples, other.samples, this.budget),
        squares: mergeSums(one.squares, other.squares, this.budget),
      };
    },
    result(moments) {
      return result(moments, this.budget);
    },
  });

const SAMPLES = ['2', '4', '4', '4', '5', '5', '7', '9'];

export const moments = [
  ofSum(
    {
      name: 'sum',
      summary: 'Adds up numbers.',
      examples: [
        {
          expression: 'sum([{qty: 3, price: 0.1}, {qty: 1, price: 0.2}], qty * price)',
          text: '0.5',
          exactness: 'exact',
        },
        overSamples('sum(a)', ['0.1', '0.2'], '0.3'),
      ],
    },
    'sum',
    totalOf,
  ),
  ofSum(
    {
      name: 'average',
      summary: 'Gives the mean of numbers, or NaN if there are none.',
      examples: [overSamples('average(a)', SAMPLES, '5')],
    },
    'mean',
    (sum, budget) => (sum.count === 0 ? null : totalOf(sum, budget).div(sum.count, budget)),
  ),
  ofMoments(
    {
      name: 'variance',
      summary: 'Gives the population variance of numbers.',
      description: 'The squared distances from the mean are divided by n, not by n-1.',
      examples: [overSamples('variance(a)', SAMPLES, '4')],
    },
    varianceOf,
    variances,
  ),
  ofMoments(
    {
      name: 'stddev',
      summary: 'Gives the population standard deviation of numbers.',
      examples: [overSamples('stddev(a)', SAMPLES, '2')],
    },
    deviationOf,
    deviations,
  ),
  ofMoments(
    {
      name: 'stderrmean',
      summary: 'Gives stddev(x)/(n-1) for n numbers.',
      description:
        'This is how the C++ specs defines it. The textbook standard error of the mean is stddev(x)/sqrt(n-1). ' +
        'With fewer than two numbers the result is NaN.',
      examples: [overSamples('stderrmean(a)', ['1', '2'], '0.5')],
    },
    (state, budget) =>
      state.samples.count < 2 ? null : (deviationOf(state, budget)?.div(state.samples.count - 1, budget) ?? null),
  ),
  defineAggregate({
    ...OF_NUMBERS,
    name: 'product',
    summary: 'Multiplies numbers together.',
    fallback: true,
    examples: [{ expression: 'product([1.1, 1.1, 100])', text: '121', exactness: 'exact' }],
    create: () => Real.ONE,
    add(product, x) {
      return product.mul(x, this.budget);
    },
    merge(one, other) {
      return one.mul(other, this.budget);
    },
    result: (product) => product,
  }),
];
