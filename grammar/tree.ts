// The syntax tree of an expression. Every node has the offsets of its text in the source.

export interface Extent {
  readonly start: number;
  readonly end: number;
}

/** A numeric literal, as it was spelt. */
export interface NumberNode extends Extent {
  readonly kind: 'number';
  readonly text: string;
}

export interface TextNode extends Extent {
  readonly kind: 'text';
  readonly text: string;
}

/** A bare word: a variable, a column, a field identifier or text. */
export interface NameNode extends Extent {
  readonly kind: 'name';
  readonly name: string;
  /** It stands between backquotes, so it is never a constant. */
  readonly isQuoted?: boolean;
}

/** `#0`. A persistent variable, `#name`, is a call of `pget`. */
export interface CounterNode extends Extent {
  readonly kind: 'counter';
  readonly name: string;
}

/** `@name`. */
export interface ConfiguredNode extends Extent {
  readonly kind: 'configured';
  readonly name: string;
}

/** `@!`, `@>`, or the record at an offset from the current one: `@@`, `@+1`, `@-1`. */
export interface RecordNode extends Extent {
  readonly kind: 'record';
  readonly which: 'working' | 'output' | number;
}

/** A call of a function or an operator. `head` is the name or symbol; an argument left out is `undefined`. */
export interface CallNode extends Extent {
  readonly kind: 'call';
  readonly name: string;
  readonly head: Extent;
  readonly operands: readonly (Expression | undefined)[];
  /** Needed only where the name is a word, as `in` is. */
  readonly isOperator?: boolean;
  /** Its first operand stands before `|>`. */
  readonly isPiped?: boolean;
}

export interface ListNode extends Extent {
  readonly kind: 'list';
  readonly items: readonly Expression[];
}

export interface ObjectNode extends Extent {
  readonly kind: 'object';
  readonly members: readonly { readonly name: string; readonly value: Expression }[];
}

/** `of[key]`, or `of.name`, whose key is a text. With `?.` it is optional. */
export interface MemberNode extends Extent {
  readonly kind: 'member';
  readonly of: Expression;
  readonly key: Expression;
  readonly isOptional: boolean;
}

/** `(a, b) => body`. */
export interface FunctionNode extends Extent {
  readonly kind: 'function';
  readonly parameters: readonly string[];
  readonly body: Expression;
}

/** `target := value`; or, with the operator `+`, `target += value`. */
export interface AssignmentNode extends Extent {
  readonly kind: 'assignment';
  readonly target: CounterNode | NameNode;
  readonly operator: string | undefined;
  readonly head: Extent;
  readonly value: Expression;
}

/** Statements joined by `;`. The last one gives the value. */
export interface SequenceNode extends Extent {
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
  | ListNode
  | ObjectNode
  | MemberNode
  | FunctionNode
  | AssignmentNode
  | SequenceNode;

/** The nodes that a node is computed from. An argument that was left out is `undefined`. */
export function partsOf(node: Expression): readonly (Expression | undefined)[] {
  switch (node.kind) {
    case 'call':
      return node.operands;
    case 'list':
      return node.items;
    case 'object':
      return node.members.map((member) => member?.value);
    case 'member':
      return [node.of, node.key];
    case 'function':
      return [node.body];
    case 'assignment':
      return node.operator === undefined ? [node.value] : [node.target, node.value];
    default:
      return node.kind === 'sequence' ? node.statements : [];
  }
}

/** Whether it is an operator's, and not a function's. */
export const isOperation = (node: CallNode): boolean => node.isOperator === true || !/^[\w\xaa-\uffff]/.test(node.name);

/** Parentheses widen the extent of a node, and show that the grouping is meant. */
export const isGrouped = (node: CallNode): boolean => node.start !== node.operands[0]?.start;
