// The tallies of one aggregate for many groups, side by side in doubles. Each is a safe integer, in units of one scale.
import { Real } from '../../numbers/index.js';
import { POWERS } from '../../numbers/rational/small.js';
import type { Numbers, Tally, TallyingKernel } from '../../registry/kernel.js';
import type { Workspace } from '../workspace.js';
import { type GroupTable, type Intake, Transfer } from './group-table.js';

/** The scale of a square must fit a small decimal too. */
const MOST_PLACES_SQUARED = 11;

/** One for each group in turn, and then more for any whose tallies would not have stayed safe. */
export interface Entries {
  readonly groups: Int32Array;
  readonly tallies: Float64Array;
  readonly scale: number;
}

const scaleOf = (name: Tally, scale: number): number => (name === 'count' ? 0 : name === 'squares' ? 2 * scale : scale);

export class Tallies {
  private readonly names: readonly Tally[];
  private readonly width: number;
  /** Where each stands among those of a group, or -1. The count is first. */
  private readonly sum: number;
  private readonly squares: number;
  private readonly least: number;
  private readonly greatest: number;
  /** Where they stand among the numbers of a group, once it has taken any. */
  private offset = -1;
  private scale = 0;

  /** `spill` takes a state into the general total of a group. */
  constructor(
    private readonly kernel: TallyingKernel,
    private readonly spill: (group: number, state: unknown) => void,
    private readonly table: GroupTable,
  ) {
    const names = (this.names = [...new Set<Tally>(['count', ...kernel.tallies])]);
    this.width = names.length;
    [this.sum, this.squares, this.least, this.greatest] = (['sum', 'squares', 'least', 'greatest'] as const).map(
      (name) => names.indexOf(name),
    );
  }

  /** Those of one batch, whose rows are in `count` groups. A row of NaN is skipped. Undefined if a square is too large. */
  of(workspace: Workspace, { units, scale }: Numbers, codes: Int32Array, count: number): Entries | undefined {
    const { width, sum, squares, least, greatest } = this;
    if (squares > 0 && scale > MOST_PLACES_SQUARED) return undefined;
    if (sum > 0 && width === 2) {
      const sums = workspace.numbers(width * count).fill(0);
      const [numbers, groups] = [workspace.addressOf(units), workspace.addressOf(codes)];
      // If the sum of the sizes is safe, so was each sum on the way.
      if (workspace.routines.tallySums(numbers, groups, units.length, sums.byteOffset) <= Number.MAX_SAFE_INTEGER)
        return { groups: workspace.counting(count), tallies: sums, scale };
    }
    const groups = workspace.counting(count + units.length);
    const tallies = workspace.numbers(width * groups.length).fill(0, 0, width * count);
    let length = count;
    for (let row = 0; row < units.length; row++) {
      const unit = units[row];
      if (unit !== unit) continue;
      const at = width * codes[row];
      if (
        (sum > 0 && Math.abs(tallies[at + sum] + unit) > Number.MAX_SAFE_INTEGER) ||
        (squares > 0 && tallies[at + squares] + unit * unit > Number.MAX_SAFE_INTEGER)
      ) {
        if (squares > 0 && unit * unit > Number.MAX_SAFE_INTEGER) return undefined;
        groups[length] = codes[row];
        for (let part = 0; part < width; part++) {
          tallies[width * length + part] = tallies[at + part];
          tallies[at + part] = 0;
        }
        length++;
      }
      if (least > 0 && (tallies[at] === 0 || unit < tallies[at + least])) tallies[at + least] = unit;
      if (greatest > 0 && (tallies[at] === 0 || unit > tallies[at + greatest])) tallies[at + greatest] = unit;
      if (sum > 0) tallies[at + sum] += unit;
      if (squares > 0) tallies[at + squares] += unit * unit;
      tallies[at]++;
    }
    workspace.trim(tallies.byteOffset + 8 * width * length);
    return { groups: groups.subarray(0, length), tallies: tallies.subarray(0, width * length), scale };
  }

