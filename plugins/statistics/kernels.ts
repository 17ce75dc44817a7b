// Statistics of many groups at once. The engine leaves to `result` a group whose units or divisor are not safe.
import type { Batch, Column, Numbers, Roots, Texts } from '../../core/index.js';
import { select } from './selection.js';

/** n Σx² - (Σx)², which is never more than its first term. */
function spreads(batch: Batch, counts: Numbers, sums: Numbers, squares: Numbers): Float64Array {
  const units = batch.units();
  for (let row = 0; row < units.length; row++) {
    const whole = counts.units[row] * squares.units[row];
    units[row] = whole <= Number.MAX_SAFE_INTEGER ? whole - sums.units[row] * sums.units[row] : NaN;
  }
  return units;
}

export function variances(this: Batch, counts: Numbers, sums: Numbers, squares: Numbers): Numbers {
  return {
    units: spreads(this, counts, sums, squares),
    scale: squares.scale,
    divisors: counts.units.map((count) => count * count),
  };
}

export function deviations(this: Batch, counts: Numbers, sums: Numbers, squares: Numbers): Roots {
  return { radicands: spreads(this, counts, sums, squares), scale: sums.scale, divisors: counts.units };
}

/** Without a percentage, medians. */
export function percentiles(
  this: Batch,
  { units, scale, starts, ends }: Numbers & Omit<Texts, 'bytes'>,
  percent?: Column,
): Numbers | undefined {
  const {
    units: [part],
    scale: places,
  } = percent?.decimals() ?? { units: [50], scale: 0 };
  const [whole, results] = [10 ** (places + 2), this.units()];
  if (!(part >= 0 && part <= whole && places < 6) || (percent && !percent.constant)) return undefined;
  for (let row = 0; row < results.length; row++) {
    const rank = part * (ends[row] - starts[row] - 1);
    const index = starts[row] + Math.floor(rank / whole);
    const lower =
      starts[row] < ends[row] && rank <= Number.MAX_SAFE_INTEGER ? select(units, index, starts[row], ends[row]) : NaN;
    let upper = rank % whole === 0 ? lower : Infinity;
    for (let at = index + 1; upper > lower && at < ends[row]; at++) upper = Math.min(upper, units[at]);
    const isSafe = (Math.abs(lower) + Math.abs(upper)) * whole <= Number.MAX_SAFE_INTEGER;
    results[row] = isSafe ? lower * whole + (upper - lower) * (rank % whole) : NaN;
  }
  return { units: results, scale: scale + places + 2 };
}
