// The verbs that take one item at a time, over columns.
import type { Aggregation, Total } from '../expressions/items/aggregation.js';
import type { CallPlan, PassPlan, Plan, TotalPlan } from '../expressions/plan/plan.js';
import { type Column, UNKNOWN } from './columns/column.js';
import { ObjectColumn } from './columns/objects.js';
import { truthIfSure } from './columns/values.js';
import type { Evaluator } from './evaluator.js';
import { Join } from './join.js';
import { columnsOf, membersOf, type Outcome, pickOutcome, remade, spelt, type Step, uniform } from './outcome.js';
import { repeatsOf } from './repeats.js';
import { type SoFar, soFar } from './running.js';
import { passAt, planAt, kindOf } from './stages.js';
import { decline } from './workspace.js';

/** Of `any` and `all`, the rows that would decide. */
function where(evaluator: Evaluator, plan: CallPlan, body: Plan, outcome: Outcome): Outcome {
  const { speculation } = evaluator;
  const test = evaluator.each(body, outcome);
  let truths = test.truths();
  if (truths.includes(UNKNOWN)) {
    const judge = (row: number): number =>
      speculation.cell(outcome.positionOf(row), () => truthIfSure(test.valueAt(row), plan.origin));
    truths = truths.map((truth, row) => (truth === UNKNOWN ? judge(row) : truth));
    if (truths.includes(UNKNOWN)) decline();
  }
  const rows = speculation.workspace.indexesOf(truths, kindOf(plan) === 'all' ? 0 : 1);
  return rows.length === truths.length ? outcome : pickOutcome(evaluator, outcome, rows);
}

/** The general path's. */
type AggregationOf = (total: TotalPlan) => Aggregation;

/** The values of an argument, as the items of an outcome. */
function valuesOf(
  evaluator: Evaluator,
  { body, totals }: PassPlan,
  outcome: Outcome,
  aggregationOf: AggregationOf,
): Outcome {
  if (totals.length === 0) return { ...outcome, items: evaluator.each(body, outcome) };
  const [sums, locals]: [SoFar[], (Column | undefined)[]] = [[], []];
  const sumOf = (total: TotalPlan): SoFar => {
    const sample = (plan = total.samples.at(0)): Column | undefined =>
      plan && evaluator.each(plan, outcome, undefined, locals);
    const aggregation = aggregationOf(total);
    return (sums[total.index] ??= soFar(
      evaluator.speculation,
      aggregation,
      aggregation.latest as Total,
      sample(),
      outcome.items.length,
    ));
  };
  const items = evaluator.each(body, outcome, (total) => sumOf(total).column, locals);
  const commits = [...(outcome.commits ?? []), ...totals.map((total) => sumOf(total).commit)];
  return { ...outcome, items, commits, keepsTotals: true };
}

function map(evaluator: Evaluator, { members }: PassPlan, outcome: Outcome): Outcome {
  const { items } = outcome;
  if (members || !(items instanceof ObjectColumn)) return outcome;
  return {
    ...outcome,
    items: new ObjectColumn(evaluator.speculation, items.length, { ...items.members, isHeaded: false }),
  };
}

function extend(evaluator: Evaluator, plan: CallPlan, before: Column, outcome: Outcome): Outcome {
  const [objects, added] = [uniform(before), uniform(outcome.items)];
  const members = membersOf(objects);
  added.names.forEach((name, index) => members.set(spelt(name, columnsOf(objects)), () => added.member(index)));
  return { ...outcome, items: remade(evaluator, plan, outcome, objects.members.isHeaded, members) };
}

function omit(evaluator: Evaluator, plan: CallPlan, outcome: Outcome): Outcome {
  const objects = uniform(outcome.items);
  const members = membersOf(objects);
  for (let index = 1; index < plan.operands.length; index++) {
    const name = evaluator.value(planAt(plan, index) ?? decline());
    members.delete(spelt(name.type === 'text' ? name.print() : decline(), columnsOf(objects)));
  }
  return { ...outcome, items: remade(evaluator, plan, outcome, objects.members.isHeaded, members) };
}

export function stepOf(evaluator: Evaluator, plan: CallPlan, aggregationOf: AggregationOf): Step {
  const pass = passAt(plan, 1) as PassPlan;
  switch (kindOf(plan)) {
    case 'where':
    case 'any':
    case 'all':
      return (outcome) => where(evaluator, plan, pass.body, outcome);
    case 'map':
      return (outcome) => map(evaluator, pass, valuesOf(evaluator, pass, outcome, aggregationOf));
    case 'extend':
      return (outcome) =>
        pass.members
          ? extend(evaluator, plan, outcome.items, valuesOf(evaluator, pass, outcome, aggregationOf))
          : decline();
    case 'omit':
      return (outcome) => omit(evaluator, plan, outcome);
    case 'unique':
      return (outcome) => repeatsOf(evaluator, plan).step(outcome);
    // Batches come to these only where they pass all.
    case 'drop':
    case 'take':
      return (outcome) => outcome;
    default: {
      const join = new Join(evaluator, plan);
      return (outcome) => join.step(outcome);
    }
  }
}
