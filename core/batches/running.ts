// Running sums and counts, over columns. A batch goes on from the general path's total, and adds to that if it is taken.
import { type Aggregation, Total } from '../expressions/items/aggregation.js';
import { Real } from '../numbers/index.js';
import { POWERS } from '../numbers/rational/small.js';
import { tallying, type TallyingKernel } from '../registry/kernel.js';
import { currencyOf } from '../values/currency.js';
import { isSmall } from '../values/forms.js';
import type { Column } from './columns/column.js';
import { DecimalColumn } from './columns/numbers.js';
import type { Speculation } from './speculation.js';
import { decline } from './workspace.js';

export interface SoFar {
  /** The result at each row. */
  readonly column: Column;
  commit(): void;
}

/** Fills `sums`, and gives how many of the terms were not NaN. */
function accumulate(terms: Float64Array, factor: number, start: number, sums: Float64Array): number {
  let count = 0;
  let sum = start;
  for (let row = 0; row < terms.length; row++) {
    const term = terms[row] * factor;
    if (term === term) count++;
    sums[row] = sum += term === term ? term : 0;
    if (Math.abs(sum) > Number.MAX_SAFE_INTEGER || Math.abs(term) > Number.MAX_SAFE_INTEGER) decline();
  }
  return count;
}

/** In silence. Without a `sample`, the items are counted. */
export function soFar(
  speculation: Speculation,
  aggregation: Aggregation,
  sample: Column | undefined,
  length: number,
): SoFar {
  const { workspace, currencies } = speculation;
  const { origin, entry } = aggregation.plan;
  const [kernel, total] = [tallying(entry.definition.kernel) as TallyingKernel, aggregation.latest as Total];
  const before = speculation.cell(undefined, () => aggregation.result(total));
  const start = before.loss === undefined && before.real && isSmall(before.real) ? before.real : decline();
  const terms = sample?.decimals() ?? { units: workspace.numbers(length).fill(1), scale: 0 };
  if (sample && !sample.isBlankBesides(terms)) decline();
  const code = currencies.codeOf(currencyOf(before));
  if (sample?.amounts()?.some((own) => own !== 0 && own !== code)) decline();

  const scale = Math.max(terms.scale, start.scale);
  const [first, units] = [start.units * POWERS[scale - start.scale], workspace.numbers(length)];
  if (!Number.isSafeInteger(first)) decline();
  const count = accumulate(terms.units, POWERS[scale - terms.scale], first, units);
  const commit = (): void => {
    const added = Real.small(units[length - 1], scale).sub(start, origin.budget);
    const tallies = kernel.tallies.map((name) => (name === 'sum' ? added : Real.from(count)));
    if (count > 0) aggregation.merge(total, new Total(kernel.state(...tallies)));
  };
  const amounts = code === 0 ? undefined : workspace.octets(length).fill(code);
  return { column: new DecimalColumn(speculation, { units, scale }, origin, amounts), commit };
}
