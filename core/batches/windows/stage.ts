// The items of one verb, made a window at a time. Unlike the verb's own generator, it can go on after it has had to wait.
import { type Journal, Page } from '../../expressions/journal.js';
import type { Position } from '../../values/errors.js';
import { running } from '../../values/evaluation.js';
import { absorb, Account, keep, resume } from '../../values/first-law.js';
import { type Failure, failureOf, type Intake } from './intake.js';

/** How a verb is called for each window. */
export interface Calling {
  /** A window of fewer items would not repay a call. */
  least(): number;
  /** Whether it gives items before its list has ended. */
  readonly isPrompt: boolean;
  /** It is called again for the same window after each wait. */
  run(isLast: boolean, give: (item: unknown) => void): void;
  /** `count` items of the window that was run last were asked for, and no more will be. */
  finish?(count: number): void;
}

/** An item, with what had been lost when it was made. */
interface Given {
  readonly item: unknown;
  readonly row: Position | undefined;
  readonly account: Account;
}

export class WindowedStage implements IterableIterator<unknown> {
  private given: Given[] = [];
  /** The verb's, after the last of those. */
  private account = new Account();
  private taken = 0;
  private page = new Page();
  /** What follows the items that are `given`. */
  private after: Intake['end'] | 'closed' = 'more';

  constructor(
    private readonly intake: Intake,
    private readonly calling: Calling,
    private readonly journal: Journal,
  ) {}

  next(): IteratorResult<unknown> {
    const evaluation = running();
    while (this.taken === this.given.length) {
      const { after } = this;
      absorb(this.account);
      if (evaluation) evaluation.row = typeof after === 'object' ? after.row : undefined;
      if (after === 'last' || after === 'closed') return this.close(Infinity);
      if (typeof after === 'object') throw after.error;
      this.after = 'more';
      // The later stages too must finish what they hold.
      if (after === 'pause') this.journal.wait();
      this.runWindow();
    }
    const { item, row, account } = this.given[this.taken++];
    absorb(account);
    if (evaluation) evaluation.row = row;
    return { done: false, value: item };
  }

  return(): IteratorResult<unknown> {
    const evaluation = running();
    if (evaluation) evaluation.row = this.given[this.taken - 1]?.row;
    return this.close(this.taken);
  }

  [Symbol.iterator](): this {
    return this;
  }

  private close(taken: number): IteratorResult<unknown> {
    if (this.after !== 'closed') {
      this.after = 'closed';
      this.intake.close();
      this.calling.finish?.(taken);
    }
    return { done: true, value: undefined };
  }

  /** The verb works on a copy of its account, so that each item is given with only the losses that came before it. */
  private runWindow(): void {
    const { intake, calling, journal } = this;
    intake.fill(calling.least(), calling.isPrompt);
    journal.attempt++;
    const [evaluation, account] = [running(), keep()];
    const given: Given[] = [];
    const give = (item: unknown): void => {
      given.push({ item, row: evaluation?.row, account: keep() });
      if (intake.window.isInput) evaluation?.renew();
    };
    let failure: Failure | undefined;
    try {
      resume(account, () => journal.on(this.page, () => calling.run(intake.end === 'last', give)), undefined);
    } catch (error) {
      if (journal.isWaiting) throw error;
      failure = failureOf(error);
    }
    this.account = account;
    [this.given, this.taken, this.page, this.after] = [given, 0, new Page(), failure ?? intake.end];
    intake.advance();
  }
}
