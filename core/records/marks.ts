// Which stretches of an output record are not exact, so that they stay so when it is read back.
import type { Datum } from '../values/datum.js';
import type { Loss } from '../values/environment.js';

export interface Mark {
  /** Byte offsets from the start of the record. */
  readonly start: number;
  readonly end: number;
  readonly value: Datum;
  /** Whether its true form is known to be one word and one field, as that of a number is. */
  readonly isOnePiece: boolean;
}

/** The loss in reading a marked value back as text. */
export function lossOf({ value }: Mark): Loss | undefined {
  value.site.environment.noted = undefined;
  return value.lossAsText();
}

/** The true form of an approximate value may be longer, so text at a fixed column after it may lie on top of it. */
export function reachingAnyColumn(mark: Mark): Mark {
  return mark.value.approximate && mark.end !== Infinity ? { ...mark, end: Infinity, isOnePiece: false } : mark;
}

/** How a part of a record was found. */
export interface Counting {
  readonly fromStart: boolean;
  readonly fromEnd: boolean;
  /** Whether a number takes one step of the count however many digits it has, as when counting words. */
  readonly skipsNumbers: boolean;
}

/** The first mark that touches the bytes from `start` to `end`, or that could have moved them. */
export function markAffecting(
  marks: readonly Mark[],
  start: number,
  end: number,
  counting: Counting,
): Mark | undefined {
  return marks.find((mark) => {
    if (mark.start <= end && mark.end >= start) return true;
    if (mark.isOnePiece && counting.skipsNumbers) return false;
    return mark.end < start ? counting.fromStart : counting.fromEnd;
  });
}
