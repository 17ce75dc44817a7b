// A sort. It holds the keys, and the rows as they came in; those go through the steps again on their way out.
import type { CallPlan } from '../../expressions/plan/plan.js';
import type { AnyValue } from '../../values/compounds.js';
import { encode, NO_BYTES } from '../../values/utf8.js';
import type { Evaluator, Rows } from '../evaluator.js';
import type { Outcome } from '../outcome.js';
import { DecimalColumn, RatioColumn } from '../columns/numbers.js';
import { ObjectColumn } from '../columns/objects.js';
import { SpanColumn } from '../columns/spans.js';
import { pickIntegers } from '../texts.js';
import { decline } from '../workspace.js';
import { Leaders } from './leaders.js';
import { surviving } from './sieves.js';
import type { Archive, Batch, Share, Sink } from './sink.js';
import { type Direction, directionsOf, rankOf, sortKeysOf } from './sort-keys.js';
import { SortKeys } from './sort-order.js';
import { TEXT } from './sort-ties.js';

const ROWS_AT_ONCE = 6144;
const [SPARE_ITEMS, SPARE_ROWS] = [1 << 10, 1 << 17];
/** Their items are all objects, which keep their place in the file, or all single values, which lose it. */
const KINDS = [ObjectColumn, SpanColumn, DecimalColumn, RatioColumn];

/** Either some rows of the archive, or one item of the general path. */
export type Stretch = Int32Array | AnyValue;

function toPlaces(rows: Int32Array, places: readonly number[], items: number): void {
  for (let at = 0; at < rows.length; at++) rows[at] = rows[at] >= places.length ? rows[at] - items : places[rows[at]];
}

function endOfStretch(places: Int32Array, start: number, most: number): number {
  let end = start + 1;
  while (places[start] >= 0 && end < places.length && places[end] >= 0 && end - start < most) end++;
  return end;
}

export class Sort implements Sink<number | null> {
  /** False once an item has had a key that only the verb can order. */
  canOrder = true;
  /** Where its leg's rows come from, if they can be held there. */
  archive: Archive | undefined = undefined;
  private readonly directions: readonly Direction[];
  private readonly keys: SortKeys;
  /** For each row up to the last item, its number in the archive, or the complement of its index among `items`. */
  private readonly places: number[] = [];
  private readonly items: AnyValue[] = [];
  private readonly leaders: Leaders | undefined;
  /** Whether it has given out what it held. From then on it leaves the rows that may be wanted to the verb. */
  private isDrained = false;

  /** No more than so many items are `wanted`. */
  constructor(
    private readonly evaluator: Evaluator,
    private readonly plan: CallPlan,
    readonly wanted: number,
  ) {
    this.directions = directionsOf(plan);
    this.keys = new SortKeys(this.directions.map(({ direction }) => direction));
    this.leaders = wanted < Infinity ? new Leaders(wanted) : undefined;
  }

  /** Whether it holds far more than is wanted, as it comes to if the rows arrive in the reverse of their order. */
  get isCrowded(): boolean {
    return this.items.length > 2 * this.wanted + SPARE_ITEMS || this.keys.length > 256 * this.wanted + SPARE_ROWS;
  }

  prepare(outcome: Outcome, batch: Batch): Share<number | null> {
    const { workspace } = this.evaluator.speculation;
    const isHeld = !this.isDrained && !outcome.hasRepeats && KINDS.some((kind) => outcome.items instanceof kind);
    const keep = isHeld ? batch.keep : undefined;
    if (!keep && !this.leaders) decline();
    const keys = sortKeysOf(this.evaluator, this.plan, outcome);
    const rows = this.leaders?.among(workspace, keys, batch.number) ?? workspace.counting(outcome.items.length);
    const sources = pickIntegers(workspace, outcome.sources, rows);
    if (!keep || rows.length === 0) return surviving(sources);
    const lists = keys.flatMap((key) => key.lists(rows));
    return { lists: [...lists, ...keep(sources)], facts: lists.length };
  }

  take({ lists, facts: count }: Share<number | null>): boolean {
    if (count === null) return true;
    if (!this.archive?.isOpen || this.isCrowded) return false;
    this.keys.add(lists);
    this.archive.add(lists.slice(count));
    return true;
  }

  /** Takes an item of the general path, with its keys as the verb would get them. */
  add(item: AnyValue, keys: readonly AnyValue[]): void {
    const lists = this.directions.flatMap(({ direction, path: [argument, ...parts] }) => {
      const key = parts.reduce(
        (whole, at) => (whole.type === 'list' || whole.type === 'object' ? whole.parts()[at] : whole),
        keys[argument],
      );
      const [rank, residue = NaN] = rankOf(key, direction, this.plan.origin) ?? [];
      const bytes = rank === TEXT ? encode(key.text) : NO_BYTES;
      this.canOrder &&= rank !== undefined;
      return [
        Float64Array.of(rank ?? 0),
        Number.isNaN(residue) ? NO_BYTES : Float64Array.of(residue),
        bytes,
        Int32Array.of(0, bytes.length),
      ];
    });
    const { places, items } = this;
    while (places.length < this.keys.length) places.push(places.length - items.length);
    places.push(~(items.push(item) - 1));
    this.keys.add(lists);
  }

  /** Those that are wanted, in their order, if it `canOrder`; and otherwise all, as they came. It can be asked for only once. */
  *stretches(): Generator<Stretch, void> {
    const { places, keys, items } = this;
    const most = this.canOrder ? this.wanted : Infinity;
    let given = 0;
    this.isDrained = true;
    for (const part of this.canOrder ? keys.order() : [Int32Array.from({ length: keys.length }, (_, row) => row)]) {
      toPlaces(part, places, items.length);
      for (let start = 0, end: number; start < part.length && given < most; given += end - start, start = end) {
        // The first are few, since the general path must do some things first, such as write a header.
        end = endOfStretch(part, start, Math.min(ROWS_AT_ONCE, 1 + 8 * given, most - given));
        yield part[start] < 0 ? items[~part[start]] : part.subarray(start, end);
      }
      if (given === most) return;
    }
  }

  recall(rows: Int32Array): Rows {
    return this.archive?.recall(rows) ?? decline();
  }
}
