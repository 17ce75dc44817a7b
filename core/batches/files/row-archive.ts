// Rows of files, held as their bytes.
import type { Position } from '../../values/errors.js';
import type { Rows } from '../evaluator.js';
import { AT_ONCE, withRoom } from '../key-table.js';
import type { Archive } from '../sinks/sink.js';
import type { List, Workspace } from '../workspace.js';
import type { Start } from './chunk-work.js';
import { LONGEST_CHUNK } from './chunks.js';
import type { Scanner } from './layout.js';

const PAGE = 1 << 24;
/** A page goes on past its size for the rest of a chunk, however that was tidied, and a word more. So no row is cut. */
const OVERLAP = 3 * LONGEST_CHUNK + 4;

/** Finds the start and length of some rows, and gives the sum of their lengths. */
function measure(bounds: Float64Array, rows: Int32Array, starts: Float64Array, lengths: Int32Array): number {
  let size = 0;
  for (let at = 0; at < rows.length; at++) {
    starts[at] = bounds[rows[at]];
    size += lengths[at] = bounds[rows[at] + 1] - starts[at];
  }
  return size;
}

/** Gives the end of the copies. */
function copy(
  pages: readonly DataView[],
  starts: Float64Array,
  lengths: Int32Array,
  to: DataView,
  first: number,
): number {
  let end = first;
  // In a loop with no branch, the processor waits for many lines of memory at once.
  for (let at = 0; at < starts.length; at++) {
    const page = pages[(starts[at] / PAGE) | 0];
    const start = starts[at] & (PAGE - 1);
    to.setInt8(end, page.getInt8(start) ^ page.getInt8(start + lengths[at]));
  }
  for (let at = 0; at < starts.length; end += lengths[at++]) {
    const page = pages[(starts[at] / PAGE) | 0];
    const start = starts[at] & (PAGE - 1);
    for (let done = 0; done < lengths[at]; done += 4) to.setInt32(end + done, page.getInt32(start + done, true), true);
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
  private starts = new Float64Array(0);
  /** The record and the line of each. */
  private places = new Float64Array(0);
  private count = 0;
  private readonly files: { readonly first: number; readonly name: string | undefined }[] = [];

  constructor(private readonly workspace: Workspace) {}

  get isOpen(): boolean {
    return this.scanner === undefined || this.scanner === this.current?.scanner;
  }

  add([bytes, bounds, rows, lines]: readonly List[]): void {
    const { scanner, start } = this.current as NonNullable<RowArchive['current']>;
    this.scanner = scanner;
    if (this.files.length === 0 || this.files.at(-1)?.name !== start.file)
      this.files.push({ first: this.count, name: start.file });
    for (let page = Math.floor(this.used / PAGE); page * PAGE < this.used + bytes.length; page++) {
      const offset = this.used - page * PAGE;
      const { buffer } = (this.pages[page] ??= new DataView(new ArrayBuffer(PAGE + OVERLAP)));
      new Uint8Array(buffer).set(bytes.subarray(Math.max(0, -offset)), Math.max(0, offset));
    }
    const { count } = this;
    const starts = (this.starts = withRoom(this.starts, count + bounds.length));
    const places = (this.places = withRoom(this.places, 2 * (count + rows.length)));
    for (let row = 0, shift = this.used - bounds[0]; row < rows.length; row++) {
      starts[count + row + 1] = bounds[row + 1] + shift;
      places[2 * (count + row)] = start.record + rows[row] + 1;
      places[2 * (count + row) + 1] = start.line + lines[row];
    }
    this.used += bytes.length;
    this.count += rows.length;
  }

  recall(rows: Int32Array): Rows {
    const { workspace, places, files } = this;
    const [starts, lengths] = [workspace.numbers(rows.length), workspace.integers(rows.length)];
    const size = measure(this.starts, rows, starts, lengths);
    const first = workspace.reserve(size);
    const to = new DataView(workspace.bytes.buffer);
    for (let at = 0, end = first; at < rows.length; at += AT_ONCE)
      end = copy(this.pages, starts.subarray(at, at + AT_ONCE), lengths.subarray(at, at + AT_ONCE), to, end);
    const positionOf = (at: number): Position => ({
      record: places[2 * rows[at]],
      file: files.findLast((file) => file.first <= rows[at])?.name,
      line: places[2 * rows[at] + 1],
    });
    return { items: (this.scanner as Scanner).scan(first, first + size, positionOf).items, positionOf };
  }
}
