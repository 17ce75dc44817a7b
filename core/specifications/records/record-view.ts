// One record, and the parts of it that ranges select.
import { RecordBytes } from '../../streams/source.js';
import type { RangeUnit } from '../../registry/call.js';
import { Scalar } from '../../values/scalar.js';
import { ASCII, OUT_OF_BOUNDS } from '../../values/flags.js';
import type { Loss } from '../../values/first-law.js';
import type { Origin } from '../../values/origin.js';
import { characterOffsets, type Span } from '../../values/utf8.js';
import { lossOf, type Mark, markAffecting, markJoining } from './marks.js';
import { ALL, Pieces, type Separators } from './pieces.js';

export interface Splitting {
  word: Separators;
  field: Separators;
}

export class RecordView extends RecordBytes {
  outOfBounds = false;
  /** The inexact stretches of a record that was output. An empty list says only that it was. */
  marks: readonly Mark[] | undefined = undefined;
  readonly words = new Pieces(false);
  readonly fields = new Pieces(true);
  private offsets: number[] | undefined = undefined;
  /** The bounds that the latest `reach` found; for characters, undefined. */
  private bounds: Int32Array | undefined = undefined;

  /** With `bytewise`, each byte is a character. */
  constructor(private readonly bytewise: boolean) {
    super();
  }

  /** To be called whenever the bytes have changed. */
  forgetParts(): void {
    this.words.forget();
    this.fields.forget();
    this.offsets = undefined;
  }

  hold({ bytes, start, end, ascii }: Span, marks?: readonly Mark[]): this {
    this.bytes = bytes;
    this.start = start;
    this.end = end;
    this.ascii = ascii;
    this.marks = marks;
    this.forgetParts();
    return this;
  }

  count(unit: RangeUnit, splitting: Splitting): number {
    return this.reach(unit, splitting, ALL);
  }

  /**
   * Puts a range into `into`. A range whose end comes before its start wraps round the end of the record, and only then
   * is `into` not a part of this record's bytes.
   */
  select(unit: RangeUnit, first: number, last: number, splitting: Splitting, into: Span): void {
    const isForward = first > 0 && last >= first;
    const count = this.reach(unit, splitting, isForward ? last : ALL);
    if (isForward && last <= count && (first === last || this.cellCount < 0))
      into.set(this.bytes, this.startOf(first), this.endOf(last), this.ascii);
    else this.selectInGeneral(unit, first, last, count, into);
  }

  /** The value of what `select` has put into `span`. */
  scalarOf(span: Span, origin: Origin, loss?: Loss): Scalar {
    this.pinned = true;
    const flags = (span.ascii ? ASCII : 0) | (this.outOfBounds ? OUT_OF_BOUNDS : 0);
    return Scalar.span(span.bytes, span.start, span.end, flags, origin, loss, this.chunk);
  }

  /** What makes the range in `span` inexact, if anything does. */
  lossIn(unit: RangeUnit, first: number, last: number, splitting: Splitting, span: Span): Loss | undefined {
    if (!this.marks) return undefined;
    const isFound = span.bytes === this.bytes && span.start < this.end && last <= this.count(unit, splitting);
    const mark = markAffecting(
      this.marks,
      span.bytes === this.bytes ? span.start - this.start : 0,
      isFound ? span.end - this.start : ALL,
      {
        fromStart: !isFound || first > 0 || last > 0,
        fromEnd: first < 0 || last < 0,
        skipsNumbers: unit !== 'character' && !splitting[unit].cutsNumbers,
      },
    );
    const cause = mark ?? (unit === 'character' ? undefined : markJoining(this.marks, span.end - this.start, this));
    return cause && lossOf(cause);
  }

  /** What makes a count inexact; for characters, that is any mark at all. */
  lossInCount(unit: RangeUnit, splitting: Splitting): Loss | undefined {
    // A number is one piece, but its true digits may reach what was placed at a fixed column after it.
    const mayReach = ({ end, isBeforeColumn }: Mark): boolean => isBeforeColumn === true && end < this.end - this.start;
    const mark = this.marks?.find(
      (each) => unit === 'character' || !each.isOnePiece || splitting[unit].cutsNumbers || mayReach(each),
    );
    return mark && lossOf(mark);
  }

  /** The first and last character positions of one piece. */
  position(unit: RangeUnit, index: number, splitting: Splitting): { start: number; end: number } | undefined {
    const count = this.reach(unit, splitting, index > 0 ? index : ALL);
    const number = index > 0 ? index : count + index + 1;
    if (number < 1 || number > count) return undefined;
    if (this.bounds === this.cells) this.bounds = this.table?.boundsAsWritten?.(this, 'without') ?? this.cells;
    const [start, end] = [this.startOf(number), this.endOf(number)];
    return { start: this.charactersBefore(start) + 1, end: this.charactersBefore(end) };
  }

  /** Returns how many pieces are known, which is all of them if that is fewer than `wanted`. */
  private reach(unit: RangeUnit, splitting: Splitting, wanted: number): number {
    if (unit === 'character') {
      this.bounds = undefined;
      return this.ascii || this.bytewise ? this.end - this.start : this.characterOffsets().length - 1;
    }
    if (unit === 'field' && this.cellCount >= 0) {
      this.bounds = this.cells;
      return this.cellCount;
    }
    const pieces = unit === 'word' ? this.words : this.fields;
    const count = pieces.reach(this, unit === 'word' ? splitting.word : splitting.field, wanted);
    if (this.bounds !== pieces.bounds) this.bounds = pieces.bounds;
    return count;
  }

  private characterOffsets(): number[] {
    return (this.offsets ??= characterOffsets(this.bytes, this.start, this.end));
  }

  private startOf(number: number): number {
    if (this.bounds) return this.bounds[2 * number - 2];
    return this.offsets ? this.offsets[number - 1] : this.start + number - 1;
  }

  private endOf(number: number): number {
    if (this.bounds) return this.bounds[2 * number - 1];
    return this.offsets ? this.offsets[number] : this.start + number;
  }

  private charactersBefore(offset: number): number {
    if (this.ascii || this.bytewise) return offset - this.start;
    const offsets = this.characterOffsets();
    let [low, high] = [0, offsets.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (offsets[middle] < offset) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** An end of a range that names no piece is that end of the record, with the separators there. */
  private selectInGeneral(unit: RangeUnit, first: number, last: number, count: number, into: Span): void {
    const least = unit === 'character' ? 1 : 0;
    const from = first > 0 ? first : Math.max(count + first + 1, least);
    const to = last > 0 ? last : Math.max(count + last + 1, least);
    const hasEnd = to >= 1 && to <= count;
    if (from > count || (from < 1 && !hasEnd)) return into.set(this.bytes, this.end, this.end, true);
    // The cells of a row need not lie between `start` and `end`.
    const hasCells = unit === 'field' && this.cellCount >= 0;
    if (hasCells && from !== Math.min(to, count))
      this.bounds = this.table?.boundsAsWritten?.(this, 'with') ?? this.cells;
    const left = hasCells ? this.startOf(1) : this.start;
    const right = hasCells ? this.endOf(count) : this.end;
    const start = from < 1 ? left : this.startOf(from);
    const end = hasEnd ? this.endOf(to) : right;
    if (!hasEnd || from <= to) return into.set(this.bytes, start, end, this.ascii);
    const joined = new Uint8Array(right - start + end - left);
    joined.set(this.bytes.subarray(start, right));
    joined.set(this.bytes.subarray(left, end), right - start);
    into.set(joined, 0, joined.length, this.ascii);
  }
}
