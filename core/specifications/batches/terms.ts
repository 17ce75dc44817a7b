// Makes an expression of a specification into one that the column evaluator can do. Whatever it reads of the record or
// the run becomes a local, and what is left must be pure.
import { constantColumn } from '../../batches/columns/values.js';
import { decline } from '../../batches/workspace.js';
import type { CallPlan, Operand, Plan } from '../../expressions/plan/plan.js';
import type { ValueParameter } from '../../registry/parameters.js';
import type { Position } from '../../values/errors.js';
import type { Origin } from '../../values/origin.js';
import { NULL } from '../../values/scalar.js';
import type { Reader } from './record-batch.js';

const DEEPEST = 100;

/** What an expression reads from outside itself. Undefined for a part that reads nothing by itself. */
export type Outside = (plan: Plan) => Reader | undefined;

/** The arguments of a call, with the record in place of a text that defaults to that. */
function operandsOf({ operands, signature, node }: CallPlan): readonly Operand[] {
  const index = signature.kernel?.defaultsToRecord;
  if (index === undefined || operands[index]?.kind === 'value') return operands;
  const { start, end } = node;
  const plan: Plan = { kind: 'record', node: { kind: 'record', which: 'working', start, end }, isPure: false };
  const record: Operand = { kind: 'value', parameter: signature.parameters[index] as ValueParameter, plan };
  return [...operands.slice(0, index), record, ...operands.slice(index + 1)];
}

/** It declines an expression that it cannot do. */
export function readerOfPlan(whole: Plan, outside: Outside, origin: Origin): Reader {
  const locals: Reader[] = [];
  const rewritten = (plan: Plan, depth: number): Plan => {
    const reader = depth < DEEPEST ? outside(plan) : decline();
    if (reader)
      return { kind: 'local', node: plan.node, isPure: true, hops: 0, index: locals.push(reader) - 1, origin };
    if (plan.kind === 'constant') return plan;
    if (plan.kind === 'list')
      return { ...plan, isPure: true, items: plan.items.map((item) => rewritten(item, depth + 1)) };
    if (plan.kind === 'chain' && plan.links.every(({ entry }) => entry.definition.pure))
      return { ...plan, isPure: true, operands: plan.operands.map((operand) => rewritten(operand, depth + 1)) };
    if (plan.kind !== 'call' || !plan.entry.definition.pure) return decline();
    const operands = operandsOf(plan).map((operand): Operand => {
      if (operand.kind === 'absent') return operand;
      return operand.kind === 'value' ? { ...operand, plan: rewritten(operand.plan, depth + 1) } : decline();
    });
    return { ...plan, isPure: true, operands };
  };
  const plan = rewritten(whole, 0);
  if (plan.kind === 'local') return locals[0];
  return (batch, rows) => {
    const { speculation, evaluator } = batch;
    // A batch does not know the numbers of its records, so it cannot put the cause of a loss into words.
    const position: Position = {
      record: undefined,
      get line() {
        return void speculation.spoil();
      },
    };
    const items = constantColumn(speculation, NULL, rows.length);
    const columns = locals.map((reader) => reader(batch, rows));
    return evaluator.each(plan, { items, positionOf: () => position }, undefined, columns);
  };
}
