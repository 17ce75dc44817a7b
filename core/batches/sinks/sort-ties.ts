// Puts rows in the order of some keys, each of which is asked only about the rows that those before it have left tied.
import { withRoom } from '../key-table.js';
import { RadixSort } from './radix-sort.js';
import { BYTES_AT_ONCE, goesOn } from './sort-texts.js';

/** The rank of all text. It is above every number, and below a blank. */
export const TEXT = 2 ** 54;
export const RANKS = -1;
const ROWS_AT_ONCE = 1024;

export interface Key {
  /** Where to begin: at the `RANKS`, or at 0 if all its rows are text. */
  readonly first: number;
  /** Sets the keys of some places to the ranks of their rows, or from an offset of 0 on, to parts of their texts. */
  fill(sort: RadixSort, start: number, end: number, offset: number): void;
}

/** Stretches of places whose rows are alike so far. */
class Ties {
  /** The start and the end of each. */
  bounds = new Int32Array(16);
  length = 0;

  add(start: number, end: number): void {
    const bounds = (this.bounds = withRoom(this.bounds, this.length + 2));
    bounds[this.length++] = start;
    bounds[this.length++] = end;
  }
}

/** Adds each tie of a sorted stretch to `deeper` if its texts go on, and else to `alike`. */
function findTies(sort: RadixSort, start: number, end: number, offset: number, deeper: Ties, alike: Ties): void {
  const { keys } = sort;
  for (let from = start, to; from < end; from = to) {
    for (to = from + 1; to < end && keys[to] === keys[from];) to++;
    if (to - from > 1) ((offset === RANKS ? keys[from] === TEXT : goesOn(sort, from)) ? deeper : alike).add(from, to);
  }
}

/** Gives the index of the first stretch that it has left. Their rows lie all over memory, and are best fetched together. */
function fillSome(sort: RadixSort, key: Key, offset: number, { bounds, length }: Ties, first: number): number {
  let at = first;
  for (let rows = 0; at < length && rows < ROWS_AT_ONCE; at += 2) {
    key.fill(sort, bounds[at], bounds[at + 1], offset);
    rows += bounds[at + 1] - bounds[at];
  }
  return at;
}

const after = (offset: number): number => (offset === RANKS ? 0 : offset + BYTES_AT_ONCE);

/** Orders some ties by a key from an offset on. Gives `alike`, with those that are left. */
function untie(sort: RadixSort, key: Key, first: number, tied: Ties, alike: Ties): Ties {
  for (let open = tied, offset = first; open.length > 0; offset = after(offset)) {
    const { bounds, length } = open;
    const deeper = new Ties();
    for (let at = 0; at < length;)
      for (const end = fillSome(sort, key, offset, open, at); at < end; at += 2) {
        sort.sort(bounds[at], bounds[at + 1]);
        findTies(sort, bounds[at], bounds[at + 1], offset, deeper, alike);
      }
    open = deeper;
  }
  return alike;
}

/** The rows a part at a time, so that work on the first can begin. It returns them all. */
export function* inOrder([key, ...others]: readonly Key[], length: number): Generator<Int32Array, Int32Array> {
  const sort = new RadixSort(length);
  key.fill(sort, 0, length, key.first);
  let start = 0;
  for (const end of sort.sorting(0, length)) {
    const [deeper, alike] = [new Ties(), new Ties()];
    findTies(sort, start, end, key.first, deeper, alike);
    let tied = untie(sort, key, after(key.first), deeper, alike);
    for (const other of others) tied = untie(sort, other, other.first, tied, new Ties());
    yield sort.rows.subarray(start, (start = end));
  }
  return sort.rows;
}

export function wholeOf(parts: Generator<Int32Array, Int32Array>): Int32Array {
  let step = parts.next();
  while (!step.done) step = parts.next();
  return step.value;
}
