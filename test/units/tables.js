// Drivers for tables of specifications, run through the library as the command would run them.
import test from 'ava';
import { createInterpreter } from 'exact-specs';

export const specs = createInterpreter({ strict: false, configured: { cols: '12', unit: 'kg', twice: '2*21' } });

/** Rows are `[specification, ...output records]`. A specification is a text, or the words of a command line. */
export function testOn(title, input, rows) {
  test(title, (t) => {
    for (const [specification, ...output] of rows) {
      t.deepEqual([...specs.run(specification, input)], output, String(specification));
    }
  });
}

/** Rows are `[source, what it selects from the record]`. */
export function testSources(title, record, rows) {
  testOn(
    title,
    [record],
    rows.map(([source, text]) => [`/[/ 1 ${source} n /]/ n`, `[${text}]`]),
  );
}
