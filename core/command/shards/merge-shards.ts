// `--merge`: finishes a query from the states of its shards.
import { ROWS } from '../../expressions/plan/query.js';
import { Budget } from '../../numbers/index.js';
import { EntryReader, type Line } from '../../batches/shards/lines.js';
import { Merge } from '../../batches/shards/merge.js';
import { States } from '../../batches/shards/states.js';
import { MergedWarnings } from '../../batches/shards/warnings.js';
import { unzipped } from '../../streams/gzip.js';
import { LineReader } from '../../streams/line-reader.js';
import { RecordBytes } from '../../streams/source.js';
import type { HeldList } from '../../values/compounds.js';
import { decode } from '../../values/utf8.js';
import { Traversal } from '../../values/traversal.js';
import { QueryJob } from '../query/query-job.js';
import type { Setup } from '../setup.js';
import { settingsOf } from './settings.js';

/** One line holds all that an aggregate has kept, such as the numbers of a median. V8 allows no longer string. */
const LONGEST_LINE = 5e8;

function* linesOf({ files, inputs, meter }: QueryJob): Generator<Line, void> {
  const record = new RecordBytes();
  const budget = Object.assign(new Budget({ recordLength: LONGEST_LINE }), { pulse: () => meter.check() });
  for (const name of files) {
    const reader = new LineReader(unzipped(inputs.source(name)), budget);
    for (let line = 1; reader.read(record); line++) {
      const text = decode(record.bytes, record.start, record.end, record.ascii);
      yield { text, file: name === '-' ? undefined : name, line };
    }
  }
}

export async function mergeShards(setup: Setup): Promise<number> {
  const { switches, reporter } = setup;
  const job = await QueryJob.open(setup);
  const { engine, source, variables } = job;
  const whole = job.compile();
  job.begin();
  const expected = { query: source, settings: settingsOf(switches) };
  const states = new States(new EntryReader(linesOf(job)), engine.environment, expected);
  const merge = new Merge(states);
  reporter.diversion = () => undefined;
  const formula = job.compile({ substitute: merge.substitute });
  const warnings = new MergedWarnings((warning) => reporter.writeWarning(warning));
  reporter.diversion = (warning) => warnings.add(warning);
  const rows = states.list();
  const held = (): HeldList => rows.holding([...new Traversal(rows, true)]);
  variables.set(ROWS, job.streams(whole) ? rows : engine.working(held));
  job.check(formula);
  const format = states.input && engine.catalog.formats.get(states.input.format)?.definition;
  await job.withOutput((output) => {
    const writer = job.writerTo(output, whole.scope.readings(ROWS) > 0 ? format : undefined);
    const steps: typeof writer.steps = function* (value) {
      yield* writer.steps(value);
      merge.finish();
      warnings.finish();
    };
    return job.evaluate(formula, { ...writer, steps });
  });
  return 0;
}
