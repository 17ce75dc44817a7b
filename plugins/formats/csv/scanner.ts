// Cuts the rows of a CSV file (RFC 4180) into spans of bytes.
import { type ByteSource, type CellRow, type FormatInput, SpecsError } from '../../../core/index.js';

const [TAB, LF, CR, SPACE, QUOTE] = [9, 10, 13, 32, 34];
const CHUNK = 1 << 16;
const BLOCK = 24;

// What a byte is to the scanner.
const ORDINARY = 0;
const SEPARATOR = 1;
const LINE_END = 2;
const QUOTE_MARK = 3;
const NOT_ASCII = 4;

// Where the scanner is in a cell. A quote that follows other text, as in `6" bolt`, makes the cell literal.
const UNQUOTED = 0;
const LITERAL = 1;
const OPEN = 2;
const CLOSED = 3;

const QUOTES_OFF = 'or read quotes as text with --quotes off';

export function isBlank(bytes: Uint8Array, start: number, end: number): boolean {
  for (let at = start; at < end; at++) if (bytes[at] !== SPACE && bytes[at] !== TAB) return false;
  return true;
}

/**
 * A bit for each byte of a block that is the separator, a quote or below that, or not ASCII. Adding to the low seven bits
 * of a byte carries into its eighth, and the multiplication gathers the four eighth bits of a word.
 */
function marksOf(view: DataView, start: number, separators: number): number {
  let marks = 0;
  for (let offset = 0; offset < BLOCK; offset += 4) {
    const word = view.getInt32(start + offset, true);
    const low = word & 0x7f7f7f7f;
    const others = ((low ^ separators) + 0x7f7f7f7f) & (low + 0x5d5d5d5d) & ~word;
    marks |= (Math.imul((~others >>> 7) & 0x01010101, 0x01020408) >>> 24) << offset;
  }
  return marks;
}

export const newRow = (): CellRow => ({
  bytes: new Uint8Array(0),
  start: 0,
  end: 0,
  ascii: true,
  cellCount: 0,
  cells: new Int32Array(64),
});

export class Scanner {
  /** The line on which the latest row began, from 1, and that on which the next begins. */
  line = 0;
  nextLine = 1;
  /** Only ever appended to, so that spans of it stay valid. `bytes` is the part that is filled. */
  private room = new Uint8Array(0);
  private bytes = this.room;
  /** Of the room, and of one more block after it. */
  private view = new DataView(this.room.buffer);
  /** The separator in each byte of a word. */
  private separators = 0;
  /** Where the bytes that are not yet used start. */
  private start = 0;
  /** Just past the last LF in `bytes`, or 0 if a row before it could be too long. */
  private plainEnd = 0;
  private isExhausted = false;
  private readonly kinds = new Uint8Array(256).fill(NOT_ASCII, 128);
  /** A row ends at CR without waiting for more, so an LF that follows is dropped later. */
  private afterCarriageReturn = false;
  /** Which cells of this row hold a doubled quote. */
  private readonly escaped: number[] = [];
  /** Holds rows with doubled quotes. */
  private spare = new Uint8Array(0);
  private spareUsed = 0;

  constructor(
    private source: ByteSource,
    private readonly input: FormatInput,
  ) {
    this.kinds[LF] = this.kinds[CR] = LINE_END;
    if (input.options.quotes !== 'off') this.kinds[QUOTE] = QUOTE_MARK;
  }

  /** A byte that is not yet used, counted from the first of them. Undefined past the end. */
  peek(offset: number): number | undefined {
    while (this.start + offset >= this.bytes.length) if (!this.refill()) return undefined;
    return this.bytes[this.start + offset];
  }

  /** The text of bytes that have been peeked at. */
  peekText(from: number, to: number): string {
    return new TextDecoder().decode(this.bytes.subarray(this.start + from, this.start + to));
  }

  /** To be called once, before any row is taken. */
  begin(separator: string, skip: number): void {
    this.kinds[separator.charCodeAt(0)] = SEPARATOR;
    this.separators = Math.imul(separator.charCodeAt(0) & 0x7f, 0x01010101);
    while (this.nextLine <= skip && this.hasMore()) {
      const byte = this.bytes[this.start++];
      if (this.kinds[byte] === LINE_END) this.nextLine++;
      this.afterCarriageReturn = byte === CR;
    }
  }

