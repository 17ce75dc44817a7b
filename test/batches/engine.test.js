// What the random cases do not reach, and that batches and threads are really at work.
import test from 'ava';
import { folderFor, outcomeOf, startSpecs, until } from '../support.js';
import { lines, outcomeWith, SALES, table } from './cases.js';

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

test('workers take the rows that come out of a sort', async (t) => {
  const folder = folderFor(t, { 'p.mjs': plugin('call: (x) => (isMainThread ? 0 : x)'), 'in.csv': SALES });
  const words = ['-q', 'sort(desc(n)) |> map(f(n))', '--plugin', './p.mjs', 'in.csv'];
  const { stdout } = await outcomeWith(folder, { words }, { bytes: 200, threads: 2 });
  t.regex(stdout, /^0\n[^]*\n101\.5\n100\.5\n/);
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
