// The statistics that must keep their samples: median, percentile and distinct.
import { type Budget, type Call, defineFunction, Real, type Value } from '../../core/index.js';
import { overSamples } from './example.js';
import { SortedNumbers } from './ordering.js';

/** Interpolates between the two samples around rank (n-1) × percent / 100, counted from 0. */
function percentile(call: Call, samples: SortedNumbers, percent: Real): Real | null {
  const { budget } = call;
  const sorted = samples.inOrder(budget);
  if (sorted.length === 0) return null;
  samples.comparisons.report(call);
  const last = sorted.length - 1;
  const rank = percent.mul(last, budget).div(100, budget);
  const whole = rank.floor(budget);
  if (whole.loss !== undefined) call.approximate('its rank could not be decided within the limits');
  const index = Math.max(0, whole.toNumber(budget));
  if (index >= last) return sorted[last];
  const share = rank.sub(index, budget);
  return sorted[index].add(sorted[index + 1].sub(sorted[index], budget).mul(share, budget), budget);
}

class DistinctValues {
  private readonly numbers = new SortedNumbers('drop');
  private readonly words = new Set<string>();
  /** Spares a text that was seen before from being read as a number again. */
  private readonly seen = new Set<string>();

  add(sample: Value, budget: Budget): void {
    if (sample.kind === 'text') {
      if (this.seen.has(sample.text)) return;
      this.seen.add(sample.text);
    }
    const { number } = sample;
    if (number !== undefined) this.numbers.add(number, budget);
    else if (sample.text.trim() !== '') this.words.add(sample.text.normalize());
  }

  count(call: Call): number {
    const { length } = this.numbers.inOrder(call.budget);
    this.numbers.comparisons.report(call);
    return length + this.words.size;
  }
}

const samples = {
  name: 'a',
  type: 'identifier',
  collect: { type: 'real', create: () => new SortedNumbers('keep') },
} as const;

export const rankFunctions = [
  defineFunction({
    name: 'median',
    summary:
      'Gives the middle one of the numbers that a field identifier has held so far, or the mean of the middle two.',
    description: 'It keeps every number in memory.',
    parameters: [samples],
    exactness: 'input-dependent',
    examples: [overSamples('median(a)', ['0.1', '0.4', '0.2', '9'], '0.3')],
    call({ collected }) {
      return percentile(this, collected, Real.from(50));
    },
  }),
  defineFunction({
    name: 'percentile',
    summary: 'Gives the value p percent of the way through the sorted numbers that a field identifier has held so far.',
    description:
      'p runs from 0, the least number, to 100, the greatest. Between two numbers it interpolates linearly, as ' +
      "a spreadsheet's PERCENTILE.INC does. It keeps every number in memory.",
    parameters: [samples, { name: 'p', type: 'real' }],
    exactness: 'input-dependent',
    examples: [overSamples('percentile(a,90)', ['10', '20', '30', '40', '50'], '46')],
    call({ collected }, percent) {
      if (percent.guessCompare(0, this.budget) < 0 || percent.guessCompare(100, this.budget) > 0) {
        this.fail(`p must be from 0 to 100, not ${percent.print(undefined, this.budget).text}`);
      }
      return percentile(this, collected, percent);
    },
  }),
  defineFunction({
    name: 'distinct',
    summary: 'Counts the different values that a field identifier has held so far, taking equal numbers as one.',
    description: 'Text that is no number counts as itself, and blank text is skipped. fmap_nelem counts spellings.',
    parameters: [{ name: 'a', type: 'identifier', collect: { type: 'value', create: () => new DistinctValues() } }],
    exactness: 'input-dependent',
    examples: [overSamples('distinct(a)', ['1', '1.0', '01', '2', 'n/a'], '3')],
    call({ collected }) {
      return collected.count(this);
    },
  }),
];
