// Which holders an aggregate has, in the order in which they are tried.
import type { AggregateDefinition } from '../../registry/aggregate.js';
import {
  type AggregateKernel,
  type KeepingKernel,
  type SievingKernel,
  tallying,
  type TallyingKernel,
} from '../../registry/kernel.js';
import { AllValues } from './all-values.js';
import { DifferentValues } from './different-values.js';
import { EndValues } from './end-values.js';
import type { Holder, Owner } from './holder.js';
import { KeptNumbers } from './kept-numbers.js';
import { LongSums } from './long-sums.js';
import { Quotients } from './quotients.js';
import { TalliedDates, TalliedNumbers } from './tallied.js';

export function talliersFor(owner: Owner, kernel: TallyingKernel): Holder[] {
  const numbers = new TalliedNumbers(owner, kernel);
  if (kernel.ofDate) return [new TalliedDates(owner, kernel), numbers];
  const isSum = kernel.tallies.includes('sum') && kernel.tallies.every((name) => name === 'count' || name === 'sum');
  return isSum ? [new LongSums(owner, kernel), numbers, new Quotients(owner, kernel)] : [numbers];
}

export function holdersFor(
  owner: Owner,
  kernel: AggregateKernel,
  { parameters, merge }: AggregateDefinition,
): Holder[] {
  const tallied = tallying(kernel);
  if (!kernel.needs) return tallied ? talliersFor(owner, tallied) : [new KeptNumbers(owner, kernel as KeepingKernel)];
  if (parameters.at(0)?.type !== 'value') return [];
  if (kernel.needs !== 'different')
    return [new (kernel.needs === 'all' ? AllValues : EndValues)(owner, kernel as SievingKernel)];
  return merge && kernel.ofDifferent ? [new DifferentValues(owner, kernel as SievingKernel)] : [];
}
