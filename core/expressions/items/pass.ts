// One walk of an argument over the items of a list: a frame for each, and under async functions, a head start.
import type { AnyValue, ListValue } from '../../values/compounds.js';
import { running } from '../../values/evaluation.js';
import { type Loss, noted } from '../../values/first-law.js';
import type { Compilation } from '../compilation.js';
import { type Environment, Frame, isOnce } from '../environment.js';
import { type Journal, Page, PAGE_COST } from '../journal.js';
import type { ColumnCheck } from '../plan/columns.js';
import type { PassPlan } from '../plan/plan.js';
import type { Total } from './aggregation.js';
import { Window } from './window.js';

interface Visit {
  readonly page: Page;
  readonly frame: Frame;
}

/** How many times the concurrency is asked for ahead, at the least. It doubles with the items done, so rounds are few. */
const WAVES_AHEAD = 4;

/** All that an argument needs of the columns of its list. */
export const checksOf = (compilation: Compilation, { words, checks }: PassPlan): ColumnCheck[] => [
  ...words.map((word) => compilation.word(word)),
  ...checks,
];

export class Pass {
  readonly outer: Frame | undefined;
  private readonly evaluation = running();
  private readonly visits: (Visit | undefined)[] | undefined;
  private count = 0;
  private attempt = 0;

  /** `prime` evaluates all that an item needs, and changes nothing. A misspelt column is found before any item is read. */
  constructor(
    private readonly environment: Environment,
    private readonly list: ListValue | undefined,
    checks: readonly ColumnCheck[],
    private readonly cost: number,
    private readonly prime: () => unknown,
    private readonly totals?: readonly Total[],
  ) {
    this.outer = environment.frame;
    this.visits = environment.journal?.step(() => (list?.parts(), []));
    if (list instanceof Window) list.emptied.push(this.visits ?? []);
    const columns = list?.columns;
    if (columns !== undefined) for (const check of checks) check.checkAgainst(columns);
  }

  visit<Result>(item: AnyValue, work: () => Result): Result {
    const { environment, evaluation } = this;
    const { journal } = environment;
    const row = evaluation?.row;
    const loss = this.totals === undefined ? undefined : noted();
    if (journal === undefined) environment.budget.charge(this.cost);
    const result =
      journal === undefined
        ? environment.within(new Frame(this.outer, item, this.totals, loss), work)
        : this.visitInTurn(journal, item, loss, work);
    if (evaluation !== undefined) evaluation.row = row;
    return result;
  }

  private visitInTurn<Result>(journal: Journal, item: AnyValue, loss: Loss | undefined, work: () => Result): Result {
    if (this.attempt !== journal.attempt) [this.attempt, this.count] = [journal.attempt, 0];
    const index = this.count++;
    try {
      return this.visitAt(journal, index, item, loss, work);
    } catch (error) {
      const items = this.list?.parts();
      if (journal.isWaiting && items?.[index] === item) this.lookAhead(journal, items, index, loss);
      throw error;
    }
  }

  private visitAt<Result>(
    journal: Journal,
    index: number,
    item: AnyValue,
    loss: Loss | undefined,
    work: () => Result,
  ): Result {
    const visits = this.visits ?? [];
    let visit = visits[index];
    // A verb may skip an item that was evaluated ahead. What it makes anew in each round is the same item.
    const isOther = visit?.frame.item !== item && this.list?.parts()[index] === visit?.frame.item;
    if (!visit || isOther) {
      this.environment.budget.charge(this.cost + 3 * PAGE_COST);
      visit = visits[index] = { page: new Page(), frame: new Frame(this.outer, item, this.totals, loss) };
    }
    const { frame } = visit;
    return journal.on(visit.page, () => this.environment.within(frame, work));
  }

  /** An error is left in the journal, and is thrown if the item's turn comes. */
  private lookAhead(journal: Journal, items: readonly AnyValue[], after: number, loss: Loss | undefined): void {
    const { isAhead } = journal;
    let wanted = Math.max(WAVES_AHEAD * journal.concurrency, 2 * after) - 1;
    journal.isAhead = true;
    for (let index = after + 1; index < items.length && wanted > 0; index++) {
      const item = items[index];
      journal.isWaiting = false;
      const row = this.list instanceof Window ? this.list.rows[index] : item.type === 'object' ? item.row : undefined;
      if (this.evaluation && row) this.evaluation.row = row;
      if (this.list?.isInput && isOnce(this.outer)) this.evaluation?.renew();
      try {
        this.visitAt(journal, index, item, loss, this.prime);
      } catch {
        if (!journal.isWaiting) break;
        wanted--;
      }
    }
    journal.isAhead = isAhead;
    journal.isWaiting = true;
  }
}
