// Runs a query that calls async functions, and writes its rows as they are finished.
import type { CompilerOptions } from '../../expressions/compiler.js';
import type { Environment } from '../../expressions/environment.js';
import type { Variables } from '../../expressions/variables.js';
import { exhaust, PushedOutput } from '../../streams/pushed-output.js';
import type { Table } from '../../streams/table.js';
import type { AnyValue } from '../../values/compounds.js';
import { Flow } from '../../values/flow.js';
import type { CompiledFormula } from '../../expressions/formula.js';
import type { QueryInputs } from './inputs.js';
import type { ResultWriter } from './writing.js';

/** What has been written is shown this often while answers are waited for. */
const FLUSH_MILLISECONDS = 250;

/** The rows of a table. Before the input is waited for, the query is made to finish the rows that it has. */
export function pausingRows(table: Table, inputs: QueryInputs, environment: Environment): Flow {
  const next = (): AnyValue | undefined =>
    inputs.hasCaughtUp(table.current?.input.line) ? environment.journal?.wait() : table.next();
  return new Flow({ loss: undefined, next, close: () => table.close() }, table.first.origin, table.columns, true);
}

export async function evaluateAwaiting(
  formula: CompiledFormula,
  variables: Variables,
  substitute: CompilerOptions['substitute'],
  { steps, isEager, show }: ResultWriter,
): Promise<void> {
  let pushed: PushedOutput | undefined;
  let failure: { readonly error: unknown } | undefined;
  const take = (value: AnyValue): void => {
    if (failure) throw failure.error;
    if (value instanceof Flow)
      (pushed ??= new PushedOutput(value, steps, isEager)).goOn(() => formula.environment.journal?.isWaiting === true);
    else exhaust(steps(value));
  };
  const timer = setInterval(() => {
    try {
      show?.();
    } catch (error) {
      failure ??= { error };
    }
  }, FLUSH_MILLISECONDS).unref();
  try {
    await formula.streamAsync(variables, take, { substitute });
  } finally {
    clearInterval(timer);
  }
}
