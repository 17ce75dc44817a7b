// min and max, of a field identifier or of several values.
import {
  type Budget,
  type Call,
  defineFunction,
  defineOverload,
  type Example,
  type FunctionDefinition,
  type Real,
} from '../../core/index.js';
import { overSamples } from './example.js';
import { Comparisons } from './ordering.js';

/** The number that lies furthest in one direction: -1 for the least, 1 for the greatest. */
class Extreme {
  private readonly comparisons = new Comparisons();
  private best: Real | undefined;

  constructor(private readonly direction: -1 | 1) {}

  add(sample: Real, budget: Budget): void {
    if (this.best === undefined || this.comparisons.compare(sample, this.best, budget) === this.direction) {
      this.best = sample;
    }
  }

  result(call: Call): Real | null {
    this.comparisons.report(call);
    return this.best ?? null;
  }
}

function defineExtreme(name: string, direction: -1 | 1, examples: readonly Example[]): FunctionDefinition {
  const which = direction < 0 ? 'least' : 'greatest';
  return defineFunction({
    name,
    summary: `Gives the ${which} number that a field identifier has held so far, or the ${which} of two or more values.`,
    parameters: [{ name: 'a', type: 'identifier', collect: { type: 'real', create: () => new Extreme(direction) } }],
    exactness: 'input-dependent',
    examples,
    call({ collected }) {
      return collected.result(this);
    },
    overloads: [
      defineOverload({
        set: 'math',
        parameters: [
          { name: 'x', type: 'real' },
          { name: 'y', type: 'real', rest: true },
        ],
        call(...values) {
          const extreme = new Extreme(direction);
          for (const value of values) extreme.add(value, this.budget);
          return extreme.result(this);
        },
      }),
    ],
  });
}

export const extremeFunctions = [
  defineExtreme('min', -1, [
    { expression: 'min(1/3, 0.3, 0.33)', text: '0.3', exactness: 'exact' },
    overSamples('min(a)', ['10', '9', '11'], '9'),
  ]),
  defineExtreme('max', 1, [
    { expression: 'max(1/3, 0.3, 0.33)', text: '0.333333333333333', exactness: 'rounded' },
    overSamples('max(a)', ['10', '9', '11'], '11'),
  ]),
];
