// A query has limits, and ways to evaluate, of its own. The examples of the built-in functions must hold there too.
import test from 'ava';
import { createInterpreter } from 'exact-specs';
import { specs } from '../support.js';

const interpreter = createInterpreter({ operators: 'familiar' });

/** Those that need no variable, record or other operators. */
function holds({ expression, text }) {
  try {
    return interpreter.evaluate(expression).text === text;
  } catch {
    return false;
  }
}

const examples = interpreter
  .functions()
  .flatMap((each) => each.examples)
  .filter(holds)
  .map(({ expression }) => expression)
  // These tell their place in the text.
  .filter((expression) => !/why|pack/.test(expression));
const all = `{${examples.map((expression, at) => `m${at}: (${expression})`)}}`;

for (const [way, bytes] of Object.entries({ 'a row at a time': '0', 'in batches': '4' })) {
  test(`the examples of functions hold in a query, ${way}`, async (t) => {
    const options = { input: 'id\n1\n2\n3\n', env: { SPECS_BATCH_BYTES: bytes } };
    const { stdout, stderr } = await specs(t, ['-q', `map(${all})`, '--to', 'jsonl'], options);
    const members = (json) => json.split(/(?="m\d+":)/);
    t.true(examples.length > 200);
    t.deepEqual(members(stdout), members(`${interpreter.evaluate(all).text}\n`.repeat(3)), stderr);
  });
}
