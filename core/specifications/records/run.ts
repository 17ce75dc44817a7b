// One run of a specification: what its units share, and how they read and write a record.
import type { Environment } from '../../expressions/environment.js';
import { NOT_UTF8 } from '../../streams/encoding.js';
import { Evaluation } from '../../values/evaluation.js';
import { Origin } from '../../values/origin.js';
import { isUtf8 } from '../../values/utf8.js';
import { CellLine } from '../output/cell-line.js';
import { Line } from '../output/line.js';
import { outputReporter } from '../output/output-hook.js';
import { Outputs } from '../output/outputs.js';
import type { Columns } from './columns.js';
import { Identifiers } from './identifiers.js';
import { Inputs } from './inputs.js';
import { Separators, WHITE_SPACE } from './pieces.js';
import { Program } from './program.js';
import type { RecordView, Splitting } from './record-view.js';
import type { RunOptions } from './run-options.js';
import { Samplings } from './samplings.js';
import { WorkingRecord } from './working-record.js';

const WHILE_GUARD = 5000;

export class Run {
  readonly evaluation: Evaluation;
  /** That of the output record. It lends its conventions, and the input's spelling of numbers, to all the others. */
  readonly origin: Origin;
  readonly columns: Columns | undefined;
  readonly program = new Program();
  readonly samplings = new Samplings();
  readonly identifiers = new Identifiers();
  readonly splitting: Splitting;
  readonly inputs: Inputs;
  readonly record: WorkingRecord;
  readonly line: Line;
  readonly outputs: Outputs;
  readonly whileGuard: number;

  readsInput: boolean;
  cycle = 0;
  isRunOut = false;
  /** `NOWRITE`, for the rest of the cycle. */
  isMuted = false;
  /** Whether the cycle writes its record even if nothing was placed. */
  mustWrite = false;
  /** Set by a split that has pieces left: places the next, and returns where to go on. */
  resume: (() => number) | undefined = undefined;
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
    const cells = options.cellsOut && new CellLine(this.line, options.cellsOut, this.origin);
    const onWrite = outputReporter(environment.hooks.output);
    this.outputs = new Outputs(this.line, options.sink, options.otherSinks ?? new Map(), cells, onWrite);
  }

  get currentNumber(): number | undefined {
    return this.isRunOut ? undefined : this.inputs.recordNumber || undefined;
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
    const { onRecord } = this.program;
    for (let index = 0; index < onRecord.length; index++) onRecord[index]();
    return true;
  }

  /** Writes the output record, unless `NOWRITE` or `PRINTONLY` holds it back. */
  write(): void {
    const { mayWrite, keeps } = this.program;
    if (this.isMuted === false && (mayWrite === undefined || mayWrite())) this.outputs.write();
    else if (this.isMuted || !keeps) this.line.clear();
  }

  private inspect(record: RecordView, number: number, stream: number): void {
    if (!this.checksUtf8 || isUtf8(record.bytes, record.start, record.end)) return;
    this.checksUtf8 = false;
    const message = `${stream === 1 ? 'the input' : `input ${stream}`} ${NOT_UTF8}, or count bytes with --bytes`;
    this.environment.hooks.warning.call({ message, place: undefined, record: number });
  }
}
