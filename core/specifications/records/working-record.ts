// The working record, as functions see it.
import type { Environment } from '../../expressions/environment.js';
import type { InputRecord, RangeUnit } from '../../registry/call.js';
import { NO_CHUNK } from '../../values/chunk.js';
import type { Scalar } from '../../values/scalar.js';
import { SpecsError } from '../../values/errors.js';
import { note } from '../../values/first-law.js';
import type { Origin } from '../../values/origin.js';
import { decode, Span } from '../../values/utf8.js';
import type { Columns } from './columns.js';
import type { Inputs } from './inputs.js';
import type { RecordView, Splitting } from './record-view.js';
import type { RunOptions } from './run-options.js';

const BYTES_A_UNIT = 8;

/** The part of a run that reads. */
interface Reading {
  readonly environment: Environment;
  readonly options: RunOptions;
  readonly origin: Origin;
  readonly columns: Columns | undefined;
  readonly splitting: Splitting;
  readonly inputs: Inputs;
  startReading(): void;
}

export class WorkingRecord implements InputRecord {
  private readonly span = new Span();
  private readonly origin: Origin;
  private readonly columnOrigins = new Map<Columns, Origin[]>();

  constructor(private readonly run: Reading) {
    this.origin = run.origin.at(undefined, 'the record', 'input');
  }

  get outOfBounds(): boolean {
    return this.view.outOfBounds;
  }

  get text(): string {
    const view = this.counted('character');
    if (view.ascii && view.chunk !== NO_CHUNK) return view.chunk.asciiText(view.start, view.end);
    return decode(view.bytes, view.start, view.end, view.ascii, this.run.environment.conventions.bytes);
  }

  count(unit: RangeUnit): number {
    return this.counted(unit).count(unit, this.run.splitting);
  }

  range(unit: RangeUnit, first: number, last: number): Scalar {
    if (!Number.isInteger(first) || !Number.isInteger(last)) throw new TypeError('a range needs whole numbers');
    return this.read(this.view, unit, first, last, this.originOf(unit, first, last));
  }

  originOf(unit: RangeUnit, first: number, last: number): Origin {
    return unit === 'field' && first === last ? this.originOfField(first) : this.origin;
  }

  position(unit: RangeUnit, index: number): { start: number; end: number } | undefined {
    return this.counted('character').position(unit, index, this.run.splitting);
  }

  separators(unit: 'word' | 'field'): string {
    return this.run.splitting[unit].text;
  }

  column(name: string): Scalar {
    const { columns } = this.run;
    if (!columns) throw new SpecsError('function', 'there are columns only where a table is read, as with --csv');
    const number = (this.otherColumns ?? columns).indexOf(name) + 1;
    return this.read(this.view, 'field', number, number, this.originOfField(number));
  }

  /** A range of any record, with whatever loss it has. That is noted. */
  read(view: RecordView, unit: RangeUnit, first: number, last: number, origin: Origin): Scalar {
    const { span, run } = this;
    view.select(unit, first, last, run.splitting, span);
    if (!view.marks) return view.scalarOf(span, origin);
    const loss = view.lossIn(unit, first, last, run.splitting, span);
    note(loss);
    return view.scalarOf(span, origin.plainIsSafe ? origin : origin.computed, loss);
  }

  private originOfField(number: number): Origin {
    const columns = this.otherColumns ?? this.run.columns;
    if (!columns || number < 1 || number > columns.names.length) return this.origin;
    let origins = this.columnOrigins.get(columns);
    if (!origins) this.columnOrigins.set(columns, (origins = []));
    return (origins[number - 1] ??= this.origin.at(undefined, columns.titleOf(number - 1), 'input'));
  }

  /** Those of the selected stream, unless that is the first. */
  private get otherColumns(): Columns | undefined {
    const { inputs, options } = this.run;
    return inputs.selected === 1 ? undefined : options.otherColumns?.get(inputs.selected);
  }

  private get view(): RecordView {
    this.run.startReading();
    return this.run.inputs.working;
  }

  /** The record, for a question about all of it. */
  private counted(unit: RangeUnit): RecordView {
    const { view } = this;
    const { environment, splitting } = this.run;
    environment.budget.charge((view.end - view.start) / BYTES_A_UNIT);
    if (view.marks) note(view.lossInCount(unit, splitting));
    return view;
  }
}
