// The library's face of an engine.
import type { Variables } from '../expressions/variables.js';
import { describeFormats, type FormatDescription } from '../registry/description.js';
import type { FormatOptions } from '../registry/format.js';
import type { Data } from '../values/data.js';
import type { Value } from '../values/value.js';
import type { Engine } from './engine.js';
import { type FormulaInterpreter, formulasOf } from './formulas.js';
import { type RunInput, runInLibrary, type TableOptions } from './library-run.js';
import type { ReadOptions } from './options.js';
import { queryOn, readTable, writeTable } from './tables.js';

export interface Interpreter extends FormulaInterpreter {
  /**
   * Runs a specification, given as one text or as the words of a command line. A mistake in it is thrown at once.
   * Records are read only as the output is asked for. A bare string of input is cut into lines.
   */
  run(specification: string | readonly string[], input?: string | Iterable<string>): IterableIterator<string>;
  /** The same over a table, whose cells are the fields and whose columns are variables. Its head is read at once. */
  run(
    specification: string | readonly string[],
    input: string | Uint8Array | Iterable<string>,
    options: FormatOptions & { readonly format: string },
  ): IterableIterator<string>;
  /** The rows of a file, as a list that can be a variable. `format` is a name, a file's name, or undefined to go by the content. */
  read(format: string | undefined, source: string | Uint8Array, options?: ReadOptions): Value;
  /** Evaluates `rows |> QUERY`, as `specs -q` does. Queries are usually written with the familiar operators. */
  query<Names extends string = string>(query: string, rows: Data, variables?: Variables<Names>): Value;
  /** The formats that can be read or written. */
  formats(): FormatDescription[];
  /** A list of objects, or one object, as a file. It is bytes if the format is not text. */
  write(format: string, value: Data, options?: FormatOptions): string | Uint8Array;
}

export function interpreterOf(engine: Engine): Interpreter {
  return {
    ...formulasOf(engine),
    run: (specification: string | readonly string[], input: RunInput = [], options?: TableOptions) =>
      runInLibrary(engine, specification, input, options),
    read: (format, source, options = {}) => readTable(engine, format, source, options),
    query: (query, rows, variables = {}) => queryOn(engine, query, rows, variables),
    formats: () => describeFormats(engine.catalog),
    write: (format, value, options = {}) => writeTable(engine, format, value, options),
  };
}