  /** `numbers` has the number, among `count` in all, of each group of the batch. It may change the entries. */
  intakeOf({ groups, tallies, scale }: Entries, numbers: Int32Array, count: number): Intake {
    const { table, width, sum, squares, least, greatest } = this;
    if (this.offset < 0) this.offset = table.claim(width);
    table.grow(count);
    if (scale > this.scale) {
      for (let group = 0; group < count; group++)
        if (!this.rescale(table.held, this.placeOf(group), scale - this.scale)) this.flush(group);
      this.scale = scale;
    }
    for (let entry = scale < this.scale ? 0 : numbers.length; entry < groups.length; entry++) {
      const at = width * entry;
      if (entry < numbers.length && this.rescale(tallies, at, this.scale - scale)) continue;
      this.spill(numbers[groups[entry]], this.stateOf(tallies, at, scale));
      tallies.fill(0, at, at + width);
    }
    // The squares of whole numbers come to no less than their sum.
    const largest = squares > 0 ? squares : Math.max(sum, 0);
    let transfer: Transfer | undefined;
    return (first, end) => {
      // Other aggregates may have widened the table by now.
      transfer ??= new Transfer(table, this.offset, width, tallies, numbers);
      if (transfer.wouldOverflow(largest, first, end))
        for (const group of numbers.subarray(first, end)) this.flush(group);
      if (least > 0) transfer.takeFurthest(least, first, end, -1);
      if (greatest > 0) transfer.takeFurthest(greatest, first, end, 1);
      if (sum > 0) transfer.addUp(sum, first, end);
      if (squares > 0) transfer.addUp(squares, first, end);
      transfer.addUp(0, first, end);
    };
  }

  get onlyCounts(): boolean {
    return this.width === 1;
  }

  has(group: number): boolean {
    return this.offset >= 0 && group < this.table.count && this.table.held[this.placeOf(group)] !== 0;
  }

  /** Undefined if it holds nothing of the group. */
  stateAt(group: number): unknown {
    return this.has(group) ? this.stateOf(this.table.held, this.placeOf(group), this.scale) : undefined;
  }

  /** Spills what it holds of a group. */
  flush(group: number): void {
    const state = this.stateAt(group);
    if (state === undefined) return;
    this.table.held.fill(0, this.placeOf(group), this.placeOf(group) + this.width);
    this.spill(group, state);
  }

  /** One tally of some groups. NaN for a group of which it holds nothing. */
  listOf(workspace: Workspace, name: Tally, groups: Int32Array): Numbers {
    const { held } = this.table;
    const [part, units] = [this.names.indexOf(name), workspace.numbers(groups.length)];
    for (let row = 0; row < groups.length; row++)
      units[row] = part >= 0 && this.has(groups[row]) ? held[this.placeOf(groups[row]) + part] : NaN;
    return { units, scale: scaleOf(name, this.scale) };
  }

  private placeOf(group: number): number {
    return this.table.width * group + this.offset;
  }

  /** False, with nothing changed, if one would not be safe. */
  private rescale(tallies: Float64Array, at: number, places: number): boolean {
    const factorOf = (part: number): number => POWERS[part === this.squares ? 2 * places : places];
    for (let part = 1; part < this.width; part++)
      if (!(Math.abs(tallies[at + part] * factorOf(part)) <= Number.MAX_SAFE_INTEGER)) return false;
    for (let part = 1; part < this.width; part++) tallies[at + part] *= factorOf(part);
    return true;
  }

  private stateOf(tallies: Float64Array, at: number, scale: number): unknown {
    const realOf = (name: Tally): Real => Real.small(tallies[at + this.names.indexOf(name)] + 0, scaleOf(name, scale));
    return this.kernel.state(...this.kernel.tallies.map(realOf));
  }
}
