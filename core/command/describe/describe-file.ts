// `--describe`: a file's layout, and a row for each of its columns.
import { exhaust } from '../../streams/pushed-output.js';
import { formatNamed } from '../../streams/format-choice.js';
import { HeldList } from '../../values/compounds.js';
import { quoted } from '../../values/errors.js';
import { Evaluation } from '../../values/evaluation.js';
import { valueOfData } from '../../values/host-data.js';
import { QueryInputs } from '../query/inputs.js';
import { limitsForFiles, Meter } from '../query/meter.js';
import { QueryOutput } from '../query/output.js';
import { formatAskedFor, write, writingAskedFor } from '../query/writing.js';
import { visible } from '../reporter.js';
import type { Setup } from '../setup.js';
import { badSwitch } from '../switches.js';
import { Layout, Survey } from './survey.js';

/** Without these, a query stops at what was passed over here. */
const NEEDED: Readonly<Record<string, string>> = { 'rows of totals': '--totals skip', 'short rows': '--ragged' };

function textOf(lines: readonly (readonly [string, string])[]): string {
  const width = Math.max(...lines.map(([aspect]) => aspect.length));
  return visible(lines.map(([aspect, finding]) => `${aspect.padEnd(width)}  ${finding}\n`).join(''));
}

/** The status is 1 if the file could be read only in part. */
export async function describeFile(setup: Setup): Promise<number> {
  const { switches, reporter } = setup;
  if (switches.words.length > 0)
    throw badSwitch(`--describe takes one file, and ${quoted(switches.words[0])} follows it`);
  switches.exclusive('--describe', '--check', '--explain', '--table');
  switches.exclusive('--json', '--to', '--csv-out');
  const engine = setup.engine(await setup.plugins(), false, { limits: limitsForFiles() });
  const { environment } = engine;
  const { origin } = environment;
  const asked = formatAskedFor(engine, switches);
  const meter = new Meter(environment.budget, reporter, switches.has('--progress'));
  environment.pulse = () => meter.check();
  const inputs = new QueryInputs(engine, switches, meter);
  const [layout, evaluation, reading] = [new Layout(), new Evaluation(environment), inputs.reading()];
  const options = { ...reading.options, totals: reading.options.totals ?? 'skip', ragged: true };
  const describe = (aspect: string, finding: string): void => void layout.add(aspect, finding);
  const { first: file } = engine.working(() =>
    inputs.table(switches.all('--describe'), { ...reading, options, describe }),
  );
  const output = new QueryOutput(switches.value('--outFile'), inputs.identities);
  setup.isRunning = true;

  function report({ profiles, rows, failure }: Survey): void {
    const described = [...profiles].map(([name, profile]) => new Map([['column', name], ...profile.described(rows)]));
    const facts: [string, string][] = [['format', file.format.name], ...layout.lines];
    const needed = facts.flatMap(([aspect]) => (Object.hasOwn(NEEDED, aspect) ? NEEDED[aspect] : []));
    if (needed.length > 0) facts.push(['read with', needed.join(' ')]);
    if (failure) facts.push(['stopped', failure.line === undefined ? `after row ${rows}` : `at line ${failure.line}`]);
    if (switches.has('--json'))
      return output.write(`${valueOfData({ layout: new Map(facts), rows, columns: described }, origin).text}\n`);
    const table = formatNamed(engine.catalog, 'table', 'write');
    const format = asked ?? table;
    // The notes would crowd the table out of a screen, so they come under it.
    const notes = described.flatMap((row) =>
      row.get('note') ? [[`${row.get('column')}`, `${row.get('note')}`] as const] : [],
    );
    if (format === table) for (const row of described) row.delete('note');
    if (format === table) output.write(`${textOf([...facts, ['rows', `${rows}`]])}${described.length > 0 ? '\n' : ''}`);
    const list = new HeldList(
      described.map((row) => valueOfData(row, origin)),
      origin,
      undefined,
      undefined,
      true,
    );
    exhaust(write(list, { ...writingAskedFor(engine, switches), format, origin }, output, false));
    if (format === table && notes.length > 0) output.write(`\n${textOf(notes)}`);
  }

  try {
    const { failure } = engine.working(() => {
      const survey = new Survey(engine, evaluation, file, layout);
      survey.walk();
      reporter.showStatus('');
      report(survey);
      return survey;
    }, evaluation);
    if (failure) output.abandon();
    else output.finish();
    if (failure) reporter.error(failure);
    return failure ? 1 : 0;
  } catch (error) {
    output.abandon();
    throw error;
  }
}
