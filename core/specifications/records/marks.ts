// Which stretches of an output record are not exact, so that they stay so when it is read back.
import type { RecordBytes } from '../../streams/source.js';
import type { Scalar } from '../../values/scalar.js';
import type { Loss } from '../../values/first-law.js';

const SPACE = 0x20;

export interface Mark {
  /** Byte offsets from the start of the record. */
  readonly start: number;
  readonly end: number;
  readonly value: Scalar;
  /** Whether its true form is known to be one word and one field, as that of a number is. */
  readonly isOnePiece: boolean;
  /** Whether the space before it is there only because it is not empty, as its true form may be. */
  readonly owesSpace?: boolean;
  /** Whether something was placed at a fixed column after it. */
  readonly isBeforeColumn?: boolean;
}

/** The loss in reading a marked value back as text. */
export const lossOf = ({ value }: Mark): Loss | undefined => value.lossAsText();

/** The true form of an approximate value may be longer, so text at a fixed column after it may lie on top of it. */
export function reachingAnyColumn(mark: Mark): Mark {
  if (mark.value.approximate) return mark.end === Infinity ? mark : { ...mark, end: Infinity, isOnePiece: false };
  return mark.isBeforeColumn ? mark : { ...mark, isBeforeColumn: true };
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

/** A mark that would take away the space at the offset `at` if it were empty, and so let what follows it move up. */
export function markJoining(marks: readonly Mark[], at: number, { bytes, start, end }: RecordBytes): Mark | undefined {
  const mark = marks.find((each) => each.owesSpace && each.start === at + 1);
  if (!mark) return undefined;
  const isSetOff = start + mark.end === end || (start + mark.end < end && bytes[start + mark.end] === SPACE);
  const isMet = (other: Mark): boolean => !other.isOnePiece && other.start > mark.start && other.start <= mark.end + 1;
  return isSetOff && !marks.some(isMet) ? undefined : mark;
}
