// `-q`: a query, run over some files.
import { BatchedQuery } from '../../batches/query.js';
import { Explanation } from '../../expressions/explanation.js';
import { ROWS } from '../../expressions/plan/query.js';
import { heldRows } from '../../interpreter/tables.js';
import type { TableWriting } from '../../streams/table-output.js';
import type { AnyValue } from '../../values/compounds.js';
import { SpecsError } from '../../values/errors.js';
import { explanationJson, explanationText } from '../calculator/explanation-text.js';
import { identityOf, isTerminal, STDIN, STDOUT } from '../files.js';
import type { Setup } from '../setup.js';
import type { SwitchName } from '../switch-table.js';
import { badSwitch, type Switches } from '../switches.js';
import { assignment, chunkBytesAskedFor } from '../threads.js';
import { checkQuery } from './check.js';
import { QueryInputs } from './inputs.js';
import { limitsForFiles, Meter } from './meter.js';
import { QueryOutput } from './output.js';
import { mindingSlips } from './slips.js';
import { type QueryJob, serveQuery, threadsOfQuery } from './workers.js';
import { formatAskedFor, write, writingAskedFor } from './writing.js';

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

export async function runQuery(setup: Setup): Promise<number> {
  const { switches, reporter } = setup;
  const files = filesOf(switches);
  const assigned = assignment<QueryJob>();
  const engine = setup.engine(await setup.pluginsFor(), true, { limits: limitsForFiles() });
  const { environment } = engine;
  const source = switches.value('--query')?.trim() ? `${switches.value('--query')}` : ROWS;
  const explanation = switches.has('--explain') ? new Explanation() : undefined;
  const tables = QueryInputs.tablesIn(switches).map(([name]) => name);
  const batches = new BatchedQuery(environment, engine.catalog, explanation ? 0 : chunkBytesAskedFor());
  const formula = mindingSlips(source, () =>
    engine.formula(source, { isQuery: true, tables, watch: explanation?.watch, substitute: batches.substitute }),
  );
  // A mistake in --to is reported before any input is waited for.
  formatAskedFor(engine, switches);
  const meter = new Meter(environment.budget, reporter, switches.has('--progress'));
  const inputs = new QueryInputs(engine, switches, meter);
  const reading = inputs.reading();
  const variables = new Map<string, string | AnyValue>(switches.variables());
  if (switches.has('--check')) return checkQuery(engine, source, variables, inputs.heads(files));
  if (assigned) return serveQuery(engine, formula, batches, new Map([...variables, ...inputs.bound()]), assigned);
  const readings = formula.scope.readings(ROWS);
  if (readings > 0 && files.includes('-') && switches.words.length === 0 && isTerminal(STDIN))
    reporter.note('reading the rows from the keyboard; name a file after the query, or end with Ctrl-D');
  environment.pulse = () => meter.check();
  // A limit that is met while a file is opened is no mistake in the query.
  setup.isRunning = true;
  for (const [name, rows] of inputs.bound()) variables.set(name, rows);
  const table = readings === 0 ? undefined : engine.working(() => inputs.table(files, reading));
  const isHeld = readings > 1 || explanation !== undefined || formula.asyncCall !== undefined;
  if (table)
    variables.set(
      ROWS,
      isHeld
        ? engine.working(() => heldRows(table))
        : batches.rowsOf(table, threadsOfQuery(switches, batches, meter, table)),
    );
  setup.isRunning = false;
  mindingSlips(source, () => formula.check(variables), table?.columns);
  const file = switches.value('--outFile');
  const output = new QueryOutput(
    file,
    new Set([...inputs.identities, ...files.flatMap((each) => identityOf(each) ?? [])]),
  );
  let heading: readonly string[] | null | undefined;
  const releases: (() => string)[] = [];
  const writing: TableWriting = {
    ...writingAskedFor(engine, switches, table),
    origin: environment.origin.at({ source, start: 0, end: source.length }, 'the result', 'computed'),
    beforeWaiting: (release) => releases.push(release),
    onHeading: (names) => (heading = names),
  };
  if (!switches.has('--json'))
    batches.output = { ...writing, heading: () => heading, write: (bytes) => output.write(bytes) };
  output.beforeWriting = () => file === undefined && isTerminal(STDOUT) && reporter.showStatus('');
  inputs.beforeWaiting = () => {
    for (const release of releases) output.write(release());
    output.flush();
  };
  const take = (value: AnyValue): void => {
    if (!explanation) return write(value, writing, output, switches.has('--json'));
    const steps = explanation.steps(formula.tree, source, value);
    output.write(switches.has('--json') ? explanationJson(value, steps) : explanationText(steps));
  };
  setup.isRunning = true;
  try {
    if (!formula.asyncCall) formula.stream(variables, take);
    else await formula.evaluateAsync(variables).then((value) => engine.working(() => take(value)));
    output.finish();
  } catch (error) {
    output.abandon();
    // A name that no row has is a mistake in the query.
    if (error instanceof SpecsError && error.code === 'unknown-name' && error.record === undefined)
      setup.isRunning = false;
    throw error;
  } finally {
    reporter.showStatus('');
  }
  return 0;
}
