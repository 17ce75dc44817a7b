// The one analysis of a query: the stages that its rows go through, and what can be done with each.
import type { CallPlan, FoldPlan, Operand, PassPlan, Plan, TotalPlan } from '../expressions/plan/plan.js';
import { ROWS } from '../expressions/plan/query.js';
import type { Call } from '../registry/call.js';
import type { Kernel, Tally, TallyingKernel } from '../registry/kernel.js';
import type { Items } from '../values/traversal.js';

export type Stage = CallPlan | FoldPlan;

/** Stages that take each row alone, and the stage after them, which does not. */
export interface Leg {
  readonly steps: readonly CallPlan[];
  /** Undefined if the steps give the result. */
  readonly end: Stage | undefined;
}

export type VerbName = NonNullable<Kernel['verb']>;

/** The `call` of a verb. */
export type Verb = (this: Call, list: Items, ...others: unknown[]) => Items;

const STEPS: readonly (VerbName | undefined)[] = ['where', 'map', 'extend', 'omit', 'join', 'leftjoin'];
const THINNING: typeof STEPS = ['unique', 'drop'];
const TESTING: typeof STEPS = ['any', 'all'];
const SIEVING: typeof STEPS = ['where', 'unique', ...TESTING];
const MAKING: typeof STEPS = ['map', 'extend'];
const SUMMING: typeof STEPS = ['summarize', 'group', 'pivot'];

export const passAt = ({ operands }: CallPlan, index: number): PassPlan | undefined => {
  const operand = operands.at(index);
  return operand?.kind === 'each' || operand?.kind === 'summary' ? operand.pass : undefined;
};

export const planAt = ({ operands }: CallPlan, index: number): Plan | undefined => {
  const operand = operands.at(index);
  return operand?.kind === 'value' && !operand.parameter.lazy ? operand.plan : undefined;
};

export const inputOf = (stage: Stage): Plan => (stage.kind === 'fold' ? stage.list : (planAt(stage, 0) as Plan));

export const summaryOf = (stage: Stage): PassPlan | undefined =>
  stage.kind === 'fold' ? stage.pass : stage.operands.flatMap((each) => (each.kind === 'summary' ? each.pass : []))[0];

/** Whether all that it evaluates for each item is pure. */
function isPureForItems(stage: Stage): boolean {
  const samples = summaryOf(stage)?.totals.flatMap((total) => total.samples) ?? [];
  const others = stage.kind === 'fold' ? [] : stage.operands.slice(1);
  const isPure = others.every((each) =>
    each.kind === 'each' ? each.pass.body.isPure : !('plan' in each) || each.plan.isPure,
  );
  return isPure && samples.every((sample) => sample?.isPure ?? true);
}

export const kindOf = (stage: Stage): VerbName | undefined =>
  stage.kind === 'fold' ? 'summarize' : stage.signature.kernel?.verb;

export const isJoin = (stage: Stage): boolean => kindOf(stage) === 'join' || kindOf(stage) === 'leftjoin';

/** What a stage does, if that is known and its items can be taken many at a time. */
export function verbOf(stage: Stage | undefined): VerbName | undefined {
  return stage && isPureForItems(stage) ? kindOf(stage) : undefined;
}

/** From the one that is given the rows to the one that gives the result. Undefined if no such line leads to the rows. */
export function stagesOf(query: Plan): Stage[] | undefined {
  const stages: Stage[] = [];
  let plan: Plan | undefined = query.kind === 'sequence' ? query.statements.at(-1) : query;
  while (plan?.kind === 'call' || plan?.kind === 'fold') {
    stages.push(plan);
    plan = plan.kind === 'fold' ? plan.list : planAt(plan, 0);
  }
  return plan?.kind === 'name' && plan.node.name === ROWS && plan.role === 'variable' ? stages.reverse() : undefined;
}

