// `-q`: a query, run over some files.
import type { BatchedQuery } from '../../batches/query.js';
import { Explanation } from '../../expressions/explanation.js';
import { ROWS } from '../../expressions/plan/query.js';
import { heldRows } from '../../interpreter/tables.js';
import type { AnyValue } from '../../values/compounds.js';
import { explanationJson, explanationText } from '../calculator/explanation-text.js';
import { isTerminal, STDIN } from '../files.js';
import type { Setup } from '../setup.js';
import { assignment, chunkBytesAskedFor } from '../threads.js';
import { pausingRows } from './awaiting.js';
import { checkQuery } from './check.js';
import { QueryJob } from './query-job.js';
import { batchesFor, rowsInBatches, serveQuery, type WorkerJob } from './workers.js';

export async function runQuery(setup: Setup): Promise<number> {
  const { switches, reporter } = setup;
  const assigned = assignment<WorkerJob>();
  const job = await QueryJob.open(setup);
  const { engine, source, files, inputs, variables } = job;
  const explanation = switches.has('--explain') ? new Explanation() : undefined;
  const formula = job.compile({ watch: explanation?.watch });
  let batches: BatchedQuery | undefined;
  const startBatches = (): BatchedQuery => {
    batches = batchesFor(engine);
    formula.recompile(batches.substitute);
    return batches;
  };
  const reading = inputs.reading();
  if (switches.has('--check')) return checkQuery(engine, source, variables, inputs.heads(files));
  if (assigned)
    return serveQuery(engine, formula, startBatches(), new Map([...variables, ...inputs.bound()]), assigned);
  const readings = formula.scope.readings(ROWS);
  if (readings > 0 && files.includes('-') && switches.words.length === 0 && isTerminal(STDIN))
    reporter.note('reading the rows from the keyboard; name a file after the query, or end with Ctrl-D');
  job.begin();
  inputs.countsLines = formula.asyncCall !== undefined;
  const table = readings === 0 ? undefined : engine.working(() => inputs.table(files, reading));
  if (table && !job.streams(formula))
    variables.set(
      ROWS,
      engine.working(() => heldRows(table)),
    );
  else if (table && formula.asyncCall) variables.set(ROWS, pausingRows(table, inputs, engine.environment));
  else if (table && inputs.isSmall && chunkBytesAskedFor() === undefined) variables.set(ROWS, table.rows());
  else if (table) variables.set(ROWS, rowsInBatches(switches, startBatches(), job.meter, table));
  job.check(formula);
  await job.withOutput((output) => {
    if (!explanation) return job.evaluate(formula, job.writerTo(output, table?.first.format, batches));
    const explain = function* (value: AnyValue): Generator<void, void> {
      const steps = explanation.steps(formula.tree, source, value);
      yield output.write(switches.has('--json') ? explanationJson(value, steps) : explanationText(steps));
    };
    return job.evaluate(formula, { steps: explain, isEager: false });
  });
  return 0;
}
