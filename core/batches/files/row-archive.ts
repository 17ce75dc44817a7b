// Rows of files, held as their bytes.
import type { Position } from '../../values/errors.js';
import type { Rows } from '../evaluator.js';
import { withRoom } from '../key-table.js';
import type { Archive } from '../sinks/sink.js';
import type { List, Workspace } from '../workspace.js';
import type { Start } from './chunk-work.js';
import type { Scanner } from './layout.js';

// What is held of each row, side by side so that one read of memory brings it all.
const [START, END, RECORD, LINE, FACTS] = [0, 1, 2, 3, 4];

export class RowArchive implements Archive {
  /** Those of the chunk in hand. */
  current: { readonly scanner: Scanner; readonly start: Start } | undefined = undefined;
  /** That of the first rows, which the others must share. */
  private scanner: Scanner | undefined = undefined;
  private bytes = new Uint8Array(0);
  private used = 0;
  private facts = new Float64Array(0);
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
    const facts = (this.facts = withRoom(this.facts, FACTS * (this.count + rows.length)));
    for (let row = 0, at = FACTS * this.count, shift = this.used - bounds[0]; row < rows.length; row++, at += FACTS) {
      facts[at + START] = bounds[row] + shift;
      facts[at + END] = bounds[row + 1] + shift;
      facts[at + RECORD] = start.record + rows[row] + 1;
      facts[at + LINE] = start.line + lines[row];
    }
    this.used += bytes.length;
    this.count += rows.length;
  }

  recall(rows: Int32Array): Rows {
    const { workspace, facts, files } = this;
    const [starts, lengths] = [workspace.numbers(rows.length), workspace.integers(rows.length)];
    let size = 0;
    for (let at = 0; at < rows.length; at++) {
      starts[at] = facts[FACTS * rows[at] + START];
      size += lengths[at] = facts[FACTS * rows[at] + END] - starts[at];
    }
    const first = workspace.reserve(size);
    const [from, to] = [new DataView(this.bytes.buffer), new DataView(workspace.bytes.buffer)];
    for (let at = 0, end = first; at < rows.length; end += lengths[at++])
      for (let done = 0; done < lengths[at]; done += 4)
        to.setInt32(end + done, from.getInt32(starts[at] + done, true), true);
    const positionOf = (at: number): Position => ({
      record: facts[FACTS * rows[at] + RECORD],
      file: files.findLast((file) => file.first <= rows[at])?.name,
      line: facts[FACTS * rows[at] + LINE],
    });
    return { items: (this.scanner as Scanner).scan(first, first + size, positionOf).items, positionOf };
  }
}
