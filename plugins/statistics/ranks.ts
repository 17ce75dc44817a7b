// The statistics that must keep their samples: median, percentile and distinct.
import { type Call, defineAggregate, Real } from '../../core/index.js';
import { overSamples } from './example.js';
import { percentiles } from './kernels.js';
import { addNumber, createNumbers, inOrder, mergeNumbers, type Numbers, numbersOfUnits } from './ordering.js';

/** Interpolates between the two samples around rank (n-1) × percent / 100, counted from 0. */
function percentile(call: Call, samples: Numbers, percent: Real): Real | null {
  const { budget } = call;
  const sorted = inOrder(call, samples);
  if (sorted.length === 0) return null;
  const last = sorted.length - 1;
  const rank = percent.mul(last, budget).div(100, budget);
  const whole = rank.floor(budget);
  if (whole.loss !== undefined) call.approximate('its rank could not be decided within the limits');
  const index = Math.max(0, Number(whole.toBigInt(budget)));
  if (index >= last) return sorted.at(last);
  const share = rank.sub(index, budget);
  const lower = sorted.at(index);
  return lower.add(
    sorted
      .at(index + 1)
      .sub(lower, budget)
      .mul(share, budget),
    budget,
  );
}

/** Composed, and copied: a string that was cut from a longer one keeps all of that alive. */
function wordOf({ budget }: Call, text: string): string {
  if (text.length > 32) {
    budget.charge(4 * text.length);
    // Ordering a run of combining marks takes time that is quadratic in its length.
    for (const [marks] of text.matchAll(/\p{M}{32,}/gu)) budget.charge(marks.length ** 2);
  }
  return ` ${text.normalize()}`.slice(1);
}

const KEEPING = {
  parameters: [{ name: 'x', type: 'real' }],
  exactness: 'input-dependent',
  gives: 'number',
  create: () => createNumbers(false),
  add(this: Call, numbers: Numbers, x: Real) {
    return addNumber(this, numbers, x);
  },
  merge(this: Call, one: Numbers, other: Numbers) {
    return mergeNumbers(this, one, other);
  },
} as const;

export const ranks = [
  defineAggregate({
    ...KEEPING,
    name: 'median',
    summary: 'Gives the middle one of some numbers, or the mean of the middle two.',
    description: 'It keeps every number in memory.',
    examples: [overSamples('median(a)', ['0.1', '0.4', '0.2', '9'], '0.3')],
    kernel: { ofNumbers: numbersOfUnits, listResults: percentiles },
    result(numbers) {
      return percentile(this, numbers, Real.from(50));
    },
  }),
  defineAggregate({
    ...KEEPING,
    name: 'percentile',
    summary: 'Gives the value p percent of the way through some numbers, in their order.',
    description:
      'p runs from 0, the least number, to 100, the greatest. Between two numbers it interpolates linearly, as ' +
      "a spreadsheet's PERCENTILE.INC does. It keeps every number in memory.",
    settings: [{ name: 'p', type: 'real' }],
    examples: [overSamples('percentile(a,90)', ['10', '20', '30', '40', '50'], '46')],
    kernel: { ofNumbers: numbersOfUnits, listResults: percentiles },
    result(numbers, percent) {
      if (percent.guessCompare(0, this.budget) < 0 || percent.guessCompare(100, this.budget) > 0) {
        this.fail(`p must be from 0 to 100, not ${percent.print(undefined, this.budget).text}`);
      }
      return percentile(this, numbers, percent);
    },
  }),
  defineAggregate({
    name: 'distinct',
    summary: 'Counts the different values, taking equal numbers as one.',
    description: 'Text that is no number counts as itself, and blank text is skipped. fmap_nelem counts spellings.',
    parameters: [{ name: 'x', type: 'value' }],
    exactness: 'input-dependent',
    examples: [overSamples('distinct(a)', ['1', '1.0', '01', '2', 'n/a'], '3')],
    create: () => ({ numbers: createNumbers(true), words: new Set<string>() }),
    add(seen, x) {
      const { number } = x;
      if (number !== undefined) addNumber(this, seen.numbers, number);
      else if (!x.blank) seen.words.add(wordOf(this, x.text));
      return seen;
    },
    merge(seen, other) {
      const numbers = mergeNumbers(this, seen.numbers, other.numbers);
      const [more, fewer] = seen.words.size < other.words.size ? [other.words, seen.words] : [seen.words, other.words];
      for (const word of fewer) more.add(word);
      return { numbers, words: more };
    },
    kernel: {
      needs: 'different',
      ofDifferent: (all, words) => ({
        numbers: { ...createNumbers(true), all, small: undefined },
        words: new Set(words),
      }),
    },
    result({ numbers, words }) {
      return inOrder(this, numbers).length + words.size;
    },
  }),
];
