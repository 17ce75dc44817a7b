// Cuts chunks of CSV and the like into columns.
import type { DelimitedFacts, OrdinaryTest } from '../../registry/cells.js';
import type { Origin } from '../../values/origin.js';
import { Scalar } from '../../values/scalar.js';
import { Shape } from '../../values/shape.js';
import { encode } from '../../values/utf8.js';
import type { Column } from '../columns/column.js';
import { ObjectColumn, type Positions } from '../columns/objects.js';
import { SpanColumn } from '../columns/spans.js';
import { constantColumn } from '../columns/values.js';
import type { Speculation } from '../speculation.js';
import { newSpans, type Spans, spansBetween } from '../texts.js';
import { decline } from '../workspace.js';
import type { Layout, Scanned, Scanner } from './layout.js';

const [LF, SPACE] = [10, 32];
/** No UTF-8 holds it. */
const NO_QUOTE = 0xff;
const [HAS_DOUBLED_QUOTES, HAS_INNER_LINES] = [2, 8];

interface Marks {
  readonly start: number;
  readonly end: number;
  readonly marks: Int32Array;
  readonly rows: number;
  readonly flags: number;
}

export class DelimitedScanner implements Scanner {
  private readonly quote: number;
  private readonly shape: Shape;
  private readonly origins: readonly Origin[];
  private readonly missing: readonly Uint8Array[];

  constructor(
    private readonly speculation: Speculation,
    private readonly layout: Layout,
    private readonly facts: DelimitedFacts,
    private readonly isOrdinary: OrdinaryTest,
    private readonly origin: Origin,
  ) {
    this.quote = facts.quote < 0 ? NO_QUOTE : facts.quote;
    this.shape = new Shape(layout.names);
    this.origins = layout.names.map((name) => origin.member(name));
    this.missing = facts.missing.map(encode);
  }

  endOfRows(start: number, end: number): number {
    return this.speculation.workspace.routines.endOfRows(start, end, this.facts.separator, this.quote);
  }

  countLines(start: number, end: number): number {
    return this.speculation.workspace.routines.countLines(start, end, 1);
  }

  scan(start: number, end: number, positionOf: Positions, isKnown = false): Scanned {
    const { speculation, facts, quote, shape, origin } = this;
    const { workspace } = speculation;
    const { routines, bytes } = workspace;
    const { width, separator } = facts;
    if (!isKnown && routines.encodingOf(start, end) === 0) decline();
    let found = bytes[end - 1] === LF ? this.marksOf(start, end) : undefined;
    let lines: Int32Array | undefined;
    if (!found) {
      lines = workspace.integers(this.countLines(start, end));
      const tidy = workspace.reserve(3 * (end - start));
      const tidyEnd = routines.tidyRows(start, end, separator, quote, tidy, lines.byteOffset) || decline();
      workspace.trim(tidyEnd);
      found = this.marksOf(tidy, tidyEnd) ?? decline();
    }
    const { marks, rows, flags } = found;
    const cells = workspace.integers(2 * width * rows);
    const shift = flags & HAS_DOUBLED_QUOTES ? workspace.reserve(found.end - found.start) - found.start : 0;
    routines.listCells(marks.byteOffset, width, rows, flags, quote, shift, cells.byteOffset);
    const inner = flags & HAS_INNER_LINES ? workspace.integers(rows + 1) : undefined;
    if (inner) routines.listLines(marks.byteOffset, width, rows, inner.byteOffset);
    if (!isKnown) this.checkOrdinary(cells, rows, inner);
    const firstLines = lines ?? inner;
    const columnOf = (index: number): Column => this.columnOf(index, cells, rows);
    return {
      items: new ObjectColumn(speculation, rows, {
        shape,
        origin,
        positionOf,
        isHeaded: this.layout.isHeaded,
        columnOf,
      }),
      lines: firstLines ? this.countLines(start, end) : rows,
      lineOf: (row) => (firstLines === undefined ? row : firstLines[row]),
      texts: () => {
        const bounds = workspace.integers(rows + 1);
        for (let row = 0; row <= rows; row++) bounds[row] = marks[row * width] + 1;
        return spansBetween(bounds);
      },
    };
  }

  private marksOf(start: number, end: number): Marks | undefined {
    const { workspace } = this.speculation;
    const { separator, width } = this.facts;
    const flags = workspace.integers(1);
    const marks = workspace.reserve(4 * (end - start + 1));
    const rows = workspace.routines.scanDelimited(start, end, separator, this.quote, width, marks, flags.byteOffset);
    const count = Math.max(0, rows * width) + 1;
    workspace.trim(marks + 4 * count);
    return rows < 0 ? undefined : { start, end, marks: workspace.integers(count, marks), rows, flags: flags[0] };
  }

  private checkOrdinary(cells: Int32Array, rows: number, lines: Int32Array | undefined): void {
    const { isOrdinary } = this;
    const { bytes } = this.speculation.workspace;
    const step = 2 * this.facts.width;
    for (let row = 0; row < rows; row++)
      if (isOrdinary(bytes, cells, step * row, lines === undefined ? 1 : lines[row + 1] - lines[row]) === false)
        decline();
  }

  private columnOf(index: number, cells: Int32Array, rows: number): Column {
    const { speculation } = this;
    const { workspace } = speculation;
    const [cell, origin] = [this.layout.indexes[index], this.origins[index]];
    if (cell < 0) return constantColumn(speculation, Scalar.null(origin), rows);
    const spans = newSpans(workspace, rows);
    workspace.routines.cutCells(
      cells.byteOffset,
      this.facts.width,
      cell,
      rows,
      spans.starts.byteOffset,
      spans.ends.byteOffset,
    );
    for (const word of this.missing) this.blank(spans, word);
    return new SpanColumn(speculation, spans, { kind: 'text', origin });
  }

  private blank({ starts, ends }: Spans, word: Uint8Array): void {
    const { bytes } = this.speculation.workspace;
    for (let row = 0; row < starts.length; row++) {
      let start = starts[row];
      let end = ends[row];
      while (start < end && bytes[start] === SPACE) start++;
      while (start < end && bytes[end - 1] === SPACE) end--;
      if (end - start !== word.length) continue;
      let same = 0;
      while (same < word.length && word[same] === bytes[start + same]) same++;
      if (same === word.length) ends[row] = starts[row];
    }
  }
}
