import type { Aggregation, Total } from '../../expressions/items/aggregation.js';
import type { Evaluator, Rows } from '../evaluator.js';
import { Aggregates, type Manners, type Taken } from '../aggregates/aggregates.js';
import type { Share, Sink } from './sink.js';

/** A summary of a whole list. The stage itself has started the totals, and gives their result. */
export class WholeSummary implements Sink<Manners, Taken> {
  private readonly aggregates: Aggregates;

  constructor(
    private readonly evaluator: Evaluator,
    aggregations: readonly Aggregation[],
  ) {
    const totals = aggregations.map(({ latest }) => latest as Total);
    this.aggregates = new Aggregates(evaluator, aggregations, { existing: () => totals, of: () => totals });
  }

  prepare(rows: Rows): Share<Manners, Taken> {
    return this.aggregates.prepare(rows, this.evaluator.speculation.workspace.integers(rows.items.length).fill(0), 1);
  }

  take(share: Share<Manners, Taken>): boolean {
    const only = Int32Array.of(0);
    if (!this.aggregates.accepts(share, () => only)) return false;
    this.aggregates.take(share, only, 1);
    this.aggregates.flush(0, false);
    return true;
  }

  finish(): void {
    this.aggregates.flush(0, true);
  }
}
