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
  /** What each step gave last, and how many steps had been taken by then. */
  private readonly latest = new Map<Expression, { readonly value: AnyValue; readonly turn: number }>();
  private turns = 0;

  /** Of the items that a step is taken for, the first that shows a loss is shown, or else the first of all. */
  readonly watch: Watcher = (node, evaluate) => () => {
    const start = this.turns;
    const value = evaluate();
    const earlier = this.values.get(node);
    this.latest.set(node, { value, turn: ++this.turns });
    if (!earlier) this.values.set(node, value);
    else if (earlier.exact && !value.exact) this.showLatest(node, start);
    return value;
  };

  /** The tree is as deep as the longest chain of operators, so it is built without recursion. */
  steps(root: Expression, source: string, result: AnyValue): Step {
    const culprit = this.culprit(result);
    const stepOf = (node: Expression): Step & { operands: Step[] } => {
      const { start, end } = node;
      return {
        // The rows that a query starts from are not written in it.
        expression: node.kind === 'name' && start === end ? node.name : source.slice(start, end),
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

  /** A step and its operands are shown for one and the same item. */
  private showLatest(step: Expression, since: number): void {
    const pending = [step];
    for (const node of pending) {
      if (this.values.get(node)?.exact === false) continue;
      const latest = this.latest.get(node);
      if (latest && latest.turn > since) this.values.set(node, latest.value);
      else this.values.delete(node);
      for (const part of partsOf(node)) if (part) pending.push(part);
    }
  }

  private culprit(result: AnyValue): Expression | undefined {
    if (result.exact) return undefined;
    const loss = result instanceof Scalar ? result.loss : result.anyLoss();
    const { why } = result;
    const isCause = (value: AnyValue): boolean => (loss ? value.loss === loss : !value.exact && value.why === why);
    return [...this.values].find(([, value]) => isCause(value))?.[0];
  }
}
