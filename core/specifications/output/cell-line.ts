// What is done to an output record whose fields are cells, before it is written.
import type { CellWriter } from '../../registry/cells.js';
import type { Origin } from '../../values/origin.js';
import { decode, encode } from '../../values/utf8.js';
import type { Line } from './line.js';

const [TAB, SPACE] = [9, 32];

export interface CellsOut {
  readonly writer: CellWriter;
  /** How many names the header of the first stream has, if it has one. */
  readonly width?: number | undefined;
}

export class CellLine {
  private readonly separator: number;
  private hasWarned = false;

  constructor(
    private readonly line: Line,
    private readonly options: CellsOut,
    private readonly origin: Origin,
  ) {
    [this.separator] = encode(options.writer.separator);
  }

  finish(isUnderHeader: boolean): void {
    const { line, separator } = this;
    const { bytes, start, end, cellCount } = line;
    const { writer, width = cellCount } = this.options;
    if (cellCount === 0) return;
    if (cellCount !== width && isUnderHeader && !this.hasWarned) this.warn(cellCount, width);
    for (let at = start; at < end; at++)
      if (bytes[at] !== separator && bytes[at] !== SPACE && bytes[at] !== TAB) return;
    const blanks = decode(bytes, start, end, true).split(writer.separator);
    line.restore({ ...line.snapshot(), bytes: encode(writer.row(blanks)) });
  }

  private warn(count: number, width: number): void {
    this.hasWarned = true;
    const problem = `the row has ${count} ${count === 1 ? 'cell' : 'cells'}, but --header names ${width}`;
    this.origin.warn(`${problem}; each placed field is one cell, even a range such as f1-2`);
  }
}
