// `-q` with async functions. It must stream, and give what the same functions give when they are not async.
import { once } from 'node:events';
import test from 'ava';
import { folderFor, specs, specsCommand, start, startSpecs, until } from '../support.js';

const pluginOf = (isAsync) => `
  let [calls, open, widest, turns] = [0, 0, 0, 0];
  const later = async (work) => {
    widest = Math.max(widest, ++open);
    await null;
    open--;
    return work();
  };
  const define = (name, pure, exactness, work) => ({
    name, pure, exactness, summary: 'For a test.', async: ${isAsync}, parameters: [{ name: 'x', type: 'text' }],
    call(x) { calls++; return ${isAsync ? 'later(() => work.call(this, x))' : 'work.call(this, x)'}; },
  });
  const functions = [
    define('same', false, 'input-dependent', (x) => x),
    define('rate', true, 'input-dependent', (x) => '1.' + x.length),
    define('rough', false, 'never', (x) => x),
    define('picky', false, 'input-dependent', function (x) { return x === '1500' ? this.fail('not that one') : x; }),
    define('turn', false, 'input-dependent', () => (turns++ * 37) % 101),
    define('noisy', false, 'input-dependent', function (x) { return x === '40' ? (this.warn('forty'), x) : x; }),
    { name: 'halve', summary: 'A verb of no known kind.', exactness: 'input-dependent',
      parameters: [{ name: 'list', type: 'list' }], call: (list) => [...list].filter((_, at) => at % 2 === 0) },
  ];
  const formats = [
    { name: 'last', summary: 'Takes all its rows at once.', write: (rows) => [[...rows].at(-1).get('n').text] },
    { name: 'hasty', summary: 'Is not as eager as it says.', eager: true, write: (rows) => [[...rows].length + ''] },
  ];
  process.on('exit', () => process.env.TELL && console.error(calls, widest));
  export default { name: 'slow', apply({ hooks }) {
    hooks.functions.tap('slow', (registry) => functions.forEach((each) => registry.register(each)));
    hooks.formats.tap('slow', (registry) => formats.forEach((each) => registry.register(each)));
  } };`;

const rowsUpTo = (count) =>
  `n,k,tag\n${Array.from({ length: count }, (_, n) => `${n},${'abcde'.slice(n % 5)},t${(n * n) % 701}\n`).join('')}`;
const files = {
  'async.mjs': pluginOf(true),
  'plain.mjs': pluginOf(false),
  'rows.csv': rowsUpTo(2500),
  'bad.csv': `${rowsUpTo(100)}1,2,3,4\n5,e,t\n`,
  'none.csv': 'n,k,tag\n',
  'kinds.csv': 'k,name\nde,two\ne,one\ne,uno\n',
};
const asking = (query, ...words) => ['--plugin', './async.mjs', '-q', query, ...words];

