// `a < 1 || a > 9` parses, since `||` joins text, but it compares a comparison and is never what was meant.
import type { CallNode, Expression } from '../../grammar/tree.js';

const COMPARISON = /^(?:[<>=]|!=)/;
const JOIN = /^\|\|$/;

/** Parentheses widen the span of a node, and show that the grouping is meant. */
function bare(node: Expression | undefined, operator: RegExp): CallNode | undefined {
  return node?.kind === 'call' && operator.test(node.name) && node.start === node.operands[0]?.start ? node : undefined;
}

/** The `||` that stands between this comparison and another, if there is one. */
export function mistakenOr({ name, operands: [left, right] }: CallNode): CallNode | undefined {
  if (!COMPARISON.test(name)) return undefined;
  return bare(bare(left, COMPARISON)?.operands[1], JOIN) ?? bare(bare(right, COMPARISON)?.operands[0], JOIN);
}
