// What any thread can do with a chunk, and the form in which that crosses to another.
import type { Catalog } from '../../registry/catalog.js';
import { formatNamed } from '../../streams/format-choice.js';
import { originOfNumbers, originOfRows } from '../../streams/table-file.js';
import type { Position } from '../../values/errors.js';
import { decode, encode, isAscii } from '../../values/utf8.js';
import type { Course } from '../course.js';
import type { Batch, Prepared } from '../sinks/sink.js';
import type { Speculation } from '../speculation.js';
import { packSpans, pickSpans } from '../texts.js';
import { decline, type List } from '../workspace.js';
import type { Job } from './crew.js';
import { DelimitedScanner } from './delimited.js';
import { JsonLinesScanner } from './json-lines.js';
import type { Layout, Scanned, Scanner } from './layout.js';
import { gathered, type HeldRows } from './row-pages.js';

/** Where a chunk begins: on which line, and after how many records. */
export interface Start {
  readonly file: string | undefined;
  readonly line: number;
  readonly record: number;
}

export interface PreparedChunk extends Prepared {
  readonly rows: number;
  readonly lines: number;
  /** Only on the thread that prepared it. */
  readonly scanned?: Scanned | undefined;
}

export function scannerFor(speculation: Speculation, catalog: Catalog, layout: Layout): Scanner {
  const { conventions } = speculation.environment;
  const { facts } = layout;
  const origin = originOfRows(conventions, facts?.separator, facts !== undefined);
  if (!facts) return new JsonLinesScanner(speculation, origin, originOfNumbers(conventions));
  const isOrdinary = formatNamed(catalog, layout.format, 'read').ordinaryRows?.(facts) ?? (() => false);
  return new DelimitedScanner(speculation, layout, facts, isOrdinary, origin);
}

function linesOf(rows: Int32Array, lineOf: Scanned['lineOf']): Int32Array {
  const lines = new Int32Array(rows.length);
  for (let at = 0; at < rows.length; at++) lines[at] = lineOf(rows[at]);
  return lines;
}

export class ChunkWork {
  /** For a chunk whose start is not yet known. What would tell it, as `why` does, cannot be done in advance. */
  private readonly unknown: Position;

  constructor(
    private readonly speculation: Speculation,
    private readonly course: Course,
    readonly scanner: Scanner,
    public archived: () => HeldRows = decline,
  ) {
    this.unknown = {
      record: undefined,
      get line() {
        return void speculation.spoil();
      },
    };
  }

  /** The complement of a number marks a list of `archived` rows, which come out of a sort and go on to the next leg. */
  readonly job: Job = (bytes, number) => {
    const prepared = number < 0 ? this.prepareSorted(bytes, ~number) : this.prepare(bytes, number);
    return prepared && packed(prepared);
  };

  /** It clears the workspace. */
  scan(bytes: Uint8Array, start: Start | undefined): Scanned & Pick<Batch, 'positionOf'> {
    const { workspace } = this.speculation;
    workspace.clear();
    const address = workspace.addressOf(bytes);
    const positionOf = (row: number): Position =>
      start === undefined
        ? this.unknown
        : { record: start.record + row + 1, file: start.file, line: start.line + scanned.lineOf(row) };
    const scanned = this.scanner.scan(address, address + bytes.length, positionOf);
    return { ...scanned, positionOf };
  }

  prepare(bytes: Uint8Array, number: number, start?: Start): PreparedChunk | undefined {
    const { workspace } = this.speculation;
    let scanned: Scanned | undefined;
    const prepared = this.course.prepare(() => {
      const { items, positionOf, texts, lineOf } = (scanned = this.scan(bytes, start) as Scanned & Batch);
      const keep = (rows: Int32Array): List[] => [
        ...packSpans(workspace, rows.length === items.length ? texts() : pickSpans(workspace, texts(), rows)),
        rows,
        linesOf(rows, lineOf),
      ];
      return { items, positionOf, number, keep };
    }, start === undefined);
    return prepared && scanned && { ...prepared, rows: scanned.items.length, lines: scanned.lines, scanned };
  }

  private prepareSorted({ buffer, byteOffset, length }: Uint8Array, number: number): Prepared | undefined {
    const { course, speculation } = this;
    const positionOf = (): Position => this.unknown;
    return course.general.next()?.prepare(() => {
      speculation.workspace.clear();
      const rows = new Int32Array(buffer, byteOffset, length / 4).slice();
      const bytes = gathered(speculation.workspace, this.archived(), rows);
      const { items } = this.scanner.scan(bytes.byteOffset, bytes.byteOffset + bytes.length, positionOf, true);
      return { ...course.again({ items, positionOf }), number };
    }, true);
  }
}

function packed({ share, survivors, unmatched, traces, rows, lines }: Prepared & Partial<PreparedChunk>): List[] {
  const heading = { rows, lines, unmatched, traces, share: share && { facts: share.facts } };
  return [encode(JSON.stringify(heading)), survivors, ...(share?.lists ?? [])];
}

export function unpacked([heading, survivors, ...lists]: readonly List[]): PreparedChunk {
  const text = heading as Uint8Array;
  const { share, ...others } = JSON.parse(decode(text, 0, text.length, isAscii(text, 0, text.length)));
  return { ...others, survivors, share: share && { ...share, lists } };
}
