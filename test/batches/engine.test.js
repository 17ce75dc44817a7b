// What the random cases do not reach, and that batches and threads are really at work.
import test from 'ava';
import { folderFor, outcomeOf, startSpecs, until } from '../support.js';
import { outcomeWith } from './cases.js';

const lines = (count, line) => Array.from({ length: count }, (_, index) => `${line(index)}\n`).join('');
const table = (header, count, line) => `${header}\n${lines(count, line)}`;
const SALES = table('k,n', 300, (index) => `${'abc'[index % 3]},${index}.5`);

const plugin = (definition) => `import { isMainThread } from 'node:worker_threads';
export default { name: 'p', apply: (host) => host.hooks.functions.tap('p', (registry) => registry.register({
  name: 'f', summary: 'For a test.', pure: true, exactness: 'input-dependent', parameters: [{ name: 'x', type: 'real' }], ${definition} })) };`;

function withPlugin(t, definition, query, way) {
  const folder = folderFor(t, { 'p.mjs': plugin(definition), 'in.csv': SALES });
  return outcomeWith(folder, { words: ['-q', query, '--plugin', './p.mjs', 'in.csv'] }, { bytes: 200, ...way });
}

test('a kernel takes the rows that fit it, and leaves the others to call', async (t) => {
  const kernel =
    'columns(x) { return { units: x.decimals().units.map((unit) => (unit === 2505 ? NaN : 1)), scale: 0 }; }';
  const { stdout } = await withPlugin(t, `call: () => 0, kernel: { ${kernel} }`, 'map(f(n))');
  t.is(stdout.split('\n').slice(249, 252).join(), '1,0,1');
});

for (const [form, kernel, expected] of [
  ['keeps every number', 'ofNumbers: () => 0', (count) => count < 200],
  ['needs the first item', "needs: 'first'", (count) => count < 200],
  ['needs each different value', "needs: 'different'", (count) => count < 200],
  ['has none', undefined, (count) => count === 3000],
]) {
  test(`'add' is spared rows only by a kernel: an aggregate that ${form}`, async (t) => {
    const adds = `export default { name: 'p', apply: (host) => host.hooks.aggregates.tap('p', (registry) => registry.register({
      name: 'adds', summary: 'Counts its own calls.', exactness: 'input-dependent', parameters: [{ name: 'x', type: 'real' }],
      create: () => 0, add: (count) => count + 1, merge: (one, other) => one + other, result: (count) => count,
      ${kernel ? `kernel: { ${kernel} }` : ''} })) };`;
    const folder = folderFor(t, { 'p.mjs': adds, 'in.csv': table('k,n', 3000, (index) => `a,${index % 5}`) });
    const words = ['-q', 'adds(n)', '--plugin', './p.mjs', 'in.csv'];
    const { stdout } = await outcomeWith(folder, { words }, { bytes: 250 });
    t.true(/^\d+\n$/.test(stdout) && expected(Number(stdout)), stdout);
  });
}

test('a kernel that throws changes nothing', async (t) => {
  const outcome = await withPlugin(t, 'call: (x) => x, kernel: { columns() { throw new Error("no"); } }', 'sum(f(n))');
  t.deepEqual(outcome, { status: 0, stdout: '45000\n', stderr: '' });
});

test('workers take chunks', async (t) => {
  const { stdout } = await withPlugin(t, 'call: () => (isMainThread ? 0 : 1)', 'sum(f(n)) > 200', { threads: 3 });
  t.is(stdout, 'true\n');
});

test('a function that is not pure is called in order, on the main thread', async (t) => {
  const call = 'pure: false, call: () => (isMainThread ? (globalThis.calls = (globalThis.calls ?? 0) + 1) : 0)';
  const { stdout } = await withPlugin(t, call, 'map(f(n))', { threads: 3 });
  t.is(
    stdout,
    lines(300, (index) => index + 1),
  );
});

test('a worker that dies is an error', async (t) => {
  const { status, stdout, stderr } = await withPlugin(
    t,
    'call: (x) => (isMainThread ? x : process.exit(0))',
    'sum(f(n))',
    { threads: 2 },
  );
  t.deepEqual([status, stdout], [1, '']);
  t.regex(stderr, /worker thread.*--threads 1/);
});

