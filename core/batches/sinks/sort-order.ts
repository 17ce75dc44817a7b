// Holds the keys of a sort, and puts the rows in their order.
import { PagedNumbers } from '../paged-numbers.js';
import type { List } from '../workspace.js';
import { isRising, type RadixSort } from './radix-sort.js';
import { Residues } from './sort-residues.js';
import { SortTexts } from './sort-texts.js';
import { inOrder, type Key, RANKS, TEXT, wholeOf } from './sort-ties.js';

/** In a list for `SortKeys`, the rank of a text is `TEXT` and a step for each text before it. */
export const TEXT_STEP = 4;
export const BLANK = Infinity;

/** With so many rows for each text, the texts are ordered first, by themselves. */
const ROWS_A_TEXT = 4;

const textOf = (rank: number): number => ((rank - TEXT) / TEXT_STEP) | 0;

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
  const [order, places] = [wholeOf(inOrder([{ first: 0, fill }], texts.length)), new Int32Array(texts.length)];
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

  /** The rows in their order, a part at a time. It can be asked for only once. */
  order(): Generator<Int32Array, Int32Array> {
    for (const key of this.keys) key.finish();
    const finer = (residues: Residues): Key & Pick<HeldKey, 'isInOrder'> => ({
      first: RANKS,
      isInOrder: false,
      fill: residues.fill.bind(residues),
    });
    const all = this.keys.flatMap((key) => (key.residues ? [key, finer(key.residues)] : [key]));
    // Ties keep their order, so a last key such as a serial number has nothing to decide.
    const needed = all.findLastIndex((key) => !key.isInOrder);
    return inOrder(all.slice(0, Math.max(1, needed + 1)), this.length);
  }
}
