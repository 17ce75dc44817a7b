// A join with a list that is held, over columns.
import type { CallPlan, PassPlan } from '../expressions/plan/plan.js';
import type { Evaluator } from './evaluator.js';
import { JoinIndex } from './join-index.js';
import { ABSENT } from './key-table.js';
import { columnsOf, membersOf, type Outcome, pickOutcome, remade, uniform } from './outcome.js';
import { passAt, verbOf } from './stages.js';
import { pickIntegers } from './texts.js';
import { decline, type Workspace } from './workspace.js';

/** A batch that grows more than this is left to the general path, which holds one item at a time. */
const MOST_ITEMS = 1 << 17;

/** Each row with each of its matches, and the rows that have none. `found` has the first match of each. */
function paired(
  workspace: Workspace,
  found: Int32Array,
  { nexts, hasRepeats }: JoinIndex,
  keepsAll: boolean,
): Record<'rows' | 'matches' | 'lonely', Int32Array> {
  if (!hasRepeats && !found.includes(ABSENT))
    return { rows: workspace.counting(found.length), matches: found, lonely: found.subarray(0, 0) };
  const [rows, matches, lonely] = [MOST_ITEMS, MOST_ITEMS, found.length].map((length) => workspace.integers(length));
  let count = 0;
  let lonelyCount = 0;
  for (let row = 0; row < found.length; row++) {
    if (found[row] === ABSENT && !keepsAll) lonely[lonelyCount++] = row;
    for (
      let item = found[row] === ABSENT && keepsAll ? nexts.length - 1 : found[row];
      item !== ABSENT;
      item = hasRepeats ? nexts[item] : ABSENT
    ) {
      if (count === MOST_ITEMS) decline();
      rows[count] = row;
      matches[count++] = item;
    }
  }
  return {
    rows: rows.subarray(0, count),
    matches: matches.subarray(0, count),
    lonely: lonely.subarray(0, lonelyCount),
  };
}

export class Join {
  private index: JoinIndex | undefined = undefined;
  private wasTried = false;

  constructor(
    private readonly evaluator: Evaluator,
    private readonly plan: CallPlan,
  ) {}

  step(outcome: Outcome): Outcome {
    const { evaluator, plan } = this;
    const { workspace } = evaluator.speculation;
    const index = this.indexed();
    const found = index.find((passAt(plan, 2) as PassPlan).body, outcome);
    const { rows, matches, lonely } = paired(workspace, found, index, verbOf(plan) === 'leftjoin');
    // The general path would give the other items of such a row a second time.
    if (lonely.length > 0 && outcome.hasRepeats) decline();
    const isSame = lonely.length === 0 && rows.length === found.length;
    const joined = isSame ? outcome : pickOutcome(evaluator, outcome, rows);
    const objects = uniform(joined.items);
    const members = membersOf(objects);
    for (const name of index.added)
      members.set(members.has(name) ? decline() : name, () => index.memberOf(name, matches));
    return {
      ...joined,
      items: remade(evaluator, plan, joined, index.isHeaded && columnsOf(objects) !== undefined, members),
      unmatched: [...outcome.unmatched, pickIntegers(workspace, outcome.sources, lonely)],
      hasRepeats: outcome.hasRepeats || rows.length + lonely.length > found.length,
    };
  }

  private indexed(): JoinIndex {
    if (this.wasTried) return this.index ?? decline();
    this.wasTried = true;
    return (this.index = new JoinIndex(this.evaluator, this.plan));
  }
}
