// What holds the different values of each group, for an aggregate that counts them.
import { Real } from '../../numbers/index.js';
import type { Numbers, SievingKernel } from '../../registry/kernel.js';
import { isAscii } from '../../values/utf8.js';
import { AS_PRINTED, type Column, pickNumbers } from '../columns/column.js';
import { DecimalColumn } from '../columns/numbers.js';
import { copySpans, findDistinct, packSpans, type Spans, textAt } from '../texts.js';
import type { Workspace } from '../workspace.js';
import { byGroup, dropRepeats } from './group-lists.js';
import type { Digest, Holder, Owner, Samples } from './holder.js';
import { LONGEST_TEXT, ValueLists } from './value-lists.js';

/** It stands before the digits of a number. No UTF-8 holds it. */
const NUMBER = 0xff;

function isComposed(workspace: Workspace, texts: Spans, row: number): boolean {
  if (texts.ends[row] - texts.starts[row] > LONGEST_TEXT) return false;
  if (isAscii(workspace.bytes, texts.starts[row], texts.ends[row])) return true;
  const text = textAt(workspace, texts, row);
  // U+FFFD may stand for half of a surrogate pair.
  return text === text.normalize() && !text.includes('\ufffd');
}

export class DifferentValues implements Holder {
  readonly isOrderless = true;
  private readonly workspace: Workspace;
  private readonly lists: ValueLists;

  constructor(
    private readonly owner: Owner,
    private readonly kernel: SievingKernel,
  ) {
    this.workspace = owner.speculation.workspace;
    this.lists = new ValueLists(this.workspace, 'dropped');
  }

  digest({ column, codes, count }: Samples): Digest | undefined {
    const { workspace } = this;
    const identity = column?.identity();
    if (!column || !identity) return undefined;
    const cells = findDistinct(workspace, identity.spans);
    const indexes = workspace.numbers(cells.firsts.length);
    const texts = this.textsOf(column.pick(cells.firsts), indexes);
    if (!texts) return undefined;
    const all = byGroup(workspace, pickNumbers(workspace, indexes, cells.codes), codes, count);
    const { ends, numbers } = dropRepeats(all, workspace.integers(indexes.length).fill(0));
    return { lists: [ends, numbers, ...packSpans(workspace, texts)], scale: 0 };
  }

  admits(): boolean {
    return true;
  }

  take({ lists }: Digest, groups: Int32Array, count: number): undefined {
    this.lists.take(lists, groups, count);
  }

  has(group: number): boolean {
    return this.lists.has(group);
  }

  stateOf(group: number): unknown {
    const { workspace } = this;
    const [numbers, words]: [Real[], string[]] = [[], []];
    for (const texts of this.lists.textsOf(group))
      for (let row = 0; row < texts.starts.length; row++) {
        const isNumber = workspace.bytes[texts.starts[row]] === NUMBER;
        texts.starts[row] += +isNumber;
        if (isNumber) numbers.push(Real.from(textAt(workspace, texts, row)));
        else words.push(textAt(workspace, texts, row));
      }
    return this.kernel.ofDifferent?.(numbers, words);
  }

  spill(group: number): void {
    this.owner.merge(group, this.stateOf(group));
    this.lists.forget(group);
  }

  results(groups: Int32Array): Numbers {
    const [{ starts, ends }, units] = [
      this.lists.boundsOf(this.workspace, groups),
      this.workspace.numbers(groups.length),
    ];
    for (let row = 0; row < units.length; row++) units[row] = ends[row] - starts[row];
    return { units, scale: 0 };
  }

  /** Bytes that are alike just for equal values. `indexes` gets that of each row, or NaN for a blank. */
  private textsOf(column: Column, indexes: Float64Array): Spans | undefined {
    const { workspace, owner } = this;
    const [numbers, words, blanks, own] = [column.decimals(), column.words(), column.blanks(), column.texts()];
    const digits = new DecimalColumn(owner.speculation, numbers, owner.origin).render(AS_PRINTED);
    const texts = copySpans(workspace, own);
    for (let row = 0; row < indexes.length; row++) {
      indexes[row] = blanks[row] === 1 ? NaN : row;
      if (Number.isSafeInteger(numbers.units[row])) {
        // Printed numbers have room before them.
        workspace.bytes[(texts.starts[row] = digits.starts[row] - 1)] = NUMBER;
        texts.ends[row] = digits.ends[row];
      } else if (blanks[row] !== 1 && !(words[row] === 1 && isComposed(workspace, own, row))) return undefined;
    }
    return texts;
  }
}
