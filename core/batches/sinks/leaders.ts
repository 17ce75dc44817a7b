// For a sort of which only so many items are wanted: throws out each row that so many others come before.
import { NO_BYTES } from '../../values/utf8.js';
import { pickIntegers } from '../texts.js';
import type { Workspace } from '../workspace.js';
import type { KeyColumn } from './sort-keys.js';
import { SortKeys } from './sort-order.js';
import { TEXT, wholeOf } from './sort-ties.js';

/** The first key of a row. */
interface Key {
  readonly rank: number;
  readonly text: Uint8Array;
}

function orderOfTexts(bytes: Uint8Array, start: number, end: number, other: Uint8Array): number {
  const shorter = Math.min(end - start, other.length);
  let at = 0;
  while (at < shorter && bytes[start + at] === other[at]) at++;
  return at < shorter ? bytes[start + at] - other[at] : end - start - other.length;
}

export class Leaders {
  private readonly best: Key[] = [];
  /** As many rows as are wanted have this key or an earlier one. */
  private limit: Key = { rank: Infinity, text: NO_BYTES };
  private latest = -1;

  constructor(private readonly wanted: number) {}

  /** The rows of a batch that may be wanted. Only one whose `number` follows all the others is counted, and so none twice. */
  among(workspace: Workspace, keys: readonly KeyColumn[], number: number): Int32Array {
    const { wanted, best } = this;
    const isNext = number > this.latest;
    this.latest = Math.max(number, this.latest);
    const [{ ranks, direction }] = keys;
    const texts = keys[0].texts();
    const { rank, text } = this.limit;
    const all = workspace.integers(ranks.length);
    let count = 0;
    for (let row = 0; row < ranks.length; row++) {
      if (ranks[row] > rank) continue;
      const isTied = texts !== undefined && rank === TEXT && ranks[row] === TEXT;
      if (!isTied || direction * orderOfTexts(texts.bytes, texts.starts[row], texts.ends[row], text) <= 0)
        all[count++] = row;
    }
    let rows = all.subarray(0, count);
    if (count > wanted) {
      const held = new SortKeys(
        keys.map((key) => key.direction),
        count,
      );
      held.add(keys.flatMap((key) => key.lists(rows)));
      rows = pickIntegers(workspace, rows, wholeOf(held.order()).subarray(0, wanted)).sort();
    }
    for (const row of isNext ? rows : []) {
      const own = ranks[row] === TEXT ? texts?.bytes.slice(texts.starts[row], texts.ends[row]) : undefined;
      best.push({ rank: ranks[row], text: own ?? NO_BYTES });
    }
    if (wanted > 0 && best.length >= (rank === Infinity ? 1 : 1.25) * wanted) {
      // Two blanks differ by NaN.
      best.sort(
        (one, other) => one.rank - other.rank || direction * orderOfTexts(one.text, 0, one.text.length, other.text),
      );
      best.length = wanted;
      this.limit = best[wanted - 1];
    }
    return rows;
  }
}
