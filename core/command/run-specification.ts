// The command's main job: a specification, run over the input.
import { fstatSync, statSync } from 'node:fs';
import { NOT_UTF8 } from '../streams/encoding.js';
import { budgetOf, type Engine } from '../interpreter/engine.js';
import { cyclesOf, parseOn, prepareRun } from '../interpreter/runs.js';
import type { FormatDefinition } from '../registry/format.js';
import { Columns } from '../specifications/records/columns.js';
import type { Run } from '../specifications/records/run.js';
import type { RunOptions } from '../specifications/records/run-options.js';
import { spellingOf } from '../specifications/records/tables.js';
import { formatNamed } from '../streams/format-choice.js';
import { SpecsError } from '../values/errors.js';
import { type BatchedRun, serveSpecification, type SpecificationJob, startBatches } from './batched-run.js';
import { STDIN } from './files.js';
import { InputStreams } from './input-streams.js';
import { OutputStreams } from './output-streams.js';
import type { Setup } from './setup.js';
import { firstLineOf } from './shell.js';
import { readSpecification, type SpecificationFile } from './specification-file.js';
import { allSwitches } from './switch-table.js';
import { badSwitch, type Switches } from './switches.js';
import { type Assignment, assignment, chunkBytesAskedFor } from './threads.js';

/** Fewer are done before the batch engine would have started. */
const CYCLES_BEFORE_BATCHES = 2000;
const LARGE_FILE = 1 << 17;
const CYCLES_BETWEEN_REPORTS = 1000;

function savedSpecification({ switches, configuration, reporter, limits }: Setup): SpecificationFile | undefined {
  const name = switches.value('--specFile');
  if (name === undefined) return undefined;
  if (switches.words.length > 0)
    throw badSwitch(
      `a specification file cannot be used together with spec units, such as '${switches.words[0]}'; to read a file of input, write -i before it`,
    );
  reporter.file = name;
  const saved = readSpecification(name, configuration.path, switches.value('--encoding'), budgetOf({ limits }));
  reporter.file = saved.file;
  if (/\p{Cs}/u.test(saved.text) && !switches.has('--bytes')) reporter.note(`'${saved.file}' ${NOT_UTF8}`);
  return saved;
}

function demandSystem(engine: Engine, what: string | false | undefined): void {
  if (!what || engine.catalog.isSetOn('system')) return;
  throw new SpecsError('denied', `${what} runs commands, and the set 'system' is switched off by allow or deny`);
}

/** `+SET` changes the configured strings, which an engine takes when it is made. A first one says whether it may. */
async function engineFor(setup: Setup, saved: SpecificationFile | undefined): Promise<Engine> {
  const { switches, configuration } = setup;
  if (saved && saved.settings.length > 0) {
    demandSystem(setup.engine(await setup.plugins(), false), '+SET');
    for (const [name, command] of saved.settings) {
      const text = switches.has('--check') ? '' : firstLineOf(command);
      if (text !== '' || switches.has('--check')) configuration.strings.set(name, text);
    }
  }
  const engine = setup.engine(await setup.pluginsFor(saved?.text), switches.has('--csv'));
  demandSystem(
    engine,
    (['--shell', '--inCmd'] as const).find((name) => switches.has(name)) ?? (saved?.inputCommand && '+IN'),
  );
  return engine;
}

/** To give the switch is to allow it, so a list of allowed functions need not name the format. */
const csvOf = ({ catalog }: Engine): FormatDefinition =>
  catalog.formats.get('csv')?.definition ?? formatNamed(catalog, 'csv', 'read');

/** The general path always runs the first cycle, in which `first()` holds. */
const cyclesBeforeBatches = ({ size = 0 }: InputStreams): number =>
  chunkBytesAskedFor() || size >= LARGE_FILE ? 1 : CYCLES_BEFORE_BATCHES;

function execute({ switches, reporter }: Setup, batched: BatchedRun): void {
  const { run } = batched.scope;
  const { environment } = run;
  const progress = (): void => reporter.write(`Read ${run.inputs.recordNumber} records.\n`);
  let reportedAt = Date.now();
  const report = (): void => {
    if (Date.now() - reportedAt < 1000) return;
    reportedAt = Date.now();
    progress();
  };
  if (switches.has('--progress')) environment.pulse = report;
  const cycles = cyclesOf(run, CYCLES_BETWEEN_REPORTS, cyclesBeforeBatches(batched.inputs));
  if (!cycles.next().done) startBatches(batched);
  while (!cycles.next().done) environment.pulse?.();
  if (switches.has('--progress')) progress();
}

