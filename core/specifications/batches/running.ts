// The result of an aggregate after each record of a batch, where that is one of its tallies.
import { numbersIn } from '../../batches/aggregates/holder.js';
import { type Column, MOST_PLACES } from '../../batches/columns/column.js';
import { DecimalColumn } from '../../batches/columns/numbers.js';
import { constantColumn } from '../../batches/columns/values.js';
import { decline } from '../../batches/workspace.js';
import { POWERS } from '../../numbers/rational/small.js';
import type { RunningAggregate } from '../units/scope.js';
import { type Lazy, lazy } from './record-batch.js';

/** Every record gives one sample, before the result is asked for. */
export function runningResults(
  { aggregation, total }: RunningAggregate,
  values: Lazy<Column> | undefined,
): Lazy<Column> {
  const { entry, origin } = aggregation.plan;
  const tally = entry.definition.kernel?.gives;
  if (tally !== 'count' && tally !== 'sum' && tally !== 'least' && tally !== 'greatest') return decline();
  return lazy((batch) => {
    const { speculation, workspace } = batch;
    const before = speculation.cell(undefined, () => aggregation.result(total));
    const initial = before.type === 'number' ? constantColumn(speculation, before, 1).decimals() : decline();
    const samples = values
      ? (numbersIn(values(batch)) ?? decline())
      : { units: workspace.numbers(batch.all.length).fill(0), scale: 0 };
    const scale = tally === 'count' ? 0 : Math.min(MOST_PLACES, Math.max(initial.scale, samples.scale));
    const [units, factor] = [
      workspace.numbers(batch.all.length),
      tally === 'count' ? 0 : POWERS[scale - samples.scale],
    ];
    let result = initial.units[0] * POWERS[scale - initial.scale];
    if (!Number.isSafeInteger(result)) decline();
    for (let row = 0; row < units.length; row++) {
      const sample = samples.units[row] * factor;
      if (sample === sample) {
        if (tally === 'sum' || tally === 'count') result += tally === 'sum' ? sample : 1;
        else result = tally === 'least' ? Math.min(result, sample) : Math.max(result, sample);
        if (Math.max(Math.abs(result), Math.abs(sample)) > Number.MAX_SAFE_INTEGER) decline();
      }
      units[row] = result;
    }
    const { currencies } = speculation;
    const currency = aggregation.addsUp ? currencies.onlyOneOf(values?.(batch).amounts()) : undefined;
    if (currency !== undefined && currency !== total.currency) decline();
    const amounts = total.currency && workspace.octets(units.length).fill(currencies.codeOf(total.currency));
    return new DecimalColumn(speculation, { units, scale }, origin, amounts || undefined);
  });
}
