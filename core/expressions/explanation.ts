// An evaluation as a tree of steps.
import type { Expression } from '../../grammar/tree.js';
import type { Datum } from '../values/datum.js';
import type { Value } from '../values/value.js';
import type { Watcher } from './compiler.js';

export interface Step {
  /** The part of the expression, and its offsets. */
  readonly expression: string;
  readonly start: number;
  readonly end: number;
  /** Undefined for a step that was not evaluated, such as the other branch of `if`. */
  readonly value: Value | undefined;
  /** Whether the result of the whole expression first lost its exactness here. At most one step says so. */
  readonly firstLoss: boolean;
  readonly operands: readonly Step[];
}

function partsOf(node: Expression): readonly (Expression | undefined)[] {
  if (node.kind === 'call') return node.operands;
  if (node.kind === 'assignment') return node.operator === undefined ? [node.value] : [node.target, node.value];
  return node.kind === 'sequence' ? node.statements : [];
}

export class Explanation {
  /** In the order in which the steps finished, so that each comes after its operands. */
  private readonly values = new Map<Expression, Datum>();

  readonly watch: Watcher = (node, evaluate) => () => {
    const value = evaluate();
    this.values.set(node, value);
    return value;
  };

  /** The tree is as deep as the longest chain of operators, so it is built without recursion. */
  steps(root: Expression, source: string, result: Datum): Step {
    const culprit = this.culprit(result);
    const stepOf = (node: Expression): Step & { operands: Step[] } => {
      const { start, end } = node;
      return {
        expression: source.slice(start, end),
        start,
        end,
        value: this.values.get(node),
        firstLoss: node === culprit,
        operands: [],
      };
    };
    const top = stepOf(root);
    const pending = [{ node: root, step: top }];
    for (const { node, step } of pending) {
      for (const part of partsOf(node)) {
        if (!part) continue;
        const operand = stepOf(part);
        step.operands.push(operand);
        pending.push({ node: part, step: operand });
      }
    }
    return top;
  }

  private culprit(result: Datum): Expression | undefined {
    if (result.exact) return undefined;
    const isCause = (value: Datum): boolean =>
      result.loss ? value.loss === result.loss : value === result || (value.site === result.site && !value.exact);
    return [...this.values].find(([, value]) => isCause(value))?.[0];
  }
}