  /** Gives up the bytes that are not yet used, and those of the source. */
  release(): ByteSource {
    this.hasMore();
    const { source, isExhausted } = this;
    let unused = this.bytes.subarray(this.start);
    [this.start, this.isExhausted] = [this.bytes.length, true];
    return {
      read(into, offset) {
        if (unused.length === 0) return isExhausted ? 0 : source.read(into, offset);
        const count = Math.min(unused.length, into.length - offset);
        into.set(unused.subarray(0, count), offset);
        unused = unused.subarray(count);
        return count;
      },
    };
  }

  /** Goes on with another source, once this one is used up. */
  resume(source: ByteSource, line: number): void {
    [this.source, this.nextLine, this.isExhausted, this.afterCarriageReturn] = [source, line, false, false];
  }

  hasMore(): boolean {
    if (this.start === this.bytes.length && !this.refill()) return false;
    const drop = this.afterCarriageReturn && this.bytes[this.start] === LF;
    this.afterCarriageReturn = false;
    return !drop || ++this.start < this.bytes.length || this.refill();
  }

  /** Takes one row, blank or not. */
  scan(into: CellRow): boolean {
    return this.scanPlain(into) || this.scanInGeneral(into);
  }

  /** The fast path, for a row in hand that has no quote. False if it has taken nothing. */
  private scanPlain(into: CellRow): boolean {
    const { kinds, bytes, start } = this;
    const { cells } = into;
    let filled = 0;
    let ascii = true;
    if (start >= this.plainEnd || this.afterCarriageReturn === true) return false;
    // A line end stands just before `plainEnd`. A loop over bytes would mispredict a branch at the end of each cell.
    for (let block = start, cellStart = start; ; block += BLOCK) {
      for (let marks = marksOf(this.view, block, this.separators); marks !== 0; marks &= marks - 1) {
        const at = block + 31 - Math.clz32(marks & (~marks + 1));
        const kind = kinds[bytes[at]];
        if (kind === NOT_ASCII) ascii = false;
        if (kind === NOT_ASCII || kind === ORDINARY) continue;
        if (kind === QUOTE_MARK || filled === cells.length) return false;
        cells[filled++] = cellStart;
        cells[filled++] = at;
        cellStart = at + 1;
        if (kind === SEPARATOR) continue;
        if (into.bytes !== bytes) into.bytes = bytes;
        into.start = start;
        into.end = at;
        into.ascii = ascii;
        into.cellCount = filled >> 1;
        this.line = this.nextLine++;
        this.start = bytes[at] === CR && bytes[cellStart] === LF ? at + 2 : cellStart;
        return true;
      }
    }
  }

  /** It looks at each byte once, however often it has to read more. */
  private scanInGeneral(into: CellRow): boolean {
    if (!this.hasMore()) return false;
    const { kinds, escaped } = this;
    let { bytes, start: at } = this;
    let end = bytes.length;
    let { cells } = into;
    let filled = 0;
    let cellStart = at;
    let closingQuote = 0;
    let state = UNQUOTED;
    let ascii = true;
    this.line = this.nextLine;

    for (; ; at++) {
      let kind = ORDINARY;
      while (at < end && (kind = kinds[bytes[at]]) === ORDINARY) at++;
      if (at === end) {
        const moved = this.refillInRow(into, filled, state === OPEN);
        ({ bytes } = this);
        end = bytes.length;
        at -= moved;
        cellStart -= moved;
        closingQuote -= moved;
        kind = at < end ? kinds[bytes[at]] : LINE_END;
      }
      if (kind === SEPARATOR || kind === LINE_END) {
        if (state === OPEN) {
          if (bytes[at] === CR || (bytes[at] === LF && bytes[at - 1] !== CR)) this.nextLine++;
          continue;
        }
        if (state === CLOSED && !isBlank(bytes, closingQuote + 1, at)) this.refuseStrayQuote();
        if (filled === cells.length) cells = this.moreCells(into);
        cells[filled++] = cellStart;
        cells[filled++] = state === CLOSED ? closingQuote : at;
        if (kind === LINE_END) break;
        cellStart = at + 1;
        state = UNQUOTED;
      } else if (kind === NOT_ASCII) {
        ascii = false;
      } else if (kind === QUOTE_MARK) {
        if (state === OPEN) {
          state = CLOSED;
          closingQuote = at;
        } else if (state === CLOSED) {
          if (closingQuote !== at - 1) this.refuseStrayQuote();
          if (escaped.at(-1) !== filled) escaped.push(filled);
          state = OPEN;
        } else if (state === UNQUOTED) {
          state = isBlank(bytes, cellStart, at) ? OPEN : LITERAL;
          if (state === OPEN) cellStart = at + 1;
        }
      }
    }

    const { budget } = this.input;
    if (at - this.start > budget.limits.recordLength) throw budget.exceeded('recordLength');
    if (into.bytes !== bytes) into.bytes = bytes;
    into.start = this.start;
    into.end = at;
    into.ascii = ascii;
    into.cellCount = filled >> 1;
    this.nextLine++;
    this.start = at < end ? at + 1 : at;
    if (at < end && bytes[at] === CR) {
      this.afterCarriageReturn = this.start === end;
      if (this.start < end && bytes[this.start] === LF) this.start++;
    }
    if (escaped.length > 0) this.unescape(into);
    return true;
  }

