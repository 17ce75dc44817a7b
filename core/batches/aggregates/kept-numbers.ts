// What holds every number, as for a median.
import { POWERS } from '../../numbers/rational/small.js';
import type { KeepingKernel, Numbers } from '../../registry/kernel.js';
import { batchFor, fromKernel } from '../columns/cells.js';
import type { Column } from '../columns/column.js';
import { byGroup, GroupLists } from './group-lists.js';
import { type Digest, type Holder, numbersIn, type Owner, type Samples, type Settings } from './holder.js';

function largestOf(numbers: Float64Array): number {
  let largest = 0;
  for (let at = 0; at < numbers.length; at++) largest = Math.max(largest, Math.abs(numbers[at]));
  return largest;
}

function multiply(numbers: Float64Array, factor: number): Float64Array {
  if (factor !== 1) for (let at = 0; at < numbers.length; at++) numbers[at] *= factor;
  return numbers;
}

export class KeptNumbers implements Holder {
  readonly isOrderless = true;
  private readonly lists = new GroupLists();
  private scale = 0;
  private largest = 0;

  constructor(
    private readonly owner: Owner,
    private readonly kernel: KeepingKernel,
  ) {}

  digest({ column, codes, count }: Samples): Digest | undefined {
    const given = numbersIn(column);
    if (!given) return undefined;
    const { ends, numbers } = byGroup(this.owner.speculation.workspace, given.units, codes, count);
    return { lists: [ends, numbers, Float64Array.of(largestOf(numbers))], scale: given.scale };
  }

  admits(digest: Digest): boolean {
    return this.largestWith(digest) <= Number.MAX_SAFE_INTEGER;
  }

  take(digest: Digest, groups: Int32Array, count: number): undefined {
    const [ends, numbers] = digest.lists as [Int32Array, Float64Array];
    const scale = Math.max(this.scale, digest.scale);
    if (scale > this.scale) for (const stretch of this.lists.stretches()) multiply(stretch, POWERS[scale - this.scale]);
    this.lists.add({ ends, numbers: multiply(numbers.slice(), POWERS[scale - digest.scale]) }, groups, count);
    [this.largest, this.scale] = [this.largestWith(digest), scale];
  }

  has(group: number): boolean {
    return this.lists.has(group);
  }

  stateOf(group: number): unknown {
    return this.kernel.ofNumbers(this.lists.of(group), this.scale);
  }

  spill(group: number): void {
    this.owner.merge(group, this.stateOf(group));
    this.lists.forget(group);
  }

  results(groups: Int32Array, settings: Settings): Numbers | undefined {
    const { owner, lists, scale, kernel } = this;
    const { speculation } = owner;
    const all = { units: lists.settled().numbers, scale, ...lists.boundsOf(speculation.workspace, groups) };
    return fromKernel(() =>
      kernel.listResults?.call(batchFor(speculation, groups.length), all, ...(settings as Column[])),
    );
  }

  /** In units of the finer scale. */
  private largestWith({ lists, scale }: Digest): number {
    const finer = Math.max(this.scale, scale);
    return Math.max(this.largest * POWERS[finer - this.scale], lists[2][0] * POWERS[finer - scale]);
  }
}
