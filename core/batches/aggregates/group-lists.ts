// A list of numbers for each of many groups. They are kept as they come, and put side by side when they are first read.
import type { Workspace } from '../workspace.js';

/** The numbers of one group after those of another, up to its end. */
export interface Lists {
  readonly ends: Int32Array;
  readonly numbers: Float64Array;
}

interface Part extends Lists {
  /** Without them, they are 0, 1, 2 and so on. */
  readonly groups?: Int32Array;
}

/** Those of a batch, whose `codes` number `count` groups. A row of NaN is skipped. */
export function byGroup(workspace: Workspace, units: Float64Array, codes: Int32Array, count: number): Lists {
  const [ends, numbers] = [workspace.integers(count + 1).fill(0), workspace.numbers(units.length)];
  for (let row = 0; row < units.length; row++) if (units[row] === units[row]) ends[codes[row] + 1]++;
  accumulate(ends);
  for (let row = 0; row < units.length; row++)
    if (units[row] === units[row]) numbers[ends[codes[row]]++] = units[row] + 0;
  return { ends: ends.subarray(0, count), numbers: numbers.subarray(0, ends[count]) };
}

/** In place, for lists of whole numbers that are indexes of `marks`, which are all 0. */
export function dropRepeats({ ends, numbers }: Lists, marks: Int32Array): Lists {
  let kept = 0;
  for (let group = 0, at = 0; group < ends.length; group++) {
    for (; at < ends[group]; at++) {
      const number = numbers[at] | 0;
      numbers[kept] = number;
      kept += +(marks[number] !== group + 1);
      marks[number] = group + 1;
    }
    ends[group] = kept;
  }
  return { ends, numbers: numbers.subarray(0, kept) };
}

/** In place. */
function without({ ends, numbers }: Lists, groups: ReadonlySet<number>): Lists {
  let kept = 0;
  for (let group = 0, at = 0; group < ends.length; group++) {
    if (groups.has(group)) at = ends[group];
    while (at < ends[group]) numbers[kept++] = numbers[at++];
    ends[group] = kept;
  }
  return { ends, numbers };
}

function accumulate(counts: Int32Array): void {
  for (let at = 1; at < counts.length; at++) counts[at] += counts[at - 1];
}

function measure({ groups, ends }: Part, counts: Int32Array): void {
  for (let at = 0, start = 0; at < ends.length; start = ends[at++])
    counts[(groups === undefined ? at : groups[at]) + 1] += ends[at] - start;
}

function place({ groups, ends, numbers }: Part, places: Int32Array, all: Float64Array): void {
  for (let at = 0, from = 0; at < ends.length; at++) {
    const group = groups === undefined ? at : groups[at];
    let to = places[group];
    while (from < ends[at]) all[to++] = numbers[from++];
    places[group] = to;
  }
}

export class GroupLists {
  /** How many numbers have come since they were last put side by side. */
  protected unsettled = 0;
  /** How often that has been done. */
  settlings = 0;
  private parts: Part[] = [];
  private count = 0;
  /** Of the lists that are side by side. */
  private readonly forgotten = new Set<number>();

  /** It keeps `numbers`. `groups` has the number, among `count` in all, of each list's group. */
  add({ ends, numbers }: Lists, groups: Int32Array, count: number): void {
    this.parts.push({ groups: groups.slice(), ends: ends.slice(), numbers });
    this.count = count;
    this.unsettled += numbers.length;
  }

  /** All the numbers, to be changed. */
  stretches(): Float64Array[] {
    return this.parts.map(({ numbers }) => numbers);
  }

  settled(): Lists {
    const { parts } = this;
    if (parts.length === 1 && !parts[0].groups) return parts[0];
    if (this.forgotten.size > 0) parts[0] = without(parts[0], this.forgotten);
    this.forgotten.clear();
    this.settlings++;
    const places = new Int32Array(this.count + 1);
    for (const part of parts) measure(part, places);
    accumulate(places);
    const numbers = new Float64Array(places[this.count]);
    for (const part of parts) place(part, places, numbers);
    [this.parts, this.unsettled] = [[this.tidied({ ends: places.subarray(0, -1), numbers })], 0];
    return this.parts[0];
  }

  has(group: number): boolean {
    const { ends } = this.settled();
    return group < ends.length && ends[group] > (group === 0 ? 0 : ends[group - 1]) && !this.forgotten.has(group);
  }

  /** Of a group that it has. */
  of(group: number): Float64Array {
    const { ends, numbers } = this.settled();
    return numbers.subarray(group === 0 ? 0 : ends[group - 1], ends[group]);
  }

  forget(group: number): void {
    this.forgotten.add(group);
  }

  /** Where the lists of some groups are among the settled numbers. */
  boundsOf(workspace: Workspace, groups: Int32Array): Record<'starts' | 'ends', Int32Array> {
    const all = this.settled().ends;
    const [starts, ends] = [workspace.integers(groups.length).fill(0), workspace.integers(groups.length).fill(0)];
    for (let row = 0; row < groups.length; row++) {
      if (groups[row] >= all.length) continue;
      starts[row] = groups[row] === 0 ? 0 : all[groups[row] - 1];
      ends[row] = all[groups[row]];
    }
    return { starts, ends };
  }

  /** It may shorten the lists in place. */
  protected tidied(lists: Lists): Lists {
    return lists;
  }
}
