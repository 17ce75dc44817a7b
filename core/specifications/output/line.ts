// The output record under construction. It is built in place, behind the finished records that wait to be written.
import type { Budget } from '../../numbers/index.js';
import { type Mark, reachingAnyColumn } from '../records/marks.js';
import type { Chunk } from '../../values/chunk.js';
import type { Scalar } from '../../values/scalar.js';
import { characterOffsets, isAscii, Span } from '../../values/utf8.js';

/** Where text goes, if not at a column counted from 1. */
export const NEXT = 0;
export const NEXT_WORD = -1;
export const NEXT_FIELD = -2;

export const CHUNK = 1 << 16;
const SPACE = 0x20;
const TAB = 0x09;
const LONG_COPY = 48;
const STRIDE = 16;

export interface Snapshot {
  readonly bytes: Uint8Array;
  readonly width: number;
  readonly next: number;
  readonly isTouched: boolean;
  readonly cellCount: number;
  readonly marks: readonly Mark[] | undefined;
}

export class Line {
  bytes = new Uint8Array(2 * CHUNK);
  private view = new DataView(this.bytes.buffer);
  /** The record is `bytes[start..end)`. */
  start = 0;
  end = 0;
  /** In characters: the length of the record, and the end of what was placed last. */
  width = 0;
  next = 0;
  /** Whether anything has been placed, even empty text. */
  isTouched = false;
  /** How many of the texts were placed as cells. */
  cellCount = 0;
  marks: Mark[] | undefined = undefined;
  /** The character that fills gaps. */
  pad: Uint8Array = Uint8Array.of(SPACE);
  /** Where the latest text began, as an offset into the record. */
  private placedAt = 0;
  private readonly gap = new Span();
  private readonly widest: number;

  constructor(
    private readonly budget: Budget,
    private readonly bytewise: boolean,
  ) {
    this.widest = budget.limits.outputColumn;
  }

  widthOf({ bytes, start, end, ascii }: Span): number {
    return ascii || this.bytewise || isAscii(bytes, start, end)
      ? end - start
      : characterOffsets(bytes, start, end).length - 1;
  }

  /** Places text at its own width. `NEXT_WORD` leaves no space at the start of the record, or before empty text. */
  place(text: Span, at: number): void {
    const length = text.end - text.start;
    const width = text.ascii ? length : this.widthOf(text);
    const spacer = at === NEXT_FIELD ? TAB : at === NEXT_WORD && this.next > 0 && length > 0 ? SPACE : 0;
    const column = at > 0 ? at - 1 : this.next;
    this.isTouched = true;
    if (this.marks !== undefined && at > 0) this.marks = this.marks.map(reachingAnyColumn);
    if (column !== this.width) return this.placeInGeneral(text, width, column, spacer);
    this.reserve(length + 2);
    if (spacer !== 0) this.bytes[this.end++] = spacer;
    this.placedAt = this.end - this.start;
    this.append(text.bytes, text.start, text.end);
    this.next = this.width = this.checked(column + width + (spacer === 0 ? 0 : 1));
  }

  /**
   * The fast path of `place`, for ASCII text that goes at the end of the record; false for any other place. It copies
   * whole strides, since a loop over bytes would mispredict a branch at the end of each word.
   */
  placeAscii({ bytes, view: source }: Chunk, start: number, end: number, at: number): boolean {
    const { view } = this;
    const length = end - start;
    const to = end + STRIDE > bytes.length ? -1 : this.open(length, at);
    if (to < 0) return false;
    // A double keeps its bits unless it is NaN. That starts with 7F F0 or more, so no two ASCII bytes start one, and V8
    // keeps the first byte of any.
    for (let done = 0; done < length; done += STRIDE) {
      view.setFloat64(to + done, source.getFloat64(start + done));
      view.setFloat64(to + done + 8, source.getFloat64(start + done + 8));
    }
    return this.close(to + length);
  }

  /** The same for a string. It is false, too, if that is not ASCII. */
  placeString(text: string, at: number): boolean {
    const { bytes } = this;
    const to = this.open(text.length, at);
    if (to < 0) return false;
    let bits = 0;
    for (let index = 0; index < text.length; index++) bits |= bytes[to + index] = text.charCodeAt(index);
    return bits < 0x80 && this.close(to + text.length);
  }

