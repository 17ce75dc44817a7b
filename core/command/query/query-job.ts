// What every run of `-q` has, be it whole, a shard or a merge: an engine, its inputs, and the writing of the result.
import type { BatchedQuery } from '../../batches/query.js';
import { inWindows } from '../../batches/windows/query.js';
import type { CompiledFormula, FormulaOptions } from '../../expressions/formula.js';
import { ROWS } from '../../expressions/plan/query.js';
import type { Engine } from '../../interpreter/engine.js';
import type { FormatDefinition } from '../../registry/format.js';
import { exhaust } from '../../streams/pushed-output.js';
import type { TableWriting } from '../../streams/table-output.js';
import type { AnyValue } from '../../values/compounds.js';
import { SpecsError } from '../../values/errors.js';
import { identityOf, isTerminal, STDIN, STDOUT } from '../files.js';
import type { Setup } from '../setup.js';
import type { SwitchName } from '../switch-table.js';
import { badSwitch, type Switches } from '../switches.js';
import { evaluateAwaiting } from './awaiting.js';
import { QueryInputs } from './inputs.js';
import { limitsForFiles, Meter } from './meter.js';
import { QueryOutput } from './output.js';
import { mindingSlips } from './slips.js';
import { formatAskedFor, isShown, write, writingAskedFor, type ResultWriter } from './writing.js';

const ONLY_FOR_SPECIFICATIONS: readonly SwitchName[] = [
  ...([
    '--inCmd',
    '--recfm',
    '--lrecl',
    '--linedel',
    '--spaceWS',
    '--force-read-input',
    '--header',
    '--toASCII',
    '--shell',
    '--stats',
  ] as const),
  ...([2, 3, 4, 5, 6, 7, 8] as const).flatMap((number) => [`--is${number}`, `--os${number}`] as const),
];

function filesOf(switches: Switches): readonly string[] {
  const idle = ONLY_FOR_SPECIFICATIONS.find((name) => switches.has(name));
  if (idle) throw badSwitch(`${idle} needs a specification, and has no effect on a query`);
  if (switches.all('--query').length > 1) throw badSwitch('-q can be given only once; join its stages with |>');
  switches.exclusive('--json', '--to', '--csv-out');
  const files = [...switches.all('--inFile'), ...switches.words];
  if (files.filter((file) => file === '-').length > 1) throw badSwitch('the standard input can be named only once');
  return files.length > 0 ? files : ['-'];
}

export class QueryJob {
  readonly source: string;
  readonly meter: Meter;
  readonly inputs: QueryInputs;
  readonly variables: Map<string, string | AnyValue>;

  private constructor(
    readonly setup: Setup,
    readonly files: readonly string[],
    readonly engine: Engine,
  ) {
    const { switches, reporter } = setup;
    this.source = switches.value('--query')?.trim() ? `${switches.value('--query')}` : ROWS;
    this.meter = new Meter(engine.environment.budget, reporter, switches.has('--progress'));
    this.inputs = new QueryInputs(engine, switches, this.meter);
    this.variables = new Map(switches.variables());
    // A mistake in --to is reported before any input is waited for.
    formatAskedFor(engine, switches);
  }

  static async open(setup: Setup): Promise<QueryJob> {
    const files = filesOf(setup.switches);
    return new QueryJob(setup, files, setup.engine(await setup.pluginsFor(), true, { limits: limitsForFiles() }));
  }

  compile(options: Pick<FormulaOptions, 'watch' | 'substitute'> = {}, source = this.source): CompiledFormula {
    const tables = QueryInputs.tablesIn(this.setup.switches).map(([name]) => name);
    return mindingSlips(source, () => this.engine.formula(source, { ...options, isQuery: true, tables }));
  }

  /** Starts to watch the work, and reads the tables of `--table`. */
  begin(): void {
    this.engine.environment.pulse = () => this.meter.check();
    // A limit that is met while a file is opened is no mistake in the query.
    this.setup.isRunning = true;
    for (const [name, rows] of this.inputs.bound()) this.variables.set(name, rows);
  }

  /** Throws unless the formula has all its variables. */
  check(formula: CompiledFormula): void {
    this.setup.isRunning = false;
    mindingSlips(this.source, () => formula.check(this.variables));
    this.setup.isRunning = true;
  }

  /** The file of `-o` is there only if the work succeeds. */
  async withOutput(work: (output: QueryOutput) => Promise<void> | void): Promise<void> {
    const { setup, inputs, files } = this;
    const file = setup.switches.value('--outFile');
    const named = [...files, ...QueryInputs.tablesIn(setup.switches).map(([, table]) => table)];
    const output = new QueryOutput(
      file,
      new Set(named.flatMap((each) => identityOf(each === '-' ? STDIN : each) ?? [])),
    );
    output.beforeWriting = () => file === undefined && isTerminal(STDOUT) && setup.reporter.showStatus('');
    inputs.beforeWaiting = () => output.flush();
    try {
      await work(output);
      output.finish();
    } catch (error) {
      // A name that no row has is a mistake in the query, and what was made of it is no result.
      const isMistake = error instanceof SpecsError && error.code === 'unknown-name' && error.record === undefined;
      if (isMistake) output.discard();
      output.abandon();
      setup.isRunning &&= !isMistake;
      throw error;
    } finally {
      setup.reporter.showStatus('');
    }
  }

  /** Gives what writes the result. `input` is the format that was read. */
  writerTo(output: QueryOutput, input: FormatDefinition | undefined, batches?: BatchedQuery): ResultWriter {
    const { engine, source } = this;
    const { switches } = this.setup;
    let heading: readonly string[] | null | undefined;
    const releases: (() => string)[] = [];
    const writing: TableWriting = {
      ...writingAskedFor(engine, switches, input),
      origin: engine.environment.origin.at({ source, start: 0, end: source.length }, 'the result', 'computed'),
      beforeWaiting: (release) => releases.push(release),
      onHeading: (names) => (heading = names),
    };
    if (batches && !switches.has('--json'))
      batches.output = { ...writing, heading: () => heading, write: (bytes) => output.write(bytes) };
    this.inputs.beforeWaiting = () => {
      for (const release of releases) output.write(release());
      output.flush();
    };
    const isJson = switches.has('--json');
    return {
      // Where a table is cut into blocks must not depend on time, unless a person is watching.
      show: isShown(switches) ? this.inputs.beforeWaiting : () => output.flush(),
      steps: (value) => write(value, writing, output, isJson),
      isEager: isJson || writing.format.eager === true,
    };
  }

  /** Whether the formula can be given rows that are read as they are asked for. */
  streams(formula: CompiledFormula): boolean {
    if (formula.scope.readings(ROWS) > 1 || this.setup.switches.has('--explain')) return false;
    return !formula.asyncCall || inWindows(formula.plan) !== undefined;
  }

  async evaluate(formula: CompiledFormula, writer: ResultWriter): Promise<void> {
    if (!formula.asyncCall) return formula.stream(this.variables, (value) => exhaust(writer.steps(value)));
    return evaluateAwaiting(
      formula,
      this.variables,
      this.streams(formula) ? inWindows(formula.plan) : undefined,
      writer,
    );
  }
}
