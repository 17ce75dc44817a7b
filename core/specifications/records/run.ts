// One run of a specification: its state, and the cycle of reading, running the units and writing.
import type { CellWriter } from '../../registry/cells.js';
import { NOT_UTF8 } from '../../streams/encoding.js';
import type { NumberSpelling } from '../../values/number-spelling.js';
import type { RecordReader } from '../../streams/source.js';
import { Line } from '../output/line.js';
import { type OutputStream, Outputs, type Sink } from '../output/outputs.js';
import type { RunProgress } from '../../registry/call.js';
import { Scalar } from '../../values/scalar.js';
import { OUT_OF_BOUNDS } from '../../values/flags.js';
import type { Environment } from '../../expressions/environment.js';
import { asSpecsError, located } from '../../values/errors.js';
import { Evaluation } from '../../values/evaluation.js';
import { note } from '../../values/first-law.js';
import { Origin } from '../../values/origin.js';
import { isUtf8 } from '../../values/utf8.js';
import type { Value } from '../../values/value.js';
import type { Columns } from './columns.js';
import { Identifiers } from './identifiers.js';
import { Inputs } from './inputs.js';
import { lossOf } from './marks.js';
import { Separators, WHITE_SPACE } from './pieces.js';
import type { RecordView, Splitting } from './record-view.js';
import { Samplings } from './samplings.js';
import { WorkingRecord } from './working-record.js';

/** A compiled unit. It is given its own index, and returns that of the next to run, or one of the ends below. */
export type Instruction = (index: number) => number;

export const END_OF_CYCLE = -1;
export const END_OF_INPUT = -2;

export interface RunOptions {
  /** By stream, from 1. The first is needed. */
  readonly readers: readonly (RecordReader | undefined)[];
  readonly sink: Sink;
  readonly otherSinks?: ReadonlyMap<OutputStream, Sink>;
  readonly columns?: Columns | undefined;
  /** The columns of the other CSV inputs, by stream. */
  readonly otherColumns?: ReadonlyMap<number | 'second', Columns>;
  readonly spelling?: NumberSpelling | undefined;
  /** Bare words that stand for these texts. A field identifier hides one, and one hides a column. */
  readonly variables?: ReadonlyMap<string, string>;
  /** Each placed field is a CSV cell. */
  readonly csvOut?: CellWriter | undefined;
  readonly requireExact?: boolean;
  readonly forceRead?: boolean;
  /** Only a space separates words, unless the specification says otherwise. */
  readonly spaceOnly?: boolean;
  /** The most turns of one loop, or rereads of one record. */
  readonly whileGuard?: number | undefined;
}

const WHILE_GUARD = 5000;

export class Run implements RunProgress {
  readonly evaluation: Evaluation;
  /** That of the output record. It lends its conventions, and the input's spelling of numbers, to all the others. */
  readonly origin: Origin;
  readonly columns: Columns | undefined;
  readonly samplings = new Samplings();
  readonly identifiers = new Identifiers();
  readonly splitting: Splitting;
  readonly inputs: Inputs;
  readonly record: WorkingRecord;
  readonly line: Line;
  readonly outputs: Outputs;
  readonly whileGuard: number;

  // Set by the compiler.
  /** A gap ends a section. */
  readonly program: (Instruction | undefined)[] = [];
  /** Where the units after `EOF` start. */
  runOutStart: number | undefined = undefined;
  readsInput: boolean;
  /** Whether the units before `EOF` run once more after the last record. */
  hasFullRunOut = false;
  /** `PRINTONLY`: whether a record may be written now, and whether one that may not is kept. */
  mayWrite: (() => boolean) | undefined = undefined;
  keeps = false;
  /** What must happen when a record of the first stream has become the current one. */
  readonly onRecord: (() => void)[] = [];
  /** What must happen after the last unit. */
  onEnd: (() => void) | undefined = undefined;

  cycle = 0;
  isRunOut = false;
  /** `NOWRITE`, for the rest of the cycle. */
  isMuted = false;
  /** Whether the cycle writes its record even if nothing was placed. */
  mustWrite = false;
  /** Set by a split that has pieces left: places the next, and returns where to go on. */
  resume: (() => number) | undefined = undefined;
  private hasEnded = false;
  private checksUtf8: boolean;

  constructor(
    readonly environment: Environment,
    readonly options: RunOptions,
  ) {
    const { conventions, configured } = environment;
    const { bytes } = conventions;
    this.evaluation = new Evaluation(environment, () => this.currentNumber);
    this.origin = new Origin(
      conventions,
      options.spelling ?? environment.origin.spelling,
      undefined,
      'the output record',
      'computed',
    );
    this.columns = options.columns;
    this.readsInput = options.forceRead ?? false;
    // The reader has warned of such a header.
    this.checksUtf8 = !bytes && !options.columns?.names.some((name) => /\p{Cs}/u.test(name));
    this.whileGuard = options.whileGuard ?? (Number(configured('while-guard-limit')) || WHILE_GUARD);
    this.splitting = { word: new Separators(options.spaceOnly ? ' ' : WHITE_SPACE), field: new Separators('\t') };
    this.inputs = new Inputs(options.readers, bytes, (record, number, stream) => this.inspect(record, number, stream));
    this.record = new WorkingRecord(this);
    this.line = new Line(environment.budget, bytes);
    this.outputs = new Outputs(this.line, options.sink, options.otherSinks ?? new Map());
  }

