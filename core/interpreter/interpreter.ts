// The library's face of an engine.
import type { Step } from '../expressions/explanation.js';
import type { Formula } from '../expressions/formula.js';
import type { Variables } from '../expressions/variables.js';
import { TextReader } from '../streams/text-reader.js';
import type { Sink } from '../specifications/output/outputs.js';
import { describe, type FunctionDescription } from '../registry/description.js';
import { decode, isAscii } from '../values/utf8.js';
import type { Value } from '../values/value.js';
import type { Engine } from './engine.js';

/** Every method throws only `SpecsError`, and leaves the interpreter fit for more work. */
export interface Interpreter {
  evaluate<Names extends string = string>(expression: string, variables?: Variables<Names>): Value;
  compile(expression: string): Formula;
  /** Evaluates, and gives the value of each step. */
  explain<Names extends string = string>(expression: string, variables?: Variables<Names>): Step;
  /**
   * Runs a specification, given as one text or as the words of a command line. A mistake in it is thrown at once.
   * Records are read only as the output is asked for. A bare string of input is cut into lines.
   */
  run(specification: string | readonly string[], input?: string | Iterable<string>): IterableIterator<string>;
  /** The functions that can be called. */
  functions(): FunctionDescription[];
  /** Lets the plugins release what they hold, such as a Python process. */
  dispose(): void;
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
    evaluate: (expression, variables) => engine.formula(expression).evaluate(variables),
    compile(expression) {
      const formula = engine.formula(expression);
      return { variables: Object.freeze(formula.variables), evaluate: (variables) => formula.evaluate(variables) };
    },
    explain: (expression, variables) => engine.explain(expression, variables),
    run(specification, input = []) {
      const records: string[] = [];
      const sink: Sink = {
        takesBatches: false,
        write: (bytes, start, end) => void records.push(decode(bytes, start, end, isAscii(bytes, start, end))),
      };
      const reader = new TextReader(input, engine.environment.budget);
      const run = engine.prepare(engine.parse(specification), { readers: [reader], sink });
      return drain(engine.execute(run, 1), records, reader);
    },
    functions: () => describe(engine.catalog),
    dispose: () => engine.dispose(),
  };
}
