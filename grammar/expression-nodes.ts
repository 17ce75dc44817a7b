// The postprocessors of expression.ne. Each takes what its rule matched, in order.
import { CHOICE } from './operators.js';
import { type Chain, chain, type Token, unchain } from './parsing.js';
import type { AssignmentNode, CallNode, CounterNode, Expression, NameNode, ObjectNode } from './tree.js';

type Operands = Chain<Expression | undefined>;

export const number = ([{ text, start, end }]: Token[]): Expression => ({ kind: 'number', text, start, end });

/** A backslash takes the next character as it is: `'\n'` is the letter n, as in the C++ specs. */
const unquoted = (text: string): string => (/^['"`]/.test(text) ? text.slice(1, -1).replace(/\\([^])/g, '$1') : text);

export function name([{ text, start, end }]: Token[]): NameNode {
  return { kind: 'name', name: unquoted(text), start, end, ...(text[0] === '`' && { isQuoted: true }) };
}

export const text = ([{ text, start, end }]: Token[]): Expression => ({
  kind: 'text',
  text: unquoted(text),
  start,
  end,
});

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

export function groupOfStatements(matched: unknown[]): Expression {
  const statements = matched.length === 5 ? next(matched.slice(1)) : matched[1];
  return group([matched[0], sequence([statements as Chain<Expression>]), matched.at(-1)]);
}

/** A word in lower case. Only an operator that could be taken for a function says that it is one. */
function operation(head: Token, operands: Expression[], start: number, end: number): CallNode {
  const node: CallNode = { kind: 'call', name: head.text.toLowerCase(), head, operands, start, end };
  return /^[!-/:-@^|~]/.test(head.text) ? node : { ...node, isOperator: true };
}

export function unary(matched: unknown[]): Expression {
  const [head, operand] = matched as [Token, Expression];
  const { start } = head;
  const { end } = operand;
  // A sign before a bare literal is part of its spelling: -1.50 prints as -1.50. There is no -0.
  const isBareLiteral = operand.kind === 'number' && operand.text.length === end - operand.start;
  if (isBareLiteral && /^[+-]$/.test(head.text) && /^[0.]*[1-9]/.test(operand.text)) {
    return { kind: 'number', text: head.text === '-' ? `-${operand.text}` : operand.text, start, end };
  }
  return operation(head, [operand], start, end);
}

export const suffixed = ([numeral, head]: Token[]): Expression =>
  operation(head, [number([numeral])], numeral.start, head.end);

export function binary(matched: unknown[]): CallNode {
  const [left, head, right] = matched as [Expression, Token, Expression];
  return operation(head, [left, right], left.start, right.end);
}

export function choice(matched: unknown[]): CallNode {
  const [condition, head, then, , otherwise] = matched as [Expression, Token, Expression, Token, Expression];
  return operation({ ...head, text: CHOICE }, [condition, then, otherwise], condition.start, otherwise.end);
}

export function pipe(matched: unknown[]): CallNode {
  const [left] = matched as [Expression];
  const right = call(matched.slice(2));
  return { ...right, operands: [left, ...right.operands], isPiped: true, start: left.start };
}

function functionOf(head: unknown, names: readonly Token[], last: unknown): Expression {
  const body = last as Expression;
  const parameters = names.map(({ text }) => unquoted(text));
  return { kind: 'function', parameters, body, start: (head as Token).start, end: body.end };
}

export const functionOfNone = (matched: unknown[]): Expression => functionOf(matched[0], [], matched[3]);
export const functionOfOne = ([head, , body]: unknown[]): Expression => functionOf(head, [head as Token], body);
export const functionOfSeveral = (matched: unknown[]): Expression =>
  functionOf(matched[0], unchain(matched[1] as Chain<Token>), matched[4]);

export function member(matched: unknown[]): Expression {
  const [of, dot, key] = matched as [Expression, Token, Token];
  return { kind: 'member', of, key: text([key]), isOptional: dot.text === '?.', start: of.start, end: key.end };
}

export function item(matched: unknown[]): Expression {
  const [of, mark] = matched as [Expression, Token];
  const [key, close] = matched.slice(-2) as [Expression, Token];
  return { kind: 'member', of, key, isOptional: mark.text === '?.', start: of.start, end: close.end };
}

/** What stands between two brackets, and the extent of those. */
function enclosed<Part>(matched: unknown[]): { parts: Part[]; start: number; end: number } {
  const parts = matched.length > 2 ? unchain(matched[1] as Chain<Part>) : [];
  return { parts, start: (matched[0] as Token).start, end: (matched.at(-1) as Token).end };
}

export function list(matched: unknown[]): Expression {
  const { parts, ...extent } = enclosed<Expression>(matched);
  return { kind: 'list', items: parts, ...extent };
}

export function object(matched: unknown[]): Expression {
  const { parts, ...extent } = enclosed<ObjectNode['members'][number]>(matched);
  return { kind: 'object', members: parts, ...extent };
}

export function entry(matched: unknown[]): ObjectNode['members'][number] {
  const [key, , value] = matched as [Token, Token?, Expression?];
  return { name: unquoted(key.text), value: value ?? name([key]) };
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
  return {
    kind: 'call',
    name: unquoted(head.text),
    head,
    operands: listed(operands),
    start: head.start,
    end: close.end,
  };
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
