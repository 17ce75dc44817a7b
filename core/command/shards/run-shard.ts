// `--partial`: a query over one shard of its rows. What it has to say, warnings too, goes into its state.
import { ROWS } from '../../expressions/plan/query.js';
import { cutOf } from '../../batches/shards/cut.js';
import { entryWriter } from '../../batches/shards/lines.js';
import { packNotice } from '../../batches/shards/packer.js';
import { packError, Shard } from '../../batches/shards/shard.js';
import type { Entry } from '../../batches/shards/stored.js';
import { asSpecsError } from '../../values/errors.js';
import { lineFeedsIn } from '../query/inputs.js';
import { QueryJob } from '../query/query-job.js';
import { batchesFor, rowsInBatches, serveQuery, type WorkerJob } from '../query/workers.js';
import type { Setup } from '../setup.js';
import { assignment } from '../threads.js';
import { settingsOf } from './settings.js';

const MAY_TOTAL_OTHERS = ' in its shard; take it out if it is the total of other shards, or give --totals keep';

export async function runShard(setup: Setup): Promise<number> {
  const { switches, reporter } = setup;
  const assigned = assignment<WorkerJob>();
  // The merge compiles the query and reads the tables too, and gives the warnings about those.
  reporter.diversion = () => undefined;
  const job = await QueryJob.open(setup);
  const { engine, source, files, inputs, variables } = job;
  const cut = cutOf((substitute) => job.compile({ substitute }));
  const batches = batchesFor(engine);
  const shard = new Shard(cut, batches.substitute);
  const formula = job.compile({ substitute: shard.substitute }, cut.stages === 0 ? ROWS : source);
  if (assigned) return serveQuery(engine, formula, batches, new Map([...variables, ...inputs.bound()]), assigned);
  let [lines, headLines] = [0, 0];
  inputs.onStandardInput = (bytes) => (lines += lineFeedsIn(bytes));
  const describe = (aspect: string, finding: string): void => {
    if (aspect === 'header') headLines = Number(/\d+/.exec(finding)?.[0] ?? 0);
    if (aspect === 'last row')
      reporter.diversion?.({ message: `${finding}${MAY_TOTAL_OTHERS}`, place: undefined, record: undefined });
  };

  function run(add: (entry: Entry) => void): void {
    job.begin();
    reporter.diversion = (warning) => add(['warning', packNotice(warning)]);
    const table = engine.working(() => inputs.table(files, { ...inputs.reading(), describe }));
    const { first } = table;
    variables.set(ROWS, rowsInBatches(switches, batches, job.meter, table));
    job.check(formula);
    const isEmpty = first.cells !== undefined && table.columns === undefined;
    formula.stream(variables, (result) => {
      const columns = (result.type === 'list' ? result.columns : undefined) ?? null;
      add(['input', { format: first.format.name, isEmpty, header: table.columns, columns, headLines }]);
      try {
        shard.write(result, add);
      } catch (thrown) {
        // One run might never come to this row, so that is for the merge to find out.
        const error = asSpecsError(thrown);
        if (!cut.mayStop || error?.line === undefined || error.code === 'output') throw thrown;
        add(['failure', error.code, packError(error)]);
      }
      add(['end', { lines, rows: first.count, ...shard.findings() }]);
    });
  }

  await job.withOutput((output) => {
    const add = entryWriter((text) => output.write(text));
    add(['heading', { query: source, settings: settingsOf(switches), steps: cut.steps, totals: cut.totals }]);
    // Were it killed before it had written anything, the merge could not know of it.
    output.flush();
    try {
      run(add);
    } catch (thrown) {
      const error = asSpecsError(thrown);
      if (error && error.code !== 'output') add(['failure', error.code, packError(error)]);
      output.flush();
      throw thrown;
    }
  });
  return 0;
}
