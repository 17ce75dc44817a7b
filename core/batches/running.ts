// The result of an aggregate after each row of a batch, where that is one of its tallies.
import { type Aggregation, Total } from '../expressions/items/aggregation.js';
import { Real } from '../numbers/index.js';
import { isSafe, POWERS } from '../numbers/rational/small.js';
import { type Numbers, type Tally, tallying } from '../registry/kernel.js';
import { isSmall } from '../values/forms.js';
import { numbersIn } from './aggregates/holder.js';
import { type Column, MOST_PLACES } from './columns/column.js';
import { DecimalColumn } from './columns/numbers.js';
import type { Speculation } from './speculation.js';
import { isFollowed } from './stages.js';
import { decline } from './workspace.js';

export interface SoFar {
  /** The result at each row. */
  readonly column: Column;
  /** Adds the batch to the total. */
  commit(): void;
}

/** Fills `results`, and gives how many of the terms were not NaN. */
function follow(tally: Tally, terms: Float64Array, factor: number, start: number, results: Float64Array): number {
  const direction = tally === 'least' ? -1 : +(tally === 'greatest');
  const counts = tally === 'count';
  let count = 0;
  let result = start;
  for (let row = 0; row < terms.length; row++) {
    const term = terms[row] * factor;
    if (term === term) {
      count++;
      result = direction === 0 ? result + (counts ? 1 : term) : direction * term > direction * result ? term : result;
      if (!isSafe(result) || !isSafe(term)) decline();
    }
    results[row] = result;
  }
  return count;
}

/** In silence. It goes on from the general path's total. Without a `sample`, the rows are counted. */
export function soFar(
  speculation: Speculation,
  aggregation: Aggregation,
  total: Total,
  sample: Column | undefined,
  length: number,
): SoFar {
  const { workspace, currencies } = speculation;
  const { origin, entry } = aggregation.plan;
  const kernel = tallying(entry.definition.kernel) ?? decline();
  const tally = isFollowed(kernel.gives) ? kernel.gives : decline();
  const before = speculation.cell(undefined, () => aggregation.result(total));
  const start =
    before.type === 'number' && before.loss === undefined && before.real && isSmall(before.real)
      ? before.real
      : decline();
  const terms: Numbers = sample
    ? (numbersIn(sample) ?? decline())
    : { units: workspace.numbers(length).fill(1), scale: 0 };
  const code = currencies.codeOf(total.currency);
  if (aggregation.addsUp && sample?.amounts()?.some((own) => own !== 0 && own !== code)) decline();

  const scale = tally === 'count' ? 0 : Math.max(terms.scale, start.scale);
  const [first, units] = [start.units * POWERS[scale - start.scale], workspace.numbers(length)];
  if (!isSafe(first) || scale > MOST_PLACES) decline();
  const count = follow(tally, terms.units, tally === 'count' ? 0 : POWERS[scale - terms.scale], first, units);
  const commit = (): void => {
    const last = Real.small(units[length - 1] + 0, scale);
    const tallyOf = (name: Tally): Real =>
      name === 'count' ? Real.from(count) : name === 'sum' ? last.sub(start, origin.budget) : last;
    if (count > 0) aggregation.merge(total, new Total(kernel.state(...kernel.tallies.map(tallyOf))));
  };
  const amounts = code === 0 ? undefined : workspace.octets(length).fill(code);
  return { column: new DecimalColumn(speculation, { units, scale }, origin, amounts), commit };
}