test('--threads needs a whole number', async (t) => {
  const { status, stderr } = await outcomeOf(startSpecs(folderFor(t), ['-q', 'count()', '--threads', '0']), SALES);
  t.is(status, 2);
  t.regex(stderr, /--threads needs a whole number of at least 1/);
});

test('rows are written before a pipe is waited for', async (t) => {
  const child = startSpecs(folderFor(t), ['-q', 'where(n > 0) |> map(n * 2)', '--threads', '2']);
  let output = '';
  child.stdout.on('data', (piece) => (output += piece));
  child.stdin.write(table('n,m', 20_000, (index) => `${index + 1},x`));
  await until(() => output.endsWith('\n40000\n'));
  child.stdin.end();
  t.is(
    output,
    lines(20_000, (index) => 2 * index + 2),
  );
});

test('the scanners give the same where WebAssembly is refused', async (t) => {
  const quoted = table('k,n', 40, (index) => `"a ""${index % 3}""\nb" ,"$1,0${10 + index}.50"`);
  const json = lines(40, (index) => `{"k":"é${index % 3}","n":-${index}.25,"o":[true,{"p":null}]}`);
  const folder = folderFor(t, { 'a.csv': quoted, 'b.jsonl': json, 'refuse.cjs': 'delete globalThis.WebAssembly;' });
  for (const [query, file] of [
    ['extend({m: n * 3}) |> sort(k, desc(n))', 'a.csv'],
    ['group(k, {n: sum(n)})', 'b.jsonl'],
  ]) {
    const words = ['-q', query, '--quotes', 'on', file];
    const ways = [{ bytes: 0 }, { bytes: 300, env: { NODE_OPTIONS: '--require ./refuse.cjs' } }];
    const [general, batched] = await Promise.all(ways.map((way) => outcomeWith(folder, { words }, way)));
    t.deepEqual(batched, { ...general, status: 0 });
  }
});

