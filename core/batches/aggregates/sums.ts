// What holds a sum or a mean in a form of its own: for each group a count, and two numbers that make the sum.
import { Real } from '../../numbers/index.js';
import type { TallyingKernel } from '../../registry/kernel.js';
import { AT_ONCE, withZeros } from '../key-table.js';
import type { Owner } from './holder.js';

/** The numbers of a group. */
export const [COUNT, FIRST, SECOND, WIDTH] = [0, 1, 2, 4];
/** Nothing reads it. */
const SPARE = 3;

export abstract class Sums {
  protected held = new Float64Array(0);
  private count = 0;

  constructor(
    protected readonly owner: Owner,
    protected readonly kernel: TallyingKernel,
  ) {}

  protected abstract sumOf(first: number, second: number): Real;

  has(group: number): boolean {
    return WIDTH * group < this.held.length && this.held[WIDTH * group + COUNT] > 0;
  }

  stateOf(group: number): unknown {
    const [count, first, second] = this.held.subarray(WIDTH * group);
    return this.stateWith(count, this.sumOf(first, second));
  }

  spill(group: number): void {
    this.owner.merge(group, this.stateOf(group));
    this.held[WIDTH * group + COUNT] = 0;
  }

  protected stateWith(count: number, sum: Real): unknown {
    const { kernel } = this;
    return kernel.state(...kernel.tallies.map((name) => (name === 'sum' ? sum : Real.from(count))));
  }

  /** Calls `add` with the index of each of some groups, among `count` in all. */
  protected visit(groups: Int32Array, count: number, add: (at: number) => void): void {
    const held = (this.held = withZeros(this.held, WIDTH * this.count, WIDTH * count));
    this.count = count;
    for (let first = 0; first < groups.length; first += AT_ONCE) {
      const end = Math.min(groups.length, first + AT_ONCE);
      // In a loop with no branch, the processor waits for many lines of memory at once.
      for (let at = first; at < end; at++) held[WIDTH * groups[at] + SPARE] = held[WIDTH * groups[at] + COUNT];
      for (let at = first; at < end; at++) add(at);
    }
  }

  protected set(group: number, count: number, first: number, second: number): void {
    const { held } = this;
    held[WIDTH * group + COUNT] = count;
    held[WIDTH * group + FIRST] = first;
    held[WIDTH * group + SECOND] = second;
  }
}
