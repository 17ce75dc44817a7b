// `-q`: a query, run over some files.
import { Explanation } from '../../expressions/explanation.js';
import type { CompiledFormula } from '../../expressions/formula.js';
import { ROWS } from '../../expressions/plan/query.js';
import type { Engine } from '../../interpreter/engine.js';
import { heldRows } from '../../interpreter/tables.js';
import type { FormatDefinition } from '../../registry/format.js';
import { formatNamed, formatOfFile } from '../../streams/format-choice.js';
import type { Table } from '../../streams/table.js';
import { itemsToWrite, type TableWriting, written } from '../../streams/table-output.js';
import type { AnyValue } from '../../values/compounds.js';
import { explanationText } from '../calculator/explanation-text.js';
import { isTerminal, STDIN, STDOUT } from '../files.js';
import { formatOptionsOf } from '../format-options.js';
import type { Setup } from '../setup.js';
import type { SwitchName } from '../switch-table.js';
import { badSwitch, type Switches } from '../switches.js';
import { QueryInputs } from './inputs.js';
import { defaultMemory, Meter } from './meter.js';
import { QueryOutput } from './output.js';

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

/** The format that the switches ask for, if they do. */
function formatAskedFor({ catalog }: Engine, switches: Switches): FormatDefinition | undefined {
  const [name, file] = [
    switches.value('--to') ?? (switches.has('--csv-out') ? 'csv' : undefined),
    switches.value('--outFile'),
  ];
  const isShown = file === undefined && isTerminal(STDOUT);
  if (file !== undefined && /\.gz$/i.test(file)) throw badSwitch(`-o does not compress; pipe the output to gzip`);
  if (name === undefined)
    return isShown
      ? formatNamed(catalog, 'table', 'write')
      : file === undefined
        ? undefined
        : formatOfFile(catalog, file, 'write');
  const format = formatNamed(catalog, name, 'write');
  if (format.binary && isShown) throw badSwitch(`the format '${format.name}' is not text; name a file with -o`);
  return format;
}

function formatLike({ catalog }: Engine, table: Table | undefined): FormatDefinition {
  const format = table?.first.format;
  return format?.write && !format.writtenAs ? format : formatNamed(catalog, format?.writtenAs ?? 'csv', 'write');
}

function write(value: AnyValue, writing: TableWriting, output: QueryOutput, isJson: boolean): void {
  if (isJson) for (const item of itemsToWrite(value, writing)) output.write(`${JSON.stringify(item.toJSON())}\n`);
  else for (const piece of written(value, writing)) output.write(piece);
}

export async function runQuery(setup: Setup): Promise<number> {
  const { switches, reporter } = setup;
  const files = filesOf(switches);
  // What a query holds is bounded by memory, and not by a count.
  const engine = setup.engine(await setup.plugins(), true, { memory: defaultMemory(), items: Number.MAX_SAFE_INTEGER });
  const { environment } = engine;
  const source = switches.value('--query')?.trim() ? `${switches.value('--query')}` : ROWS;
  const explanation = switches.has('--explain') ? new Explanation() : undefined;
  const tables = QueryInputs.tablesIn(switches).map(([name]) => name);
  const formula: CompiledFormula = engine.formula(source, { isQuery: true, tables, watch: explanation?.watch });
  const asked = formatAskedFor(engine, switches);
  const meter = new Meter(environment.budget, reporter, switches.has('--progress'));
  const inputs = new QueryInputs(engine, switches, meter);
  const reading = inputs.reading();
  const variables = new Map<string, string | AnyValue>(switches.variables());
  if (switches.has('--check')) {
    formula.check(new Map([...variables, ...[ROWS, ...tables].map((name) => [name, ''] as const)]));
    return 0;
  }
  const readings = formula.scope.readings(ROWS);
  if (readings > 0 && files.includes('-') && switches.words.length === 0 && isTerminal(STDIN))
    reporter.note('reading the rows from the keyboard; name a file after the query, or end with Ctrl-D');
  environment.pulse = () => meter.check();
  for (const [name, rows] of inputs.bound()) variables.set(name, rows);
  const table = readings === 0 ? undefined : engine.working(() => inputs.table(files, reading));
  const isHeld = readings > 1 || explanation !== undefined || formula.asyncCall !== undefined;
  if (table) variables.set(ROWS, isHeld ? engine.working(() => heldRows(table)) : table.rows());
  formula.check(variables);
  const file = switches.value('--outFile');
  const output = new QueryOutput(file, inputs.identities);
  const releases: (() => string)[] = [];
  const writing: TableWriting = {
    format: asked ?? formatLike(engine, table),
    options: { ...formatOptionsOf(switches), separator: separatorFor(switches, asked, table) },
    origin: environment.origin.at({ source, start: 0, end: source.length }, 'the result', 'computed'),
    requiresExact: switches.has('--require-exact'),
    width: file === undefined && isTerminal(STDOUT) ? process.stdout.columns : undefined,
    beforeWaiting: (release) => releases.push(release),
  };
  output.beforeWriting = () => file === undefined && isTerminal(STDOUT) && reporter.showStatus('');
  inputs.beforeWaiting = () => {
    for (const release of releases) output.write(release());
    output.flush();
  };
  const take = (value: AnyValue): void => {
    if (!explanation) return write(value, writing, output, switches.has('--json'));
    const steps = explanation.steps(formula.tree, source, value);
    output.write(switches.has('--json') ? `${JSON.stringify({ ...value.toJSON(), steps })}\n` : explanationText(steps));
  };
  setup.isRunning = true;
  try {
    if (!formula.asyncCall) formula.stream(variables, take);
    else await formula.evaluateAsync(variables).then((value) => engine.working(() => take(value)));
    output.finish();
  } catch (error) {
    output.abandon();
    throw error;
  } finally {
    reporter.showStatus('');
  }
  return 0;
}

/** Output in the input's own format keeps its separator, so that a file with semicolons or tabs stays one. */
function separatorFor(
  switches: Switches,
  asked: FormatDefinition | undefined,
  table: Table | undefined,
): string | undefined {
  const found = table?.first.cells?.delimited?.facts.separator;
  if (asked) return asked === table?.first.format || !found ? switches.value('--separator') : undefined;
  return found === undefined ? switches.value('--separator') : String.fromCharCode(found);
}
