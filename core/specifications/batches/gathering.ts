// The samples that aggregates take from a batch.
import { type Column, UNKNOWN } from '../../batches/columns/column.js';
import { DecimalColumn } from '../../batches/columns/numbers.js';
import { Tallies } from '../../batches/aggregates/tallies.js';
import { decline, type Workspace } from '../../batches/workspace.js';
import { Total } from '../../expressions/items/aggregation.js';
import { type Numbers, tallying, type TallyingKernel } from '../../registry/kernel.js';
import type { RunningAggregate } from '../units/scope.js';
import type { Carrier } from './carrier.js';
import type { Lazy, RecordBatch, Rows } from './record-batch.js';

export interface Tallied {
  readonly count: number;
  readonly tallies: readonly number[];
  readonly scale: number;
  readonly currency?: string | undefined;
}

/** The currencies that meet in a sum. The general path must be there when a second comes, to warn of it. */
export function currenciesMet(first: string | undefined, all: readonly Pick<Tallied, 'currency'>[]): string[] {
  return [...new Set([first, ...all.map(({ currency }) => currency)])].filter((currency) => currency !== undefined);
}

/** Tallies numbers as one group. */
export class Tallier<State> {
  private readonly tallies: Tallies;

  constructor(kernel: TallyingKernel<State>, take: (state: State) => void) {
    this.tallies = new Tallies(kernel, (_, state) => take(state as State));
  }

  of(workspace: Workspace, numbers: Numbers): Tallied {
    const codes = workspace.integers(numbers.units.length).fill(0);
    const { groups, tallies, scale } = this.tallies.of(workspace, numbers, codes, 1) ?? decline();
    return { count: groups.length, tallies: [...tallies], scale };
  }

  takeIn({ count, tallies, scale }: Tallied): void {
    this.tallies.intakeOf(
      { groups: new Int32Array(count), tallies: Float64Array.from(tallies), scale },
      Int32Array.of(0),
      1,
    )(0, 1);
    this.tallies.flush(0);
  }
}

/** The records that give a sample, and their samples, unless the aggregate takes none. */
export interface Samples {
  readonly rows: Lazy<Rows>;
  readonly values?: Lazy<Column> | undefined;
}

/** Each must be a small decimal, or blank. */
export function numbersOf(batch: RecordBatch, { rows, values }: Samples): Numbers {
  const column = values?.(batch);
  if (!column) return { units: batch.workspace.numbers(rows(batch).length).fill(0), scale: 0 };
  const numbers = column.decimals();
  const misfits = column instanceof DecimalColumn ? undefined : batch.speculation.workspace.misfitsAmong(numbers.units);
  const blanks = misfits?.length ? column.pick(misfits).blanks() : undefined;
  return blanks?.includes(0) || blanks?.includes(UNKNOWN) ? decline() : numbers;
}

export function carrierOfAggregate(
  { aggregation, total }: RunningAggregate,
  sources: readonly Samples[],
): Carrier<Tallied[]> {
  const kernel = tallying(aggregation.plan.entry.definition.kernel) ?? decline();
  const tallier = new Tallier(kernel, (state) => aggregation.merge(total, new Total(state)));
  return {
    summarize: (batch) =>
      sources
        .filter(({ rows }) => rows(batch).length > 0)
        .map((each) => ({
          ...tallier.of(batch.workspace, numbersOf(batch, each)),
          currency: aggregation.addsUp
            ? batch.speculation.currencies.onlyOneOf(each.values?.(batch).amounts())
            : undefined,
        })),
    isReady: (all) => !aggregation.hasTakenOthers && currenciesMet(total.currency, all).length <= 1,
    takeIn(all) {
      [total.currency] = currenciesMet(total.currency, all);
      for (const tallied of all) tallier.takeIn(tallied);
    },
  };
}
