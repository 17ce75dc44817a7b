// Rows of files, held as their bytes.
import type { Position } from '../../values/errors.js';
import type { Rows } from '../evaluator.js';
import { AT_ONCE } from '../key-table.js';
import { PagedNumbers } from '../paged-numbers.js';
import type { Archive } from '../sinks/sink.js';
import type { List, Workspace } from '../workspace.js';
import type { Start } from './chunk-work.js';
import { LONGEST_CHUNK } from './chunks.js';
import type { Scanner } from './layout.js';

const PAGE = 1 << 24;
/** A page goes on past its size for the rest of a chunk, however that was tidied, and a word more. So no row is cut. */
const OVERLAP = 3 * LONGEST_CHUNK + 8;

/** The rows that came from one chunk. Without a list, the row or line of each in the chunk is its own index. */
interface Part {
  readonly first: number;
  readonly start: Start;
  readonly rows: List | undefined;
  readonly lines: List | undefined;
}

const unlessCounting = (rising: List): List | undefined =>
  rising.at(-1) === rising.length - 1 ? undefined : rising.slice();

/** For each of some rows, three numbers: its page, its start there, and its length. Gives the sum of the lengths. */
function measure(bounds: PagedNumbers, rows: Int32Array, places: Int32Array): number {
  let size = 0;
  for (let at = 0; at < rows.length; at++) {
    const start = bounds.at(rows[at]);
    const page = (places[3 * at] = (start * (1 / PAGE)) | 0);
    places[3 * at + 1] = start - page * PAGE;
    size += places[3 * at + 2] = (bounds.at(rows[at] + 1) - start) | 0;
  }
  return size;
}

/** In a loop with no branch, the processor waits for many lines of memory at once. The result means nothing. */
function fetch(pages: readonly DataView[], places: Int32Array): number {
  let sum = 0;
  for (let at = 0; at < places.length; at += 3) {
    const page = pages[places[at]];
    sum ^= page.getInt8(places[at + 1]) ^ page.getInt8(places[at + 1] + places[at + 2]);
  }
  return sum;
}

/** Gives the end of the copies. No eight bytes of UTF-8 are a NaN, so these doubles keep all their bits. */
function copy(pages: readonly DataView[], places: Int32Array, to: DataView, first: number): number {
  let end = first;
  to.setInt8(end, fetch(pages, places));
  for (let at = 0; at < places.length; at += 3) {
    const page = pages[places[at]];
    const start = places[at + 1];
    const length = places[at + 2];
    for (let done = 0; done < length; done += 8) to.setFloat64(end + done, page.getFloat64(start + done, true), true);
    end += length;
  }
  return end;
}

export class RowArchive implements Archive {
  /** Those of the chunk in hand. */
  current: { readonly scanner: Scanner; readonly start: Start } | undefined = undefined;
  /** That of the first rows, which the others must share. */
  private scanner: Scanner | undefined = undefined;
  private readonly pages: DataView[] = [];
  private used = 0;
  /** Where each row starts, and the last ends. */
  private readonly starts = new PagedNumbers();
  private readonly parts: Part[] = [];

  constructor(private readonly workspace: Workspace) {
    this.starts.add(Int32Array.of(0));
  }

  get isOpen(): boolean {
    return this.scanner === undefined || this.scanner === this.current?.scanner;
  }

  add([bytes, bounds, rows, lines]: readonly List[]): void {
    const { scanner, start } = this.current as NonNullable<RowArchive['current']>;
    this.scanner = scanner;
    this.parts.push({ first: this.starts.length - 1, start, rows: unlessCounting(rows), lines: unlessCounting(lines) });
    for (let page = Math.floor(this.used / PAGE); page * PAGE < this.used + bytes.length; page++) {
      const offset = this.used - page * PAGE;
      const { buffer } = (this.pages[page] ??= new DataView(new ArrayBuffer(PAGE + OVERLAP)));
      new Uint8Array(buffer).set(bytes.subarray(Math.max(0, -offset)), Math.max(0, offset));
    }
    this.starts.add(bounds.subarray(1) as Int32Array, this.used - bounds[0]);
    this.used += bytes.length;
  }

  recall(rows: Int32Array): Rows {
    const { workspace } = this;
    const places = workspace.integers(3 * rows.length);
    const size = measure(this.starts, rows, places);
    const first = workspace.reserve(size);
    const to = new DataView(workspace.bytes.buffer);
    for (let at = 0, end = first; at < places.length; at += 3 * AT_ONCE)
      end = copy(this.pages, places.subarray(at, at + 3 * AT_ONCE), to, end);
    const positionOf = (at: number): Position => this.positionOf(rows[at]);
    return { items: (this.scanner as Scanner).scan(first, first + size, positionOf, true).items, positionOf };
  }

  private positionOf(row: number): Position {
    const { parts } = this;
    let [low, high] = [0, parts.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      [low, high] = parts[middle].first <= row ? [middle, high] : [low, middle];
    }
    const { first, start, rows, lines } = parts[low];
    const at = row - first;
    return { record: start.record + (rows?.[at] ?? at) + 1, file: start.file, line: start.line + (lines?.[at] ?? at) };
  }
}
