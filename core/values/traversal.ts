// Reading a list as a verb or an aggregate does: with its losses noted, its work charged, and errors told the row.
import type { AnyValue, Cursor, ListValue } from './compounds.js';
import { PART_COST } from './folds.js';
import type { Position } from './errors.js';
import { type Evaluation, running } from './evaluation.js';
import { note } from './first-law.js';
import { Flow } from './flow.js';
import type { Origin } from './origin.js';
import type { Value } from './value.js';

/** What a parameter of type `list` receives, and what a verb may return. */
export type Items = Iterable<Value> & {
  /** The names that every item has, where a header tells them. */
  readonly columns?: readonly string[] | undefined;
  /** Promises, before any is read, that no more than so many will be. It lets `sort` hold only what `take` takes. */
  readonly atMost?: ((count: number) => void) | undefined;
};

/** A function may catch what one of its arguments throws, and go on without it. */
export function noteFailure(argument: Origin): void {
  note(argument.unannounced('it failed, and a function went on without it'));
}

export class Traversal implements IterableIterator<AnyValue> {
  private readonly cursor: Cursor;
  private readonly evaluation: Evaluation | undefined = running();
  private readonly outerRow: Position | undefined = this.evaluation?.row;
  /** That of its latest object, which says nothing of an item after it. */
  private ownRow: Position | undefined = undefined;

  /** With `renews`, the budget is renewed for each item. */
  constructor(
    private readonly list: ListValue,
    private readonly renews: boolean,
  ) {
    this.cursor = list.cursor();
  }

  /** The next item, or undefined at the end. */
  take(): AnyValue | undefined {
    const { evaluation } = this;
    const item = this.cursor.next();
    note(this.list.loss);
    if (evaluation === undefined) return item;
    if (item === undefined) evaluation.row = this.outerRow;
    else if (item.type === 'object' && item.row !== undefined) evaluation.row = this.ownRow = item.row;
    else if (item.type !== 'object' && evaluation.row === this.ownRow) evaluation.row = this.outerRow;
    if (this.renews === true) evaluation.renew();
    else evaluation.budget.charge(PART_COST);
    return item;
  }

  next(): IteratorResult<AnyValue> {
    try {
      const value = this.take();
      return value === undefined ? { done: true, value } : { done: false, value };
    } catch (error) {
      noteFailure(this.list.origin);
      throw error;
    }
  }

  [Symbol.iterator](): this {
    return this;
  }
}

export const itemsOf = (list: ListValue, renews: boolean): Items => ({
  columns: list.columns,
  atMost: list instanceof Flow ? (count) => list.atMost(count) : undefined,
  [Symbol.iterator]: () => new Traversal(list, renews),
});
