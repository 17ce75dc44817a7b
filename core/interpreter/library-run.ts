// A specification, run over what a caller of the library hands over.
import type { FormatOptions } from '../registry/format.js';
import type { Sink } from '../specifications/output/outputs.js';
import type { RunOptions } from '../specifications/records/run-options.js';
import { openTable, spellingOf } from '../specifications/records/tables.js';
import { formatNamed } from '../streams/format-choice.js';
import type { ByteSource } from '../streams/source.js';
import { joinedLines, TextReader } from '../streams/text-reader.js';
import { decode, isAscii } from '../values/utf8.js';
import type { Engine } from './engine.js';
import { checkFormatOptions } from './options.js';
import { cyclesOf, parseOn, prepareRun } from './runs.js';

export type RunInput = string | Uint8Array | Iterable<string>;
export type TableOptions = FormatOptions & { readonly format: string };

function* drain(cycles: Generator<void, void>, records: string[], reader: TextReader): Generator<string, void> {
  try {
    for (let isOver = false; !isOver;) {
      try {
        isOver = cycles.next().done === true;
      } finally {
        // The records that were finished before an error come first.
        yield* records.splice(0);
      }
    }
  } finally {
    reader.close();
    cycles.return();
  }
}

function tableIn(
  engine: Engine,
  content: string | Uint8Array | ByteSource,
  { format: name, ...options }: TableOptions,
  specification: string,
): Omit<RunOptions, 'sink'> {
  const { catalog, environment } = engine;
  checkFormatOptions(options);
  const table = openTable(content, {
    format: formatNamed(catalog, name, 'read'),
    options: typeof content === 'object' && 'read' in content ? { ...options, encoding: 'utf-8' } : options,
    catalog,
    budget: environment.budget,
    specification,
    warn: (notice) => environment.onWarning(notice),
  });
  const spelling = spellingOf([table.records.table.delimited?.facts], environment.conventions.numbers);
  return { readers: [table.records], columns: table.columns, spelling };
}

export function runInLibrary(
  engine: Engine,
  text: string | readonly string[],
  input: RunInput,
  options: TableOptions | undefined,
): IterableIterator<string> {
  const records: string[] = [];
  const sink: Sink = {
    takesBatches: false,
    write: (bytes, start, end) => void records.push(decode(bytes, start, end, isAscii(bytes, start, end))),
  };
  const reader = new TextReader(input, engine.environment.budget);
  const specification = parseOn(engine, text);
  const content = typeof input === 'string' || input instanceof Uint8Array ? input : joinedLines(reader);
  try {
    const inputs = options
      ? engine.working(() => tableIn(engine, content, options, specification.source))
      : { readers: [reader] };
    return drain(cyclesOf(prepareRun(engine, specification, { ...inputs, sink }).run, 1), records, reader);
  } catch (error) {
    reader.close();
    throw error;
  }
}
