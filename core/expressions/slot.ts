// Where a constant, a counter, a variable or a field identifier is kept, so that a call can read it directly.
import { Real } from '../numbers/index.js';
import { Datum } from '../values/datum.js';
import { isSmall } from '../values/forms.js';
import type { Site } from '../values/site.js';
import type { Evaluate } from './scope.js';

/** A value; or, in its place, an exact small decimal that has no spelling of its own. */
export type Bare = Real | Datum;

export const isBare = (value: Bare): value is Real => value.constructor === Real;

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