for (const [query, ...words] of [
  ['extend({m: n * rate(k)})'],
  ['where(same(n) % 7 = 0) |> map({m: same(n)}) |> drop(40) |> take(100)', '--to', 'json'],
  ['map(same(n)) |> map(1) |> map(same(it))'],
  [
    "take(200) |> map({n: same(n), t: running(sum(n)), u: same(running(count())), v: running(sum(rate(k)))}) |> omit('n')",
  ],
  ["unnest(splitby(same(k), 'c')) |> drop(3000)", '--json'],
  ['unique(same(tag))', '--to', 'table'],
  ['map(same(tag)) |> unique()'],
  ['sort(same(tag), desc(n))'],
  ['sort(desc(same(tag))) |> drop(5) |> take(30)'],
  ['group(same(tag))'],
  ['group(tag, {t: sum(n * rate(k)), m: median(n), all: same(count())}) |> where(same(t) > 9000)'],
  ['group({k, odd: n % 2}, {first: first(same(n))})', '--to', 'markdown'],
  ['pivot(same(k), n % 3)'],
  ['pivot(tag, same(k), sum(n))'],
  ['round(sum(n * rate(k)) / count(), 2)'],
  ['summarize({t: sum(same(n)), n: same(count())})'],
  ["r := rate('ab'); s := same(2); map(n * r) |> take(s)"],
  ["r := rate('ab'); rows"],
  ['map({n, k: same(k)}) |> join(kinds, k)'],
  ['join(kinds, same(k), k) |> take(700)'],
  ['leftjoin(kinds, k, {k: same(k)}) |> group(name)'],
  ['extend({m: same(n)}) |> halve() |> sum(same(m))'],
  ['halve() |> map(same(n))'],
  ['take(3) |> extend({share: same(n) / sum(rows, n)})'],
  ['map({n: same(n)})', '--to', 'last'],
  ['where(n > 2000 or rough(n) > 9) |> count() |> exact()'],
  ['where(n > 0 or rough(n) > 9) |> group(k) |> map(exact(count))'],
  ['sort(n = 0 ? rough(n) : n) |> take(3) |> map(exact(n))'],
  ['where(n != 1200 or rough(n) > 9) |> extend({t: running(count())}) |> map(exact(t))'],
  ['map({m: picky(n)})'],
  ['map({m: picky(n)})', '--to', 'table'],
  ['map({m: picky(n)}) |> take(1500)'],
  ['where(picky(n) > 1400) |> take(3)'],
  ['map({m: same(n)}) |> map(m = 1700 ? m * k : m)'],
  ['group(k, {t: sum(picky(n))})'],
  ['sum(picky(n))'],
  ['{a: sum(n), b: sum(same(n)), c: collect(rate(k)) |> count(), d: max(same(same(tag)) = tag)}'],
  ['map(same(nn))'],
  ['group(k, {e: rough(count()), f: count()}) |> map(exact(f))'],
  ['map(n % 2 = 0) |> sort(turn(it)) |> take(20)'],
  ['map(same(n) % 97) |> sort() |> take(30)'],
  ['map({m: noisy(n)})'],
]) {
  test(`async or not: ${query} ${words.join(' ')}`, async (t) => {
    const folder = folderFor(t, files);
    const run = (plugin) =>
      specs(t, ['--plugin', plugin, '-q', query, '--table', 'kinds=kinds.csv', 'rows.csv', ...words], { folder });
    const [awaited, plain] = await Promise.all([run('./async.mjs'), run('./plain.mjs')]);
    t.deepEqual(awaited, plain);
    t.is(plain.status === 0, !/picky(?!.*take)|\* k|\(nn/.test(query), plain.stderr);
  });
}

test('the rows before a bad one are written, and no rows leave a header or a total', async (t) => {
  const bad = await specs(t, asking('map(same(n))', 'bad.csv'), { files });
  t.is(bad.stdout.split('\n').length, 101);
  t.regex(bad.stderr, /bad\.csv, line 102/);
  t.is((await specs(t, asking('extend({m: same(n)})', 'none.csv'), { files })).stdout, 'n,k,tag,m\n');
  t.is((await specs(t, asking('sum(same(n))', 'none.csv'), { files })).stdout, '0\n');
});

for (const [query, told] of [
  ['group(same(tag), {t: sum(same(n))})', '5000 16'],
  ['sum(rate(k))', '5 5'],
  ['map(same(n)) |> take(3)', '3 3'],
  ['group(tag, {n: same(count())})', '351 16'],
]) {
  test(`calls overlap, and none is made twice or in vain: ${query}`, async (t) => {
    t.is((await specs(t, asking(query, 'rows.csv'), { files, env: { TELL: '1' } })).stderr, `${told}\n`);
  });
}

test('a name that no row has is a mistake in the query, and nothing is written', async (t) => {
  const { stdout, stderr, status } = await specs(t, asking('map({z: same(zz)})', 'a.jsonl'), {
    files: { ...files, 'a.jsonl': '{"n":1}\n' },
  });
  t.deepEqual([stdout, status], ['', 2]);
  t.regex(stderr, /^specs: no item has a member 'zz'/);
});

test('a format that says that it is eager must be', async (t) => {
  const { stderr } = await specs(t, asking('map({n: same(n)})', 'rows.csv', '--to', 'hasty'), { files });
  t.regex(stderr, /'eager' must yield after each row/);
});

for (const format of ['csv', 'table']) {
  test(`each row is written as ${format} before the next is waited for`, async (t) => {
    const child = startSpecs(
      folderFor(t, files),
      asking('where(n > 0) |> unique(same(n)) |> map({twice: 2 * same(n)})', '--to', format),
    );
    t.teardown(() => child.kill());
    let seen = '';
    child.stdout.on('data', (bytes) => (seen += bytes));
    child.stdin.write('n,m\n');
    for (const n of [21, 33, 45]) {
      child.stdin.write(`${n},x\n0,y\n`);
      await until(() => seen.includes(`${2 * n}\n`));
    }
    child.stdin.end();
    t.deepEqual(await once(child, 'close'), [0, null]);
  });
}

test('take stops an endless input, and so does a reader that goes away', async (t) => {
  const command = `(echo n,m; yes 1,2) | "${specsCommand('--plugin', './async.mjs').join('" "')}" -q`;
  const script = `${command} 'where(same(n) > 0) |> take(2) |> sum(m)'; ${command} 'map({m: same(m)})' | head -n 2`;
  t.like(await start(folderFor(t, files), ['sh', '-c', script]).done, { stdout: '4\nm\n2\n', status: 0 });
});

test('memory is flat', async (t) => {
  const options = { files, input: rowsUpTo(100_000), env: { NODE_OPTIONS: '--max-old-space-size=48' } };
  const query = 'extend({m: same(n)}) |> group(k, {t: sum(m * rate(k))}) |> sum(t)';
  t.like(await specs(t, asking(query), options), { stdout: '6499915000\n', stderr: '' });
});

test('--check finds a misspelt column, and calls nothing', async (t) => {
  const check = (query) => specs(t, asking(query, 'rows.csv', '--check'), { files, env: { TELL: '1' } });
  t.like(await check("r := rate('a'); map({m: same(n) * r}) |> sum(m)"), { stderr: '0 0\n', status: 0 });
  t.regex((await check('map({m: same(n)}) |> sum(n)')).stderr, /there is no column 'n'/);
});
