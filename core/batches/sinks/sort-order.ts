// Holds the keys of a sort, and puts the rows in their order.
import { PagedNumbers } from '../paged-numbers.js';
import type { List } from '../workspace.js';
import { isRising, RadixSort } from './radix-sort.js';
import { Residues } from './sort-residues.js';
import { BYTES_AT_ONCE, goesOn, SortTexts } from './sort-texts.js';

/** Above every number, and below a blank. In a list for `SortKeys`, a text is this and a step for each text before it. */
export const TEXT = 2 ** 54;
export const TEXT_STEP = 4;
export const BLANK = Infinity;

const RANKS = -1;
/** With so many rows for each text, the texts are ordered first, by themselves. */
const ROWS_A_TEXT = 4;

interface Key {
  /** Where to begin: at the `RANKS`, or at 0 if all its rows are text. */
  readonly first: number;
  /** Sets the keys of some places to the ranks of their rows, or from an offset of 0 on, to parts of their texts. */
  fill(sort: RadixSort, start: number, end: number, offset: number): void;
}

const textOf = (rank: number): number => ((rank - TEXT) / TEXT_STEP) | 0;

function endOfTies(keys: Float64Array, start: number, end: number): number {
  let at = start + 1;
  while (at < end && keys[at] === keys[start]) at++;
  return at;
}

function orderOf(by: readonly Key[], length: number): Int32Array {
  const sort = new RadixSort(length);
  const { keys, rows } = sort;
  // Stretches whose rows are alike so far: a start, an end, a key, and an offset in its text.
  const open = [0, length, 0, by[0].first];
  while (open.length > 0) {
    const offset = open.pop() as number;
    const index = open.pop() as number;
    const end = open.pop() as number;
    const start = open.pop() as number;
    by[index].fill(sort, start, end, offset);
    sort.sort(start, end);
    for (let from = start, to; from < end; from = to) {
      to = endOfTies(keys, from, end);
      if (to - from === 1) continue;
      if (offset === RANKS ? keys[from] === TEXT : goesOn(sort, from))
        open.push(from, to, index, offset === RANKS ? 0 : offset + BYTES_AT_ONCE);
      else if (index + 1 < by.length) open.push(from, to, index + 1, by[index + 1].first);
    }
  }
  return rows;
}

/** Returns how many texts there are among the ranks. */
function shiftTexts(ranks: Float64Array, by: number): number {
  let count = 0;
  for (let at = 0; at < ranks.length; at++) {
    if (ranks[at] < TEXT || ranks[at] === BLANK) continue;
    ranks[at] += by;
    count++;
  }
  return count;
}

/** For each text, how many different ones come before it. */
function placesOf(texts: SortTexts): Int32Array {
  const fill: Key['fill'] = (sort, start, end, offset) => {
    for (let at = start; at < end; at++) texts.putPart(sort, at, sort.rows[at], offset);
  };
  const [order, places] = [orderOf([{ first: 0, fill }], texts.length), new Int32Array(texts.length)];
  for (let at = 1; at < order.length; at++)
    places[order[at]] = places[order[at - 1]] + Number(!texts.areAlike(order[at - 1], order[at]));
  return places;
}

/** Gives each text among some keys the rank of its place, or without places, that of all text. */
function placeTexts(keys: Float64Array, start: number, end: number, places: Int32Array | undefined): void {
  for (let at = start; at < end; at++)
    if (keys[at] >= TEXT && keys[at] !== BLANK)
      keys[at] = places === undefined ? TEXT : TEXT + TEXT_STEP * (1 + places[textOf(keys[at])]);
}

class HeldKey implements Key {
  first = RANKS;
  residues: Residues | undefined = undefined;
  private readonly ranks: PagedNumbers;
  private readonly texts: SortTexts;
  private textRows = 0;
  /** That of each text among the others, if they are few. */
  private places: Int32Array | undefined = undefined;

  constructor(direction: number, room: number | undefined) {
    this.ranks = new PagedNumbers(room);
    this.texts = new SortTexts(direction);
  }

  add([ranks, residues, bytes, bounds]: readonly List[]): void {
    if (residues.length > 0) (this.residues ??= new Residues(this.ranks)).add(residues as Float64Array);
    const stretches = this.ranks.add(ranks as Float64Array);
    if (bytes.length === 0) return;
    for (const stretch of stretches) this.textRows += shiftTexts(stretch, TEXT_STEP * this.texts.length);
    this.texts.add(bytes, bounds as Int32Array);
  }

  /** Whether its rows came in their order. */
  get isInOrder(): boolean {
    const stretches = this.ranks.stretches();
    const follows = (ranks: Float64Array, at: number): boolean =>
      (stretches[at - 1]?.at(-1) ?? ranks[0]) <= ranks[0] && isRising(ranks, 0, ranks.length);
    return this.textRows === 0 && stretches.every(follows);
  }

  /** To be called once, when it has all its rows. */
  finish(): void {
    const { ranks, texts, textRows } = this;
    texts.finish();
    if (textRows === 0) return;
    if (ROWS_A_TEXT * texts.length <= textRows) this.places = placesOf(texts);
    else if (textRows === ranks.length) this.first = 0;
  }

  fill(sort: RadixSort, start: number, end: number, offset: number): void {
    const { keys, rows } = sort;
    const { ranks, texts } = this;
    for (let at = start; at < end; at++) keys[at] = ranks.at(rows[at]);
    if (offset !== RANKS) for (let at = start; at < end; at++) texts.putPart(sort, at, textOf(keys[at]), offset);
    else if (this.textRows > 0) placeTexts(keys, start, end, this.places);
  }
}

export class SortKeys {
  length = 0;
  private readonly keys: readonly HeldKey[];

  /** `room` is the number of rows, if that is known. */
  constructor(directions: readonly number[], room?: number) {
    this.keys = directions.map((direction) => new HeldKey(direction, room));
  }

  /** For each key four lists: the ranks of some rows, their residues or none, the ranks' texts, and the bounds of those. */
  add(lists: readonly List[]): void {
    this.keys.forEach((key, at) => key.add(lists.slice(4 * at)));
    this.length += lists[0].length;
  }

  /** The rows in their order. It can be asked for only once. */
  order(): Int32Array {
    for (const key of this.keys) key.finish();
    const finer = (residues: Residues): Key & Pick<HeldKey, 'isInOrder'> => ({
      first: RANKS,
      isInOrder: false,
      fill: residues.fill.bind(residues),
    });
    const all = this.keys.flatMap((key) => (key.residues ? [key, finer(key.residues)] : [key]));
    // Ties keep their order, so a last key such as a serial number has nothing to decide.
    const needed = all.findLastIndex((key) => !key.isInOrder);
    return orderOf(all.slice(0, Math.max(1, needed + 1)), this.length);
  }
}
