// The numbers that a summary's aggregates hold of each group, side by side, so that one read of memory brings them all.
import { withZeros } from '../key-table.js';

export class GroupTable {
  held = new Float64Array(0);
  /** How many numbers each group has. */
  width = 0;
  count = 0;

  /** Gives each group so many more, which are 0, and tells where they start among its own. */
  claim(more: number): number {
    const { held, width, count } = this;
    this.width += more;
    this.held = new Float64Array(this.width * count);
    for (let group = 0; group < count; group++)
      for (let part = 0; part < width; part++) this.held[this.width * group + part] = held[width * group + part];
    return width;
  }

  grow(count: number): void {
    this.held = withZeros(this.held, this.width * this.count, this.width * count);
    this.count = count;
  }
}

/** Takes the entries of a batch from `first` up to `end`. */
export type Intake = (first: number, end: number) => void;

/** Entries on their way into a table. That of `groups[i]` goes from `width * i` to `stride * groups[i] + offset`. */
export class Transfer {
  private readonly held: Float64Array;
  private readonly stride: number;

  constructor(
    { held, width: stride }: GroupTable,
    private readonly offset: number,
    private readonly width: number,
    private readonly tallies: Float64Array,
    private readonly groups: Int32Array,
  ) {
    [this.held, this.stride] = [held, stride];
  }

  /** It comes first, for in a loop with no branch the processor waits for many lines of memory at once. */
  wouldOverflow(part: number, first: number, end: number): boolean {
    const { held, stride, offset, width, tallies, groups } = this;
    let isUnsafe = 0;
    for (let entry = first; entry < end; entry++) {
      const sum = held[stride * groups[entry] + offset + part] + tallies[width * entry + part];
      isUnsafe |= +(Math.abs(sum) > Number.MAX_SAFE_INTEGER);
    }
    return isUnsafe !== 0;
  }

  addUp(part: number, first: number, end: number): void {
    const { held, stride, offset, width, tallies, groups } = this;
    for (let entry = first; entry < end; entry++)
      held[stride * groups[entry] + offset + part] += tallies[width * entry + part];
  }

  /** The counts must not yet have been added. */
  takeFurthest(part: number, first: number, end: number, direction: number): void {
    const { held, stride, offset, width, tallies, groups } = this;
    for (let entry = first; entry < end; entry++) {
      const from = width * entry;
      const to = stride * groups[entry] + offset;
      const isFurther = +(direction * tallies[from + part] > direction * held[to + part]) | +(held[to] === 0);
      const share = isFurther & +(tallies[from] !== 0);
      held[to + part] = share * tallies[from + part] + (1 - share) * held[to + part];
    }
  }
}
