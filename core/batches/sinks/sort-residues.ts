// Tells apart quotients that round to one double, and so have one rank in a sort.
import { productError } from '../../numbers/filter/estimate.js';
import { POWERS } from '../../numbers/rational/small.js';
import { PagedNumbers } from '../paged-numbers.js';
import type { RadixSort } from './radix-sort.js';

/**
 * What `top / bottom` is short of the true quotient, as the nearest double. With a safe top and a bottom up to 10^15, two
 * quotients differ by more than 2^-103 of their size, so they cannot share both that double and this.
 */
export function residueOf(top: number, bottom: number): number {
  const rank = top / bottom;
  const product = rank * bottom;
  return (top - product - productError(rank, bottom, product)) / bottom + 0;
}

/** That of a key which is no quotient. A decimal is the shortest that has its rank. */
function residueBy(rank: number): number {
  if (Math.floor(rank) === rank) return 0;
  const bottom = POWERS.find((power) => Math.round(rank * power) / power === rank) as number;
  return residueOf(Math.round(rank * bottom), bottom);
}

/** What orders the rows that one key has left tied, if any is a quotient. */
export class Residues {
  private readonly held = new PagedNumbers();

  constructor(private readonly ranks: PagedNumbers) {}

  /** They are those of the rows that come next. */
  add(residues: Float64Array): void {
    const { held, ranks } = this;
    held.add(new Float64Array(ranks.length - held.length).fill(NaN));
    held.add(residues);
  }

  fill({ keys, rows }: RadixSort, start: number, end: number): void {
    const { held, ranks } = this;
    for (let at = start; at < end; at++) {
      const residue = rows[at] < held.length ? held.at(rows[at]) : NaN;
      keys[at] = Number.isNaN(residue) ? residueBy(ranks.at(rows[at])) : residue;
    }
  }
}
