// A query is `rows |> QUERY`, and a first stage that is no verb's call is a summary of the rows.
import { type Expression, isOperation, type NameNode } from '../../../grammar/tree.js';
import type { Parameter } from '../../registry/parameters.js';
import { isPlainlyList } from './passes.js';
import type { Plan } from './plan.js';
import type { Planner } from './planner.js';

export const ROWS = 'rows';

export function planQuery(planner: Planner, tree: Expression): { tree: Expression; plan: Plan } {
  let summary: { node: Expression; list: Expression } | undefined;

  const parametersOf = (node: Expression): readonly Parameter[] =>
    (node.kind === 'call' && !isOperation(node) && planner.catalog.find(node.name).function?.definition.parameters) ||
    [];
  const isVerb = (node: Expression): boolean => parametersOf(node)[0]?.type === 'list';

  /** One object is one row, so a verb can follow a summary. */
  function asRows(node: Expression): Expression {
    const isSummary =
      node.kind === 'object' ||
      (parametersOf(node).some(({ type }) => type === 'summary') && !isPlainlyList(planner, node));
    return isSummary ? { kind: 'list', items: [node], start: node.start, end: node.end } : node;
  }

  function fed(node: Expression): Expression {
    const { start } = node;
    const rows: NameNode = { kind: 'name', name: ROWS, start, end: start };
    if (node.kind === 'sequence')
      return { ...node, statements: node.statements.with(-1, fed(node.statements[node.statements.length - 1])) };
    if (node.kind === 'name' && planner.held(node.name) === 'list') return node;
    if (node.kind === 'call' && !isOperation(node)) {
      const [first, ...others] = node.operands;
      if (node.isPiped && first)
        return { ...node, operands: [isVerb(node) ? asRows(fed(first)) : fed(first), ...others] };
      if (first?.kind === 'name' && first.name === ROWS) return node;
      if (isVerb(node)) return { ...node, operands: [rows, ...node.operands], isPiped: true };
    }
    summary = { node, list: rows };
    return node;
  }

  const whole = fed(tree);
  return { tree: whole, plan: planner.formula(whole, summary) };
}
