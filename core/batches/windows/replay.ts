// A verb that is called anew for each window knows nothing of the earlier ones. So it is first shown again the items that
// it would still hold, and its arguments repeat for those what they gave before, without being evaluated.
import type { Each, Summary } from '../../registry/parameters.js';
import { running } from '../../values/evaluation.js';
import { NULL } from '../../values/scalar.js';
import type { Items } from '../../values/traversal.js';
import type { Value } from '../../values/value.js';
import { like } from '../stand-ins.js';

/** What the arguments gave, in order, for one item. */
export interface Visit {
  readonly item: Value;
  readonly answers: unknown[];
}

/** For a verb that reads nothing of an item but what its arguments give. */
export const withoutItem = ({ answers }: Visit): Visit => ({ item: NULL, answers });

export class Replay {
  /** The item in hand. */
  visit: Visit | undefined;
  /** The new items that have begun a summary. */
  started: Visit[] = [];
  /** What the verb asked before it took any item, as a join does to index the other list. */
  private opening: unknown[] | undefined;
  private kept: Visit[] = [];
  private asked: unknown[] = [];
  private answers: unknown[] = [];
  /** The next of the `answers`, while they are being repeated. */
  private position: number | undefined;

  /** How much is repeated at each call. */
  get size(): number {
    return this.kept.length + (this.opening?.length ?? 0);
  }

  get isRepeating(): boolean {
    return this.position !== undefined;
  }

  /** To be called before the verb. It gives the list for that. */
  before(fresh: Items): Iterator<Value> {
    this.answers = this.asked = this.opening ?? [];
    [this.position, this.started] = [this.opening && 0, []];
    return this.items(fresh);
  }

  /** To be called when the verb has taken the whole window. `kept` gives the items to show from now on. */
  after(kept: (before: Visit[]) => Visit[]): void {
    [this.opening, this.kept] = [this.asked, kept(this.kept)];
  }

  each(own: Each<unknown>): Each<unknown> {
    return like((item: Value) => this.answer(() => own(item)), own);
  }

  summary(own: Summary): Summary {
    const start: Summary['start'] = () => {
      const { visit, started } = this;
      if (visit && started.at(-1) !== visit) started.push(visit);
      const { add, result } = own.start();
      return { add: (item) => void (this.isRepeating || add(item)), result };
    };
    return { ...own, start: () => this.answer(start) };
  }

  private *items(fresh: Items): Generator<Value, void> {
    const evaluation = running();
    for (const visit of this.kept) {
      [this.visit, this.answers, this.position] = [visit, visit.answers, 0];
      evaluation?.renew();
      yield visit.item;
    }
    this.position = undefined;
    for (const item of fresh) {
      this.visit = { item, answers: (this.answers = []) };
      yield item;
    }
    this.visit = undefined;
  }

  private answer<Answer>(ask: () => Answer): Answer {
    const { answers } = this;
    return answers[this.position === undefined ? answers.push(ask()) - 1 : this.position++] as Answer;
  }
}
