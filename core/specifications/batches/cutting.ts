// Cuts a chunk of the input into the records of a batch.
import { ObjectColumn } from '../../batches/columns/objects.js';
import { SpanColumn } from '../../batches/columns/spans.js';
import { DelimitedScanner } from '../../batches/files/delimited.js';
import type { Speculation } from '../../batches/speculation.js';
import { copySpans, newSpans, type Spans } from '../../batches/texts.js';
import { decline } from '../../batches/workspace.js';
import type { Catalog } from '../../registry/catalog.js';
import type { DelimitedFacts } from '../../registry/cells.js';
import type { Records } from './record-batch.js';

const [LF, CR] = [10, 13];
const [INVALID, ASCII] = [0, 1];

/** How the first input is cut, if that is not into lines. It is plain data, so that a thread can be told it. */
export type Framing = { readonly format: string; readonly facts: DelimitedFacts } | undefined;

/** All places are addresses in the workspace. */
export interface Cutting {
  /** After the last record that is surely whole; `start` if there is none. */
  endOfRecords(start: number, end: number): number;
  /** Only a table's reader needs to be told its line. */
  countLines(start: number, end: number): number;
  /** It declines a chunk of which the general reader would have something to say. */
  cut(start: number, end: number): Records & { readonly lines: number };
}

function cuttingOfLines({ workspace }: Speculation): Cutting {
  const { routines } = workspace;
  return {
    endOfRecords: (start, end) => routines.endOfLines(start, end, 0),
    countLines: () => 0,
    cut(start, end) {
      const encoding = routines.encodingOf(start, end);
      if (encoding === INVALID) decline();
      const { starts, ends } = newSpans(workspace, end - start);
      const length = routines.findRecords(start, end, starts.byteOffset, ends.byteOffset);
      workspace.trim(ends.byteOffset + 4 * length);
      const spans = { starts: starts.subarray(0, length), ends: ends.subarray(0, length) };
      return { length, lines: 0, isAscii: encoding === ASCII, whole: () => spans };
    },
  };
}

function cuttingOfTable(speculation: Speculation, catalog: Catalog, format: string, facts: DelimitedFacts): Cutting {
  const { workspace, environment } = speculation;
  const { bytes, routines } = workspace;
  const indexes = Array.from({ length: facts.width }, (_, index) => index);
  const layout = { format, facts, indexes, names: indexes.map(String), isHeaded: false };
  const isOrdinary = catalog.formats.get(format)?.definition.ordinaryRows?.(facts) ?? (() => false);
  const scanner = new DelimitedScanner(speculation, layout, facts, isOrdinary, environment.origin);
  return {
    endOfRecords: (start, end) => scanner.endOfRows(start, end),
    countLines: (start, end) => scanner.countLines(start, end),
    cut(start, end) {
      const { items, lines, texts } = scanner.scan(start, end, () => undefined);
      const cells = (index: number): Spans => {
        const column = items instanceof ObjectColumn && items.member(index);
        return column instanceof SpanColumn ? column.spans : decline();
      };
      const asWritten = (): Spans => {
        const { starts, ends } = copySpans(workspace, texts());
        // The scanner works on a copy of rows that it has had to tidy.
        if (starts[0] !== start || bytes[end - 1] !== LF) decline();
        for (let row = 0; row < ends.length; row++)
          ends[row] -= ends[row] - starts[row] > 1 && bytes[ends[row] - 2] === CR ? 2 : 1;
        return { starts, ends };
      };
      let spans: Spans | undefined;
      const isAscii = routines.encodingOf(start, end) === ASCII;
      return {
        length: items.length,
        lines,
        isAscii,
        whole: () => (spans ??= asWritten()),
        table: { width: facts.width, cells },
      };
    },
  };
}

export const cuttingFor = (speculation: Speculation, catalog: Catalog, framing: Framing): Cutting =>
  framing ? cuttingOfTable(speculation, catalog, framing.format, framing.facts) : cuttingOfLines(speculation);
