// Rows of files, held as their bytes.
import type { Position } from '../../values/errors.js';
import type { Rows } from '../evaluator.js';
import { AT_ONCE, withRoom } from '../key-table.js';
import type { Archive } from '../sinks/sink.js';
import type { List, Workspace } from '../workspace.js';
import type { Start } from './chunk-work.js';
import type { Scanner } from './layout.js';

export class RowArchive implements Archive {
  /** Those of the chunk in hand. */
  current: { readonly scanner: Scanner; readonly start: Start } | undefined = undefined;
  /** That of the first rows, which the others must share. */
  private scanner: Scanner | undefined = undefined;
  private bytes = new Uint8Array(0);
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
    // Rows are copied out four bytes at a time.
    (this.bytes = withRoom(this.bytes, this.used + bytes.length + 4)).set(bytes, this.used);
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
    const { workspace, bytes, starts, places, files } = this;
    const [froms, lengths] = [workspace.numbers(rows.length), workspace.integers(rows.length)];
    let size = 0;
    for (let at = 0; at < rows.length; at++) {
      froms[at] = starts[rows[at]];
      size += lengths[at] = starts[rows[at] + 1] - froms[at];
    }
    const first = workspace.reserve(size);
    const [from, to] = [new DataView(bytes.buffer), new DataView(workspace.bytes.buffer)];
    for (let next = 0, end = first; next < rows.length; next += AT_ONCE) {
      const last = Math.min(rows.length, next + AT_ONCE);
      // In a loop with no branch, the processor waits for many lines of memory at once.
      for (let at = next; at < last; at++) to.setInt8(end, bytes[froms[at]] ^ bytes[froms[at] + lengths[at]]);
      for (let at = next; at < last; end += lengths[at++])
        for (let done = 0; done < lengths[at]; done += 4)
          to.setInt32(end + done, from.getInt32(froms[at] + done, true), true);
    }
    const positionOf = (at: number): Position => ({
      record: places[2 * rows[at]],
      file: files.findLast((file) => file.first <= rows[at])?.name,
      line: places[2 * rows[at] + 1],
    });
    return { items: (this.scanner as Scanner).scan(first, first + size, positionOf).items, positionOf };
  }
}
