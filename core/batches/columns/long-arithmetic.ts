// Arithmetic on many decimals that have too many digits for one double. A result that is too long is left to `call`.
import { productError, Register } from '../../numbers/filter/estimate.js';
import { isLong } from '../../numbers/rational/long.js';
import { POWERS } from '../../numbers/rational/small.js';
import type { Longs, Numbers } from '../../registry/kernel.js';
import type { Workspace } from '../workspace.js';

/** The rows that do not hold a long number. */
export function misfitsAmongLongs(workspace: Workspace, { highs, lows }: Longs): Int32Array {
  const areMisfits = workspace.octets(highs.length);
  for (let row = 0; row < highs.length; row++) areMisfits[row] = +!isLong({ high: highs[row], low: lows[row] });
  return workspace.indexesOf(areMisfits, 1);
}

/** `combine` changes its first operand. */
function combined(
  workspace: Workspace,
  x: Longs,
  y: Longs,
  scale: number,
  combine: (left: Register, right: Register) => void,
): Longs {
  const [highs, lows] = [workspace.numbers(x.highs.length), workspace.numbers(x.highs.length)];
  const [left, right] = [new Register(), new Register()];
  for (let row = 0; row < highs.length; row++) {
    combine(left.set(x.highs[row], x.lows[row], 0), right.set(y.highs[row], y.lows[row], 0));
    highs[row] = isLong(left) ? left.high : NaN;
    lows[row] = left.low;
  }
  return { highs, lows, scale };
}

const multiply = (left: Register, right: Register): void => void left.multiply(right);

export const longProducts = (workspace: Workspace, x: Longs, y: Longs): Longs =>
  combined(workspace, x, y, x.scale + y.scale, multiply);

/** The same numbers with more places. */
export function finer(workspace: Workspace, x: Longs, scale: number): Longs {
  if (scale === x.scale) return x;
  const [highs, lows] = [POWERS[scale - x.scale], 0].map((part) => workspace.numbers(x.highs.length).fill(part));
  return longProducts(workspace, x, { highs, lows, scale: scale - x.scale });
}

export function longSums(workspace: Workspace, x: Longs, y: Longs, sign: 1 | -1): Longs {
  const scale = Math.max(x.scale, y.scale);
  return combined(
    workspace,
    finer(workspace, x, scale),
    finer(workspace, y, scale),
    scale,
    (left, right) => void left.add(right, sign),
  );
}

/**
 * For each number the nearest at so many places, and none, one, two or three quarters of a unit more or less. The rest is
 * exact while the divisor is safe. Past that, a number that is near a whole or a half is left out.
 */
export function inQuarters(workspace: Workspace, { highs, lows, scale }: Longs, places: number): Numbers {
  const [units, divisor] = [workspace.numbers(highs.length), POWERS[Math.max(0, scale - places)]];
  const margin = divisor > 2 ** 50 ? divisor * 2 ** -48 : -1;
  for (let row = 0; row < units.length; row++) {
    const whole = Math.round(highs[row] / divisor);
    const product = whole * divisor;
    const rest = highs[row] - product - productError(whole, divisor, product) + lows[row];
    const beyondHalf = 2 * Math.abs(rest) - divisor;
    const isSure = Math.abs(whole) < 2 ** 48 && Math.abs(rest) > margin && Math.abs(beyondHalf) > margin;
    units[row] = isSure ? 4 * whole + Math.sign(rest) * (2 + Math.sign(beyondHalf)) : NaN;
  }
  return { units, scale: Math.min(scale, places), divisors: workspace.numbers(units.length).fill(4) };
}
