// Takes the samples of batches into one total, in the ways that a query's groups have.
import { GroupTable } from '../../batches/aggregates/group-table.js';
import type { Digest, Holder, Owner } from '../../batches/aggregates/holder.js';
import { talliersFor } from '../../batches/aggregates/holders.js';
import type { Column } from '../../batches/columns/column.js';
import type { Speculation } from '../../batches/speculation.js';
import { decline } from '../../batches/workspace.js';
import type { TallyingKernel } from '../../registry/kernel.js';

/** A digest as JSON holds it, with the index of the holder that made it. */
export interface Tallied {
  readonly by: number;
  readonly lists: readonly (readonly [areIndexes: boolean, items: readonly number[]])[];
  readonly scale: number;
  readonly currency: string | undefined;
}

const ONLY_GROUP = Int32Array.of(0);

const digestOf = ({ lists, scale }: Tallied): Digest => ({
  lists: lists.map(([areIndexes, items]) => (areIndexes ? Int32Array.from(items) : Float64Array.from(items))),
  scale,
});

/** The currencies that meet in a sum. The general path must be there when a second comes, to warn of it. */
export function currenciesMet(first: string | undefined, all: readonly Pick<Tallied, 'currency'>[]): string[] {
  return [...new Set([first, ...all.map(({ currency }) => currency)])].filter((currency) => currency !== undefined);
}

export class Tallier {
  private readonly holders: readonly Holder[];

  constructor(
    private readonly speculation: Speculation,
    kernel: TallyingKernel,
    private readonly owner: Pick<Owner, 'origin' | 'aggregation'>,
    take: (state: unknown) => void,
  ) {
    const merge: Owner['merge'] = (_, state) => take(state);
    this.holders = talliersFor({ ...owner, speculation, table: new GroupTable(), merge, add: decline }, kernel);
  }

  /** In silence. Without a column, so many records are counted. */
  of(column: Column | undefined, length: number): Tallied {
    const { workspace, currencies } = this.speculation;
    const samples = { column, codes: workspace.integers(length).fill(0), count: 1 };
    for (const [by, holder] of this.holders.entries()) {
      const digest = holder.digest(samples);
      if (!digest) continue;
      const currency = this.owner.aggregation.addsUp ? currencies.onlyOneOf(column?.amounts()) : undefined;
      return {
        by,
        lists: digest.lists.map((list) => [list instanceof Int32Array, [...list]]),
        scale: digest.scale,
        currency,
      };
    }
    return decline();
  }

  admits(tallied: Tallied): boolean {
    return this.holders[tallied.by].admits(digestOf(tallied));
  }

  takeIn(tallied: Tallied): void {
    const holder = this.holders[tallied.by];
    holder.take(digestOf(tallied), ONLY_GROUP, 1)?.(0, 1);
    if (holder.has(0)) holder.spill(0);
  }
}
