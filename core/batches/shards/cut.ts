// Where a query is cut: what each shard does of it, and what is left to the merge.
import { isRepeatable, legsOf, type Stage, stagesOf, summaryOf, verbOf } from '../stages.js';
import type { CompiledFormula } from '../../expressions/formula.js';
import { ROWS } from '../../expressions/plan/query.js';
import type { Heading } from './stored.js';

export interface Cut extends Pick<Heading, 'steps' | 'totals'> {
  /** The stages that a shard runs. Those after the steps are run again by the merge: they gather, or only drop items. */
  readonly stages: number;
  /** Whether one run might have stopped before the end of the rows, and so have met no fault in the later ones. */
  readonly mayStop: boolean;
}

/** Of the stages after the steps, how many keep of a part of the items all that they could keep of the whole. */
function sieving([first, second]: readonly Stage[]): number {
  const verb = verbOf(first);
  return verb === 'take' || verb === 'unique' ? 1 : verb === 'sort' && verbOf(second) === 'take' ? 2 : 0;
}

export function cutOf({ plan, scope, asyncCall }: CompiledFormula): Cut {
  // Each shard and the merge all run the statements before the query proper.
  const isSound = plan.kind !== 'sequence' || isRepeatable({ ...plan, statements: plan.statements.slice(0, -1) });
  const stages = isSound && scope.readings(ROWS) === 1 && !asyncCall ? stagesOf(plan) : undefined;
  if (!stages) return { steps: 0, totals: null, stages: 0, mayStop: true };
  const [leg] = legsOf(stages);
  const [steps, verb] = [leg.steps.length, verbOf(leg.end)];
  const aggregates = (leg.end && summaryOf(leg.end)?.totals.map(({ entry }) => entry.definition)) ?? [];
  const gathers = verb === 'summarize' || verb === 'group';
  if (gathers && aggregates.every(({ merge }) => merge))
    return { steps, totals: aggregates.map(({ name }) => name), stages: steps + 1, mayStop: false };
  const mayStop = leg.end !== undefined && !gathers && verb !== 'sort';
  return { steps, totals: null, stages: steps + sieving(stages.slice(steps)), mayStop };
}
