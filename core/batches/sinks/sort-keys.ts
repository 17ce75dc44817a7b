// The keys of a sort. Each has a rank, a double that rises as rows should: its number, or the rank of all text or of all
// blanks. Two decimals of 15 digits never round to one double, so ranks order those exactly.
import type { CallPlan, Plan } from '../../expressions/plan/plan.js';
import { POWERS } from '../../numbers/rational/small.js';
import type { Numbers, Texts } from '../../registry/kernel.js';
import type { AnyValue } from '../../values/compounds.js';
import { isSmall } from '../../values/forms.js';
import type { Origin } from '../../values/origin.js';
import { isBlank, numberIn } from '../../values/reading.js';
import { Scalar } from '../../values/scalar.js';
import { SpanColumn } from '../columns/spans.js';
import type { Evaluator, Rows } from '../evaluator.js';
import { withRoom } from '../key-table.js';
import { passAt, planAt } from '../stages.js';
import { emptySpans, packSpans, pickSpans } from '../texts.js';
import { pickNumbers } from '../columns/column.js';
import { decline, type List, type Workspace } from '../workspace.js';
import { DateWatch } from './date-watch.js';
import { RadixSort } from './radix-sort.js';

export const TEXT = 1e300;
const BLANK = Infinity;
const EXACT_BELOW = 1e15;

/** Six bytes, each of which may be past the end, fit a double. */
const BYTES_AT_ONCE = 6;

export interface Direction {
  /** Undefined if the item is its own key. */
  readonly body: Plan | undefined;
  readonly direction: 1 | -1;
  /** How many calls of `desc` stand around it. */
  readonly depth: number;
}

export function directionsOf(sort: CallPlan): Direction[] {
  const directed = (body: Plan | undefined, depth: number): Direction =>
    body?.kind === 'call' && body.signature.kernel?.verb === 'desc'
      ? directed(planAt(body, 0), depth + 1)
      : { body, depth, direction: depth % 2 === 0 ? 1 : -1 };
  return Array.from({ length: Math.max(1, sort.operands.length - 1) }, (_, at) =>
    directed(passAt(sort, at + 1)?.body, 0),
  );
}

/** Undefined for a value that only the verb can order. To read it may be a doubtful step. */
export function rankOf(value: AnyValue, direction: number, step: Origin): number | undefined {
  if (!(value instanceof Scalar) || value.loss !== undefined) return undefined;
  const real = numberIn(value, step);
  if (!real) return value.type !== 'text' || isBlank(value) ? BLANK : /\p{Cs}/u.test(value.print()) ? undefined : TEXT;
  const fits = isSmall(real) && (real.scale === 0 || Math.abs(real.units) < EXACT_BELOW);
  return fits ? (direction * real.units) / POWERS[real.scale] + 0 : undefined;
}

export interface KeyColumn {
  readonly ranks: Float64Array;
  readonly direction: 1 | -1;
  /** Whether numbers that differ may have one rank. A lower rank still means an earlier row. */
  readonly isRough: boolean;
  /** Where a rank is that of text. */
  readonly texts: Texts | undefined;
  /** What `SortKeys` takes of some rows. */
  lists(rows: Int32Array): List[];
}

/** Gives the rows that it has not ranked. */
function rankNumbers(
  workspace: Workspace,
  { units, scale, divisors }: Numbers,
  direction: number,
  ranks: Float64Array,
): Int32Array {
  const misfits = workspace.integers(ranks.length);
  const factor = POWERS[scale];
  const most = scale === 0 ? Infinity : EXACT_BELOW;
  let count = 0;
  for (let row = 0; row < ranks.length; row++) {
    const bottom = divisors === undefined ? factor : factor * divisors[row];
    ranks[row] = (direction * units[row]) / bottom + 0;
    if (!(Math.abs(units[row]) < most && bottom <= EXACT_BELOW)) misfits[count++] = row;
  }
  return misfits.subarray(0, count);
}

/** Ranks those of some rows that are plainly blank or words. The rest are moved to the front, and given. */
function rankTexts(
  rows: Int32Array,
  blanks: Uint8Array,
  words: Uint8Array | undefined,
  ranks: Float64Array,
): Int32Array {
  let count = 0;
  for (let at = 0; at < rows.length; at++) {
    const row = rows[at];
    if (blanks[row] === 1) ranks[row] = BLANK;
    else if (blanks[row] === 0 && words !== undefined && words[row] === 1) ranks[row] = TEXT;
    else rows[count++] = row;
  }
  return rows.subarray(0, count);
}

