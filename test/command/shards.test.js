// `--partial` and `--merge`: the shards of a query give the very bytes of one run.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import test from 'ava';
import { folderFor, root, specs } from '../support.js';

const HEADER = 'region,item,qty,price\n';
const PARTS = [
  'north,nut,3,0.10\nsouth,bolt,2,"$1,019.99"\nnorth,007,,1.50\n',
  'east,"wa""sh\ner",7,0.070\nsouth,nüt,2,2\nwest,nut,10,0.10\nnorth,bolt,1,0.20\neast,nut,2,12\n',
];

const files = {
  'regions.csv': 'region,boss\nnorth,Ann\nsouth,Bob\n',
  'plugin.mjs': `const x = { parameters: [{ name: 'x', type: 'real' }], summary: 'For a test.', exactness: 'input-dependent' };
    const merge = (one, other) => ({ seen: new Map([...one.seen, ...other.seen]), count: one.count + other.count });
    let calls = 0;
    export default { name: 'own', apply({ hooks }) {
      hooks.aggregates.tap('own', (registry) => {
        registry.register({ ...x, name: 'folded', create: () => 0n, add: (s, n) => 2n * s + n.toBigInt(), result: (s) => s });
        registry.register({ ...x, name: 'mapped', create: () => ({ seen: new Map(), count: 0n }), merge,
          add: (s, n) => merge(s, { seen: new Map([[n.toString(), n]]), count: 1n }), result: (s) => [s.count, ...s.seen.values()] });
        registry.register({ ...x, name: 'dated', create: () => new Date(0), add: (s) => s, merge: (s) => s, result: () => 1 });
      });
      hooks.functions.tap('own', (registry) => {
        registry.register({ ...x, name: 'turn', call: () => ++calls });
        registry.register({ ...x, name: 'later', async: true, call: async (n) => n });
      });
    } };`,
};

const shown = ({ stdout, stderr, status }) => ({ stdout, stderr, status });

/** Each shard that has rows has the header too, as the examples for Spark and GNU parallel see to. */
function shardsOf(t, words, { header = HEADER, parts = PARTS, env, folder } = {}) {
  return Promise.all(
    parts.map((part) => specs(t, [...words, '--partial'], { input: part && header + part, env, folder })),
  );
}

const merged = (t, words, shards, options) =>
  specs(t, [...words, '--merge'], { ...options, input: shards.map(({ stdout }) => stdout).join('') });

