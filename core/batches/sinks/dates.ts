// Texts written `YYYY-MM-DD` as the numbers YYYYMMDD, which are in the same order, so that they can be tallied.
import type { Real } from '../../numbers/index.js';
import type { Numbers, TallyingKernel } from '../../registry/kernel.js';
import type { Column } from '../columns/column.js';
import { type Spans, spansBetween } from '../texts.js';
import type { Workspace } from '../workspace.js';

const [DASH, ZERO] = [45, 48];

/** NaN for an empty text. Undefined if any row is neither that nor such a date. */
export function numbersOfDates(workspace: Workspace, column: Column): Numbers | undefined {
  const { bytes, starts, ends } = column.texts();
  const units = workspace.numbers(starts.length);
  for (let row = 0; row < starts.length; row++) {
    const start = starts[row];
    units[row] = NaN;
    if (start !== 0 && ends[row] === start) continue;
    if (ends[row] - start !== 10 || bytes[start + 4] !== DASH || bytes[start + 7] !== DASH) return undefined;
    let number = 0;
    for (let at = 0; at < 10; at++) {
      if (at === 4 || at === 7) continue;
      const digit = bytes[start + at] - ZERO;
      if (digit >>> 0 > 9) return undefined;
      number = 10 * number + digit;
    }
    units[row] = number;
  }
  return { units, scale: 0 };
}

/** The reverse. NaN gives anything. */
export function textsOfDates(workspace: Workspace, units: Float64Array): Spans {
  const { bytes } = workspace;
  const bounds = workspace.counting(units.length + 1, workspace.reserve(10 * units.length), 10);
  for (let row = 0; row < units.length; row++) {
    let number = units[row] | 0;
    for (let at = 9; at >= 0; at--) {
      bytes[bounds[row] + at] = at === 4 || at === 7 ? DASH : ZERO + (number % 10);
      if (at !== 4 && at !== 7) number = (number / 10) | 0;
    }
  }
  return spansBetween(bounds);
}

function dateOf({ units }: Real): string {
  const digits = `${units}`.padStart(8, '0');
  return `${digits.slice(0, 4)}-${digits.slice(4, 6)}-${digits.slice(6)}`;
}

/** The same kernel, for tallies of those numbers. */
export const forDates = (kernel: TallyingKernel | undefined): TallyingKernel | undefined =>
  kernel?.ofDate && { ...kernel, state: (number) => kernel.ofDate?.(dateOf(number)) };
