// What the hooks that watch the work are told.
import type { Place } from '../values/errors.js';
import type { Value } from '../values/value.js';

/** One part of an expression, evaluated once. */
export interface TakenStep {
  readonly place: Place;
  /** Undefined for a list, which may be made only as it is read. */
  readonly value: Value | undefined;
  /** The steps that it was computed from. An argument that was evaluated for many items is left out. */
  readonly operands: readonly TakenStep[];
}

/** A stretch of an output record that is not exact. Offsets count UTF-16 units, and `end` is exclusive. */
export interface InexactPart {
  readonly start: number;
  readonly end: number;
  readonly value: Value;
}
