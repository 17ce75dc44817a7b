// A list of texts for each of many groups. Each different text is given a number.
import { KeyTable } from '../key-table.js';
import { type Spans, unpackSpans } from '../texts.js';
import type { List, Workspace } from '../workspace.js';
import { GroupLists, type Lists, dropRepeats } from './group-lists.js';

/** Repeats are dropped when so many numbers have come, and four times as many as are kept. */
const MOST_UNSETTLED = 1 << 20;
const TEXTS_AT_ONCE = 1 << 10;
/** In bytes. So many always fit the workspace together. */
export const LONGEST_TEXT = 1 << 10;

export class ValueLists extends GroupLists {
  readonly values: KeyTable;
  private kept = 0;

  constructor(
    private readonly workspace: Workspace,
    private readonly repeats: 'kept' | 'dropped',
  ) {
    super();
    this.values = new KeyTable(workspace);
  }

  /** Takes the lists of a batch, which are of indexes, and the packed texts that those stand for. */
  take([ends, indexes, bytes, bounds]: readonly List[], groups: Int32Array, count: number): void {
    const known = this.values.numbersOf(
      unpackSpans(this.workspace, [bytes as Uint8Array, bounds as Int32Array]),
      'add',
    );
    const numbers = new Float64Array(indexes.length);
    for (let at = 0; at < numbers.length; at++) numbers[at] = known[indexes[at]];
    this.add({ ends: ends as Int32Array, numbers }, groups, count);
    if (this.repeats === 'dropped' && this.unsettled > MOST_UNSETTLED + 4 * this.kept)
      this.kept = this.settled().numbers.length;
  }

  /** Those of a group that it has, a few at a time. Each lot is in the workspace until the next is asked for. */
  *textsOf(group: number): Generator<Spans, void> {
    const [{ workspace }, own] = [this, this.of(group)];
    for (let first = 0; first < own.length; first += TEXTS_AT_ONCE) {
      const some = workspace.integers(Math.min(TEXTS_AT_ONCE, own.length - first));
      some.set(own.subarray(first, first + some.length));
      yield this.values.textsOf(some);
      workspace.release(some.byteOffset);
    }
  }

  protected override tidied(lists: Lists): Lists {
    return this.repeats === 'dropped' ? dropRepeats(lists, new Int32Array(this.values.size)) : lists;
  }
}
