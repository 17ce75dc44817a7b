// Makes the output records of a batch from the columns of its data fields.
import type { Alignment } from '../../../grammar/specification-tree.js';
import type { Column, Reading } from '../../batches/columns/column.js';
import { CellRendering } from '../../batches/sinks/renderings.js';
import { emptySpans, type Spans } from '../../batches/texts.js';
import { decline, type Workspace } from '../../batches/workspace.js';
import type { AnyValue } from '../../values/compounds.js';
import { Scalar } from '../../values/scalar.js';
import type { Run } from '../records/run.js';
import { type Lazy, type RecordBatch, type Rows, unionOf } from './record-batch.js';

/** Beside the places of ../output/line.ts. */
export const NEXT_CELL = -3;
export const WRITE = -4;
export const MUTE = -5;

const POINT = 0x2e;
const HALVES_ON_LEFT = { left: 0, center: 1, right: 2 } as const;

/** A data field, or with no values a unit that does something to the output record. */
export interface Placing {
  readonly rows: Lazy<Rows>;
  readonly values?: Lazy<Column>;
  readonly at: number;
  readonly width: number;
  readonly alignment: Alignment;
  readonly pad: number;
}

export interface Output {
  readonly bytes: Uint8Array;
  readonly records: number;
}

const isComputedNumber = ({ kind, origin }: Reading): boolean => kind !== 'text' && origin.kind === 'computed';

export class Placings {
  private readonly placed: Lazy<Rows>;
  private readonly measures: boolean;

  constructor(
    private readonly placings: readonly Placing[],
    private readonly run: Run,
  ) {
    this.placed = unionOf(placings.map(({ rows }) => rows));
    this.measures = placings.some(({ at, width }) => at > 1 || width > 0);
  }

  output(batch: RecordBatch): Output {
    const { workspace } = batch;
    const { routines, bytes } = workspace;
    const { options, environment } = this.run;
    const placed = this.placed(batch);
    const count = placed.length;
    const steps: number[] = [];
    let [size, isJoined] = [count, !this.measures];
    for (const placing of this.placings) {
      const { at, width, alignment, pad } = placing;
      const rows = placing.rows(batch);
      if (rows.length === 0) continue;
      const { starts, ends } = spread(workspace, this.textsOf(batch, placing, rows.length), rows, placed);
      isJoined &&= rows.length === count && at > WRITE && (at < 1 || steps.length === 0);
      steps.push(starts.byteOffset, ends.byteOffset, at, width, HALVES_ON_LEFT[alignment], pad);
      size += routines.totalLength(starts.byteOffset, ends.byteOffset, count) + count * (Math.max(at, 1) + width);
    }
    const [table, text, outcome] = [workspace.integers(steps.length), workspace.reserve(size), workspace.integers(1)];
    table.set(steps);
    const { outputColumn, recordLength } = environment.budget.limits;
    const separator = options.cellsOut?.writer.separator.charCodeAt(0) ?? 0;
    const [stepCount, cells] = [steps.length / 6, options.cellsOut?.width ?? 0];
    const [head, tail] = [
      [table.byteOffset, stepCount, count],
      [Math.min(outputColumn, recordLength, bytes.length), text, outcome.byteOffset],
    ] as const;
    const records =
      isJoined && (cells === 0 || cells === stepCount)
        ? routines.joinTexts(...head, separator, ...tail)
        : routines.placeTexts(...head, Number(this.measures), separator, cells, ...tail);
    return records < 0 ? decline() : { bytes: bytes.subarray(text, outcome[0]), records };
  }

  private textsOf(batch: RecordBatch, placing: Placing, count: number): Spans {
    const { workspace } = batch;
    if (!placing.values) return { starts: workspace.integers(count).fill(1), ends: workspace.integers(count).fill(1) };
    const { cellsOut } = this.run.options;
    const cells = cellsOut && new CellRendering(workspace, false, cellsOut.writer);
    return placing.values(batch).render({
      takesRounded: !this.run.options.requireExact,
      takesLongs: true,
      ofSpans: (spans, reading) => {
        if (placing.width > 0 && isComputedNumber(reading)) checkCuts(workspace, spans, placing, this.run);
        return cells ? cells.ofSpans(spans, reading) : spans;
      },
      ofValue: (value) => {
        const text = this.textOf(value, placing);
        return cells ? cells.ofValue(value) : text;
      },
    });
  }

  private textOf(value: AnyValue, placing: Placing): string {
    const { options } = this.run;
    if (!(value instanceof Scalar) || value.type === 'null' || (options.requireExact && !value.exact)) return decline();
    const text = value.print();
    const isCut = placing.width > 0 && text.length > placing.width && value.type === 'number';
    if (isCut && value.origin.kind === 'computed') checkCut(text.indexOf('.'), placing, this.run);
    return text;
  }
}

/** A computed number may lose only decimals in silence. */
function checkCut(point: number, { width, alignment }: Placing, { options }: Run): void {
  if (point < 0 || point > width || alignment !== 'left' || options.requireExact) decline();
}

function checkCuts({ bytes }: Workspace, { starts, ends }: Spans, placing: Placing, run: Run): void {
  for (let row = 0; row < starts.length; row++) {
    if (ends[row] - starts[row] <= placing.width) continue;
    let point = starts[row];
    while (point < ends[row] && bytes[point] !== POINT) point++;
    checkCut(point - starts[row], placing, run);
  }
}

/** The texts of some rows, among more rows. */
function spread(workspace: Workspace, texts: Spans, rows: Rows, all: Rows): Spans {
  if (rows.length === all.length) return texts;
  const spans = emptySpans(workspace, all.length);
  for (let at = 0, place = 0; at < rows.length; at++) {
    if (all[rows[at]] === rows[at]) place = rows[at];
    else while (all[place] !== rows[at]) place++;
    spans.starts[place] = texts.starts[at];
    spans.ends[place] = texts.ends[at];
  }
  return spans;
}
