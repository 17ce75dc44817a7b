// Reads the rows of a CSV file (RFC 4180) as spans of bytes.
import type { Budget } from '../numbers/index.js';
import { NO_CHUNK } from '../values/chunk.js';
import { SpecsError } from '../values/errors.js';
import { decode, isUtf8 } from '../values/utf8.js';
import { findLayout, type LayoutOptions, separatorShown } from './csv-layout.js';
import { CsvSample } from './csv-sample.js';
import { TotalsWatch } from './csv-totals.js';
import { NOT_UTF8 } from './encoding.js';
import { type ByteSource, InputBuffer, RecordBytes, type RecordReader } from './source.js';

const TAB = 9;
const LF = 10;
const CR = 13;
const SPACE = 32;
const QUOTE = 34;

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

/** More rows than a specification can look ahead, and a power of two. */
const REMEMBERED_ROWS = 1024;

function isBlank(bytes: Uint8Array, start: number, end: number): boolean {
  for (let at = start; at < end; at++) if (bytes[at] !== SPACE && bytes[at] !== TAB) return false;
  return true;
}

/** Where in `cells` the first cell that holds anything stands; -1 in an empty row. */
function firstFilled({ bytes, cells, cellCount }: RecordBytes): number {
  for (let at = 0; at < 2 * cellCount; at += 2) if (!isBlank(bytes, cells[at], cells[at + 1])) return at;
  return -1;
}

export class CsvReader implements RecordReader {
  /** The cells of the header, as they are spelled. Empty with no header. */
  readonly columns: readonly string[] = [];
  readonly separator: string;

  /** The line on which the latest row began, from 1. */
  private line = 0;
  /** How many records have been read, and the lines of the latest. */
  private records = 0;
  private readonly lines = new Float64Array(REMEMBERED_ROWS);
  private readonly totals = new TotalsWatch();
  private readonly buffer: InputBuffer;
  private readonly budget: Budget;
  private readonly kinds = new Uint8Array(256).fill(NOT_ASCII, 128);
  private nextLine = 1;
  /** A row ends at CR without waiting for more, so an LF that follows is dropped later. */
  private afterCarriageReturn = false;
  /** The cells that every row must have, and the line that showed it. */
  private width = -1;
  private widthLine = 0;
  /** Which cells of this row hold a doubled quote. */
  private readonly escaped: number[] = [];
  /** Holds rows with doubled quotes. It is only ever appended to, so spans of it stay valid. */
  private spare = new Uint8Array(0);
  private spareUsed = 0;

  constructor(source: ByteSource, options: LayoutOptions & { readonly budget: Budget }) {
    const sample = new CsvSample(source);
    const { separator, skip } = findLayout(sample, options);
    this.separator = separator;
    this.budget = options.budget;
    this.buffer = new InputBuffer(sample.whole(), options.budget);
    this.kinds[LF] = this.kinds[CR] = LINE_END;
    this.kinds[QUOTE] = QUOTE_MARK;
    this.kinds[separator.charCodeAt(0)] = SEPARATOR;
    const row = new RecordBytes();
    this.skipLines(skip, row);
    if (options.header && this.read(row)) {
      this.columns = this.namesIn(row);
      this.records = 0;
      if (!isUtf8(row.bytes, row.start, row.end)) options.warn(`the header ${NOT_UTF8}`);
    } else if (options.skip && !this.hasMore(row)) options.warn(`--skip ${options.skip} leaves nothing of the input`);
  }

  /** The line on which a recent record began. Both count from 1. */
  lineOf(record: number): number | undefined {
    const isRecent = record <= this.records && record > this.records - REMEMBERED_ROWS;
    return isRecent ? this.lines[record % REMEMBERED_ROWS] : undefined;
  }

  /** The latest record, if it starts with a label such as "Total". */
  get rowOfTotals(): { readonly label: string; readonly line: number } | undefined {
    const { label } = this.totals;
    const line = this.lineOf(this.records);
    return label === undefined || line === undefined || this.records < 2 ? undefined : { label, line };
  }

  read(into: RecordBytes): boolean {
    let first = -1;
    while (first < 0) {
      if (!this.hasMore(into)) return false;
      this.scan(into);
      first = firstFilled(into);
    }
    this.totals.see(into.bytes, into.cells[first], into.cells[first + 1]);
    this.lines[++this.records & (REMEMBERED_ROWS - 1)] = this.line;
    if (into.cellCount !== this.width) this.checkWidth(into);
    if (this.escaped.length > 0) this.unescape(into);
    return true;
  }

  private hasMore(record: RecordBytes): boolean {
    const { buffer } = this;
    if (buffer.start === buffer.end && !buffer.refill(record)) return false;
    const drop = this.afterCarriageReturn && buffer.bytes[buffer.start] === LF;
    this.afterCarriageReturn = false;
    return !drop || ++buffer.start < buffer.end || buffer.refill(record);
  }

  private skipLines(count: number, record: RecordBytes): void {
    while (this.nextLine <= count && this.hasMore(record)) {
      const byte = this.buffer.bytes[this.buffer.start++];
      if (this.kinds[byte] === LINE_END) this.nextLine++;
      this.afterCarriageReturn = byte === CR;
    }
  }

