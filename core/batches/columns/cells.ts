// What a kernel is given to work with, and the columns of the numbers that it gives.
import { MAX_SCALE } from '../../numbers/rational/small.js';
import type { Batch, Longs, Numbers, Roots } from '../../registry/kernel.js';
import type { Speculation } from '../speculation.js';
import { findText, newSpans, union } from '../texts.js';
import { decline } from '../workspace.js';
import { type Column, MOST_PLACES } from './column.js';
import { longProducts, longSums, misfitsAmongLongs } from './long-arithmetic.js';
import { LongColumn } from './longs.js';
import { type Computation, DecimalColumn, RatioColumn } from './numbers.js';
import { RootColumn } from './roots.js';

export type Cells = Numbers | Longs | Roots;

/** A kernel that throws has offered nothing. If there is a fault, `call` will tell of it. */
export function fromKernel<Result>(work: () => Result): Result {
  try {
    return work();
  } catch {
    return decline();
  }
}

export const batchFor = (
  { workspace, environment }: Speculation,
  length: number,
  isQuoted: Batch['isQuoted'] = () => false,
): Batch => ({
  length,
  budget: (environment.budget.reset(), environment.budget),
  units: () => workspace.numbers(length),
  truths: () => workspace.octets(length),
  texts: (size = 0) => ({ bytes: workspace.bytes, ...newSpans(workspace, length), free: workspace.reserve(size) }),
  find: (texts, needle) => findText(workspace, texts, needle),
  product: (x, y) => longProducts(workspace, (x as Column).longs(), (y as Column).longs()),
  sum: (x, y, sign) => longSums(workspace, (x as Column).longs(), (y as Column).longs(), sign),
  isQuoted,
});

/** With the rows that did not fit. Undefined if none can be used. */
export function columnOfCells(
  speculation: Speculation,
  cells: Cells,
  length: number,
  computation: Computation,
): [Column, Int32Array] | undefined {
  const { workspace } = speculation;
  const { origin, amounts } = computation;
  const isScale = (most: number): boolean => Number.isInteger(cells.scale) && cells.scale >= 0 && cells.scale <= most;
  if ('highs' in cells) {
    const fits = cells.highs.length === length && cells.lows.length === length && isScale(MAX_SCALE);
    return fits
      ? [new LongColumn(speculation, cells, origin, amounts), misfitsAmongLongs(workspace, cells)]
      : undefined;
  }
  const { scale, divisors } = cells;
  const units = 'radicands' in cells ? cells.radicands : cells.units;
  if (units?.length !== length || (divisors && divisors.length !== length)) return undefined;
  if (!isScale(MOST_PLACES)) return undefined;
  const ofDivisors = divisors ? [workspace.misfitsAmong(divisors, 1)] : [];
  if ('radicands' in cells)
    return [new RootColumn(speculation, cells, computation), union([workspace.misfitsAmong(units, 0), ...ofDivisors])];
  const column = divisors
    ? new RatioColumn(speculation, { units, scale, divisors }, computation)
    : new DecimalColumn(speculation, { units, scale }, origin, amounts);
  return [column, union([workspace.misfitsAmong(units), ...ofDivisors])];
}
