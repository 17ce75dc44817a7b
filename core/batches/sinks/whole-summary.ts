import type { Aggregation, Total } from '../../expressions/items/aggregation.js';
import type { Evaluator, Rows } from '../evaluator.js';
import { Aggregates, type Manners, type Samples } from './aggregates.js';
import type { Share, Sink } from './sink.js';

/** A summary of a whole list. The stage itself has started the totals, and gives their result. */
export class WholeSummary implements Sink<Manners, Samples> {
  private readonly aggregates: Aggregates;

  constructor(
    private readonly evaluator: Evaluator,
    aggregations: readonly Aggregation[],
  ) {
    const totals = aggregations.map(({ latest }) => latest as Total);
    this.aggregates = new Aggregates(evaluator, aggregations, { existing: () => totals, of: () => totals });
  }

  prepare(rows: Rows): Share<Manners, Samples> {
    return this.aggregates.prepare(rows, this.evaluator.speculation.workspace.integers(rows.items.length).fill(0), 1);
  }

  take(share: Share<Manners, Samples>): boolean {
    const only = Int32Array.of(0);
    if (!this.aggregates.accepts(share, () => only)) return false;
    this.aggregates.take(share, only, 1);
    this.aggregates.flush(0);
    return true;
  }
}
