// A format asks for its rows, and cannot wait for them. Here the rows of a list that may have to wait are brought to it.
import type { AnyValue, Cursor, ListValue } from '../values/compounds.js';
import { type Position, SpecsError } from '../values/errors.js';
import { running } from '../values/evaluation.js';
import { Flow } from '../values/flow.js';

export function exhaust(steps: Iterator<void>): void {
  while (!steps.next().done);
}

export class PushedOutput {
  private readonly cursor: Cursor;
  private readonly steps: Iterator<void>;
  private readonly queue: { readonly item: AnyValue; readonly row: Position | undefined }[] = [];
  private readonly evaluation = running();
  private taken = 0;
  private end: { readonly error?: unknown; readonly row?: Position | undefined } | undefined;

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
    const { queue, steps, evaluation } = this;
    while (!this.end) {
      try {
        const item = this.cursor.next();
        if (item === undefined) this.end = {};
        else queue.push({ item, row: evaluation?.row });
      } catch (error) {
        if (isWait()) throw error;
        this.end = { error, row: evaluation?.row };
      }
      // The format is at no row until it takes one.
      if (evaluation) evaluation.row = undefined;
      while (this.isEager && this.taken < queue.length) if (steps.next().done) return;
    }
    exhaust(steps);
  }

  private next(): AnyValue | undefined {
    const { queue, end, evaluation } = this;
    if (evaluation) evaluation.row = (queue[this.taken] ?? end)?.row;
    if (this.taken < queue.length) {
      const { item } = queue[this.taken++];
      if (this.taken === queue.length) queue.length = this.taken = 0;
      return item;
    }
    if (!end) throw new SpecsError('plugin', "a format that is 'eager' must yield after each row that it takes");
    if ('error' in end) throw end.error;
    return undefined;
  }
}
