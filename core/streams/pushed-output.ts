// A format asks for its rows, and cannot wait for them. Here the rows of a list that may have to wait are brought to it.
import type { AnyValue, Cursor, ListValue } from '../values/compounds.js';
import { SpecsError } from '../values/errors.js';
import { Flow } from '../values/flow.js';

export function exhaust(steps: Iterator<void>): void {
  while (!steps.next().done);
}

export class PushedOutput {
  private readonly cursor: Cursor;
  private readonly steps: Iterator<void>;
  private readonly queue: AnyValue[] = [];
  private taken = 0;
  private end: { readonly error?: unknown } | undefined;

  /** Each of the steps of `write` writes a piece. Unless it `isEager`, and takes one row at most, all the rows are held. */
  constructor(
    list: ListValue,
    write: (rows: ListValue) => Iterator<void>,
    private readonly isEager: boolean,
  ) {
    this.cursor = list.cursor();
    const rows = {
      get loss() {
        return list.loss;
      },
      next: () => this.next(),
      close: () => undefined,
    };
    this.steps = write(new Flow(rows, list.origin, list.columns, list.isInput));
  }

  /** It is called again after each wait, which `isWait` tells from a failure. */
  goOn(isWait: () => boolean): void {
    const { queue, steps } = this;
    while (!this.end) {
      try {
        const item = this.cursor.next();
        if (item === undefined) this.end = {};
        else queue.push(item);
      } catch (error) {
        if (isWait()) throw error;
        this.end = { error };
      }
      while (this.isEager && this.taken < queue.length) if (steps.next().done) return;
    }
    exhaust(steps);
  }

  private next(): AnyValue | undefined {
    const { queue, end } = this;
    if (this.taken < queue.length) {
      const item = queue[this.taken++];
      if (this.taken === queue.length) queue.length = this.taken = 0;
      return item;
    }
    if (!end) throw new SpecsError('plugin', "a format that is 'eager' must yield after each row that it takes");
    if ('error' in end) throw end.error;
    return undefined;
  }
}
