// The keys of a sort. Each has a rank, a double that rises as rows should: its number, or the rank of all text or of all
// blanks. Two decimals of 15 digits never round to one double, so ranks order those exactly. Two quotients may, and are then
// told apart by their residues.
import type { CallPlan, Plan } from '../../expressions/plan/plan.js';
import { bottomOf, topOf } from '../../numbers/forms.js';
import { POWERS } from '../../numbers/rational/small.js';
import type { Numbers, Texts } from '../../registry/kernel.js';
import type { AnyValue } from '../../values/compounds.js';
import { readSmallDecimal } from '../../values/decimal-bytes.js';
import { isSmall } from '../../values/forms.js';
import type { Origin } from '../../values/origin.js';
import { isBlank, numberIn } from '../../values/reading.js';
import { Scalar } from '../../values/scalar.js';
import { SpanColumn } from '../columns/spans.js';
import type { Evaluator, Rows } from '../evaluator.js';
import { passAt, planAt } from '../stages.js';
import { type Distinct, emptySpans, findDistinct, packSpans, pickIntegers, pickSpans } from '../texts.js';
import { type Column, pickNumbers } from '../columns/column.js';
import { decline, type List, type Workspace } from '../workspace.js';
import { DateWatch } from './date-watch.js';
import { BLANK, TEXT_STEP } from './sort-order.js';
import { residueOf } from './sort-residues.js';
import { TEXT } from './sort-ties.js';

const EXACT_BELOW = 1e15;

export interface Direction {
  /** Undefined if the item is its own key. */
  readonly body: Plan | undefined;
  readonly direction: 1 | -1;
  /** Where it stands in the keys that the verb is given: the index of an argument, and then those of parts. */
  readonly path: readonly number[];
}

/** A key that is written as a list or an object is as many keys as it has parts. */
function directed(body: Plan | undefined, direction: 1 | -1, path: readonly number[]): Direction[] {
  if (body?.kind === 'call' && body.signature.kernel?.verb === 'desc')
    return directed(planAt(body, 0), direction === 1 ? -1 : 1, [...path, 0]);
  // An object of one member may be what `desc` gives.
  const parts =
    body?.kind === 'list' ? body.items : body?.kind === 'object' && body.values.length > 1 ? body.values : [];
  if (parts.length === 0) return [{ body, direction, path }];
  return parts.flatMap((part, at) => directed(part, direction, [...path, at]));
}

export const directionsOf = (sort: CallPlan): Direction[] =>
  Array.from({ length: Math.max(1, sort.operands.length - 1) }, (_, at) =>
    directed(passAt(sort, at + 1)?.body, 1, [at]),
  ).flat();

/** A residue is NaN unless the number is a quotient. */
export type Ranked = readonly [rank: number, residue: number];

/** Undefined for a value that only the verb can order. To read it may be a doubtful step. */
export function rankOf(value: AnyValue, direction: number, step: Origin): Ranked | undefined {
  if (!(value instanceof Scalar) || value.loss !== undefined) return undefined;
  const real = numberIn(value, step);
  if (!real) {
    if (value.type !== 'text' || isBlank(value)) return [BLANK, NaN];
    return /\p{Cs}/u.test(value.print()) ? undefined : [TEXT, NaN];
  }
  const [top, bottom] = [direction * topOf(real), bottomOf(real)];
  if (!isSmall(real)) return bottom <= EXACT_BELOW ? [top / bottom, residueOf(top, bottom)] : undefined;
  return bottom === 1 || Math.abs(top) < EXACT_BELOW ? [top / bottom + 0, NaN] : undefined;
}

export interface KeyColumn {
  readonly ranks: Float64Array;
  readonly direction: 1 | -1;
  /** Where a rank is that of text. */
  texts(): Texts | undefined;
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

function residuesOf(
  workspace: Workspace,
  { units, scale, divisors }: Numbers & { readonly divisors: Float64Array },
  direction: number,
): Float64Array {
  const residues = workspace.numbers(units.length);
  for (let row = 0; row < units.length; row++)
    residues[row] = residueOf(direction * units[row], POWERS[scale] * divisors[row]);
  return residues;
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

/** For a column of cells that starts with no plain number: which of them are alike, so that each is read just once. */
function alikeIn(workspace: Workspace, column: Column): Distinct | undefined {
  if (!(column instanceof SpanColumn)) return column.distinct();
  const { starts, ends } = column.spans;
  const isText = column.reading.kind === 'text' && !readSmallDecimal(workspace.bytes, starts[0], ends[0]);
  return isText ? findDistinct(workspace, column.spans) : undefined;
}

/** Makes the rank of each text tell which it is. */
function numberTexts(ranks: Float64Array, codes: Int32Array | undefined): void {
  for (let row = 0; row < ranks.length; row++)
    if (ranks[row] === TEXT) ranks[row] += TEXT_STEP * (codes === undefined ? row : codes[row]);
}

export function sortKeysOf(evaluator: Evaluator, sort: CallPlan, rows: Rows): KeyColumn[] {
  const { speculation } = evaluator;
  const { workspace } = speculation;
  return directionsOf(sort).map(({ body, direction }) => {
    const whole = body ? evaluator.each(body, rows) : rows.items;
    const found = alikeIn(workspace, whole);
    const alike = found && 2 * found.firsts.length <= whole.length ? found : undefined;
    const column = alike ? whole.pick(alike.firsts) : whole;
    const { units, scale, divisors } = column.ratios();
    const words = column instanceof SpanColumn ? column.decimals().words : undefined;
    const own = workspace.numbers(column.length);
    const misfits = rankNumbers(workspace, { units, scale, divisors }, direction, own);
    let residues = divisors && residuesOf(workspace, { units, scale, divisors }, direction);
    const known = new Map<AnyValue, Ranked>();
    for (const row of misfits.length === 0 ? misfits : rankTexts(misfits, column.blanks(), words, own)) {
      const [value, position] = [column.valueAt(row), rows.positionOf(alike?.firsts[row] ?? row)];
      const ranked =
        known.get(value) ?? speculation.cell(position, () => rankOf(value, direction, sort.origin)) ?? decline();
      known.set(value, ranked);
      own[row] = ranked[0];
      if (!Number.isNaN(ranked[1])) residues ??= workspace.numbers(own.length).fill(NaN);
      if (residues) residues[row] = ranked[1];
    }
    const texts = misfits.length > 0 && own.includes(TEXT) ? column.texts() : undefined;
    if (texts) speculation.kept(sort, () => new DateWatch(speculation, sort)).check(texts, (row) => own[row] === TEXT);
    const ranks = alike ? pickNumbers(workspace, own, alike.codes) : own;
    const lists = (chosen: Int32Array): List[] => {
      const picked = pickNumbers(workspace, ranks, chosen);
      const codes = alike && pickIntegers(workspace, alike.codes, chosen);
      const finer = residues ? pickNumbers(workspace, residues, codes ?? chosen) : workspace.numbers(0);
      if (!texts) return [picked, finer, ...packSpans(workspace, emptySpans(workspace, 0))];
      numberTexts(picked, codes);
      return [picked, finer, ...packSpans(workspace, alike ? texts : pickSpans(workspace, texts, chosen))];
    };
    const textsOfRows = (): Texts | undefined =>
      texts && alike ? { ...texts, ...pickSpans(workspace, texts, alike.codes) } : texts;
    return { ranks, direction, texts: textsOfRows, lists };
  });
}
