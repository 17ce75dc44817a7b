// Putting numbers in order, while keeping track of whether that order is proved.
import type { Call, Real } from '../../core/index.js';
import { Budget } from '../../core/numbers/index.js';

/** Compares numbers, and remembers whether any answer was only a guess. */
export class Comparisons {
  private guessed = false;

  compare(left: Real, right: Real, budget: Budget): number {
    const order = left.compare(right, budget);
    if (order !== 'unknown') return order === 'less' ? -1 : order === 'greater' ? 1 : 0;
    this.guessed = true;
    return left.guessCompare(right, budget);
  }

  /** Makes the call's result approximate if it rests on a guess. */
  report(call: Call): void {
    if (this.guessed) call.approximate('two numbers could not be told apart within the limits');
  }
}

/** Up to this many new numbers are inserted one by one, which keeps a running median from sorting every time. */
const FEW = 32;

/** Numbers that are put in order only when they are asked for. */
export class SortedNumbers {
  readonly comparisons = new Comparisons();
  private numbers: Real[] = [];
  /** How many at the start of `numbers` are in order. */
  private settled = 0;
  private budget: Budget | undefined;

  constructor(private readonly repeats: 'keep' | 'drop') {}

  add(number: Real, budget: Budget): void {
    this.numbers.push(number);
    // Dropping repeats whenever the list has doubled keeps it within twice the number of different values.
    if (this.repeats === 'drop' && this.numbers.length > 2 * this.settled + 1024) this.inOrder(budget);
  }

  inOrder({ limits }: Budget): readonly Real[] {
    // The work of sorting grows with the input, so each comparison is an evaluation with a budget of its own.
    const budget = (this.budget ??= new Budget(limits));
    const compare = (left: Real, right: Real): number => {
      budget.reset();
      return this.comparisons.compare(left, right, budget);
    };
    if (this.numbers.length - this.settled <= FEW) {
      for (const number of this.numbers.splice(this.settled)) this.insert(number, compare);
    } else {
      this.numbers.sort(compare);
      if (this.repeats === 'drop') {
        this.numbers = this.numbers.filter((number, at, all) => at === 0 || compare(all[at - 1], number) !== 0);
      }
    }
    this.settled = this.numbers.length;
    return this.numbers;
  }

  private insert(number: Real, compare: (left: Real, right: Real) => number): void {
    let [low, high] = [0, this.numbers.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      const order = compare(number, this.numbers[middle]);
      if (order === 0 && this.repeats === 'drop') return;
      if (order < 0) high = middle;
      else low = middle + 1;
    }
    this.numbers.splice(low, 0, number);
  }
}
