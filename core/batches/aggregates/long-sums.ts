// What holds a sum or a mean of long decimals.
import { Register } from '../../numbers/filter/estimate.js';
import { Real } from '../../numbers/index.js';
import { isLong, printLong } from '../../numbers/rational/long.js';
import { POWERS } from '../../numbers/rational/small.js';
import type { Longs } from '../../registry/kernel.js';
import { misfitsAmongLongs } from '../columns/long-arithmetic.js';
import type { Digest, Holder, Samples } from './holder.js';
import { COUNT, FIRST, SECOND, Sums, WIDTH } from './sums.js';

export class LongSums extends Sums implements Holder {
  /** That of all the sums that it holds. */
  private scale = 0;
  private readonly sum = new Register();
  private readonly term = new Register();

  digest({ column, codes, count }: Samples): Digest | undefined {
    const { sum, term } = this;
    const { workspace } = this.owner.speculation;
    if (!column?.isLong || !this.admits()) return undefined;
    const longs = column.longs();
    if (!column.isBlankAt(misfitsAmongLongs(workspace, longs))) return undefined;
    const [counts, highs, lows] = [0, 1, 2].map(() => workspace.numbers(count).fill(0));
    for (let row = 0; row < codes.length; row++) {
      if (!isLong(term.set(longs.highs[row], longs.lows[row], 0))) continue;
      const code = codes[row];
      if (!isLong(sum.set(highs[code], lows[code], 0).add(term))) return undefined;
      counts[code]++;
      highs[code] = sum.high;
      lows[code] = sum.low;
    }
    return { lists: [counts, highs, lows], scale: longs.scale };
  }

  admits(): boolean {
    return !this.owner.aggregation.hasTakenOthers;
  }

  take({ lists: [counts, highs, lows], scale }: Digest, groups: Int32Array, count: number): undefined {
    const { sum, term } = this;
    if (scale > this.scale) this.refine(scale);
    const factor = new Register().exactly(POWERS[this.scale - scale]);
    this.visit(groups, count, (at) => {
      const group = groups[at];
      if (counts[at] === 0) return;
      const fits = isLong(term.set(highs[at], lows[at], 0).multiply(factor));
      if (!fits || !isLong(this.sumAt(group).add(term)))
        this.owner.merge(group, this.stateWith(counts[at], Real.from(printLong(highs[at], lows[at], scale))));
      else this.set(group, this.held[WIDTH * group + COUNT] + counts[at], sum.high, sum.low);
    });
  }

  results(groups: Int32Array): Longs | undefined {
    const { workspace } = this.owner.speculation;
    if (this.kernel.gives !== 'sum') return undefined;
    const [highs, lows] = [workspace.numbers(groups.length), workspace.numbers(groups.length)];
    for (let row = 0; row < groups.length; row++) ({ high: highs[row], low: lows[row] } = this.sumAt(groups[row]));
    return { highs, lows, scale: this.scale };
  }

  protected sumOf(high: number, low: number): Real {
    return Real.from(printLong(high, low, this.scale));
  }

  private sumAt(group: number): Register {
    const { held, sum } = this;
    return this.has(group) ? sum.set(held[WIDTH * group + FIRST], held[WIDTH * group + SECOND], 0) : sum.exactly(0);
  }

  private refine(scale: number): void {
    const factor = new Register().exactly(POWERS[scale - this.scale]);
    for (let group = 0; WIDTH * group < this.held.length; group++) {
      if (!this.has(group)) continue;
      const sum = this.sumAt(group).multiply(factor);
      if (isLong(sum)) this.set(group, this.held[WIDTH * group + COUNT], sum.high, sum.low);
      else this.spill(group);
    }
    this.scale = scale;
  }
}
