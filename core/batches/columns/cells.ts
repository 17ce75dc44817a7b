// What a kernel is given to work with, and the columns of the numbers that it gives.
import type { Batch, Numbers, Roots } from '../../registry/kernel.js';
import type { Speculation } from '../speculation.js';
import { findText, newSpans, union } from '../texts.js';
import { decline } from '../workspace.js';
import { type Column, MOST_PLACES } from './column.js';
import { type Computation, DecimalColumn, RatioColumn } from './numbers.js';
import { RootColumn } from './roots.js';

export type Cells = Numbers | Roots;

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
  const { scale, divisors } = cells;
  const units = 'radicands' in cells ? cells.radicands : cells.units;
  if (units?.length !== length || (divisors && divisors.length !== length)) return undefined;
  if (!Number.isInteger(scale) || scale < 0 || scale > MOST_PLACES) return undefined;
  const ofDivisors = divisors ? [workspace.misfitsAmong(divisors, 1)] : [];
  if ('radicands' in cells)
    return [new RootColumn(speculation, cells, computation), union([workspace.misfitsAmong(units, 0), ...ofDivisors])];
  const column = divisors
    ? new RatioColumn(speculation, { units, scale, divisors }, computation)
    : new DecimalColumn(speculation, { units, scale }, computation.origin, computation.amounts);
  return [column, union([workspace.misfitsAmong(units), ...ofDivisors])];
}
