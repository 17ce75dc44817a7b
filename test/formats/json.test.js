import test from 'ava';
import { folderFor, specs, startSpecs, until } from '../support.js';
import { read, write } from './library.js';

const ROW = '{"b":12345678901234567890,"2025":0.10,"__proto__":{"x":[1E+2,-0.0,null,true,"12"]}}';

const READ = [
  ['digits, order and odd names are kept', 'json', `[${ROW}]`, `[${ROW}]`],
  ['one object is one row', 'json', '{\n "a": 1\n}', '[{"a":1}]'],
  ['objects may follow each other', 'json', '{\n"a":1\n}\n{\n"a":2\n}\n', '[{"a":1},{"a":2}]'],
  ['an empty array has no rows', 'json', ' [ ] ', '[]'],
  ['an empty file has no rows', 'json', '\n', '[]'],
  ['UTF-16 is decoded', 'json', Buffer.from('\ufeff[{"é":"😀"}]', 'utf16le'), '[{"é":"😀"}]'],
  ['blank lines and CRLF', 'jsonl', '\ufeff{"a":1}\r\n\r\n[2]\r\n3', '[{"a":1},[2],3]'],
  ['a name that is like the last', 'jsonl', '{"a\\\\n":1}\n{"a\\n":2}', '[{"a\\\\n":1},{"a\\n":2}]'],
  ['content: an array', undefined, '[{"a":1,"b":2}]', '[{"a":1,"b":2}]'],
  ['content: an array of numbers', undefined, '[1, 2]\n', '[1,2]'],
  ['content: an object over lines', undefined, '\n{"a":\n1}', '[{"a":1}]'],
  ['content: lines', undefined, '{"a":"}"}\n7\n', '[{"a":"}"},7]'],
  ['content: CSV whose names have brackets', undefined, '[id],[n]\nx,2\n', '[{"[id]":"x","[n]":2}]'],
];
for (const [title, format, source, json] of READ) {
  test(`read: ${title}`, (t) => {
    const { rows, ...outcome } = read(format, source);
    t.deepEqual(outcome, { json, warnings: '' });
    t.true(rows.exact);
  });
}

const REFUSED = [
  ['jsonl', '{"n":1}\n{"n":\n{"n":2}}\n', 2, /line ends before its JSON does/],
  ['jsonl', '{"n":1} {"n":2}', 1, /expected the end of the line/],
  ['json', '[\n{"n":1},\n]', 3, /expected a value, but found ']'/],
  ['json', '[\n{"n":1},\n{"n"', 3, /cut short/],
  ['json', '[1]\n[2]', 2, /--from jsonl/],
  ['json', "{\n'n':1}", 2, /double quotes/],
  ['json', '[\n// none\n]', 2, /no comments/],
  ['json', '[NaN]', 1, /'NaN'.*write null/],
  ['json', '[007]', 1, /'007'/],
  ['json', '["C:\\dir"]', 1, /'\\d' is no escape/],
  ['json', '["a\tb"]', 1, /write it as \\t/],
  ['json', Buffer.from('[1,\n"caf\xe9"]', 'latin1'), 2, /not UTF-8.*--encoding/],
  ['json', '['.repeat(1e6), 1, /limit 'depth'/],
  ['jsonl', `1\n"${'a'.repeat(200)}"`, 2, /limit 'recordLength'/, { recordLength: 100 }],
  ['jsonl', `[${'{},'.repeat(1e4)}0]`, 1, /limit 'memory'/, { memory: 1e6 }],
];
for (const [format, source, line, message, limits] of REFUSED) {
  test(`${format} refuses ${JSON.stringify(`${source}`.slice(0, 30))}`, (t) => {
    const error = t.throws(() => read(format, source, { limits }), { name: 'SpecsError', message });
    t.is(error.line, line);
  });
}

test('a name that comes twice keeps its last value, with a warning', (t) => {
  t.like(read('jsonl', '{"a":1,"a":2}'), { json: '[{"a":2}]' });
  t.regex(read('jsonl', '{"a":1,"a":2}').warnings, /"a" twice/);
});

const WRITTEN = [
  ['json', '[]', '[]\n'],
  ['json', '[{a: 1.50}, {b: [1/4, null]}]', '[\n{"a":1.50},\n{"b":[0.25,null]}\n]\n'],
  ['jsonl', `[{'"': '12', t: 1 < 2}, {}, {t: 2^70}]`, '{"\\"":"12","t":true}\n{}\n{"t":1180591620717411303424}\n'],
];
for (const [format, expression, output] of WRITTEN) {
  test(`${format} writes ${expression}`, (t) => t.is(write(format, expression).output, output));
}

test('a row is written before the array ends', async (t) => {
  const child = startSpecs(folderFor(t), ['-q', 'map({n: n + 1})', '--from', 'json', '--to', 'jsonl']);
  let output = '';
  child.stdout.on('data', (chunk) => (output += chunk));
  child.stdin.write('[{"n":1}');
  await until(() => output !== '');
  child.stdin.end(']');
  t.is(output, '{"n":2}\n');
});

test('the limit on a row does not bound an array', async (t) => {
  const files = { 'a.json': `[${'{"n":0.1},'.repeat(99_999)}{"n":0.1}]` };
  const words = ['-q', 'sum(n)', 'a.json', '--limit', 'recordLength=100', '--require-exact'];
  t.like(await specs(t, words, { files }), { stdout: '10000\n', stderr: '' });
});
