// Cuts or pads text to the width of its field.
import type { Alignment } from '../../../grammar/specification-tree.js';
import { characterOffsets, type Span } from '../../values/utf8.js';
import type { Line } from './line.js';

const DOTS = Uint8Array.of(0x2e, 0x2e, 0x2e);

/** Of the characters that fit beside an ellipsis of the kind 1 to 5, how many go before it. */
function prefixLength(kind: number, kept: number): number {
  const third = Math.floor(kept / 3);
  return [0, third, Math.floor(kept / 2), kept - third, kept][kind - 1];
}

export class Fitter {
  /** How many characters the latest `fit` cut from the start, and how many it kept after those. -1 if it cut none. */
  cutBefore = -1;
  kept = 0;
  private bytes = new Uint8Array(256);
  private length = 0;

  constructor(private readonly line: Line) {}

  /** Replaces the text in `span` by one of `width` characters, which lasts until the next call. */
  fit(span: Span, width: number, alignment: Alignment, ellipsis: number): void {
    const { bytes, start, end, ascii } = span;
    const { pad } = this.line;
    const natural = this.line.widthOf(span);
    const difference = Math.abs(this.line.checked(width) - natural);
    const before = alignment === 'left' ? 0 : alignment === 'right' ? difference : difference >> 1;
    this.cutBefore = -1;
    if (difference === 0) return;
    this.begin(end - start + (natural < width ? difference * pad.length : DOTS.length));
    if (natural < width) {
      this.repeat(pad, before);
      this.copy(bytes, start, end);
      this.repeat(pad, difference - before);
      return span.set(this.bytes, 0, this.length, ascii && pad.length === 1);
    }
    const offsets = natural === end - start ? undefined : characterOffsets(bytes, start, end);
    const offset = (index: number): number => (offsets ? offsets[index] : start + index);
    const hasEllipsis = ellipsis > 0 && width >= DOTS.length;
    this.cutBefore = hasEllipsis ? 0 : before;
    this.kept = hasEllipsis ? prefixLength(ellipsis, width - DOTS.length) : width;
    if (!hasEllipsis) return span.set(bytes, offset(before), offset(before + width), ascii);
    this.copy(bytes, start, offset(this.kept));
    this.copy(DOTS, 0, DOTS.length);
    this.copy(bytes, offset(natural - (width - DOTS.length - this.kept)), end);
    span.set(this.bytes, 0, this.length, ascii);
  }

  private begin(room: number): void {
    if (room > this.bytes.length) this.bytes = new Uint8Array(2 * room);
    this.length = 0;
  }

  private repeat(character: Uint8Array, count: number): void {
    for (let index = 0; index < count; index++) this.copy(character, 0, character.length);
  }

  private copy(source: Uint8Array, start: number, end: number): void {
    const { bytes } = this;
    let at = this.length;
    for (let from = start; from < end; from++) bytes[at++] = source[from];
    this.length = at;
  }
}
