// Values as the cells of CSV, as JSON, and as lines of text.
import type { CellWriter } from '../../registry/cells.js';
import { type AnyValue, jsonOf } from '../../values/compounds.js';
import { Scalar } from '../../values/scalar.js';
import type { Reading, Rendering } from '../columns/column.js';
import { mayStartSpace } from '../columns/spans.js';
import { copySpans, emptySpans, setText, type Spans, spansBetween, textAt, weave } from '../texts.js';
import { decline, type Workspace } from '../workspace.js';

const [SPACE, QUOTE, MINUS, POINT, ZERO, BACKSLASH] = [32, 34, 45, 46, 48, 92];
const MOST_DIGITS = 15;
const NO_FIRSTS = new Uint8Array(256);

/** The first bytes of a formula, of white space before one, and of `sep=`. */
const GUARDED = NO_FIRSTS.map((_, byte) => +(mayStartSpace(byte) || '=+-@sS'.includes(String.fromCharCode(byte))));

/** The rows that hold a control character or one of two bytes, or whose first byte is marked. */
function findMarked(
  workspace: Workspace,
  { starts, ends }: Spans,
  one: number,
  other: number,
  firsts: Uint8Array,
): Int32Array {
  const rows = workspace.integers(starts.length + 1);
  const table = workspace.addressOf(firsts);
  return rows.subarray(
    0,
    workspace.routines.findMarked(
      starts.byteOffset,
      ends.byteOffset,
      starts.length,
      one,
      other,
      table,
      rows.byteOffset,
    ),
  );
}

/** The places after the point of `-?\d+(\.\d+)?`, or -1 for any other text. */
function placesOf(bytes: Uint8Array, start: number, end: number): number {
  const first = bytes[start] === MINUS ? start + 1 : start;
  let point = -1;
  for (let at = first; at < end; at++) {
    if (bytes[at] === POINT && point < 0 && at > first && at < end - 1) point = at;
    else if ((bytes[at] - ZERO) >>> 0 > 9) return -1;
  }
  return first >= end ? -1 : point < 0 ? 0 : end - point - 1;
}

export class TextRendering implements Rendering {
  readonly takesLongs = true;

  constructor(
    protected readonly workspace: Workspace,
    private readonly requiresExact: boolean,
  ) {}

  get takesRounded(): boolean {
    return !this.requiresExact;
  }

  get json(): NonNullable<Rendering['json']> {
    return { ofParts: new JsonRendering(this.workspace, this.requiresExact), ofWhole: (spans) => this.ofJson(spans) };
  }

  ofSpans(spans: Spans, reading: Reading): Spans;
  ofSpans(spans: Spans): Spans {
    return spans;
  }

  ofValue(value: AnyValue): string {
    return this.requiresExact && !value.exact ? decline() : this.textOf(value);
  }

  protected textOf(value: AnyValue): string {
    return value.text;
  }

  protected ofJson(spans: Spans): Spans {
    return spans;
  }
}

export class CellRendering extends TextRendering {
  private readonly separator: number;

  /** The separator is one byte, and is in no number. */
  constructor(
    workspace: Workspace,
    requiresExact: boolean,
    private readonly writer: CellWriter,
  ) {
    super(workspace, requiresExact);
    this.separator = writer.separator.charCodeAt(0);
  }

  override ofSpans(spans: Spans, { kind }: Pick<Reading, 'kind'>): Spans {
    const { workspace, separator } = this;
    const { bytes } = workspace;
    if (kind !== 'text') return spans;
    const marked = findMarked(workspace, spans, separator, QUOTE, GUARDED);
    let cells = spans;
    for (let index = 0; index < marked.length; index++) {
      const row = marked[index];
      const start = spans.starts[row];
      const end = spans.ends[row];
      const first = bytes[start];
      const isSafe = GUARDED[first] === 0 || ((first | SPACE) === 0x73 && bytes[start + 3] !== 0x3d);
      let at = start;
      while (at < end && bytes[at] >= SPACE && bytes[at] !== separator && bytes[at] !== QUOTE) at++;
      if (at === end && (isSafe || placesOf(bytes, start, end) >= 0)) continue;
      if (cells === spans) cells = copySpans(workspace, spans);
      if (isSafe && bytes[at] >= SPACE) this.quote(cells, row);
      else setText(workspace, cells, row, this.writer.cell(textAt(workspace, spans, row), true));
    }
    return cells;
  }

  protected override textOf(value: AnyValue): string {
    return value.type === 'null' ? '' : this.writer.cell(value.text, value.type === 'text');
  }

  protected override ofJson(spans: Spans): Spans {
    return this.ofSpans(spans, { kind: 'text' });
  }

  private quote({ starts, ends }: Spans, row: number): void {
    const { workspace } = this;
    const { bytes } = workspace;
    const copy = workspace.reserve(2 * (ends[row] - starts[row]) + 2);
    let to = copy;
    bytes[to++] = QUOTE;
    for (let at = starts[row]; at < ends[row]; at++) if ((bytes[to++] = bytes[at]) === QUOTE) bytes[to++] = QUOTE;
    bytes[to++] = QUOTE;
    starts[row] = copy;
    ends[row] = to;
    workspace.release((to + 8) & -8);
  }
}

export class JsonRendering extends TextRendering {
  override ofSpans(spans: Spans, { kind, origin }: Reading): Spans {
    const { workspace } = this;
    const { bytes } = workspace;
    if (kind !== 'text') return spans;
    const { starts, ends } = spans;
    const quote = Uint8Array.of(QUOTE);
    const json = copySpans(
      workspace,
      spansBetween(
        weave(workspace, [
          [emptySpans(workspace, starts.length), quote],
          [spans, quote],
        ]),
      ),
    );
    const inGeneral = (row: number): void =>
      setText(workspace, json, row, jsonOf(Scalar.text(textAt(workspace, spans, row), origin)));
    for (const row of findMarked(workspace, spans, QUOTE, BACKSLASH, NO_FIRSTS)) inGeneral(row);
    for (let row = 0; row < starts.length && origin.isCell; row++) {
      const places = placesOf(bytes, starts[row], ends[row]);
      if (places < 0) continue;
      const first = bytes[starts[row]] === MINUS ? starts[row] + 1 : starts[row];
      const digits = ends[row] - first - Math.sign(places);
      if (digits > MOST_DIGITS || (bytes[first] === ZERO && digits - places > 1)) continue;
      json.starts[row] = starts[row];
      json.ends[row] = ends[row];
      if (places === 3 && !origin.plainIsSafe) inGeneral(row);
    }
    return json;
  }

  protected override textOf(value: AnyValue): string {
    return jsonOf(value);
  }
}
