// The first rows of a CSV file, looked at before its separator is known.
import type { Scanner } from './scanner.js';

const MOST_BYTES = 1 << 20;
const [LF, CR, SPACE, QUOTE] = [10, 13, 32, 34];

export interface SampleRow {
  readonly text: string;
  /** The line on which the row starts, from 1 where the scanner stands. */
  readonly line: number;
}

/** Takes nothing from the scanner, and has it read no further than the rows asked for. */
export class Lookahead {
  private at = 0;
  private line = 1;

  constructor(
    private readonly scanner: Scanner,
    private readonly most = MOST_BYTES,
  ) {}

  /** The next row, in which a quote opens a cell after any of `separators`. With none, the next line. */
  next(separators: string): SampleRow | undefined {
    if (this.byteAt(this.at - 1) === CR && this.byteAt(this.at) === LF) this.at++;
    const { at: start, line } = this;
    let state: 'start' | 'plain' | 'open' | 'closed' = 'start';
    for (let byte; (byte = this.byteAt(this.at)) !== undefined;) {
      if (byte === CR || (byte === LF && this.byteAt(this.at - 1) !== CR)) this.line++;
      this.at++;
      if (state === 'open') state = byte === QUOTE ? 'closed' : 'open';
      else if (byte === CR || byte === LF) return this.row(start, this.at - 1, line);
      else if (byte === QUOTE && state !== 'plain' && separators !== '') state = 'open';
      else if (separators.includes(String.fromCharCode(byte))) state = 'start';
      else if (byte !== SPACE) state = 'plain';
    }
    return this.at > start ? this.row(start, this.at, line) : undefined;
  }

  /** Passes over lines, whatever quotes they hold. */
  past(lines: number): this {
    while (this.line <= lines && this.next('') !== undefined);
    return this;
  }

  private row(start: number, end: number, line: number): SampleRow {
    return { text: this.scanner.peekText(start, end), line };
  }

  private byteAt(at: number): number | undefined {
    return at >= 0 && at < this.most ? this.scanner.peek(at) : undefined;
  }
}

/** The trimmed cells of a row, or undefined if its quotes make no sense with this separator. */
export function sampleCells(text: string, separator: string, quotes: boolean): string[] | undefined {
  const cells: string[] = [];
  for (let at = 0; at <= text.length;) {
    while (text[at] === ' ' && separator !== ' ') at++;
    let close = at - 1;
    if (quotes && text[at] === '"') {
      close = text.indexOf('"', at + 1);
      while (close >= 0 && text[close + 1] === '"') close = text.indexOf('"', close + 2);
      if (close < 0) return [...cells, text.slice(at + 1)];
    }
    const next = text.indexOf(separator, close + 1);
    const end = next < 0 ? text.length : next;
    const rest = text.slice(close + 1, end).trim();
    if (close > at && rest !== '') return undefined;
    cells.push(close > at ? text.slice(at + 1, close).trim() : rest);
    at = end + 1;
  }
  return cells;
}
