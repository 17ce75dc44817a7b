// A plan: a syntax tree with its names resolved to registrations, locals and members. It belongs to no run, and
// closures, explanations and batches are all made from it.
import type { CounterNode, Expression, NameNode, RecordNode } from '../../../grammar/tree.js';
import type { AggregateDefinition } from '../../registry/aggregate.js';
import type { Signature } from '../../registry/definition.js';
import type { IdentifierParameter, Outline, Parameter, ValueParameter } from '../../registry/parameters.js';
import type { Entry } from '../../registry/table.js';
import type { SpecsError } from '../../values/errors.js';
import type { Origin } from '../../values/origin.js';
import type { Scalar } from '../../values/scalar.js';
import type { Shape } from '../../values/shape.js';
import type { ColumnCheck } from './columns.js';

interface Planned<Kind extends string, Node extends Expression = Expression> {
  readonly kind: Kind;
  readonly node: Node;
  /** Whether its value depends only on the names that it reads, and it changes nothing outside its own frame. */
  readonly isPure: boolean;
}

export interface ConstantPlan extends Planned<'constant'> {
  readonly value: Scalar;
}

/** What fails only if it is reached, as a literal that is past a limit does. */
export interface FailurePlan extends Planned<'failure'> {
  readonly error: SpecsError;
}

/** A name that the scope looks up: a variable, a field identifier or a column. */
export interface NamePlan extends Planned<'name', NameNode> {
  /** `assigned` if the expression sets it itself; `word` if it is only tried after an item's members. */
  readonly role: 'variable' | 'assigned' | 'word';
  /** What it stands for if the scope lacks it: a constant, or null under `??`. */
  readonly otherwise: Plan | undefined;
  readonly isConstant: boolean;
  /** It stands in a function or among items, and so may be read many times. */
  readonly isRepeated: boolean;
}

export type CounterPlan = Planned<'counter', CounterNode>;
export type RecordPlan = Planned<'record', RecordNode>;

/** Each function, item and summary has a frame. `hops` counts frames outwards from the innermost. */
export interface LocalPlan extends Planned<'local'> {
  readonly hops: number;
  readonly index: number;
  readonly origin: Origin;
}

/** `it`, or the name that an arrow gives the item. */
export interface ItemPlan extends Planned<'item'> {
  readonly hops: number;
}

/** A bare word among items: a member of the first of these that has it, or else `outer`, or else null. */
export interface WordPlan extends Planned<'word', NameNode> {
  readonly hops: readonly number[];
  readonly outer: NamePlan;
  readonly isCovered: boolean;
  /** It stands in a summary and outside the aggregates, where the only item is the group's key. */
  readonly isInSummary: boolean;
  /** It stands in a query, or beside tables, where names match as those of columns do. */
  readonly isOfTables: boolean;
  readonly origin: Origin;
}

/** What is evaluated in a new frame for each item of a list. */
export interface PassPlan extends Outline {
  readonly body: Plan;
  /** For a summary, its aggregates, whose samples alone see the items. Otherwise those that are running. */
  readonly totals: readonly TotalPlan[];
  /** The words that are first sought in these items. */
  readonly words: readonly WordPlan[];
  readonly checks: readonly ColumnCheck[];
}

export type Operand =
  | { readonly kind: 'absent' }
  | { readonly kind: 'identifier'; readonly parameter: IdentifierParameter; readonly node: NameNode }
  | { readonly kind: 'value'; readonly parameter: ValueParameter; readonly plan: Plan }
  | { readonly kind: 'function'; readonly parameter: Parameter; readonly plan: Plan }
  /** `list` is the index of the operand whose items it is for, or -1. */
  | { readonly kind: 'each'; readonly parameter: ValueParameter; readonly pass: PassPlan; readonly list: number }
  | { readonly kind: 'summary'; readonly parameter: Parameter; readonly pass: PassPlan; readonly list: number };

/** A call of a function, an operator or a conversion. A chain such as `a+b+c+…` can be 10,000 calls deep on its left. */
export interface CallPlan extends Planned<'call'> {
  readonly entry: Entry;
  readonly signature: Signature;
  readonly operands: readonly Operand[];
  readonly origin: Origin;
  /** The column that it names, as `col('Unit Price')` does. */
  readonly column?: NameNode;
}

/** `a < b <= c`. The first operand of each link is the second of the one before, and is evaluated once. */
export interface ChainPlan extends Planned<'chain'> {
  readonly operands: readonly Plan[];
  readonly links: readonly CallPlan[];
}

/** One aggregate: of a summary, of the items so far, or of a specification's records. */
export interface TotalPlan extends Planned<'total'> {
  readonly entry: Entry<AggregateDefinition>;
  readonly samples: readonly (Plan | undefined)[];
  readonly settings: readonly (Plan | undefined)[];
  readonly over: 'summary' | 'running' | 'records';
  /** Among the `totals` of its pass. */
  readonly index: number;
  readonly origin: Origin;
}

/** A summary of a whole list: `sum(items, qty * price)`, or the first stage of a query. */
export interface FoldPlan extends Planned<'fold'> {
  readonly list: Plan;
  readonly pass: PassPlan;
  readonly origin: Origin;
}

export interface ListPlan extends Planned<'list'> {
  readonly items: readonly Plan[];
  readonly origin: Origin;
}

/** Where members see those before them, each value is an assignment to a local. */
export interface ObjectPlan extends Planned<'object'> {
  readonly shape: Shape;
  readonly values: readonly Plan[];
  readonly origin: Origin;
}

export interface MemberPlan extends Planned<'member'> {
  readonly of: Plan;
  readonly key: Plan;
  /** What gives null and no error: anything absent, or just a null before it, after an earlier `?.`. */
  readonly forgives: 'absence' | 'null' | undefined;
  /** It names a member of an item, in a query or beside tables, and so matches as a bare word would. */
  readonly isColumn: boolean;
  readonly origin: Origin;
}

/** Its parameters are the first locals of its frame. */
export interface FunctionPlan extends Planned<'function'> {
  readonly arity: number;
  readonly body: Plan;
  readonly origin: Origin;
}

/** A call of a function that the expression made. */
export interface ApplicationPlan extends Planned<'application'> {
  readonly callee: Plan;
  readonly operands: readonly Plan[];
  readonly origin: Origin;
}

export interface AssignmentPlan extends Planned<'assignment'> {
  /** A number is the index of a local in the innermost frame. */
  readonly target: NameNode | CounterNode | number;
  readonly value: Plan;
}

export interface SequencePlan extends Planned<'sequence'> {
  readonly statements: readonly Plan[];
}

export type Plan =
  | ConstantPlan
  | FailurePlan
  | NamePlan
  | CounterPlan
  | RecordPlan
  | LocalPlan
  | ItemPlan
  | WordPlan
  | CallPlan
  | ChainPlan
  | TotalPlan
  | FoldPlan
  | ListPlan
  | ObjectPlan
  | MemberPlan
  | FunctionPlan
  | ApplicationPlan
  | AssignmentPlan
  | SequencePlan;

export const arePure = (plans: readonly (Plan | undefined)[]): boolean => plans.every((plan) => plan?.isPure ?? true);
