// Puts the value of one data field into the output record, and keeps track of its exactness there.
import type { Alignment } from '../../../grammar/specification-tree.js';
import type { Real } from '../../numbers/index.js';
import type { CellWriter } from '../../registry/cells.js';
import { Fitter } from '../output/fitting.js';
import { type Line, NEXT, NEXT_WORD } from '../output/line.js';
import type { Run } from '../records/run.js';
import { Chunk } from '../../values/chunk.js';
import { Scalar } from '../../values/scalar.js';
import { begin } from '../../values/first-law.js';
import { ASCII } from '../../values/flags.js';
import { printsAsSmallDecimal, SMALL_DECIMAL_BYTES, writeSmallDecimal } from '../../values/decimal-bytes.js';
import type { Origin } from '../../values/origin.js';
import { encodeInto, Span } from '../../values/utf8.js';

const SHORT_TEXT = 128;

export class Placer {
  /** The text to be placed. */
  readonly span = new Span();
  private readonly line: Line;
  private readonly fitter: Fitter;
  private readonly scratch = new Uint8Array(4 * SHORT_TEXT);
  private readonly scratchChunk = new Chunk(this.scratch);

  constructor(
    private readonly run: Run,
    private readonly origin: Origin,
  ) {
    this.line = run.line;
    this.fitter = new Fitter(run.line);
  }

  /** Places what is in `span`. A width of 0 is that of the text. */
  placeSpan(at: number, width: number, alignment: Alignment, ellipsis: number): void {
    if (width > 0) this.fitter.fit(this.span, width, alignment, ellipsis);
    this.line.place(this.span, at);
  }

  /** The fast path of `place`, for exact ASCII at its own width. False if it has placed nothing. */
  private placePlainly(value: Scalar, at: number): boolean {
    const { line } = this;
    const { string, real } = value;
    if (value.loss !== undefined) return false;
    if (value.bytes === value.chunk.bytes)
      return (value.flags & ASCII) !== 0 && line.placeAscii(value.chunk, value.start, value.end, at);
    if (string !== undefined) return value.type === 'text' && line.placeString(string, at);
    return value.type === 'number' && real !== undefined && this.placeDigits(real, at);
  }

  private placeDigits(real: Real, at: number): boolean {
    if (!printsAsSmallDecimal(real)) return false;
    const start = writeSmallDecimal(real, this.scratch, SMALL_DECIMAL_BYTES);
    return this.line.placeAscii(this.scratchChunk, start, SMALL_DECIMAL_BYTES, at);
  }

  /** Places an exact small decimal at its own width. */
  placeNumber(real: Real, at: number): void {
    if (!this.placeDigits(real, at)) this.placeInGeneral(Scalar.number(real, this.origin), at, 0, 'left', 0);
  }

  place(value: Scalar, at: number, width: number, alignment: Alignment, ellipsis: number): void {
    if (width > 0 || !this.placePlainly(value, at)) this.placeInGeneral(value, at, width, alignment, ellipsis);
  }

  private placeInGeneral(value: Scalar, at: number, width: number, alignment: Alignment, ellipsis: number): void {
    const { span, fitter } = this;
    const isExact = this.spell(value);
    if (width > 0) fitter.fit(span, width, alignment, ellipsis);
    const isCut = width > 0 && fitter.cutBefore >= 0 && value.type === 'number' && value.origin.kind === 'computed';
    const placed = isCut ? this.cut(value, width) : value;
    if (isExact && !isCut) this.line.place(span, at);
    else this.placeInexact(placed, at, width);
  }

  /** Places a value as the next cell of a row. */
  placeCell(value: Scalar, writer: CellWriter): void {
    const { line, span } = this;
    if (!value.exact) this.demandExact(value);
    // Quoting a huge text costs far more than refusing it.
    this.run.environment.budget.require('outputColumn', value.print().length);
    const cell = writer.cell(value.print(), value.type === 'text');
    this.spellString(line.isTouched ? writer.separator + cell : cell);
    line.place(span, NEXT);
    line.cellCount++;
    if (!value.exact) line.mark(value, span.end - span.start, false);
  }

  /** Notes that nothing is placed for an approximate value, where its true form might have placed anything. */
  omit(value: Scalar): void {
    this.demandExact(value);
    this.line.markAll(value);
  }

  /** The true length of an approximate value is not known: it might cover more, or fill its field to the edge. */
  private placeInexact(value: Scalar, at: number, width: number): void {
    const { line, span } = this;
    this.demandExact(value);
    const mayCover = value.approximate && (at > 0 ? at - 1 : line.next) < line.width;
    const isOnePiece = value.type !== 'text' && !mayCover && !(value.approximate && width > 0);
    line.place(span, at);
    const owesSpace = at === NEXT_WORD && width === 0 && value.type === 'text';
    line.mark(value, mayCover ? Infinity : span.end - span.start, isOnePiece, owesSpace);
  }

  /** Puts the value's text into `span`, and returns whether it is exact. */
  private spell(value: Scalar): boolean {
    const { real } = value;
    if (value.bytes) value.spell(this.span);
    else if (value.string === undefined && value.loss === undefined && real && printsAsSmallDecimal(real)) {
      this.span.set(
        this.scratch,
        writeSmallDecimal(real, this.scratch, SMALL_DECIMAL_BYTES),
        SMALL_DECIMAL_BYTES,
        true,
      );
      return true;
    } else this.spellString(value.print());
    return value.exact;
  }

  private spellString(text: string): void {
    const bytes = text.length <= SHORT_TEXT ? this.scratch : new Uint8Array(3 * text.length);
    const end = encodeInto(text, bytes, 0);
    this.span.set(bytes, 0, end, end === text.length);
  }

  /** A computed number that its field cuts short is lost. That is doubtful unless only decimals go. */
  private cut(value: Scalar, width: number): Scalar {
    const { origin, fitter } = this;
    const text = value.print();
    const wholeLength = /e/.test(text) ? text.length : text.search(/\.|$/);
    begin(value.loss);
    const problem = `a field of ${width} column${width === 1 ? '' : 's'} cuts the number ${text}`;
    const isDoubtful = fitter.cutBefore > 0 || fitter.kept < wholeLength;
    return value.withLoss(
      isDoubtful ? origin.doubt(problem, 'widen the field, or round the number first') : origin.lose(problem),
    );
  }

  private demandExact(value: Scalar): void {
    if (this.run.options.requireExact) throw this.origin.error('inexact', `a value is not exact. ${value.why}`);
  }
}
