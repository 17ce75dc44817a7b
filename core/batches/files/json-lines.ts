// Cuts chunks of JSON Lines into columns.
import { Real } from '../../numbers/index.js';
import type { AnyValue } from '../../values/compounds.js';
import { valueOfData } from '../../values/host-data.js';
import type { Origin } from '../../values/origin.js';
import { Scalar } from '../../values/scalar.js';
import { Shape } from '../../values/shape.js';
import { decode } from '../../values/utf8.js';
import type { Column } from '../columns/column.js';
import { mixed, type Part } from '../columns/mixed.js';
import { NOWHERE, ObjectColumn, type Positions } from '../columns/objects.js';
import { SpanColumn } from '../columns/spans.js';
import { constantColumn, ValuesColumn } from '../columns/values.js';
import type { Speculation } from '../speculation.js';
import { findDistinct, pickSpans, type Spans, spansBetween, textAt } from '../texts.js';
import { decline } from '../workspace.js';
import { InnerObjects } from './inner-objects.js';
import type { Scanned, Scanner } from './layout.js';

// As in assembly/json-lines.ts.
const [ABSENT, PLAIN_STRING, NUMBER, OTHER] = [0, 1, 2, 4];
const [NAME_START, NAME_END, KINDS, FACTS] = [2, 3, 4, 5];

const OPEN_OBJECT = 0x7b;
const MOST_COLUMNS = 512;
const MOST_CELLS = 1 << 20;
const TOKEN = /"(?:[^"\\]|\\.)*"|[[\]{}]|[^\s,:[\]{}]+/g;

export class JsonLinesScanner implements Scanner {
  private shape = new Shape([]);

  /** The origins are those of a row and of a number. */
  constructor(
    private readonly speculation: Speculation,
    private readonly origin: Origin,
    private readonly ofNumbers: Origin,
  ) {}

  endOfRows(start: number, end: number): number {
    return this.speculation.workspace.routines.endOfLines(start, end, 0);
  }

  countLines(start: number, end: number): number {
    return this.speculation.workspace.routines.countLines(start, end, 0);
  }

  scan(start: number, end: number, positionOf: Positions, isKnown = false): Scanned {
    if (!isKnown && this.speculation.workspace.routines.encodingOf(start, end) === 0) decline();
    const scanned = this.linesOf(start, end, positionOf, this.origin, this.shape) ?? decline();
    this.shape = scanned.items.members.shape;
    return scanned;
  }

  /** Undefined unless each line is an object that the routine can read. `usual` is the shape that they may well have. */
  private linesOf(
    start: number,
    end: number,
    positionOf: Positions,
    origin: Origin,
    usual: Shape,
  ): (Scanned & { items: ObjectColumn }) | undefined {
    const { speculation } = this;
    const { workspace } = speculation;
    const { routines, bytes } = workspace;
    const rows = this.countLines(start, end);
    const most = Math.min(MOST_COLUMNS, Math.floor(MOST_CELLS / rows));
    const [facts, bounds] = [workspace.integers(FACTS * (most + 1)).fill(0), workspace.integers(rows + 2)];
    const [names, cells] = [workspace.reserve(1 << 12), workspace.reserve(12 * rows * most)];
    const width = routines.scanJsonLines(start, rows, most, facts.byteOffset, cells, bounds.byteOffset, names);
    if (width < 0) return undefined;
    workspace.trim(cells + 12 * rows * width);
    const nameOf = (_: unknown, index: number): string =>
      decode(bytes, facts[FACTS * index + NAME_START], facts[FACTS * index + NAME_END], false);
    const shape = usual.orWith(Array.from({ length: width }, nameOf));
    const list = (index: number, part: number): Int32Array =>
      workspace.integers(rows, cells + 4 * rows * (3 * index + part));
    const areAlike = bounds[rows + 1] === 1;
    const columnOf = (index: number): Column => {
      const spans = { starts: list(index, 0), ends: list(index, 1) };
      return this.columnOf(
        spans,
        list(index, 2),
        areAlike ? facts[FACTS * index + KINDS] : -1,
        origin.member(shape.names[index]),
      );
    };
    const placesOf = areAlike ? undefined : (index: number): Int32Array => list(index, 0);
    return {
      items: new ObjectColumn(speculation, rows, { shape, origin, positionOf, isHeaded: false, columnOf, placesOf }),
      lines: rows,
      lineOf: (row) => row,
      texts: () => spansBetween(bounds.subarray(0, -1)),
    };
  }

  /** `met` has a bit for each kind that there may be. */
  private columnOf(spans: Spans, kinds: Int32Array, met: number, origin: Origin): Column {
    const { speculation } = this;
    const { workspace } = speculation;
    if (met === PLAIN_STRING || met === NUMBER || met === OTHER) return this.ofKind(met, spans, origin);
    const octets = workspace.octets(kinds.length);
    octets.set(kinds);
    const parts = [ABSENT, PLAIN_STRING, NUMBER, OTHER].map((kind): Part => {
      const rows = workspace.indexesOf(octets, kind);
      return [this.ofKind(kind, pickSpans(workspace, spans, rows), origin), rows];
    });
    return mixed(speculation, kinds.length, parts);
  }

  private ofKind(kind: number, spans: Spans, origin: Origin): Column {
    const { speculation } = this;
    const { workspace } = speculation;
    if (kind === ABSENT) return constantColumn(speculation, Scalar.null(origin), spans.starts.length);
    if (kind === PLAIN_STRING) return new SpanColumn(speculation, spans, { kind: 'text', origin });
    if (kind === NUMBER) return new SpanColumn(speculation, spans, { kind: 'numeral', origin: this.ofNumbers });
    if (spans.starts.every((start) => workspace.bytes[start] === OPEN_OBJECT))
      return new InnerObjects(speculation, spans, {
        valueOf: (text) => this.valueOf(text, origin),
        scan: (start, end) => this.linesOf(start, end, NOWHERE, origin, new Shape([]))?.items,
      });
    const { codes, firsts } = findDistinct(workspace, spans);
    return new ValuesColumn(
      speculation,
      codes,
      Array.from(firsts, (row) => this.valueOf(textAt(workspace, spans, row), origin)),
    );
  }

  /** The scanner has found the text to be JSON. */
  private valueOf(text: string, origin: Origin): AnyValue {
    const tokens = text.match(TOKEN) ?? [];
    let at = 0;
    const next = (): unknown => {
      const token = tokens[at++];
      if (/^[-\d]/.test(token)) return Scalar.numeral(Real.from(token, origin.budget), token, this.ofNumbers);
      if (token !== '[' && token !== '{') return JSON.parse(token);
      const parts: unknown[] = [];
      while (tokens[at] !== ']' && tokens[at] !== '}') parts.push(token === '[' ? next() : [next(), next()]);
      at++;
      return token === '[' ? parts : new Map(parts as [string, unknown][]);
    };
    return valueOfData(next(), origin);
  }
}
