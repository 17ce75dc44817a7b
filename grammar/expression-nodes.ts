// The postprocessors of expression.ne. Each takes what its rule matched, in order.
import { type Chain, chain, type Token, unchain } from './parsing.js';
import type { AssignmentNode, CallNode, CounterNode, Expression, NameNode } from './tree.js';

type Operands = Chain<Expression | undefined>;

export const number = ([{ text, start, end }]: Token[]): Expression => ({ kind: 'number', text, start, end });

export const name = ([{ text, start, end }]: Token[]): NameNode => ({ kind: 'name', name: text, start, end });

/** A backslash takes the next character as it is: `'\n'` is the letter n, as in the C++ specs. */
export function text([token]: Token[]): Expression {
  return { kind: 'text', text: token.text.slice(1, -1).replace(/\\([^])/g, '$1'), start: token.start, end: token.end };
}

export function counter([{ text, start, end }]: Token[]): CounterNode {
  return { kind: 'counter', name: text.replace(/^#0+(?=\d)/, '#'), start, end };
}

export function persistent([head]: Token[]): CallNode {
  const { text, start, end } = head;
  return {
    kind: 'call',
    name: 'pget',
    head,
    operands: [{ kind: 'text', text: text.slice(1), start, end }],
    start,
    end,
  };
}

export function configured([{ text, start, end }]: Token[]): Expression {
  return { kind: 'configured', name: text.slice(1), start, end };
}

export function record([{ text, start, end }]: Token[]): Expression {
  const which = text === '@!' ? 'working' : text === '@>' ? 'output' : text === '@@' ? 0 : Number(text.slice(1)) + 0;
  return { kind: 'record', which, start, end };
}

export function group(matched: unknown[]): Expression {
  const [open, inner, close] = matched as [Token, Expression, Token];
  return { ...inner, start: open.start, end: close.end };
}

export function unary(matched: unknown[]): Expression {
  const [head, operand] = matched as [Token, Expression];
  const { start } = head;
  const { end } = operand;
  // A sign before a bare literal is part of its spelling: -1.50 prints as -1.50. There is no -0.
  const isBareLiteral = operand.kind === 'number' && operand.text.length === end - operand.start;
  if (isBareLiteral && head.type === 'sum' && /^[0.]*[1-9]/.test(operand.text)) {
    return { kind: 'number', text: head.text === '-' ? `-${operand.text}` : operand.text, start, end };
  }
  return { kind: 'call', name: head.text, head, operands: [operand], start, end };
}

export function binary(matched: unknown[]): CallNode {
  const [left, head, right] = matched as [Expression, Token, Expression];
  return { kind: 'call', name: head.text, head, operands: [left, right], start: left.start, end: right.end };
}

export function assignment(matched: unknown[]): AssignmentNode {
  const [target, head, value] = matched as [CounterNode | NameNode, Token, Expression];
  const operator = head.text === ':=' ? undefined : head.text.slice(0, -1);
  return { kind: 'assignment', target, operator, head, value, start: target.start, end: value.end };
}

function listed(operands: Operands): (Expression | undefined)[] {
  return operands?.before === undefined && operands?.item === undefined ? [] : unchain(operands);
}

export function call(matched: unknown[]): CallNode {
  const [head, , operands, close] = matched as [Token, Token, Operands, Token];
  return { kind: 'call', name: head.text, head, operands: listed(operands), start: head.start, end: close.end };
}

export const placement = (matched: unknown[]): (Expression | undefined)[] => listed(matched[1] as Operands);

export const first = ([item]: Expression[]): Operands => chain(undefined, item);
export const firstLeftOut = (): Operands => chain(undefined, undefined);
export const next = (matched: unknown[]): Operands => chain(matched[0] as Operands, matched[2] as Expression);
export const nextLeftOut = ([before]: Operands[]): Operands => chain(before, undefined);

export function sequence([last]: Chain<Expression>[]): Expression {
  if (last && !last.before) return last.item;
  const statements = unchain(last);
  return { kind: 'sequence', statements, start: statements[0].start, end: statements[statements.length - 1].end };
}
