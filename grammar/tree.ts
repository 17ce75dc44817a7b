// The syntax tree of an expression. Every node has the offsets of its text in the source.

export interface Span {
  readonly start: number;
  readonly end: number;
}

/** A numeric literal, as it was spelt. */
export interface NumberNode extends Span {
  readonly kind: 'number';
  readonly text: string;
}

export interface TextNode extends Span {
  readonly kind: 'text';
  readonly text: string;
}

/** A bare word: a variable, a column, a field identifier or text. */
export interface NameNode extends Span {
  readonly kind: 'name';
  readonly name: string;
}

/** `#0`. A persistent variable, `#name`, is a call of `pget`. */
export interface CounterNode extends Span {
  readonly kind: 'counter';
  readonly name: string;
}

/** `@name`. */
export interface ConfiguredNode extends Span {
  readonly kind: 'configured';
  readonly name: string;
}

/** `@!`, `@>`, or the record at an offset from the current one: `@@`, `@+1`, `@-1`. */
export interface RecordNode extends Span {
  readonly kind: 'record';
  readonly which: 'working' | 'output' | number;
}

/** A call of a function or an operator. `head` is the name or symbol; an argument left out is `undefined`. */
export interface CallNode extends Span {
  readonly kind: 'call';
  readonly name: string;
  readonly head: Span;
  readonly operands: readonly (Expression | undefined)[];
}

/** `target := value`; or, with the operator `+`, `target += value`. */
export interface AssignmentNode extends Span {
  readonly kind: 'assignment';
  readonly target: CounterNode | NameNode;
  readonly operator: string | undefined;
  readonly head: Span;
  readonly value: Expression;
}

/** Statements joined by `;`. The last one gives the value. */
export interface SequenceNode extends Span {
  readonly kind: 'sequence';
  readonly statements: readonly Expression[];
}

export type Expression =
  | NumberNode
  | TextNode
  | NameNode
  | CounterNode
  | ConfiguredNode
  | RecordNode
  | CallNode
  | AssignmentNode
  | SequenceNode;