  get currentNumber(): number | undefined {
    return this.isRunOut ? undefined : this.inputs.recordNumber || undefined;
  }

  get recordNumber(): number {
    return this.inputs.recordNumber;
  }

  get isRunIn(): boolean {
    return this.cycle === 1 && !(this.isRunOut && this.readsInput);
  }

  get contextOffset(): number {
    return this.inputs.contextOffset;
  }

  get nextColumn(): number {
    return this.line.next + 1;
  }

  get currentRecord(): Scalar {
    this.startReading();
    return this.record.read(this.inputs.selectedRecord, 'character', 1, -1, this.origin);
  }

  get output(): Scalar {
    const { environment, line } = this;
    const loss = line.marks && lossOf(line.marks[0]);
    note(loss);
    environment.budget.charge((line.end - line.start) / 8);
    return Scalar.ofBytes(line.bytes.slice(line.start, line.end), this.origin, loss);
  }

  isOutOfBounds(value: Value): boolean {
    return value instanceof Scalar && (value.flags & OUT_OF_BOUNDS) !== 0;
  }

  /** A function that did not declare its need of input has asked for the record. */
  startReading(): void {
    // Before any reading, only REDO makes a record current, and reading now would replace it.
    if (this.readsInput || this.inputs.current !== this.inputs.beyond) return;
    this.readsInput = true;
    this.mustWrite = false;
    this.isRunOut = !this.evaluation.enter(() => this.read(), undefined);
    this.isMuted ||= this.isRunOut;
  }

  /** Reads the next record. False at the end of the input. */
  read(): boolean {
    const { samplings } = this;
    if (samplings.isUsed === true) samplings.takeAll();
    if (!this.inputs.advance()) return false;
    if (samplings.isUsed === true) samplings.beginRecord();
    for (let index = 0; index < this.onRecord.length; index++) this.onRecord[index]();
    return true;
  }

  /** Writes the output record, unless `NOWRITE` or `PRINTONLY` holds it back. */
  write(): void {
    if (this.isMuted === false && (this.mayWrite === undefined || this.mayWrite())) this.outputs.write();
    else if (this.isMuted || !this.keeps) this.line.clear();
  }

  /** Runs up to `count` cycles. False once the run is over. */
  advance(count: number): boolean {
    try {
      this.evaluation.enter(() => this.cycles(count), undefined);
    } catch (error) {
      this.hasEnded = true;
      const known = asSpecsError(error);
      throw known && known.code !== 'input' && known.code !== 'output'
        ? located(known, undefined, this.evaluation.position)
        : (known ?? error);
    }
    return !this.hasEnded;
  }

  private cycles(count: number): void {
    for (let done = 0; done < count && this.hasEnded === false; done++) {
      this.beginCycle();
      if (this.readsInput === true && this.read() === false) return this.runOut();
      this.cycle++;
      this.isRunOut = this.mustWrite = this.readsInput === false;
      const halt = this.execute(0);
      if (this.samplings.isUsed === true) this.samplings.takeAll();
      this.endCycle();
      if (this.readsInput === false) {
        this.hasEnded = true;
        this.onEnd?.();
      } else if (halt === END_OF_INPUT || this.isRunOut === true) {
        this.beginCycle();
        this.runOut();
      }
    }
  }

  private beginCycle(): void {
    this.identifiers.clear();
    this.isMuted = false;
    this.inputs.selected = 1;
    if (this.outputs.selected !== this.outputs.primary) this.outputs.selected = this.outputs.primary;
  }

  private endCycle(): void {
    if (this.line.isTouched === true || this.mustWrite === true) this.write();
  }

  /** Runs units from `start`, and again from a split for each of its other pieces. The last record is left unwritten. */
  private execute(start: number): number {
    const { program } = this;
    for (let index = start; ;) {
      while (index >= 0) {
        const instruction = program[index];
        index = instruction === undefined ? END_OF_CYCLE : instruction(index);
      }
      if (this.resume === undefined) return index;
      this.endCycle();
      index = this.resume();
    }
  }

  private runOut(): void {
    this.hasEnded = this.isRunOut = true;
    this.inputs.current = this.inputs.working = this.inputs.beyond;
    if (this.hasFullRunOut) this.execute(0);
    // A NOWRITE among the units for each record does not hold back the summary.
    this.isMuted = false;
    if (this.runOutStart !== undefined) this.execute(this.runOutStart);
    this.endCycle();
    this.onEnd?.();
  }

  private inspect(record: RecordView, number: number, stream: number): void {
    if (!this.checksUtf8 || isUtf8(record.bytes, record.start, record.end)) return;
    this.checksUtf8 = false;
    const message = `${stream === 1 ? 'the input' : `input ${stream}`} ${NOT_UTF8}, or count bytes with --bytes`;
    this.environment.hooks.warning.call({ message, place: undefined, record: number });
  }
}
