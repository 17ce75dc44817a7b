// The tallies of one aggregate for many groups, side by side in doubles. Each is a safe integer, in units of one scale.
import { Real } from '../../numbers/index.js';
import { POWERS } from '../../numbers/rational/small.js';
import type { Numbers, Tally, TallyingKernel } from '../../registry/kernel.js';
import { AT_ONCE, withRoom } from '../key-table.js';
import type { Workspace } from '../workspace.js';

/** The scale of a square must fit a small decimal too. */
const MOST_PLACES_SQUARED = 11;

/** A group may have several, so that each stays safe. */
export interface Entries {
  readonly groups: Int32Array;
  readonly tallies: Float64Array;
  readonly scale: number;
}

export class Tallies {
  private readonly names: readonly Tally[];
  private readonly width: number;
  /** Where each stands among those of a group, or -1. The count is first. */
  private readonly sum: number;
  private readonly squares: number;
  private readonly least: number;
  private readonly greatest: number;
  private held = new Float64Array(0);
  private scale = 0;
  /** Keeps the reads that only warm the cache from being optimised away. */
  private readonly touched = new Float64Array(1);

  /** `spill` takes a state into the general total of a group. */
  constructor(
    private readonly kernel: TallyingKernel,
    private readonly spill: (group: number, state: unknown) => void,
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
  add({ groups, tallies, scale }: Entries, numbers: Int32Array, count: number): void {
    const { width, sum, squares, least, greatest } = this;
    const held = (this.held = withRoom(this.held, width * count));
    if (scale > this.scale) {
      for (let group = 0; group < count; group++)
        if (!this.rescale(held, width * group, scale - this.scale)) this.flush(group);
      this.scale = scale;
    }
    for (let entry = 0; entry < groups.length; entry++) {
      if (entry % AT_ONCE === 0) this.warm(groups, numbers, entry);
      const from = width * entry;
      const group = numbers[groups[entry]];
      const to = width * group;
      if (tallies[from] === 0) continue;
      if (scale < this.scale && !this.rescale(tallies, from, this.scale - scale)) {
        this.spill(group, this.stateOf(tallies, from, scale));
        continue;
      }
      if (sum > 0 && Math.abs(held[to + sum] + tallies[from + sum]) > Number.MAX_SAFE_INTEGER) this.flush(group);
      if (squares > 0 && held[to + squares] + tallies[from + squares] > Number.MAX_SAFE_INTEGER) this.flush(group);
      if (least > 0 && (held[to] === 0 || tallies[from + least] < held[to + least]))
        held[to + least] = tallies[from + least];
      if (greatest > 0 && (held[to] === 0 || tallies[from + greatest] > held[to + greatest]))
        held[to + greatest] = tallies[from + greatest];
      if (sum > 0) held[to + sum] += tallies[from + sum];
      if (squares > 0) held[to + squares] += tallies[from + squares];
      held[to] += tallies[from];
    }
  }

  get onlyExtremes(): boolean {
    return this.kernel.tallies.every((name) => name === 'least' || name === 'greatest');
  }

  get onlyCounts(): boolean {
    return this.width === 1;
  }

  /** Undefined if it holds nothing of the group. */
  stateAt(group: number): unknown {
    const at = this.width * group;
    return at >= this.held.length || this.held[at] === 0 ? undefined : this.stateOf(this.held, at, this.scale);
  }

  /** Spills what it holds of a group. */
  flush(group: number): void {
    const { held, width } = this;
    const state = this.stateAt(group);
    if (state === undefined) return;
    held.fill(0, width * group, width * (group + 1));
    this.spill(group, state);
  }

  /** The results of some groups from what it holds, if a tally is the result. NaN for a group of which it holds nothing. */
  results(workspace: Workspace, groups: Int32Array): Numbers | undefined {
    const { held, width, kernel } = this;
    const isMean = kernel.gives === 'mean';
    const part = this.names.indexOf(isMean ? 'sum' : (kernel.gives as Tally));
    if (part < 0 || part === this.squares) return undefined;
    const [units, counts] = [workspace.numbers(groups.length), workspace.numbers(groups.length)];
    for (let row = 0; row < groups.length; row++) {
      const at = width * groups[row];
      counts[row] = at < held.length ? held[at] : 0;
      units[row] = counts[row] > 0 ? held[at + part] : NaN;
    }
    return { units, scale: part === 0 ? 0 : this.scale, divisors: isMean ? counts : undefined };
  }

  /** In a loop with no branch, the processor waits for many lines of memory at once. */
  private warm(groups: Int32Array, numbers: Int32Array, first: number): void {
    const { held, width } = this;
    let sum = 0;
    for (let entry = first; entry < Math.min(groups.length, first + AT_ONCE); entry++)
      sum += held[width * numbers[groups[entry]]];
    this.touched[0] = sum;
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
    const realOf = (name: Tally): Real =>
      Real.small(
        tallies[at + this.names.indexOf(name)] + 0,
        name === 'count' ? 0 : name === 'squares' ? 2 * scale : scale,
      );
    return this.kernel.state(...this.kernel.tallies.map(realOf));
  }
}