/** Whether an aggregate that `gives` this can be followed from row to row in a batch. */
export const isFollowed = (gives: TallyingKernel['gives']): gives is Exclude<Tally, 'squares'> =>
  gives !== undefined && gives !== 'mean' && gives !== 'squares';

/** A sum, a least or a greatest of one number, or a count of the items. */
function isFollowedTotal({ entry, samples, settings }: TotalPlan): boolean {
  const { gives, tallies = [] } = entry.definition.kernel ?? {};
  const given = samples.filter((sample) => sample !== undefined);
  const fits = gives === 'count' ? given.length === 0 : given.length === 1 && given[0].isPure;
  return (
    isFollowed(gives) && fits && settings.length === 0 && tallies.every((name) => name === gives || name === 'count')
  );
}

function isPureButForTotals(plan: Plan): boolean {
  if (plan.isPure) return true;
  if (plan.kind === 'total') return isFollowedTotal(plan);
  if (plan.kind === 'object') return plan.values.every(isPureButForTotals);
  if (plan.kind === 'assignment') return typeof plan.target === 'number' && isPureButForTotals(plan.value);
  const isFit = (operand: Operand): boolean => operand.kind === 'value' && isPureButForTotals(operand.plan);
  return plan.kind === 'call' && plan.entry.definition.pure === true && plan.operands.every(isFit);
}

/** Whether it would be a step but for its running aggregates, for which batches must come one after another. */
export function keepsTotals(stage: Stage): boolean {
  const pass = stage.kind === 'call' && MAKING.includes(kindOf(stage)) ? passAt(stage, 1) : undefined;
  return pass !== undefined && pass.totals.length > 0 && isPureButForTotals(pass.body);
}

const isAlone = (stage: Stage): boolean => STEPS.includes(verbOf(stage));

function countOf(stages: readonly Stage[], isStep: (stage: Stage, index: number) => boolean): number {
  const count = stages.findIndex((stage, index) => !isStep(stage, index));
  return count < 0 ? stages.length : count;
}

/** How many of the first stages take each row alone, and remember nothing. */
export const countAlone = (stages: readonly Stage[]): number => countOf(stages, isAlone);

/** The first leg starts at the rows. Another follows each that ends in a group, a pivot or a sort. */
export function legsOf(stages: readonly Stage[], followsSort = false): Leg[] {
  // A sort gives no more than a `take` after it takes.
  const isStep = (stage: Stage, index: number): boolean =>
    isAlone(stage) || THINNING.includes(verbOf(stage)) || (followsSort && index === 0 && verbOf(stage) === 'take');
  const furthest = countOf(stages, (stage, index) => isStep(stage, index) || keepsTotals(stage));
  // Any other end takes some rows through the steps a second time.
  const takesOnce = furthest === stages.length || SUMMING.includes(verbOf(stages[furthest]));
  const count = takesOnce ? furthest : countOf(stages, isStep);
  const leg = { steps: stages.slice(0, count) as CallPlan[], end: stages.at(count) };
  const verb = verbOf(leg.end);
  return verb === 'group' || verb === 'pivot' || verb === 'sort'
    ? [leg, ...legsOf(stages.slice(count + 1), verb === 'sort')]
    : [leg];
}

/** For a leg with no sink. The rows that are kept go through its steps again, so none is needed after the last that drops any. */
export function sievingSteps({ steps, end }: Leg): readonly CallPlan[] {
  const isTest = end?.kind === 'call' && TESTING.includes(verbOf(end)) && passAt(end, 1) !== undefined;
  const stages = isTest ? [...steps, end] : steps;
  const first = stages.slice(
    0,
    countOf(stages, (stage) => !keepsTotals(stage)),
  );
  return first.slice(0, first.findLastIndex((stage) => SIEVING.includes(verbOf(stage))) + 1);
}

/** Whether it does the same on any thread. */
export function isRepeatable(query: Plan): boolean {
  const statements = query.kind === 'sequence' ? query.statements : [query];
  return statements.every((statement) => (statement.kind === 'assignment' ? statement.value : statement).isPure);
}
