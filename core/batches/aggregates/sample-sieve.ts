// Spares an aggregate the rows that could not change its state.
import type { Column } from '../columns/column.js';
import { ABSENT, KeyTable } from '../key-table.js';
import { findDistinct, pickIntegers, pickSpans } from '../texts.js';
import type { Workspace } from '../workspace.js';

const MOST_VALUES = 1 << 21;
const [FEWEST_SLOTS, MOST_SLOTS] = [1 << 15, 1 << 22];

/** 1 for the first or the last row of each of `count` groups that surely is not null, and for each that might be. */
export function endRows(
  workspace: Workspace,
  column: Column,
  codes: Int32Array,
  count: number,
  end: 'first' | 'last',
): Uint8Array {
  const [blanks, wanted, areDone] = [
    column.blanks(),
    workspace.octets(codes.length).fill(0),
    workspace.octets(count).fill(0),
  ];
  let left = count;
  const step = end === 'first' ? 1 : -1;
  for (let row = step > 0 ? 0 : codes.length - 1; left > 0 && row >= 0 && row < codes.length; row += step) {
    if (areDone[codes[row]] === 1) continue;
    wanted[row] = 1;
    if (blanks[row] === 0) left -= areDone[codes[row]] = 1;
  }
  return wanted;
}

/** For an aggregate to which a value that comes again is nothing. So it does no harm to forget one. */
export class SeenSamples {
  private values: KeyTable;
  private kind: readonly unknown[] = [];
  /** Each holds the latest pair of a group and a value that fell on it, or 0. */
  private slots = new Float64Array(FEWEST_SLOTS);
  private filled = 0;

  constructor(private readonly workspace: Workspace) {
    this.values = new KeyTable(workspace);
  }

  /** 0 for a row whose group has had its value before. Undefined if the column cannot tell. */
  newRows(column: Column, codes: Int32Array, groups: Int32Array): Uint8Array | undefined {
    const { workspace } = this;
    const identity = column.identity();
    if (!identity) return undefined;
    if (identity.kind.some((part, at) => part !== this.kind[at])) {
      [this.kind, this.values] = [identity.kind, new KeyTable(workspace)];
      this.slots.fill(0);
    }
    if (this.filled > this.slots.length / 2 && this.slots.length < MOST_SLOTS)
      [this.slots, this.filled] = [new Float64Array(4 * this.slots.length), 0];
    const { values, slots } = this;
    const distinct = findDistinct(workspace, identity.spans);
    const texts = pickSpans(workspace, identity.spans, distinct.firsts);
    const known = values.numbersOf(texts, values.size < MOST_VALUES ? 'add' : 'skip');
    const numbers = pickIntegers(workspace, known, distinct.codes);
    const areNew = workspace.octets(codes.length);
    const dropped = Math.clz32(slots.length) + 1;
    for (let row = 0; row < codes.length; row++) {
      const group = groups[codes[row]];
      const pair = group * 2 * MOST_VALUES + numbers[row] + 1;
      const slot = Math.imul(Math.imul(group, 0x85ebca6b) + numbers[row], 0x9e3779b1) >>> dropped;
      areNew[row] = +(slots[slot] !== pair || numbers[row] === ABSENT);
      if (slots[slot] === 0) this.filled++;
      slots[slot] = pair;
    }
    return areNew;
  }
}