  /** Where a fast path can write, or -1. What is written past `end` counts only after `close`. */
  private open(length: number, at: number): number {
    const { width, end, bytes } = this;
    if ((at > 0 ? at - 1 : this.next) !== width || this.marks !== undefined) return -1;
    if (end + length + STRIDE >= bytes.length || width + length >= this.widest) return -1;
    bytes[end] = at === NEXT_FIELD ? TAB : SPACE;
    return at === NEXT_FIELD || (at === NEXT_WORD && width > 0 && length > 0) ? end + 1 : end;
  }

  private close(end: number): true {
    this.next = this.width += end - this.end;
    this.end = end;
    return (this.isTouched = true);
  }

  /** Notes that what `place` placed last, `length` bytes of it, is not exact. */
  mark(value: Scalar, length: number, isOnePiece: boolean, owesSpace = false): void {
    (this.marks ??= []).push({ start: this.placedAt, end: this.placedAt + length, value, isOnePiece, owesSpace });
  }

  /** Notes that where things stand in the record is not exact. */
  markAll(value: Scalar): void {
    (this.marks ??= []).push({ start: 0, end: Infinity, value, isOnePiece: false });
  }

  /** Ends the record with a line feed, and starts the next behind it. */
  finish(): void {
    if (this.end === this.bytes.length) this.reserve(1);
    this.bytes[this.end++] = 0x0a;
    this.start = this.end;
    this.clear();
  }

  clear(): void {
    this.end = this.start;
    this.width = this.next = this.cellCount = 0;
    this.isTouched = false;
    this.marks = undefined;
  }

  /** Drops the finished records, once they are written. */
  dropFinished(): void {
    this.bytes.copyWithin(0, this.start, this.end);
    this.end -= this.start;
    this.start = 0;
  }

  snapshot(): Snapshot {
    const { width, next, isTouched, cellCount } = this;
    return {
      bytes: this.bytes.slice(this.start, this.end),
      width,
      next,
      isTouched,
      cellCount,
      marks: this.marks?.slice(),
    };
  }

  restore({ bytes, width, next, isTouched, cellCount, marks }: Snapshot): void {
    this.end = this.start;
    this.reserve(bytes.length);
    this.append(bytes, 0, bytes.length);
    this.width = width;
    this.next = next;
    this.isTouched = isTouched;
    this.cellCount = cellCount;
    this.marks = marks?.slice();
  }

  checked(column: number): number {
    if (column > this.budget.limits.outputColumn) this.budget.require('outputColumn', column);
    return column;
  }

  private placeInGeneral(text: Span, width: number, column: number, spacer: number): void {
    this.checked(column + width);
    if (spacer !== 0) {
      this.gap.set(Uint8Array.of(spacer), 0, 1, true);
      this.overwrite(this.gap, 1, column);
    }
    this.overwrite(text, width, spacer === 0 ? column : column + 1);
  }

  private overwrite(text: Span, width: number, column: number): void {
    const length = text.end - text.start;
    this.reserve(length + Math.max(0, column - this.width) * this.pad.length);
    for (; this.width < column; this.width++) this.append(this.pad, 0, this.pad.length);
    let from = this.end;
    let to = this.end;
    if (column < this.width) {
      const isSimple = this.end - this.start === this.width;
      const offsets = isSimple ? undefined : characterOffsets(this.bytes, this.start, this.end);
      from = offsets ? (offsets[column] ?? this.end) : this.start + column;
      to = offsets ? (offsets[column + width] ?? this.end) : Math.min(this.end, from + width);
    }
    const tail = this.end - to;
    if (tail > 0 && to - from !== length) this.bytes.copyWithin(from + length, to, this.end);
    // Text that covers or moves an inexact stretch leaves no telling which part of the record is which.
    if (
      this.marks?.some((mark) => mark.end > from - this.start && (to - from !== length || mark.start < to - this.start))
    ) {
      this.markAll(this.marks[0].value);
    }
    this.placedAt = from - this.start;
    this.end = from;
    this.append(text.bytes, text.start, text.end);
    this.end += tail;
    this.next = column + width;
    this.width = Math.max(this.width, this.next);
  }

  private append(source: Uint8Array, start: number, end: number): void {
    const { bytes } = this;
    let at = this.end;
    if (end - start > LONG_COPY) bytes.set(source.subarray(start, end), at);
    else for (let from = start; from < end; from++) bytes[at++] = source[from];
    this.end += end - start;
  }

  private reserve(length: number): void {
    if (this.end + length <= this.bytes.length) return;
    this.budget.require('recordLength', this.end - this.start + length - 2);
    const larger = new Uint8Array(2 * (this.end + length));
    larger.set(this.bytes.subarray(0, this.end));
    this.bytes = larger;
    this.view = new DataView(larger.buffer);
  }
}
