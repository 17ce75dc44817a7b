// What an expression can refer to outside itself. A formula and a specification each answer in their own way.
import type { Extent, NameNode, RecordNode } from '../../grammar/tree.js';
import type { InputRecord, RunProgress } from '../registry/call.js';
import type { Collection } from '../registry/parameters.js';
import type { AnyValue } from '../values/compounds.js';
import type { Binding, Evaluate } from './binding.js';
import type { FunctionCall } from './calls/function-call.js';
import type { Aggregation } from './items/aggregation.js';
import type { NamePlan, TotalPlan } from './plan/plan.js';

/** What a parameter of type `identifier` receives, and a test of whether its samples held NaN. */
export interface IdentifierArgument {
  readonly name: string;
  readonly sawNaN: boolean;
}

/** Lets a scope see what the samples of an aggregate refer to, as they are compiled. */
export type AroundSamples = <Samples>(compile: () => Samples) => Samples;

export interface Scope {
  /** Undefined outside a specification. */
  readonly reading: { readonly record: InputRecord; readonly progress: RunProgress } | undefined;
  /** A name that must be there when it is read. With `flows`, it is gone through once, as a list. */
  name(plan: NamePlan, flows: boolean): Evaluate;
  /** A name that need not be. */
  optionalName(plan: NamePlan): () => AnyValue | undefined;
  /** A column by its name, if that can be settled before the run. */
  column(node: NameNode): Evaluate | undefined;
  /** Where an assignment to a name goes. It throws if names cannot be assigned. */
  variable(node: NameNode): Binding;
  counter(name: string): Binding;
  record(node: RecordNode): Evaluate;
  identifier(node: NameNode, collection: Collection | undefined, call: FunctionCall): IdentifierArgument;
  /** An aggregate over the records so far. */
  total(plan: TotalPlan, compile: (around: AroundSamples) => Aggregation): Evaluate;
  need(what: 'input' | 'run-out', name: string, where: Extent): void;
}
