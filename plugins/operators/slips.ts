// What people from other languages write, and the classic operators read in another way. The values stay as they are.
import type { Call, Expression, Use, Value } from '../../core/index.js';

type Operation = Use['node'];

const FAMILIAR = 'give --operators familiar';
const COMPARISON = /^(?:[<>=]|!=)/;
const EQUALITY = /^!?=/;
const JOIN = /^\|\|$/;

function operation(node: Expression | undefined, name: RegExp): Operation | undefined {
  return node?.kind === 'call' && node.operands.length === 2 && name.test(node.name) ? node : undefined;
}

/** Parentheses widen the extent of a node, and show that the grouping is meant. */
function bare(node: Expression | undefined, name: RegExp): Operation | undefined {
  const found = operation(node, name);
  return found?.start === found?.operands[0]?.start ? found : undefined;
}

export function reviewComparison({ node, isStrict, warn, doubtful }: Use): void {
  const [left, right] = node.operands.map((operand) => bare(operand, COMPARISON));
  const join = bare(left?.operands[1], JOIN) ?? bare(right?.operands[0], JOIN);
  if (join)
    doubtful(`'||' joins text, and here it stands between two comparisons; for or, write |, or ${FAMILIAR}`, join.head);
  else if (isStrict && left && EQUALITY.test(left.name) === EQUALITY.test(node.name))
    warn(
      `'${node.name}' compares the 1 or 0 of the comparison before it; join two comparisons with &, or ${FAMILIAR}`,
      node.head,
    );
}

export function reviewRemainder({ node, source, isStrict, warn }: Use): void {
  const { name, head } = node;
  if (
    isStrict &&
    name === '%' &&
    /\d/.test(source[head.start - 1]) &&
    /^\s*[-+]/.test(source.slice(head.end, head.end + 20))
  )
    warn(`'%' gives a remainder here; for a percentage, write / 100, or ${FAMILIAR}`, head);
}

const JOIN_FOR_OR = `'||' joins text; for or, write |, or ${FAMILIAR}`;

export function reviewJoin({ node, isStrict, isCondition, warn }: Use): void {
  if (isStrict && (isCondition || node.operands.some((operand) => operation(operand, COMPARISON))))
    warn(JOIN_FOR_OR, node.head);
}

/** The operands of `&`, `|` and `!` are conditions. */
export function reviewLogic({ node, isStrict, warn }: Use): void {
  for (const join of node.operands.map((operand) => operation(operand, JOIN)))
    if (isStrict && join && !join.operands.some((operand) => operation(operand, COMPARISON)))
      warn(JOIN_FOR_OR, join.head);
}

/** For two values whose texts differ. Quotes show that text is meant. */
export function warnOfEqualNumbers(call: Call, x: Value, y: Value): void {
  if (call.isQuoted(0) || call.isQuoted(1) || x.text.length + y.text.length > 200 || !x.exact || !y.exact) return;
  const other = x.number && y.number;
  if (other && x.number?.compare(other, call.budget) === 'equal')
    call.warn(
      `'${x.text}' and '${y.text}' are equal as numbers, but are compared as text; write = or !=, or ${FAMILIAR}`,
    );
}