  /** Takes one row from the buffer. It looks at each byte once, however often the buffer is refilled. */
  private scan(into: RecordBytes): void {
    const { buffer, kinds, escaped } = this;
    let { bytes, start: at, end } = buffer;
    let { cells } = into;
    let filled = 0;
    let cellStart = at;
    let closingQuote = 0;
    let state = UNQUOTED;
    let ascii = true;
    this.line = this.nextLine;
    if (escaped.length > 0) escaped.length = 0;

    for (; ; at++) {
      let kind = ORDINARY;
      while (at < end && (kind = kinds[bytes[at]]) === ORDINARY) at++;
      if (at === end) {
        const moved = this.refill(into, filled, state === OPEN);
        ({ bytes, end } = buffer);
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
        if (state === CLOSED && !isBlank(bytes, closingQuote + 1, at)) throw this.strayQuote();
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
          if (closingQuote !== at - 1) throw this.strayQuote();
          if (escaped.at(-1) !== filled) escaped.push(filled);
          state = OPEN;
        } else if (state === UNQUOTED) {
          state = isBlank(bytes, cellStart, at) ? OPEN : LITERAL;
          if (state === OPEN) cellStart = at + 1;
        }
      }
    }

    if (at - buffer.start > this.budget.limits.recordLength) throw this.budget.exceeded('recordLength');
    if (into.chunk !== buffer.chunk) {
      into.chunk = buffer.chunk;
      into.bytes = bytes;
    }
    into.start = buffer.start;
    into.end = at;
    into.ascii = ascii;
    into.cellCount = filled >> 1;
    this.nextLine++;
    this.afterCarriageReturn = at < end && bytes[at] === CR;
    buffer.start = at < end ? at + 1 : at;
  }

  /** Reads more in the middle of a row. Returns how far the row has moved towards the front of the buffer. */
  private refill(into: RecordBytes, filled: number, inQuotes: boolean): number {
    const { buffer, budget } = this;
    const { start } = buffer;
    if (inQuotes && buffer.end - start > budget.limits.recordLength) {
      const { message } = budget.exceeded('recordLength');
      throw new SpecsError('limit', `line ${this.line}: a quote may have been left open: ${message}`);
    }
    if (!buffer.refill(into) && inQuotes) {
      throw new SpecsError('input', `line ${this.line}: a quote opens a cell and is never closed`);
    }
    const moved = start - buffer.start;
    if (moved !== 0) for (let at = 0; at < filled; at++) into.cells[at] -= moved;
    return moved;
  }

  private moreCells(into: RecordBytes): RecordBytes['cells'] {
    // A cell costs eight bytes here, so a row of nothing but separators is held to the limit by that measure.
    this.budget.require('recordLength', into.cells.length * 4);
    const cells = new Int32Array(into.cells.length * 2);
    cells.set(into.cells);
    return (into.cells = cells);
  }

  /** Moves the row to the spare buffer, followed by the content of each cell that has doubled quotes. */
  private unescape(row: RecordBytes): void {
    const { bytes, start, end, cells } = row;
    if (this.spareUsed + 2 * (end - start) > this.spare.length) {
      this.spare = new Uint8Array(Math.max(1 << 16, 2 * (end - start)));
      this.spareUsed = 0;
    }
    const { spare } = this;
    let used = (row.start = this.spareUsed);
    for (let at = start; at < end; at++) spare[used++] = bytes[at];
    row.bytes = spare;
    row.chunk = NO_CHUNK;
    row.end = used;
    for (let at = 0; at < 2 * row.cellCount; at++) cells[at] += row.start - start;
    for (const cell of this.escaped) {
      const from = cells[cell];
      cells[cell] = used;
      for (let at = from; at < cells[cell + 1]; at += spare[at] === QUOTE ? 2 : 1) spare[used++] = spare[at];
      cells[cell + 1] = used;
    }
    this.spareUsed = used;
  }

  private checkWidth({ cellCount, bytes, start, end }: RecordBytes): void {
    if (this.width >= 0) {
      const cells = `${cellCount} ${cellCount === 1 ? 'cell' : 'cells'}`;
      const remedy = `check its quotes, the separator (${separatorShown(this.separator)}; --separator) and --skip`;
      const fault = `line ${this.line} has ${cells}, but line ${this.widthLine} has ${this.width}`;
      throw new SpecsError('input', `${fault}; ${remedy}`);
    }
    if (this.separator !== '\0' && bytes.subarray(start, end).includes(0)) {
      const remedy = 'save a workbook as CSV, or give --encoding utf-16le for UTF-16 with no byte-order mark';
      throw new SpecsError('input', `line ${this.line} holds a zero byte, so this is not CSV text; ${remedy}`);
    }
    this.width = cellCount;
    this.widthLine = this.line;
  }

  private strayQuote(): SpecsError {
    const place = this.line === this.nextLine ? `line ${this.line}` : `lines ${this.line} to ${this.nextLine}`;
    return new SpecsError('input', `${place}: text follows the quote that closes a cell; write an inner quote as ""`);
  }

  private namesIn({ bytes, cells, cellCount }: RecordBytes): string[] {
    const name = (cell: number): string => decode(bytes, cells[2 * cell], cells[2 * cell + 1], false);
    return Array.from({ length: cellCount }, (_, cell) => name(cell));
  }
}
