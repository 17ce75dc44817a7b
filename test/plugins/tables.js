// Drivers for tables of expressions, shared by the tests of the text, binary and records sets.
import test from 'ava';
import { createInterpreter } from 'exact-specs';

export const specs = createInterpreter();

/** Rows are `[expression, text, exactness]`. The exactness defaults to `exact`. */
export function testValues(title, rows, variables = {}) {
  test(title, (t) => {
    for (const [expression, text, exactness = 'exact'] of rows) {
      const value = specs.evaluate(expression, variables);
      t.deepEqual([value.text, value.exactness], [text, exactness], expression);
    }
  });
}

/** Rows are `[expression, pattern of the message]`. */
export function testErrors(title, code, rows) {
  test(title, (t) => {
    for (const [expression, message] of rows) t.throws(() => specs.evaluate(expression), { code, message }, expression);
  });
}

/** Rows are `[specification, input records, output records]`. */
export function testRuns(title, rows) {
  test(title, (t) => {
    for (const [specification, input, output] of rows) {
      t.deepEqual([...specs.run(specification, input)], output, specification);
    }
  });
}
