// The samples that aggregates take from a batch.
import type { Column } from '../../batches/columns/column.js';
import { decline } from '../../batches/workspace.js';
import { Total } from '../../expressions/items/aggregation.js';
import { tallying } from '../../registry/kernel.js';
import type { RunningAggregate } from '../units/scope.js';
import type { Carrier } from './carrier.js';
import type { Lazy, Rows } from './record-batch.js';
import { currenciesMet, type Tallied, Tallier } from './tallier.js';

/** The records that give a sample, and their samples, unless the aggregate takes none. */
export interface Samples {
  readonly rows: Lazy<Rows>;
  readonly values?: Lazy<Column> | undefined;
}

export function carrierOfAggregate(
  { aggregation, total }: RunningAggregate,
  sources: readonly Samples[],
): Carrier<Tallied[]> {
  const { entry, origin } = aggregation.plan;
  const kernel = tallying(entry.definition.kernel) ?? decline();
  const take = (state: unknown): void => aggregation.merge(total, new Total(state));
  let tallier: Tallier;
  return {
    summarize(batch) {
      tallier ??= new Tallier(batch.speculation, kernel, { aggregation, origin }, take);
      const reached = sources.filter(({ rows }) => rows(batch).length > 0);
      return reached.map(({ rows, values }) => tallier.of(values?.(batch), rows(batch).length));
    },
    // Dates and numbers must not meet unseen.
    isReady: (all) =>
      all.every((tallied) => tallier.admits(tallied) && (!kernel.ofDate || tallied.by === all[0].by)) &&
      currenciesMet(total.currency, all).length <= 1,
    takeIn(all) {
      [total.currency] = currenciesMet(total.currency, all);
      for (const tallied of all) tallier.takeIn(tallied);
    },
  };
}
