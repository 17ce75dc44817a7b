// What an expression can refer to. A formula and a specification each answer in their own way.
import type { CallNode, NameNode, RecordNode } from '../../grammar/tree.js';
import type { Collection } from '../registry/definition.js';
import type { Datum } from '../values/datum.js';
import type { Stage } from '../values/site.js';
import type { CallSite } from './call-site.js';

/** A compiled expression. */
export type Evaluate = () => Datum;

/** A counter or a variable. */
export interface Slot {
  value: Datum | undefined;
}

/** What a parameter of type `identifier` receives, and a test of whether its samples held NaN. */
export interface IdentifierArgument {
  readonly name: string;
  readonly sawNaN: boolean;
}

export interface Scope {
  readonly stage: Stage;
  /** The text that the offsets of the tree point into. */
  readonly source: string;
  name(node: NameNode): Evaluate;
  /** Where an assignment to a name goes. */
  variable(node: NameNode): Slot;
  counter(name: string): Slot;
  record(node: RecordNode): Evaluate;
  identifier(node: NameNode | CallNode, collection: Collection | undefined, site: CallSite): IdentifierArgument;
  need(what: 'input' | 'run-out', node: Pick<CallNode, 'name' | 'head'>): void;
}
