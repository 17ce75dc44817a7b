// A specification in batches: when they take over from the general path, and what worker threads are told and do.
import { serve, type Threads } from '../batches/files/crew.js';
import type { Ring } from '../batches/files/ring.js';
import { allowsBatches } from '../batches/query.js';
import { analyse } from '../specifications/batches/analysis.js';
import { BatchReader, stretchesOf } from '../specifications/batches/batch-reader.js';
import { BatchWork } from '../specifications/batches/batch-work.js';
import type { Framing } from '../specifications/batches/cutting.js';
import type { ParsedSpecification } from '../specifications/units/compiler.js';
import type { SpecificationScope } from '../specifications/units/scope.js';
import type { InputStreams } from './input-streams.js';
import type { Switches } from './switches.js';
import { chunkBytesAskedFor, threadsFor } from './threads.js';

export interface SpecificationJob {
  readonly framing: Framing;
  /** That of a specification file. */
  readonly text: string | undefined;
  readonly columns: readonly string[] | undefined;
}

export interface BatchedRun {
  readonly switches: Switches;
  readonly specification: ParsedSpecification;
  readonly scope: SpecificationScope;
  readonly inputs: InputStreams;
  readonly text: string | undefined;
  /** Whether it took the output of a command to set the run up, which a worker must not run again. */
  readonly ranCommands: boolean;
}

function threadsOf(
  { switches, scope, inputs, text, ranCommands }: BatchedRun,
  writes: boolean,
): Threads<Framing> | undefined {
  const { size } = inputs;
  const job = (framing: Framing): SpecificationJob => ({ framing, text, columns: inputs.columns?.names });
  const threads = threadsFor(switches, () => size, job);
  // Threads read ahead, and finished records must not be held back while a pipe is waited for.
  const mayHoldBack = writes && size === undefined && !threads?.isPatient;
  const runsPython = scope.catalog.functions.all().some(({ set }) => set === 'python');
  return mayHoldBack || ranCommands || runsPython ? undefined : threads;
}

/** Has batches take what they can of the rest of the input. */
export function startBatches(batched: BatchedRun): void {
  const { specification, scope } = batched;
  const { run } = scope;
  const { environment, options } = run;
  const chunkBytes = chunkBytesAskedFor();
  const stretches = stretchesOf(options.readers[0], 'csv');
  if (!stretches || chunkBytes === 0 || !allowsBatches(environment) || environment.hooks.record.isUsed()) return;
  const analysis = analyse(specification, scope);
  // A sink that takes single records is told what is inexact in each, or shows each at once.
  if (!analysis || (analysis.placings && !options.sink.takesBatches)) return;
  const threads = analysis.isSequential ? undefined : threadsOf(batched, analysis.placings !== undefined);
  run.inputs.readFrom(
    new BatchReader(run, new BatchWork(scope, analysis, stretches.framing), stretches, { threads, chunkBytes }),
  );
}

/** On a worker thread. */
export function serveSpecification(
  specification: ParsedSpecification,
  scope: SpecificationScope,
  ring: Ring,
  framing: Framing,
): number {
  const analysis = analyse(specification, scope);
  return analysis ? serve(ring, new BatchWork(scope, analysis, framing).job) : 0;
}
