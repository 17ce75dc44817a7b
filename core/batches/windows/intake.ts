// Fills the window of one stage from the stage before it.
import type { Journal } from '../../expressions/journal.js';
import { Window } from '../../expressions/items/window.js';
import type { AnyValue, ListValue } from '../../values/compounds.js';
import type { Position } from '../../values/errors.js';
import { running } from '../../values/evaluation.js';
import { aside } from '../../values/first-law.js';
import { Flow } from '../../values/flow.js';
import { Traversal } from '../../values/traversal.js';

/** Windows start small, so that the first rows come soon, and grow to this many times the concurrency. */
const MOST_WAVES = 64;

/** An error that is held back until the items before it have been handed on. */
export interface Failure {
  readonly error: unknown;
  readonly row: Position | undefined;
}

export const failureOf = (error: unknown): Failure => ({ error, row: running()?.row });

export class Intake {
  readonly window: Window;
  /** How many items the earlier windows had. */
  passed = 0;
  /** Why the window is as it is: `pause` if the input has no more for now. Undefined until it is ready. */
  end: 'more' | 'pause' | 'last' | Failure | undefined;
  private most = Infinity;
  private readonly items: Traversal;

  constructor(
    private readonly source: ListValue,
    private readonly journal: Journal,
  ) {
    this.window = new Window(source);
    this.items = new Traversal(source, source.isInput);
  }

  atMost(count: number): void {
    this.most = count;
    if (this.source instanceof Flow) this.source.atMost(count);
  }

  /**
   * Waits until the window is ready. To be worth the work it needs `least` items, but a stage that `isPrompt` takes any
   * before the input is waited for.
   */
  fill(least: number, isPrompt: boolean): void {
    const { window, journal, passed } = this;
    const size = Math.max(least, Math.min(journal.concurrency + passed, MOST_WAVES * journal.concurrency));
    const take = (): AnyValue | undefined => this.items.take();
    try {
      while (this.end === undefined) {
        const item = passed + window.length < this.most ? aside(take, undefined) : undefined;
        if (item !== undefined) window.add(item);
        if (item === undefined || passed + window.length >= this.most) this.end = 'last';
        else if (window.length >= size) this.end = 'more';
      }
    } catch (error) {
      if (!journal.isWaiting) return void (this.end = failureOf(error));
      if (!isPrompt || window.length === 0 || (window.length < least && !journal.isIdle)) throw error;
      this.end = journal.isIdle ? 'pause' : 'more';
      journal.isWaiting = false;
    }
  }

  /** Makes room for the next window. */
  advance(): void {
    this.passed += this.window.length;
    this.window.clear();
    this.end = undefined;
  }

  close(): void {
    if (this.source instanceof Flow) this.source.finish();
  }
}
