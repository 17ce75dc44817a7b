// A query as the job of worker threads: what they are told, and what each does.
import type { Layout } from '../../batches/files/layout.js';
import type { HeldRows } from '../../batches/files/row-pages.js';
import { BatchedQuery } from '../../batches/query.js';
import type { Output } from '../../batches/sinks/writer.js';
import type { CompiledFormula } from '../../expressions/formula.js';
import { ROWS } from '../../expressions/plan/query.js';
import type { Engine } from '../../interpreter/engine.js';
import { formatNamed } from '../../streams/format-choice.js';
import type { Table } from '../../streams/table.js';
import type { AnyValue, ListValue } from '../../values/compounds.js';
import type { Switches } from '../switches.js';
import { type Assignment, chunkBytesAskedFor, threadsFor } from '../threads.js';
import type { Meter } from './meter.js';

export interface WorkerJob {
  readonly layout: Layout;
  readonly columns: readonly string[] | undefined;
  readonly output: (Pick<Output, 'options' | 'requiresExact'> & { readonly format: string }) | undefined;
}

export const batchesFor = ({ environment, catalog }: Engine): BatchedQuery =>
  new BatchedQuery(environment, catalog, chunkBytesAskedFor());

/** The rows that a query is given. */
export function rowsInBatches(switches: Switches, batches: BatchedQuery, meter: Meter, table: Table): ListValue {
  const job = (layout: Layout): WorkerJob => {
    const { output } = batches;
    const { options = {}, requiresExact } = output ?? {};
    return {
      layout,
      columns: table.columns,
      output: output && { format: output.format.name, options, requiresExact },
    };
  };
  const threads = threadsFor(switches, () => meter.size, job);
  // Finished rows must not be held back while a pipe is waited for.
  const mayReadAhead = !batches.isStreaming || meter.size !== undefined;
  const isShared = batches.isShareable && (mayReadAhead || threads?.isPatient);
  return batches.rowsOf(table, isShared ? threads : undefined, mayReadAhead);
}

/** It returns only if the query asks for no row. */
export function serveQuery(
  engine: Engine,
  formula: CompiledFormula,
  batches: BatchedQuery,
  variables: Map<string, string | AnyValue>,
  { ring, job, news }: Assignment<WorkerJob>,
): number {
  const { layout, columns, output } = job;
  batches.output = output && {
    ...output,
    format: formatNamed(engine.catalog, output.format, 'write'),
    write: () => undefined,
  };
  variables.set(ROWS, batches.rowsOfWorker(ring, layout, columns, news as () => HeldRows));
  formula.stream(variables, (value) => value.type === 'list' && value.cursor().next());
  return 0;
}
