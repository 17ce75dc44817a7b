// An evaluation as a tree of steps.
import { type Expression, partsOf } from '../../grammar/tree.js';
import type { AnyValue } from '../values/compounds.js';
import { Scalar } from '../values/scalar.js';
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

export class Explanation {
  /** In the order in which the steps finished, so that each comes after its operands. */
  private readonly values = new Map<Expression, AnyValue>();

  readonly watch: Watcher = (node, evaluate) => () => {
    const value = evaluate();
    // Of the items that a step is taken for, the first that shows a loss is shown, or else the first of all.
    const earlier = this.values.get(node);
    if (!earlier || (earlier.exact && !value.exact)) this.values.set(node, value);
    return value;
  };

  /** The tree is as deep as the longest chain of operators, so it is built without recursion. */
  steps(root: Expression, source: string, result: AnyValue): Step {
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
        if (!part || (part.start === part.end && !this.values.has(part))) continue;
        const operand = stepOf(part);
        step.operands.push(operand);
        pending.push({ node: part, step: operand });
      }
    }
    return top;
  }

  private culprit(result: AnyValue): Expression | undefined {
    if (result.exact) return undefined;
    const loss = result instanceof Scalar ? result.loss : result.anyLoss();
    const { why } = result;
    const isCause = (value: AnyValue): boolean => (loss ? value.loss === loss : !value.exact && value.why === why);
    return [...this.values].find(([, value]) => isCause(value))?.[0];
  }
}