function optionsOf(switches: Switches, outputs: OutputStreams): Omit<RunOptions, 'readers'> {
  return {
    sink: outputs.sink,
    otherSinks: outputs.otherSinks,
    cellsOut: outputs.cellsOut,
    variables: switches.variables(),
    requireExact: switches.has('--require-exact'),
    forceRead: switches.has('--force-read-input'),
    spaceOnly: switches.has('--spaceWS'),
    whileGuard: switches.has('--no-while-guard') ? Infinity : undefined,
  };
}

/** A worker compiles the same run, and opens nothing. */
async function runAsWorker(setup: Setup, { ring, job }: Assignment<SpecificationJob>): Promise<number> {
  const { switches } = setup;
  const engine = setup.engine(await setup.pluginsFor(job.text), switches.has('--csv'));
  const specification = parseOn(engine, job.text ?? switches.words);
  const scope = prepareRun(engine, specification, {
    ...optionsOf(switches, new OutputStreams(switches, () => csvOf(engine))),
    readers: [{ read: () => false }],
    columns: job.columns && new Columns(job.columns),
    spelling: job.framing && spellingOf([job.framing.facts], switches.value('--numbers')),
  });
  return serveSpecification(specification, scope, ring, job.framing);
}

function statistics(run: Run): string {
  const { user, system } = process.cpuUsage();
  const counts = `Read  ${run.inputs.recordNumber} lines.\nWrote ${run.outputs.written} lines.\n`;
  return `${counts}Run Time: ${process.uptime().toFixed(6)} seconds.\nCPU Time: ${((user + system) / 1e6).toFixed(6)} seconds.\n`;
}

/** After the first unit, `--json` is only text to be placed, which is seldom what was meant. */
function warnOfLateSwitch({ switches, reporter }: Setup): void {
  const late = switches.words.slice(1).find((word) => allSwitches.some(({ name }) => name === word.split('=')[0]));
  if (late)
    reporter.note(`${late} is taken as text, because switches come before the units; for text, write /${late}/`);
}

/** `specs w1 1 data.txt`, as one would call awk, places that name and waits for the keyboard. */
function warnOfFileOperand({ switches, reporter }: Setup): void {
  const last = switches.words.at(-1) ?? '';
  if (!/\.[a-z]\w*$/i.test(last) || switches.has('--inFile') || switches.has('--inCmd')) return;
  try {
    if (!fstatSync(STDIN).isCharacterDevice() || !statSync(last).isFile()) return;
  } catch {
    return;
  }
  reporter.note(`${last} is taken as text; to read that file, write -i ${last} before the units`);
}

export async function runSpecification(setup: Setup): Promise<number> {
  const { switches, reporter } = setup;
  const assigned = assignment<SpecificationJob>();
  if (assigned) return runAsWorker(setup, assigned);
  const saved = savedSpecification(setup);
  const engine = await engineFor(setup, saved);
  for (const name of ['--from', '--to', '--sheet', '--table'] as const) switches.depends(name, '--query');
  warnOfLateSwitch(setup);
  warnOfFileOperand(setup);
  const specification = parseOn(engine, saved?.text ?? switches.words);
  const outputs = new OutputStreams(switches, () => csvOf(engine));
  const command = switches.value('--inCmd') ?? (switches.has('--inFile') ? undefined : saved?.inputCommand);
  const inputs = new InputStreams(switches, engine, reporter, command, {
    format: () => csvOf(engine),
    specification: specification.source,
  });
  try {
    const scope = prepareRun(engine, specification, {
      ...optionsOf(switches, outputs),
      readers: inputs.readers,
      columns: inputs.columns,
      otherColumns: inputs.otherColumns,
      spelling: inputs.spelling,
    });
    const { run } = scope;
    if (switches.has('--check')) return 0;
    const read = run.readsInput || switches.has('--inFile') ? inputs.sources.map(({ descriptor }) => descriptor) : [];
    outputs.open(saved ? [...read, saved.file] : read);
    inputs.beforeWaiting = () => {
      run.outputs.flush();
      outputs.flush();
    };
    setup.isRunning = true;
    try {
      execute(setup, {
        switches,
        specification,
        scope,
        inputs,
        text: saved?.text,
        ranCommands: Boolean(saved?.settings.length),
      });
    } finally {
      outputs.close();
    }
    if (switches.has('--stats')) reporter.write(statistics(run));
    const failure = inputs.hasEnded ? await inputs.command?.failure() : undefined;
    if (failure) reporter.note(failure);
    return 0;
  } finally {
    inputs.command?.abandon();
  }
}