  /** Reads more, and returns false if the source has ended. It may move the unused bytes to the front of new room. */
  private refill(): boolean {
    if (this.isExhausted) return false;
    let { length } = this.bytes;
    if (this.room.length - length < CHUNK >> 3) {
      length -= this.start;
      // At least half stays free, so that a long row is moved only a logarithmic number of times.
      this.view = new DataView(new ArrayBuffer(Math.max(CHUNK, 2 * length) + BLOCK));
      this.room = new Uint8Array(this.view.buffer, 0, this.view.byteLength - BLOCK);
      this.room.set(this.bytes.subarray(this.start));
      this.start = 0;
    }
    const count = this.source.read(this.room, length);
    this.bytes = this.room.subarray(0, length + count);
    const isShort = this.room.length <= Math.min(CHUNK, this.input.budget.limits.recordLength);
    this.plainEnd = isShort ? this.bytes.lastIndexOf(LF) + 1 : 0;
    this.isExhausted = count === 0;
    return count > 0;
  }

  /** Returns how far the row has moved towards the front. */
  private refillInRow(into: CellRow, filled: number, inQuotes: boolean): number {
    const { start, input } = this;
    if (this.bytes.length - start > input.budget.limits.recordLength) {
      const error = input.budget.exceeded('recordLength');
      if (!inQuotes) throw error;
      throw new SpecsError('limit', `line ${this.line}: a quote may have been left open: ${error.message}`);
    }
    if (!this.refill() && inQuotes)
      input.fail(`a quote opens a cell and is never closed; close it, ${QUOTES_OFF}`, this.line, 'quotes');
    const moved = start - this.start;
    if (moved !== 0) for (let at = 0; at < filled; at++) into.cells[at] -= moved;
    return moved;
  }

  private moreCells(into: CellRow): Int32Array {
    // A cell costs eight bytes here, so a row of nothing but separators is held to the limit by that measure.
    this.input.budget.require('recordLength', into.cells.length * 4);
    const cells = new Int32Array(Math.max(64, into.cells.length * 2));
    cells.set(into.cells);
    return (into.cells = cells);
  }

  /** Moves the row to the spare buffer, followed by the content of each cell that has doubled quotes. */
  private unescape(row: CellRow): void {
    const { bytes, start, end, cells } = row;
    if (this.spareUsed + 2 * (end - start) > this.spare.length) {
      this.spare = new Uint8Array(Math.max(CHUNK, 2 * (end - start)));
      this.spareUsed = 0;
    }
    const { spare, spareUsed: base } = this;
    let used = base;
    for (let at = start; at < end; at++) spare[used++] = bytes[at];
    for (let at = 0; at < 2 * row.cellCount; at++) cells[at] -= start;
    for (const cell of this.escaped) {
      const [from, to] = [base + cells[cell], base + cells[cell + 1]];
      cells[cell] = used - base;
      for (let at = from; at < to; at += spare[at] === QUOTE ? 2 : 1) spare[used++] = spare[at];
      cells[cell + 1] = used - base;
    }
    row.bytes = new Uint8Array(spare.buffer, base, used - base);
    row.start = 0;
    row.end = end - start;
    this.spareUsed = used;
    this.escaped.length = 0;
  }

  private refuseStrayQuote(): never {
    const where = this.line === this.nextLine ? '' : `, on line ${this.nextLine}`;
    const problem = `text follows the quote that closes a cell${where}`;
    return this.input.fail(`${problem}; write an inner quote as "", ${QUOTES_OFF}`, this.line, 'quotes');
  }
}
