// The aggregates of a summary, for any number of groups. Those that cannot digest a batch are given its rows one by one.
import type { Aggregation, Total } from '../../expressions/items/aggregation.js';
import type { TotalPlan } from '../../expressions/plan/plan.js';
import { Real } from '../../numbers/index.js';
import { running } from '../../values/evaluation.js';
import type { Column, Reading } from '../columns/column.js';
import { DecimalColumn } from '../columns/numbers.js';
import type { Positions } from '../columns/objects.js';
import type { Evaluator, Rows } from '../evaluator.js';
import { AT_ONCE } from '../key-table.js';
import { union } from '../texts.js';
import { BatchedAggregate, type Portion } from './aggregate.js';
import { GroupTable } from './group-table.js';
import type { Share } from '../sinks/sink.js';

/** For each aggregate, with how many of the share's lists are its own. Null if it takes the rows one by one. */
export type Manners = readonly ((Omit<Portion, 'lists' | 'reading'> & { readonly lists: number }) | null)[];

interface Sample {
  readonly columns: readonly (Column | undefined)[];
  /** 1 for the rows that are needed, if some are not. */
  readonly wanted?: Uint8Array | undefined;
  readonly reading?: Reading | undefined;
}

export interface Taken {
  /** That of each aggregate. */
  readonly each: readonly Sample[];
  readonly codes: Int32Array;
  readonly positionOf: Positions;
}

/** The general totals of a group: those that it has, and those that it is given if it has none. */
export interface GeneralTotals {
  existing(group: number): readonly Total[] | undefined;
  of(group: number): readonly Total[];
}

function digestsOf({ lists, facts, local }: Share<Manners, Taken>): (Portion | null)[] {
  let start = 0;
  return facts.map(
    (manner, index) =>
      manner && { ...manner, lists: lists.slice(start, (start += manner.lists)), reading: local?.each[index].reading },
  );
}

export class Aggregates {
  private readonly each: readonly BatchedAggregate[];

  constructor(
    private readonly evaluator: Evaluator,
    aggregations: readonly Aggregation[],
    private readonly totals: GeneralTotals,
  ) {
    const table = new GroupTable();
    this.each = aggregations.map(
      (aggregation, index) =>
        new BatchedAggregate(
          evaluator.speculation,
          aggregation,
          {
            existing: (group) => totals.existing(group)?.[index],
            of: (group) => totals.of(group)[index],
          },
          table,
        ),
    );
  }

  /** `codes` number the groups of the rows, from 0 up to `count`. */
  prepare(rows: Rows, codes: Int32Array, count: number): Share<Manners, Taken> {
    const each: Sample[] = [];
    const digests = this.each.map((aggregate) => {
      const columns = aggregate.aggregation.plan.samples.map((sample) => sample && this.evaluator.each(sample, rows));
      const samples = { column: columns[0], codes, count };
      const digest = aggregate.digest(samples);
      const wanted = digest ? undefined : aggregate.wanted(samples);
      const takesAll = !digest && !wanted && !aggregate.seen;
      const shared = columns.map((column) => (takesAll ? column?.shared() : column));
      each.push({ columns: shared, wanted, reading: digest?.reading });
      return digest;
    });
    return {
      lists: digests.flatMap((digest) => digest?.lists ?? []),
      facts: digests.map((digest) => (digest ? { ...digest, reading: undefined, lists: digest.lists.length } : null)),
      local: { each, codes, positionOf: rows.positionOf },
    };
  }

  /** `groups` are those of the batch, with a negative number for one that is new. */
  accepts(share: Share<Manners, Taken>, groups: () => Int32Array): boolean {
    let known: Int32Array | undefined;
    return digestsOf(share).every((digest, index) =>
      digest ? this.each[index].accepts(digest, () => (known ??= groups())) : share.local !== undefined,
    );
  }

  /** `groups` has the number, among `count` in all, of each group of the batch. */
  take(share: Share<Manners, Taken>, groups: Int32Array, count: number): void {
    const digests = digestsOf(share);
    const intakes = digests.flatMap((digest, index) => (digest && this.each[index].take(digest, groups, count)) ?? []);
    for (let first = 0; first < groups.length; first += AT_ONCE)
      for (const intake of intakes) intake(first, Math.min(groups.length, first + AT_ONCE));
    const others = [...digests.keys()].filter((index) => !digests[index]);
    if (share.local && others.length > 0) this.takeOneByOne(others, share.local, groups);
  }

  /** Makes the general totals of a group fit to take more; or, once all the items have come, to give their results. */
  flush(group: number, isLast: boolean): void {
    for (const aggregate of this.each) aggregate.flush(group, isLast);
  }

  /** In silence. The items of `keys` are those of the groups. */
  results({ index, settings }: TotalPlan, groups: Int32Array, keys: Rows): Column {
    return this.each[index].results(
      groups,
      settings.map((setting) => setting && this.evaluator.each(setting, keys)),
    );
  }

  /** Aloud, and in the order of the general path. */
  private takeOneByOne(indexes: readonly number[], { each, codes, positionOf }: Taken, groups: Int32Array): void {
    const evaluation = running();
    if (!evaluation) return;
    const takers = indexes.map((index) => {
      const [aggregate, { columns, wanted }] = [this.each[index], each[index]];
      const [only] = columns;
      const isPlain =
        columns.length === 1 && aggregate.aggregation.addsUp && only instanceof DecimalColumn && !only.amounts();
      const mask = wanted ?? (only && aggregate.seen?.newRows(only, codes, groups));
      return { index, aggregate, columns, mask, numbers: isPlain ? only.decimals() : undefined };
    });
    const masks = takers.map(({ mask }) => mask);
    const rows = masks.every((mask) => mask !== undefined)
      ? union(masks.map((mask) => this.evaluator.speculation.workspace.indexesOf(mask, 1)))
      : codes.keys();
    for (const row of rows) {
      const group = groups[codes[row]];
      const own = this.totals.of(group);
      evaluation.row = positionOf(row);
      evaluation.budget.reset();
      for (const { index, aggregate, columns, mask, numbers } of takers) {
        if (mask?.[row] === 0) continue;
        aggregate.flush(group, false);
        const taken = numbers
          ? Real.small(numbers.units[row] + 0, numbers.scale)
          : columns.map((column) => column?.valueAt(row));
        aggregate.aggregation.take(own[index], taken);
      }
    }
  }
}
