// Two ways, besides tallies, in which an aggregate takes in the numbers of a batch: each makes a state for each group.
import { type Budget, Real } from '../../numbers/index.js';
import { gcd } from '../../numbers/integer/gcd.js';
import { POWERS } from '../../numbers/rational/small.js';
import {
  type AggregateKernel,
  type KeepingKernel,
  type Numbers,
  tallying,
  type TallyingKernel,
} from '../../registry/kernel.js';
import { pickNumbers } from '../columns/column.js';
import { findDistinct, pickIntegers, spansOfItems } from '../texts.js';
import type { List, Workspace } from '../workspace.js';

export interface Intake {
  /** In silence, on any thread. `codes` number `count` groups, and a row of NaN is skipped. Undefined if it cannot. */
  listsOf(numbers: Numbers, codes: Int32Array, count: number): List[] | undefined;
  /** Once it is false, it stays so. */
  admits(lists: readonly List[]): boolean;
  statesOf(lists: readonly List[], scale: number): Iterable<readonly [code: number, state: unknown]>;
}

/** For an aggregate that keeps every number, as a median does. */
class AllNumbers implements Intake {
  constructor(
    private readonly workspace: Workspace,
    private readonly kernel: KeepingKernel,
  ) {}

  listsOf({ units, divisors }: Numbers, codes: Int32Array, count: number): List[] | undefined {
    if (divisors) return undefined;
    const [ends, sorted] = [this.workspace.integers(count + 1).fill(0), this.workspace.numbers(units.length)];
    for (let row = 0; row < units.length; row++) if (units[row] === units[row]) ends[codes[row] + 1]++;
    for (let code = 0; code < count; code++) ends[code + 1] += ends[code];
    for (let row = 0; row < units.length; row++)
      if (units[row] === units[row]) sorted[ends[codes[row]]++] = units[row] + 0;
    return [ends.subarray(0, count), sorted.subarray(0, ends[count])];
  }

  admits(): boolean {
    return true;
  }

  *statesOf([ends, units]: readonly List[], scale: number): Generator<[number, unknown], void> {
    for (let code = 0, start = 0; code < ends.length; start = ends[code++])
      if (ends[code] > start)
        yield [code, this.kernel.ofNumbers(units.subarray(start, ends[code]) as Float64Array, scale)];
  }
}

/** For a sum or a mean of quotients. Those that have one divisor are added as whole numbers. */
class Quotients implements Intake {
  /** Of all the divisors so far. Undefined once it is so long that a sum might collapse, at a row that must be told. */
  private multiple: bigint | undefined = 1n;
  private readonly seen = new Set<number>();

  constructor(
    private readonly workspace: Workspace,
    private readonly kernel: TallyingKernel,
    private readonly budget: Budget,
  ) {}

  listsOf({ units, divisors }: Numbers, codes: Int32Array, count: number): List[] | undefined {
    const { workspace } = this;
    if (!divisors || this.multiple === undefined) return undefined;
    const pairs = workspace.numbers(units.length);
    for (let row = 0; row < units.length; row++) {
      pairs[row] = divisors[row] * count + codes[row];
      if (!(pairs[row] <= Number.MAX_SAFE_INTEGER)) return undefined;
    }
    const distinct = findDistinct(workspace, spansOfItems(workspace, pairs));
    const { firsts } = distinct;
    const tallies = workspace.numbers(2 * firsts.length).fill(0);
    const lists = [workspace.addressOf(units), workspace.addressOf(distinct.codes)] as const;
    if (!(workspace.routines.tallySums(...lists, units.length, tallies.byteOffset) <= Number.MAX_SAFE_INTEGER))
      return undefined;
    return [pickIntegers(workspace, codes, firsts), pickNumbers(workspace, divisors, firsts), tallies];
  }

  admits([, divisors]: readonly List[]): boolean {
    const { seen, budget } = this;
    for (const divisor of divisors) {
      if (this.multiple === undefined || seen.size === seen.add(divisor).size) continue;
      budget.reset();
      this.multiple *= BigInt(divisor) / gcd(this.multiple, BigInt(divisor), budget);
      if (`${this.multiple}`.length + POWERS.length > budget.limits.denominatorDigits / 2) this.multiple = undefined;
    }
    return this.multiple !== undefined;
  }

  *statesOf([codes, divisors, tallies]: readonly List[], scale: number): Generator<[number, unknown], void> {
    const { kernel, budget } = this;
    for (let at = 0; at < codes.length; at++) {
      if (tallies[2 * at] === 0) continue;
      budget.reset();
      const sum = Real.small(tallies[2 * at + 1] + 0, scale).div(divisors[at], budget);
      yield [
        codes[at],
        kernel.state(...kernel.tallies.map((name) => (name === 'sum' ? sum : Real.from(tallies[2 * at])))),
      ];
    }
  }
}

export function intakeFor(
  kernel: AggregateKernel | undefined,
  workspace: Workspace,
  budget: Budget,
): Intake | undefined {
  if (kernel?.ofNumbers) return new AllNumbers(workspace, kernel as KeepingKernel);
  const tallied = tallying(kernel);
  const isSum = tallied?.tallies.includes('sum') && tallied.tallies.every((name) => name === 'count' || name === 'sum');
  return tallied && isSum ? new Quotients(workspace, tallied, budget) : undefined;
}
