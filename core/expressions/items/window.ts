// The stretch of a long list that a verb has in hand under async functions. The verb is called again for each, with the
// same arguments.
import { type AnyValue, type Cursor, ListValue } from '../../values/compounds.js';
import type { Position } from '../../values/errors.js';
import { running } from '../../values/evaluation.js';
import type { Loss } from '../../values/first-law.js';

export class Window extends ListValue {
  /** The row of input that each item was made from. */
  rows: (Position | undefined)[] = [];
  /** What the arguments know of its items, which goes when they do. */
  readonly emptied: unknown[][] = [];
  private held: AnyValue[] = [];
  /** That of the source, as it was when each item came. */
  private losses: (Loss | undefined)[] = [];

  constructor(private readonly source: ListValue) {
    super(source.origin, source.loss, source.columns, source.isInput);
  }

  parts(): readonly AnyValue[] {
    return this.held;
  }

  override cursor(): Cursor {
    const evaluation = running();
    let index = 0;
    const next = (): AnyValue | undefined => {
      if (evaluation) evaluation.row = this.rows[index];
      this.loss = index < this.held.length ? this.losses[index] : this.source.loss;
      return this.held[index++];
    };
    return { next };
  }

  add(item: AnyValue): void {
    this.held.push(item);
    this.rows.push(running()?.row);
    this.losses.push(this.source.loss);
  }

  clear(): void {
    [this.held, this.rows, this.losses] = [[], [], []];
    for (const known of this.emptied) known.length = 0;
  }
}
