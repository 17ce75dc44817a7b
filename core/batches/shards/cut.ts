// Where a query is cut: what each shard does of it, and what is left to the merge.
import { countAlone, isJoin, isRepeatable, planAt, type Stage, stagesOf, summaryOf, verbOf } from '../stages.js';
import type { CompilerOptions } from '../../expressions/compiler.js';
import type { CompiledFormula } from '../../expressions/formula.js';
import type { Plan } from '../../expressions/plan/plan.js';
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

/** A result that is exact whatever its argument was, as that of `why` is, can tell of losses in the rows of other shards. */
const seesLosses = (plan: Plan): boolean =>
  plan.kind === 'call' && plan.entry.definition.exactness === 'always' && plan.operands.length > 0;

/** Whether one of these calls is made for each item of the stage, or earlier. */
function isReachedBy(calls: readonly Plan[], stage: Stage): boolean {
  const within = (part: Plan | undefined, { node }: Plan): boolean =>
    part !== undefined && part.node.start <= node.start && node.end <= part.node.end;
  const { body, totals = [] } = summaryOf(stage) ?? {};
  return calls.some(
    (call) =>
      call.node.start < stage.node.end &&
      (within(body, call) ? totals.some((total) => within(total, call)) : !within(call, stage)),
  );
}

/** Each shard would make it again, and count its warnings again. */
const makesItsTable = (stage: Stage): boolean =>
  stage.kind === 'call' && isJoin(stage) && planAt(stage, 1)?.kind !== 'name';

/** `compile` compiles the query with that substitute. */
export function cutOf(compile: (substitute: CompilerOptions['substitute']) => CompiledFormula): Cut {
  const seeing: Plan[] = [];
  const { plan, scope, asyncCall } = compile((part) => void (seesLosses(part) && seeing.push(part)));
  // Each shard and the merge all run the statements before the query proper.
  const isSound = plan.kind !== 'sequence' || isRepeatable({ ...plan, statements: plan.statements.slice(0, -1) });
  const stages = isSound && scope.readings(ROWS) === 1 && !asyncCall ? stagesOf(plan) : undefined;
  if (!stages) return { steps: 0, totals: null, stages: 0, mayStop: true };
  const left = stages.findIndex((stage) => isReachedBy(seeing, stage) || makesItsTable(stage));
  if (left >= 0) stages.length = left;
  const steps = countAlone(stages);
  const [end, verb] = [stages.at(steps), verbOf(stages.at(steps))];
  const aggregates = (end && summaryOf(end)?.totals.map(({ entry }) => entry.definition)) ?? [];
  const gathers = verb === 'summarize' || verb === 'group';
  if (gathers && aggregates.every(({ merge }) => merge))
    return { steps, totals: aggregates.map(({ name }) => name), stages: steps + 1, mayStop: false };
  const mayStop = end === undefined ? left >= 0 : !gathers && verb !== 'sort';
  return { steps, totals: null, stages: steps + sieving(stages.slice(steps)), mayStop };
}
