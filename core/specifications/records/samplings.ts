// When the aggregates of a specification take a record in: as late as they can, so that one which is left never counts.
import type { Budget } from '../../numbers/index.js';
import type { Identifier } from './identifiers.js';

export class Sampling {
  /** Whether there is something new to take in. */
  isDue = false;
  /** Those of its identifiers that have been set since it last took anything in. */
  private readonly fresh: Identifier[] = [];

  /** With `identifiers`, it is due when one of them is set, and waits for them all. Otherwise it is due for each record. */
  constructor(
    private readonly add: () => void,
    readonly budget: Budget,
    readonly identifiers: readonly Identifier[] = [],
  ) {
    for (const identifier of identifiers) identifier.beforeSet.push(() => this.expect(identifier));
  }

  take(): void {
    const { identifiers } = this;
    if (this.isDue === false) return;
    for (let index = 0; index < identifiers.length; index++) if (identifiers[index].binding.isEmpty) return;
    this.drop();
    this.add();
  }

  drop(): void {
    this.isDue = false;
    if (this.fresh.length > 0) this.fresh.length = 0;
  }

  /** An identifier that is set again, in a loop or a split, starts another sample. */
  private expect(identifier: Identifier): void {
    if (this.fresh.includes(identifier)) this.take();
    if (!this.fresh.includes(identifier)) this.fresh.push(identifier);
    this.isDue = true;
  }
}

export class Samplings {
  isUsed = false;
  /** Whether the current record has set or written something, and so counts even if it is left. */
  hasActed = false;
  private readonly all: Sampling[] = [];

  add(sampling: Sampling): Sampling {
    this.isUsed = true;
    this.all.push(sampling);
    return sampling;
  }

  beginRecord(): void {
    const { all } = this;
    this.hasActed = false;
    for (let index = 0; index < all.length; index++) if (all[index].identifiers.length === 0) all[index].isDue = true;
  }

  takeAll(): void {
    const { all } = this;
    for (let index = 0; index < all.length; index++) {
      if (all[index].isDue === false) continue;
      all[index].budget.reset();
      all[index].take();
    }
  }

  /** The current record is left, or is to be read again. What its field identifiers were given still counts. */
  dropRecord(): void {
    for (const sampling of this.all) if (sampling.identifiers.length === 0) sampling.drop();
  }
}
