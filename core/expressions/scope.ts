// What an expression can refer to. A formula and a specification each answer in their own way.
import type { CallNode, NameNode, RecordNode } from '../../grammar/tree.js';
import { Real } from '../numbers/index.js';
import type { Collection } from '../registry/definition.js';
import { Datum } from '../values/datum.js';
import { isSmall } from '../values/forms.js';
import type { Site, Stage } from '../values/site.js';
import type { CallSite } from './call-site.js';

/** A value; or, in its place, an exact small decimal that has no spelling of its own. */
export type Bare = Real | Datum;

export const isBare = (value: Bare): value is Real => value.constructor === Real;

/** A constant, a counter, a variable or a field identifier. */
export class Slot {
  value: Datum | undefined = undefined;
  /** The exact small decimal that it holds or spells, if that is known. Then `value` may be left to be made. */
  number: Real | undefined = undefined;
  /** How many places read more of it than its number. */
  valueReaders = 0;

  hold(value: Datum | undefined): void {
    this.value = value;
    this.number = value === undefined || value.loss !== undefined ? undefined : smallOrNothing(value.real);
  }

  holdBare(value: Bare): void {
    if (!isBare(value)) return this.hold(value);
    this.value = undefined;
    this.number = value;
  }
}

const smallOrNothing = (real: Real | undefined): Real | undefined =>
  real !== undefined && isSmall(real) ? real : undefined;

/** A compiled expression. */
export interface Evaluate {
  (): Datum;
  /** Whenever this holds something, that is the result, and the call can be spared. */
  readonly slot?: Slot;
  /** The same evaluation, for a caller that can do without a value. */
  readonly bare?: () => Bare;
}

/** `site` is that of a number for which no value has been made. */
export function readerOf(slot: Slot, site: Site, whenEmpty: () => Datum): Evaluate {
  slot.valueReaders++;
  const read = (): Datum => slot.value ?? (slot.number ? (slot.value = Datum.number(slot.number, site)) : whenEmpty());
  return Object.assign(read, { slot });
}

export function constant(value: Datum): Evaluate {
  const slot = new Slot();
  slot.hold(value);
  return Object.assign(() => value, { slot });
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
