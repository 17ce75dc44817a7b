import test from 'ava';
import fc from 'fast-check';
import { properties } from '../fuzz/json.js';
import { read, write } from './stand-ins.js';

test('rows come back digit for digit, in order', (t) => {
  const text = '{"b":12345678901234567890,"2025":0.10,"__proto__":{"x":[1E+2,null,true,"12"]}}\n';
  t.is(write('jsonl', read('jsonl', text)), text);
  t.is(write('json', read('json', text + text)), `[\n${text.trim()},\n${text}]\n`);
});

for (const [title, property] of Object.entries(properties)) {
  test(title, (t) => t.notThrows(() => fc.assert(property, { seed: 1, numRuns: 500 })));
}