const SAME = {
  'a sum past 2^53': ['sum(n * 1)', table('n', 300, () => '900719925474099')],
  'squares past 2^53': ['variance(n)', table('n', 300, (index) => 94906200 + index)],
  'a bad cell late in the file': ['map(n * 2)', `${SALES}a,12abc\n${SALES.slice(4)}`],
  'a second currency late in the file': [
    'group(k, {n: sum(n)})',
    `${table('k,n', 300, (index) => `${index % 2},$${index}.50`)}1,€2.00\n`,
  ],
  'rows of blanks in the output': [
    'map({m, o: m})',
    table('n,m', 300, (index) => `${index},${['', ' ', 'x'][index % 3]}`),
  ],
  'a row longer than a chunk can be': ['map(length(k))', `${SALES}${'x'.repeat(1_100_000)},1\n${SALES.slice(4)}`],
  'names and locals': ["rate := 17%; map(row => (m := row.n * rate; {m, k: row['k'], big: (m > 9) + 1}))", SALES],
  'dates that sort as text': ['sort(k)', `${SALES}31.01.2026,1\n`],
  'a pivot whose columns are spelt in two ways': [
    'pivot({k, big: n > 99}, n % 2 = 0.5 ? 1.50 : 1.5, {n: sum(n), m: median(n)})',
    SALES,
  ],
  'a pivot by a key that has no plain spelling': ['pivot(floor(n) % 4 / 3, k)', SALES],
  'a date among numbers late in the file': ['group(k, {m: max(n)})', `${SALES}${lines(40, () => 'a,2026-01-31')}`],
  'a number among dates late in the file': [
    'group(k, {m: min(n)})',
    `${table('k,n', 300, (index) => `${index % 3},${index % 7 ? `2026-01-${10 + (index % 19)}` : ''}`)}${lines(40, () => '1,5')}`,
  ],
  'a sum of quotients that collapses': [
    'summarize({s: sum(1 / n), why: why(s)})',
    table('n', 2500, (index) => 900_000_001 + 2 * index),
  ],
  'ends and different values': [
    'group(k, {f: first(n), l: last(n), d: distinct(floor(n / 7)), rows: count(it), p: percentile(-n, 12.5)})',
    `${SALES}a,\n`,
  ],
  'ends that grow longer, and a null among them': [
    'group(n % 50, {f: first(k), l: last(k), t: last(n * 1.5), z: first(n < 200 ? null : k)}) |> extend({f: length(f)})',
    table('k,n', 400, (index) => `${'é'.repeat(index === 390 ? 70 : index >> 4)},${index}`),
  ],
  'the latest dates of many groups': [
    'group(k, {d: max(n), e: min(n)}) |> extend({days: daysbetween(e ?? d, d)})',
    table(
      'k,n',
      400,
      (index) => `${index >> 2},${index % 7 ? `${1995 + (index % 31)}-0${1 + (index % 9)}-1${index % 10}` : ''}`,
    ),
  ],
  'the earliest and latest of times in many forms': [
    'group(k, {d: max(n), e: min(n)})',
    table('k,n', 900, (index) => {
      const times = ['', ' 09:05', 'T09:05', ' 09:05:00', ' 09:05:00Z', ' 09:05:00.000', ' 09:05:00.999Z', ' 24:59:60'];
      return `${index >> 1},9999-12-31${index === 890 ? ' 09:05+01:00' : times[(index % 2 ? index >> 1 : index >> 4) % 8]}`;
    }),
  ],
  'running sums, with blanks and a finer scale': [
    'where(k != 3) |> extend({m: n ?? 0, sum: running(sum(n)), rows: k > 1 ? running(count() + sum(m)) : 0})',
    table('k,n', 400, (index) => `${index % 5},${index % 11 ? (index - 200) / (index > 300 ? 16 : 2) : ''}`),
  ],
  'a running sum that passes 2^53': ['map(running(sum(n)))', table('n', 300, () => '40071992547409.9')],
  'a running sum that meets a currency, and then another': [
    'map(running(sum(n)) + e)',
    table('n,e', 400, (index) => `${index < 100 ? '' : index < 380 ? '$' : '£'}2.50,${index === 250 ? '€' : ''}1`),
  ],
  'a running sum after a sort, in a group': [
    'sort(desc(n)) |> extend({b: running(sum(n))}) |> where(b % 2 = 0) |> group(k, {b: last(b)})',
    SALES,
  ],
  'many keys': [
    'group({k, m: 1}, {n: sum(n), mean: average(n)}) |> sort(desc(n), k)',
    table('k,n', 10_000, (index) => `key ${'long'.repeat(index % 2)}${(index * 7919) % 4_507},${index % 97}`),
    150_000,
  ],
};

for (const [query, inner] of [
  ['group(c.k, {n: sum(c.m.n * 2), first: first(c)})', ['{"k":"a","m":{"n":1.50}}', '{"m": {"n": 2}, "k": "é"}']],
  ['map({k: c.k ?? 0, n: c?.n, c})', ['{"k":"a","n":[1]}', '{"n":true}', '{"k":null}', '{"k":"a\\"b"}', '{}', 'null']],
  ['sum(c.k)', ['{"k":1}', '{"k":"2"}', '{"k":"x"}']],
]) {
  test(`the same in batches: ${query}`, async (t) => {
    const text = lines(
      300,
      (index) => `{"id":${index},"c":${inner[index % (1 + Math.floor((index * inner.length) / 300))]}}`,
    );
    const folder = folderFor(t, { 'in.jsonl': text });
    const ways = [{ bytes: 0 }, { bytes: 400 }];
    const [general, batched] = await Promise.all(
      ways.map((way) => outcomeWith(folder, { words: ['-q', query, 'in.jsonl'] }, way)),
    );
    t.not(general.status, 2);
    t.deepEqual(batched, general);
  });
}

for (const [title, [query, text, bytes = 211]] of Object.entries(SAME)) {
  test(`the same in batches: ${title}`, async (t) => {
    const folder = folderFor(t, { 'in.csv': text });
    const ways = [{ bytes: 0 }, { bytes, threads: 2 }];
    const [general, batched] = await Promise.all(
      ways.map((way) => outcomeWith(folder, { words: ['-q', query, 'in.csv'] }, way)),
    );
    t.not(general.status, 2);
    t.deepEqual(batched, general);
  });
}
