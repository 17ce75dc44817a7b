// What holds all the values of each group, in their order. Each different one is given a number.
import type { SievingKernel } from '../../registry/kernel.js';
import type { Column } from '../columns/column.js';
import { ListColumn } from '../columns/lists.js';
import { findDistinct, longestOf, newSpans, packSpans, pickSpans } from '../texts.js';
import { byGroup } from './group-lists.js';
import type { Digest, Holder, Owner, Samples } from './holder.js';
import { LONGEST_TEXT, ValueLists } from './value-lists.js';
import { WrittenValues } from './written-values.js';

/** Each time that the general path comes between batches, all the lists are put side by side anew. */
const MOST_SETTLINGS = 8;
/** A few long lists are made no quicker for having been held. */
const MOST_ROWS_A_GROUP = 512;

export class AllValues implements Holder {
  private readonly written: WrittenValues;
  private readonly lists: ValueLists;

  constructor(
    private readonly owner: Owner,
    private readonly kernel: SievingKernel,
  ) {
    this.written = new WrittenValues(owner.speculation);
    this.lists = new ValueLists(owner.speculation.workspace, 'kept');
  }

  digest(samples: Samples): Digest | undefined {
    const { workspace, environment } = this.owner.speculation;
    // A limit must be met at its row.
    const isUnbounded = environment.conventions.limits.items >= 2 ** 31;
    const areMany = samples.count > 1 + samples.codes.length / MOST_ROWS_A_GROUP;
    const { spans, ...told } = (isUnbounded && this.isOpen && areMany && this.written.of(samples)) || {};
    if (!spans || longestOf(spans) > LONGEST_TEXT) return undefined;
    const [{ codes, firsts }, indexes] = [findDistinct(workspace, spans), workspace.numbers(spans.starts.length)];
    indexes.set(codes);
    const { ends, numbers } = byGroup(workspace, indexes, samples.codes, samples.count);
    return { ...told, lists: [ends, numbers, ...packSpans(workspace, pickSpans(workspace, spans, firsts))], scale: 0 };
  }

  admits(digest: Digest): boolean {
    return this.isOpen && this.written.admits(digest);
  }

  take({ lists }: Digest, groups: Int32Array, count: number): undefined {
    this.lists.take(lists, groups, count);
  }

  has(group: number): boolean {
    return this.lists.has(group);
  }

  spill(group: number): void {
    for (const texts of this.lists.textsOf(group)) {
      const values = this.written.columnOf(texts);
      for (let row = 0; row < values.length; row++) this.owner.add(group, values.valueAt(row));
    }
    this.lists.forget(group);
  }

  results(groups: Int32Array): Column | undefined {
    const { speculation, origin } = this.owner;
    const { workspace } = speculation;
    if (!this.kernel.givesValue) return undefined;
    const [{ starts, ends }, { numbers }] = [this.lists.boundsOf(workspace, groups), this.lists.settled()];
    const places = newSpans(workspace, groups.length);
    let count = 0;
    for (let row = 0; row < groups.length; row++) {
      places.starts[row] = count;
      places.ends[row] = count += ends[row] - starts[row];
    }
    const all = workspace.integers(count);
    for (let row = 0, to = 0; row < groups.length; row++)
      for (let at = starts[row]; at < ends[row]; at++) all[to++] = numbers[at];
    return new ListColumn(speculation, this.written.columnOf(this.lists.values.textsOf(all)), places, origin);
  }

  private get isOpen(): boolean {
    return this.lists.settlings < MOST_SETTLINGS;
  }
}
