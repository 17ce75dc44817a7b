// Where finished records go.
import type { Mark } from '../records/marks.js';
import type { CellLine } from './cell-line.js';
import { CHUNK, type Line } from './line.js';

export interface Sink {
  /** Whether `write` takes many records at once, each with its line feed. Otherwise it gets one, without. */
  readonly takesBatches: boolean;
  /** The bytes are valid only during the call. `marks` are the inexact parts of a single record. */
  write(bytes: Uint8Array, start: number, end: number, marks?: readonly Mark[]): void;
}

export type OutputStream = number | 'stderr';

export class Outputs {
  selected: Sink;
  /** The sink of the finished records that still wait in the line's buffer. */
  private waiting: Sink;
  written = 0;

  constructor(
    private readonly line: Line,
    readonly primary: Sink,
    private readonly others: ReadonlyMap<OutputStream, Sink>,
    private readonly cells: CellLine | undefined,
    private readonly onWrite: ((line: Line) => void) | undefined,
  ) {
    this.selected = this.waiting = primary;
  }

  sink(stream: OutputStream): Sink | undefined {
    return stream === 1 ? this.primary : this.others.get(stream);
  }

  /** Writes the record under construction to the selected stream, and starts another. */
  write(): void {
    const { line, selected } = this;
    if (selected !== this.waiting) {
      this.flush();
      this.waiting = selected;
    }
    this.cells?.finish(selected === this.primary);
    this.onWrite?.(line);
    this.written++;
    if (selected.takesBatches === true) {
      line.finish();
      if (line.start >= CHUNK) this.flush();
    } else {
      selected.write(line.bytes, line.start, line.end, line.marks);
      line.clear();
    }
  }

  /** Writes records that were finished elsewhere, each with its line feed, to the first stream. */
  writeFinished(bytes: Uint8Array, count: number): void {
    this.flush();
    this.written += count;
    this.primary.write(bytes, 0, bytes.length);
  }

  flush(): void {
    const { line } = this;
    if (line.start === 0) return;
    try {
      this.waiting.write(line.bytes, 0, line.start);
    } finally {
      line.dropFinished();
    }
  }
}
