// What an expression can refer to. A formula and a specification each answer in their own way.
import type { CallNode, NameNode, RecordNode } from '../../grammar/tree.js';
import type { Collection } from '../registry/definition.js';
import type { Datum } from '../values/datum.js';
import type { Stage } from '../values/site.js';
import type { CallSite } from './call-site.js';
import type { Bare, Slot } from './slot.js';

/** A compiled expression. */
export interface Evaluate {
  (): Datum;
  /** Whenever this holds something, that is the result, and the call can be spared. */
  readonly slot?: Slot;
  /** The same evaluation, for a caller that can do without a value. */
  readonly bare?: () => Bare;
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
  /** Whether what is assigned is read back as values after the evaluation. */
  readonly keepsValues?: boolean;
  name(node: NameNode): Evaluate;
  /** Where an assignment to a name goes. */
  variable(node: NameNode): Slot;
  counter(name: string): Slot;
  record(node: RecordNode): Evaluate;
  identifier(node: NameNode | CallNode, collection: Collection | undefined, site: CallSite): IdentifierArgument;
  need(what: 'input' | 'run-out', node: Pick<CallNode, 'name' | 'head'>): void;
}