export function sortKeysOf(evaluator: Evaluator, sort: CallPlan, rows: Rows, mayBeRough = false): KeyColumn[] {
  const { speculation } = evaluator;
  const { workspace } = speculation;
  return directionsOf(sort).map(({ body, direction }) => {
    const column = body ? evaluator.each(body, rows) : rows.items;
    const { units, scale, divisors } = mayBeRough ? column.ratios() : column.decimals();
    const words = column instanceof SpanColumn ? column.decimals().words : undefined;
    const ranks = workspace.numbers(column.length);
    const misfits = rankNumbers(workspace, { units, scale, divisors }, direction, ranks);
    const known = new Map<AnyValue, number>();
    for (const row of misfits.length === 0 ? misfits : rankTexts(misfits, column.blanks(), words, ranks)) {
      const value = column.valueAt(row);
      const rank =
        known.get(value) ?? speculation.cell(rows.positionOf(row), () => rankOf(value, direction, sort.origin));
      known.set(value, (ranks[row] = rank ?? decline()));
    }
    const hasText = misfits.length > 0 && ranks.includes(TEXT);
    if (hasText)
      speculation
        .kept(sort, () => new DateWatch(speculation, sort))
        .check(column.texts(), (row) => ranks[row] === TEXT);
    const lists = (chosen: Int32Array): List[] => {
      const texts = hasText ? pickSpans(workspace, column.texts(), chosen) : emptySpans(workspace, 0);
      return [pickNumbers(workspace, ranks, chosen), ...packSpans(workspace, texts)];
    };
    return { ranks, direction, isRough: divisors !== undefined, texts: hasText ? column.texts() : undefined, lists };
  });
}

class HeldKey {
  ranks = new Float64Array(0);
  bytes = new Uint8Array(0);
  /** Where the text of each row ends. It grows only when there is text. */
  ends = new Float64Array(0);
  private used = 0;
  private counted = 0;

  constructor(readonly direction: number) {}

  add(first: number, ranks: List, bytes: List, bounds: List): void {
    (this.ranks = withRoom(this.ranks, first + ranks.length)).set(ranks, first);
    if (bytes.length === 0) return;
    (this.bytes = withRoom(this.bytes, this.used + bytes.length)).set(bytes, this.used);
    const ends = (this.ends = withRoom(this.ends, first + bounds.length)).fill(this.used, this.counted, first + 1);
    for (let row = 1; row < bounds.length; row++) ends[first + row] = this.used + bounds[row] - bounds[0];
    this.used += bytes.length;
    this.counted = first + bounds.length;
  }

  /** Sets the keys of some places to the ranks of their rows, or from an offset of 0 on, to parts of their texts. */
  fill(keys: Float64Array, rows: Int32Array, start: number, end: number, offset: number): void {
    const { ranks } = this;
    for (let at = start; at < end; at++) keys[at] = offset < 0 ? ranks[rows[at]] : this.prefixOf(rows[at], offset);
  }

  /** A number for some bytes of a text, which is a multiple of 257 if the text ends among them. */
  private prefixOf(row: number, offset: number): number {
    const { bytes } = this;
    const start = this.ends[row] + offset;
    const end = this.ends[row + 1];
    let prefix = 0;
    for (let at = start; at < start + BYTES_AT_ONCE; at++) prefix = 257 * prefix + (at < end ? bytes[at] + 1 : 0);
    return this.direction * prefix + 0;
  }
}

export class SortKeys {
  length = 0;
  private readonly keys: readonly HeldKey[];

  constructor(directions: readonly number[]) {
    this.keys = directions.map((direction) => new HeldKey(direction));
  }

  /** For each key three lists: the ranks of some rows, their texts, and the bounds of those. */
  add(lists: readonly List[]): void {
    this.keys.forEach((key, at) => key.add(this.length, lists[3 * at], lists[3 * at + 1], lists[3 * at + 2]));
    this.length += lists[0].length;
  }

  /** The rows in their order. */
  order(): Int32Array {
    const rows = new Int32Array(this.length);
    for (let row = 0; row < rows.length; row++) rows[row] = row;
    const sort = new RadixSort(rows);
    const { keys } = sort;
    // Stretches whose rows are alike so far: a start, an end, a key, and an offset in its text or -1 for its rank.
    const open = [0, rows.length, 0, -1];
    while (open.length > 0) {
      const offset = open.pop() as number;
      const index = open.pop() as number;
      const end = open.pop() as number;
      const start = open.pop() as number;
      const key = this.keys[index];
      key.fill(keys, rows, start, end, offset);
      sort.sort(start, end);
      for (let from = start, to = start + 1; from < end; from = to++) {
        while (to < end && keys[to] === keys[from]) to++;
        if (to - from === 1) continue;
        if (offset < 0 ? keys[from] === TEXT : keys[from] % 257 !== 0)
          open.push(from, to, index, offset < 0 ? 0 : offset + BYTES_AT_ONCE);
        else if (index + 1 < this.keys.length) open.push(from, to, index + 1, -1);
      }
    }
    return rows;
  }
}
