// The library's face of an engine.
import type { FormatOptions } from '../registry/format.js';
import type { Sink } from '../specifications/output/outputs.js';
import { TextReader } from '../streams/text-reader.js';
import type { Data } from '../values/data.js';
import { decode, isAscii } from '../values/utf8.js';
import type { Value } from '../values/value.js';
import type { Engine } from './engine.js';
import { type FormulaInterpreter, formulasOf } from './formulas.js';
import { cyclesOf, parseOn, prepareRun } from './runs.js';
import { readTable, writeTable } from './tables.js';

export interface Interpreter extends FormulaInterpreter {
  /**
   * Runs a specification, given as one text or as the words of a command line. A mistake in it is thrown at once.
   * Records are read only as the output is asked for. A bare string of input is cut into lines.
   */
  run(specification: string | readonly string[], input?: string | Iterable<string>): IterableIterator<string>;
  /** The rows of a file, as a list that can be a variable. `format` is a name, a file's name, or undefined to go by the content. */
  read(format: string | undefined, source: string | Uint8Array, options?: FormatOptions): Value;
  /** A list of objects, or one object, as a file. It is bytes if the format is not text. */
  write(format: string, value: Data, options?: FormatOptions): string | Uint8Array;
}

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

export function interpreterOf(engine: Engine): Interpreter {
  return {
    ...formulasOf(engine),
    run(specification, input = []) {
      const records: string[] = [];
      const sink: Sink = {
        takesBatches: false,
        write: (bytes, start, end) => void records.push(decode(bytes, start, end, isAscii(bytes, start, end))),
      };
      const reader = new TextReader(input, engine.environment.budget);
      const run = prepareRun(engine, parseOn(engine, specification), { readers: [reader], sink });
      return drain(cyclesOf(run, 1), records, reader);
    },
    read: (format, source, options = {}) => readTable(engine, format, source, options),
    write: (format, value, options = {}) => writeTable(engine, format, value, options),
  };
}