async function sameAsOneRun(t, words, { header = HEADER, parts = PARTS, env, status = 0, holds } = {}) {
  const folder = folderFor(t, files);
  const whole = await specs(t, words, { input: header + parts.join(''), folder });
  const shards = await shardsOf(t, words, { header, parts, env, folder });
  t.is(whole.status, status, whole.stderr);
  t.deepEqual(shown(await merged(t, words, shards, { folder })), shown(whole));
  if (holds) t.is(shards.flatMap(({ stdout }) => stdout.match(/^\w+ \["(?:item|group)"/gm) ?? []).length, holds);
  return whole;
}

const ALL =
  'n: count(), s: sum(qty * price / 3), v: stddev(qty), m: median(price), p: percentile(qty, 30), d: distinct(item), ' +
  'lo: min(price), hi: max(qty), f: first(price), l: last({item, price}), c: collect(price), x: product(price)';

for (const [query, switches = '', options] of [
  [`group(region, {${ALL}})`, '--json', { holds: 6 }],
  [`summarize({${ALL}})`, '--to jsonl', { parts: ['', ...PARTS] }],
  ['{roots: sum(sqrt(qty)), logs: sum(log(price)), square: sum(sqrt(2 * qty))^2}', '--json'],
  ['group({REGION, big: qty > 2}) |> sort(desc(count)) |> extend({share: running(sum(count))})', '', { holds: 8 }],
  ['where(qty > 1) |> extend({third: price / 3, roots: [sqrt(qty), 1.50, null, true, 0/0]})', '--json', { holds: 6 }],
  ['sort(desc(qty)) |> take(2)', '--to table', { holds: 4 }],
  ['unique(price * 1)', '--to json'],
  ['extend({share: qty / sum(rows, qty)})'],
  ['least := 1 + 1; where(qty > least) |> map(item)', '', { holds: 3 }],
  ['join(regions, region) |> group(boss, {n: sum(qty)})', '--table regions=regions.csv'],
  ['where(length(qty / 3) > 0) |> group(region, {n: count(), s: sum(qty)})', '--json'],
  ['where(qty > 0) |> map({w: why(length(qty / 3) + price / 3), e: exact(qty)})'],
  ["where(item != 'nut' or length(qty / 7) > 0) |> map({e: exactness(price), w: why(price)}) |> take(7)"],
  ["f := x => exact(x); where(item != 'bolt' or length(qty / 7) > 0) |> map(f(price))"],
  ["where(item != '007' or length(price / 7) > 0) |> group(region, {n: collect(exact(price))})"],
  ['group(region, {t: sum(qty / 3), ok: exact(sum(qty / 3))}) |> map(why(t))', '', { holds: 6 }],
  ['sum(qty / 3) |> why()', '', { holds: 2 }],
  ['leftjoin(regions |> join([{boss: "Ann", n: 1}], boss), region) |> sum(n)', '--table regions=regions.csv'],
  ['{n: sum(item), m: sum(price)}', '--no-strict --json'],
  ['{a: mapped(qty), b: sum(qty)}', '--plugin ./plugin.mjs', { holds: 2 }],
  ['folded(qty)', '--plugin ./plugin.mjs', { holds: 8 }],
  ['map(turn(qty))', '--plugin ./plugin.mjs'],
  ['sum(later(qty))', '--plugin ./plugin.mjs'],
  ['map({half: qty / 2})', '', { header: '', parts: ['', ''] }],
  ['where(b > 1) |> map({b})', '', { header: '', parts: ['', '{"a":1}\n', '{"b":2.50}\n'] }],
  ['sum(b)', '', { header: '', parts: ['{"a":1}\n', '{"a":2}\n'], status: 2 }],
  ['map(n * 2) |> take(2)', '', { header: 'n,m\n', parts: ['1,\n2,\n', 'x,\n'] }],
  ['map(n * 2) |> take(3)', '', { header: 'n,m\n', parts: ['1,\n2,\n', 'x,\n'], status: 1 }],
  ['group(a, {b: sum(b)})', '--names a,b --numbers de', { header: '', parts: ['x;1.500\n', '', 'y;2\nx;0,5\n'] }],
]) {
  test(`${query} ${switches}`, (t) => sameAsOneRun(t, ['-q', query, ...switches.split(' ').filter(Boolean)], options));
}

for (const query of ['group(region, {s: sum(qty * price), n: count()})', 'where(qty > 1) |> sort(price) |> take(5)']) {
  test(`shards may use batches and threads: ${query}`, (t) =>
    sameAsOneRun(t, ['-q', query, '--threads', '2'], {
      parts: [PARTS[1].repeat(20), PARTS[0]],
      env: { SPECS_BATCH_BYTES: '64' },
    }));
}

test('files may be shards, with their columns in any order', async (t) => {
  const folder = folderFor(t, { 'a.csv': 'x,y\n1,2\n', 'b.csv': 'Y,x\n3,4\n', 'c.csv': 'x,z\n5,6\n' });
  const run = (...words) => specs(t, ['-q', 'where(length(y/3) > 0)', '--to', 'jsonl', ...words], { folder });
  await Promise.all(['a', 'b'].map((name) => run('--partial', `${name}.csv`, '-o', `${name}.state`)));
  t.deepEqual(shown(await run('--merge', 'a.state', 'b.state')), shown(await run('a.csv', 'b.csv')));
  const shards = await Promise.all(
    ['a.csv', 'c.csv'].map((name) => specs(t, ['-q', '', '--partial', name], { folder })),
  );
  t.regex((await merged(t, ['-q', ''], shards)).stderr, /has the columns 'x', 'z', but the first had 'x', 'y'/);
});

test('a shard that was given no header is refused', async (t) => {
  const shards = await shardsOf(t, ['-q', 'count()'], { header: '', parts: ['who,where\nAnn,north\n', 'Bob,south\n'] });
  const { stdout, stderr } = await merged(t, ['-q', 'count()'], shards);
  t.regex(stderr, /took 'Bob', 'south' for its header; .*--names/);
  t.is(stdout, '');
});

test('spellings that disagree across shards are found', async (t) => {
  const shards = await shardsOf(t, ['-q', 'sum(n)'], { header: 'n,m\n', parts: ['1.500,\n', '1.250.000,\n'] });
  const { stdout, stderr, status } = await merged(t, ['-q', 'sum(n)'], shards);
  t.regex(stderr, /'1\.500' could be a decimal mark, but '1\.250\.000' groups with it; .*--numbers/);
  t.deepEqual([stdout, status], ['', 1]);
});

test('states that are of another query, cut short, damaged or failed are refused', async (t) => {
  const words = ['-q', 'group(region, {n: sum(qty * k)})', '--var', 'k=2'];
  const [{ stdout: one }, { stdout: two }] = await shardsOf(t, words);
  const failed = await specs(t, [...words, '--partial', 'absent.csv']);
  const lines = one.split(/^/m);
  const refusals = [
    [one, /state 1 is of another query, 'group/, ['-q', 'count()']],
    [one, /state 1 was made with --var k 2; /, words.with(-1, 'k=3')],
    [one, /state 1 was made without --numbers/, [...words, '--numbers', 'de']],
    ['', /there is no state to merge/],
    [HEADER, /line 1: this is not the start of a state/],
    [two + lines.slice(0, -1).join(''), /state 2 is cut short/],
    [lines.slice(0, 1).join(''), /state 1 is cut short/],
    [one.slice(0, -9) + two, /state 1 is cut short/],
    [lines.toSpliced(-2, 1).join('') + two, /state 1 is damaged/],
    [one.replace('north', 'nortH'), /state 1 is damaged/],
    [one.replace('state 1', 'state 2'), /version 2; merge it with a later release/],
    [one + failed.stdout + two, /cannot read 'absent\.csv'/],
  ];
  for (const [input, pattern, given = words] of refusals) {
    const { stdout, stderr, status } = await specs(t, [...given, '--merge'], { input });
    t.regex(stderr, pattern);
    t.deepEqual([stdout.replace('region,n\n', ''), status], ['', 1]);
  }
  t.is(failed.status, 1);
  t.like(await specs(t, [...words, '--merge'], { input: `\n${one}`.replaceAll('\n', '\r\n') }), { status: 0 });
});

test('a state that take() has no need of is checked all the same', async (t) => {
  const [first, last] = await shardsOf(t, ['-q', 'take(1)']);
  const { stderr, status } = await merged(t, ['-q', 'take(1)'], [first, { stdout: last.stdout.slice(0, -20) }]);
  t.deepEqual([/state 2 is damaged or cut short/.test(stderr), status], [true, 1]);
});

test('a state that is not plain data is refused', async (t) => {
  const [{ stderr, status }] = await shardsOf(t, ['-q', 'dated(qty)', '--plugin', './plugin.mjs'], {
    parts: [PARTS[0]],
    folder: folderFor(t, files),
  });
  t.regex(stderr, /the state of dated\(\) cannot be written for a shard/);
  t.is(status, 1);
});

test('two currencies in two shards get one warning', async (t) => {
  const shards = await shardsOf(t, ['-q', 'sum(n)'], { header: 'n,m\n', parts: ['$1,\n', '€2,\n£3,\n'] });
  const { stdout, stderr } = await merged(t, ['-q', 'sum(n)'], shards);
  t.deepEqual([stdout, stderr.match(/two currencies/g).length], ['6\n', 1]);
});

for (const last of ['3,3,3\n,6,6\n', 'Total,3,3\n']) {
  test(`a last row that may total other shards gets a warning: ${JSON.stringify(last)}`, async (t) => {
    const shards = await shardsOf(t, ['-q', 'sum(n)'], { header: 'k,n,m\n', parts: ['1,1,1\n2,2,2\n', last] });
    const { stderr } = await merged(t, ['-q', 'sum(n)'], shards);
    t.regex(stderr, /is read as data.*the total of other shards/);
  });
}

// Releases have written these files. They must open for ever, so none is ever written again.
const STORED = join(root, 'test/command/states');
for (const name of readdirSync(STORED).filter((each) => each.endsWith('.states'))) {
  test(`${name} still opens`, async (t) => {
    const input = readFileSync(join(STORED, name), 'utf8');
    const [, { query }] = JSON.parse(input.split('\n')[1].slice(9));
    const meaningOf = (lines) =>
      lines
        .trimEnd()
        .split('\n')
        .map(JSON.parse)
        .map(({ text, exactness }) => [text, exactness]);
    const { stdout, stderr } = await specs(t, ['-q', query, '--merge', '--json'], { input });
    t.is(stderr, '');
    t.deepEqual(meaningOf(stdout), meaningOf(readFileSync(join(STORED, name.replace('.states', '.jsonl')), 'utf8')));
  });
}
