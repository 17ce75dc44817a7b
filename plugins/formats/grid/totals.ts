// Tells a row of totals, which would double every sum, by its label, its shape and the rows above it.
import { guessNumber } from '../../../core/index.js';
import { type Cells, isBlank, kindOf } from './cells.js';
import type { Head } from './head.js';
import { type TotalLabel, totalLabel } from './labels.js';

/** A `second` label follows another cell, as in `East,Total,30`. */
export interface Candidate {
  readonly label: TotalLabel | 'second' | 'blank';
  /** The label stands where other rows have a number or a date. */
  readonly isMisplaced: boolean;
  /** It leaves blank a cell that other rows fill. */
  readonly hasGaps: boolean;
}

/** Undefined for a row that is no total, whatever stands around it. */
export function candidateOf(cells: Cells, { kinds }: Head): Candidate | undefined {
  const first = cells.findIndex((cell) => !isBlank(cell));
  if (first < 0) return undefined;
  const second = cells.findIndex((cell, index) => index > first && !isBlank(cell));
  const isUnlabelled = first > 0 || (isBlank(cells[1] ?? '') && (kinds[1] === 'text' || kinds[1] === 'date'));
  const label =
    totalLabel(cells[first]) ??
    (totalLabel(cells[second] ?? '') === 'sure' ? 'second' : isUnlabelled ? 'blank' : undefined);
  if (label === undefined) return undefined;
  const own = cells.map(kindOf);
  if (!own.includes('number') || (label === 'blank' && own.some((kind) => kind === 'text' || kind === 'date')))
    return undefined;
  const isMisplaced = label !== 'second' && (kinds[first] === 'date' || kinds[first] === 'number');
  if (label === 'balance' && !isMisplaced) return undefined;
  const hasGaps = kinds.some((kind, index) => kind !== 'blank' && (own[index] ?? 'blank') === 'blank');
  return { label, isMisplaced: isMisplaced && label !== 'blank', hasGaps };
}

/** `summed` gives how many of the rows above add up to this one: 0 if they do not, and undefined if it is not known. */
export function isTotal(candidate: Candidate, summed: () => number | undefined): boolean | 'if last' {
  const { label, isMisplaced, hasGaps } = candidate;
  if (label === 'sure' || isMisplaced) return true;
  if (label === 'blank') return 'if last';
  if (label === 'ending') return hasGaps || (summed() ?? 0) > 0 || 'if last';
  return (summed() ?? 0) >= (hasGaps || label === 'second' ? 1 : 3);
}

interface Tally {
  readonly sums: Float64Array;
  rows: number;
}

/** A total may cover this many subtotals, or all. */
const MOST_SECTIONS = 64;

/** Sees each row of a table in turn. Floats will do: it only gathers evidence. */
export class Sums {
  private readonly now: Tally;
  /** The tally at the start, and at each of the latest totals. */
  private readonly earlier: Tally[];

  constructor(private readonly head: Head) {
    this.now = { sums: new Float64Array(head.width), rows: 0 };
    this.earlier = [{ sums: new Float64Array(head.width), rows: 0 }];
  }

  /** Returns how many of the rows just above add up to this one, if it may be a total at all; otherwise 0. */
  see(cells: Cells): number {
    const { now, earlier } = this;
    const numbers = cells.slice(0, this.head.width).map((cell) => (/\d/.test(cell) && guessNumber(cell)) || 0);
    const candidate = candidateOf(cells, this.head);
    const start = candidate && earlier.find((tally) => tally.rows < now.rows && this.addsUp(numbers, tally));
    const summed = start ? now.rows - start.rows : 0;
    if (candidate && isTotal(candidate, () => summed) === true) {
      earlier.push({ sums: now.sums.slice(), rows: now.rows });
      if (earlier.length > MOST_SECTIONS) earlier.splice(1, 1);
    } else if (numbers.some((number) => number !== 0) || cells.some((cell) => kindOf(cell) === 'number')) {
      numbers.forEach((number, index) => (now.sums[index] += number));
      now.rows++;
    }
    return summed;
  }

  /** Half of the numbers must, to the cent: a row of totals may hold an average or a balance too. */
  private addsUp(numbers: readonly number[], start: Tally): boolean {
    const agreeing = numbers.filter((number, index) => {
      const sum = this.now.sums[index] - start.sums[index];
      return number !== 0 && Math.abs(sum - number) <= Math.min(0.005, Math.abs(number) / 1e3) + Math.abs(sum) / 1e11;
    });
    return agreeing.length > 0 && 2 * agreeing.length >= numbers.filter((number) => number !== 0).length;
  }
}
