// What holds a sum or a mean of quotients: for each group one fraction, which is spilt before it outgrows safe integers.
import { Real } from '../../numbers/index.js';
import { gcd, smallGcd } from '../../numbers/integer/gcd.js';
import { POWERS } from '../../numbers/rational/small.js';
import type { Numbers } from '../../registry/kernel.js';
import { pickNumbers } from '../columns/column.js';
import { RatioColumn } from '../columns/numbers.js';
import { findDistinct, pickIntegers, spansOfItems } from '../texts.js';
import type { Digest, Holder, Samples } from './holder.js';
import { COUNT, FIRST, SECOND, Sums, WIDTH } from './sums.js';

const MAX_SAFE = Number.MAX_SAFE_INTEGER;
/** A fraction with a smaller bottom is not worth reducing. */
const SHORT = 2 ** 31;
const [TOP, BOTTOM] = [FIRST, SECOND];

export class Quotients extends Sums implements Holder {
  /** Of all the divisors so far, the general path's too. Undefined once it is so long that a sum might collapse, at a row that must be told. */
  private multiple: bigint | undefined = 1n;
  private readonly seen = new Set<number>();

  /** Those of a group that have one divisor are added as whole numbers. */
  digest({ column, codes, count }: Samples): Digest | undefined {
    const { workspace } = this.owner.speculation;
    const { units, divisors, scale } = column instanceof RatioColumn && this.isOpen ? column.ratios() : ({} as Numbers);
    if (!divisors) return undefined;
    const pairs = workspace.numbers(units.length);
    for (let row = 0; row < units.length; row++) {
      pairs[row] = divisors[row] * count + codes[row];
      if (!(pairs[row] <= MAX_SAFE && divisors[row] * POWERS[scale] <= MAX_SAFE)) return undefined;
    }
    const distinct = findDistinct(workspace, spansOfItems(workspace, pairs));
    const tallies = workspace.numbers(2 * distinct.firsts.length).fill(0);
    const lists = [workspace.addressOf(units), workspace.addressOf(distinct.codes)] as const;
    if (!(workspace.routines.tallySums(...lists, units.length, tallies.byteOffset) <= MAX_SAFE)) return undefined;
    const own = pickNumbers(workspace, divisors, distinct.firsts);
    const different = pickNumbers(workspace, own, findDistinct(workspace, spansOfItems(workspace, own)).firsts);
    return { lists: [pickIntegers(workspace, codes, distinct.firsts), own, tallies, different], scale };
  }

  admits({ lists: [, , , divisors] }: Digest): boolean {
    const { seen } = this;
    const { budget } = this.owner.speculation.environment;
    const general = this.owner.aggregation.divisors;
    const all = [...general, ...divisors];
    if (general.has(NaN)) this.multiple = undefined;
    general.clear();
    for (const divisor of all) {
      if (this.multiple === undefined || seen.size === seen.add(divisor).size) continue;
      budget.reset();
      this.multiple *= BigInt(divisor) / gcd(this.multiple, BigInt(divisor), budget);
      if (`${this.multiple}`.length + POWERS.length > budget.limits.denominatorDigits / 2) this.multiple = undefined;
    }
    return this.isOpen;
  }

  take({ lists: [codes, divisors, tallies], scale }: Digest, groups: Int32Array, count: number): undefined {
    const own = pickIntegers(this.owner.speculation.workspace, groups, codes as Int32Array);
    this.visit(own, count, (at) =>
      this.add(own[at], tallies[2 * at], tallies[2 * at + 1], divisors[at] * POWERS[scale]),
    );
  }

  results(groups: Int32Array): Numbers | undefined {
    const { held, kernel } = this;
    const { workspace } = this.owner.speculation;
    if (kernel.gives !== 'sum' && kernel.gives !== 'mean') return undefined;
    const [units, divisors] = [workspace.numbers(groups.length).fill(NaN), workspace.numbers(groups.length).fill(1)];
    for (let row = 0; row < groups.length; row++) {
      if (!this.has(groups[row])) continue;
      const at = WIDTH * groups[row];
      const common = held[at + BOTTOM] < SHORT ? 1 : smallGcd(Math.abs(held[at + TOP]), held[at + BOTTOM]);
      units[row] = held[at + TOP] / common;
      divisors[row] = (held[at + BOTTOM] / common) * (kernel.gives === 'mean' ? held[at + COUNT] : 1);
    }
    return { units, scale: 0, divisors };
  }

  protected sumOf(top: number, bottom: number): Real {
    const { budget } = this.owner.speculation.environment;
    budget.reset();
    return Real.small(top + 0, 0).div(bottom, budget);
  }

  private get isOpen(): boolean {
    return this.multiple !== undefined && !this.owner.aggregation.hasTakenOthers;
  }

  private add(group: number, count: number, top: number, bottom: number): void {
    const { held } = this;
    const at = WIDTH * group;
    if (held[at + COUNT] > 0) {
      const common = smallGcd(held[at + BOTTOM], bottom);
      const earlier = held[at + TOP] * (bottom / common);
      const later = top * (held[at + BOTTOM] / common);
      const multiple = held[at + BOTTOM] * (bottom / common);
      if (Math.abs(earlier) + Math.abs(later) <= MAX_SAFE && multiple <= MAX_SAFE)
        return this.set(group, held[at + COUNT] + count, earlier + later, multiple);
      this.spill(group);
    }
    this.set(group, count, top, bottom);
  }
}
