// The verbs that take one item at a time, over columns.
import type { CallPlan, PassPlan, Plan } from '../expressions/plan/plan.js';
import { UNKNOWN } from './columns/column.js';
import { ObjectColumn } from './columns/objects.js';
import { truthIfSure } from './columns/values.js';
import type { Evaluator } from './evaluator.js';
import { Join } from './join.js';
import { columnsOf, membersOf, type Outcome, pickOutcome, remade, spelt, type Step, uniform } from './outcome.js';
import { passAt, planAt, verbOf } from './stages.js';
import { decline } from './workspace.js';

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
  const rows = speculation.workspace.indexesOf(truths, 1);
  return rows.length === truths.length ? outcome : pickOutcome(evaluator, outcome, rows);
}

function map(evaluator: Evaluator, { body, members }: PassPlan, outcome: Outcome): Outcome {
  const items = evaluator.each(body, outcome);
  if (members || !(items instanceof ObjectColumn)) return { ...outcome, items };
  return {
    ...outcome,
    items: new ObjectColumn(evaluator.speculation, items.length, { ...items.members, isHeaded: false }),
  };
}

function extend(evaluator: Evaluator, plan: CallPlan, { body, members: named }: PassPlan, outcome: Outcome): Outcome {
  const [objects, added] = [uniform(outcome.items), uniform(named ? evaluator.each(body, outcome) : decline())];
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

export function stepOf(evaluator: Evaluator, plan: CallPlan): Step {
  const pass = passAt(plan, 1) as PassPlan;
  switch (verbOf(plan)) {
    case 'where':
      return (outcome) => where(evaluator, plan, pass.body, outcome);
    case 'map':
      return (outcome) => map(evaluator, pass, outcome);
    case 'extend':
      return (outcome) => extend(evaluator, plan, pass, outcome);
    case 'omit':
      return (outcome) => omit(evaluator, plan, outcome);
    default: {
      const join = new Join(evaluator, plan);
      return (outcome) => join.step(outcome);
    }
  }
}
