// The first rows of a CSV file, looked at before its separator is known.
import { replayed } from './replay.js';
import type { ByteSource } from './source.js';

const MOST_BYTES = 1 << 20;
const [LF, CR, SPACE, QUOTE] = [10, 13, 32, 34];

export interface SampleRow {
  readonly text: string;
  /** The line on which the row starts, from 1. */
  readonly line: number;
}

/** Reads no further than the rows asked for, and what it gives does not depend on how the source cuts its bytes. */
export class CsvSample {
  private bytes = new Uint8Array(1 << 16);
  private length = 0;
  private ended = false;
  private at = 0;
  private line = 1;

  constructor(private readonly source: ByteSource) {}

  /** The next row, in which a quote opens a cell after any of `separators`. With none, the next line. */
  next(separators: string): SampleRow | undefined {
    if (this.bytes[this.at - 1] === CR && this.byteAt(this.at) === LF) this.at++;
    const { at: start, line } = this;
    let state: 'start' | 'plain' | 'open' | 'closed' = 'start';
    for (let byte; (byte = this.byteAt(this.at)) !== undefined;) {
      if (byte === CR || (byte === LF && this.bytes[this.at - 1] !== CR)) this.line++;
      this.at++;
      if (state === 'open') state = byte === QUOTE ? 'closed' : 'open';
      else if (byte === CR || byte === LF) return this.row(start, this.at - 1, line);
      else if (byte === QUOTE && state !== 'plain' && separators !== '') state = 'open';
      else if (separators.includes(String.fromCharCode(byte))) state = 'start';
      else if (byte !== SPACE) state = 'plain';
    }
    return this.at > start ? this.row(start, this.at, line) : undefined;
  }

  /** Goes back to the first line. */
  rewind(): void {
    this.at = 0;
    this.line = 1;
  }

  /** The whole source, from its first byte. */
  whole(): ByteSource {
    return replayed(this.bytes.subarray(0, this.length), this.ended ? undefined : this.source);
  }

  private row(start: number, end: number, line: number): SampleRow {
    return { text: new TextDecoder().decode(this.bytes.subarray(start, end)), line };
  }

  private byteAt(at: number): number | undefined {
    if (at === this.length && !this.ended && at < MOST_BYTES) {
      if (at === this.bytes.length) {
        const larger = new Uint8Array(MOST_BYTES);
        larger.set(this.bytes);
        this.bytes = larger;
      }
      const count = this.source.read(this.bytes, at);
      this.length += count;
      this.ended = count === 0;
    }
    return at < this.length ? this.bytes[at] : undefined;
  }
}

/** The trimmed cells of a row, or undefined if its quotes make no sense with this separator. */
export function sampleCells(text: string, separator: string): string[] | undefined {
  const cells: string[] = [];
  for (let at = 0; at <= text.length;) {
    while (text[at] === ' ' && separator !== ' ') at++;
    let close = at - 1;
    if (text[at] === '"') {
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
