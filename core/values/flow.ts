// A list whose items are made as they are asked for, so that a pipeline holds only the item in hand.
import { type AnyValue, type Cursor, ListValue } from './compounds.js';
import type { Loss } from './first-law.js';
import type { Origin } from './origin.js';

export interface Producer extends Cursor {
  /** What has been lost so far of which items there are. */
  readonly loss: Loss | undefined;
  atMost?(count: number): void;
  close(): void;
}

/** This many rows of input are kept, in case the list is read again. */
const MOST_ROWS_KEPT = 4096;

/** Its `loss` grows as it is read. An item has the loss that was known when it was made, on which alone it depends. */
export class Flow extends ListValue {
  /** The items so far, until there are too many to keep. */
  private kept: AnyValue[] | undefined = [];
  private count = 0;
  private hasEnded = false;

  constructor(
    private readonly producer: Producer,
    origin: Origin,
    columns: readonly string[] | undefined,
    isInput: boolean,
  ) {
    super(origin, producer.loss, columns, isInput);
  }

  override cursor(): Cursor {
    const most = this.isInput ? MOST_ROWS_KEPT : this.origin.conventions.limits.items;
    let index = 0;
    return { next: () => (index++ < this.count ? this.again()[index - 1] : this.pull(most)) };
  }

  atMost(count: number): void {
    this.producer.atMost?.(count);
  }

  /** Lets the producer release what it holds. */
  finish(): void {
    if (!this.hasEnded) this.producer.close();
  }

  parts(): readonly AnyValue[] {
    const kept = this.again();
    while (this.pull(Infinity) !== undefined) if (!this.isInput) this.origin.budget.require('items', kept.length);
    return this.tainted(kept);
  }

  private again(): AnyValue[] {
    if (this.kept) return this.kept;
    throw this.origin.error('limit', 'this list is too long to be read twice; a verb that must can keep [...list]');
  }

  private pull(most: number): AnyValue | undefined {
    if (this.hasEnded) return undefined;
    const item = this.producer.next();
    this.loss = this.producer.loss;
    this.hasEnded = item === undefined;
    if (item === undefined) return undefined;
    const tainted = this.loss === undefined ? item : item.withLoss(this.loss);
    if (++this.count > most) this.kept = undefined;
    else this.kept?.push(tainted);
    return tainted;
  }
}
