// Queries that the random cases do not reach, each of which must give in batches what it gives by the general path.
import test from 'ava';
import { folderFor } from '../support.js';
import { lines, outcomeWith, SALES, table } from './cases.js';

const LONG = table('k,n,m', 400, (index) => {
  const digits = `${Math.imul(index + 1, 0x9e3779b1) >>> 0}5`.slice(0, 1 + (index >> 5));
  return `${index % 3},${index % 4 ? '' : '-'}${digits}${index > 350 ? '.25' : ''},${index % 50 === 49 ? '' : digits.slice(-7) * 10 + 5}`;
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
  'rows that are dropped lead no list': ['drop(200) |> sort(n) |> take(3)', SALES],
  'rows that are dropped hide no key': ['sort(desc(n)) |> drop(40) |> unique(floor(n) % 90)', SALES],
  'new keys before a top list': ['unique(floor(n / 2)) |> sort(desc(n)) |> take(30) |> sum(n)', SALES],
  'a key that comes again approximately': [
    'unique(n < 280 ? floor(n) : length(1 / 3) + floor(n) - 150) |> count()',
    SALES,
  ],
  'a long top list of rows that come in reverse': [
    'sort(desc(n)) |> take(150) |> map(n)',
    table('n', 175_000, (index) => index),
    900,
  ],
  'long decimals': [
    'extend({p: n * m * 1.23456789, q: p * 0.000001 - n, r: round(p, 2), f: floor(q), e: round(p, 8, "half-even"), c: p > q * 1000001})',
    LONG,
  ],
  'sums of long decimals, up to where they are too long': [
    'group(k, {s: sum(n * m * 1234567.89), a: average(n * m * 1.23456789), t: sum(k > 1 ? n * m * m : n)})',
    LONG,
  ],
  'roots near to where their rounding changes': [
    'map({s: sqrt(n), r: round(sqrt(n)), f: floor(sqrt(n)), c: ceil(sqrt(n / 3)), t: sqrt(n / 100) * 2, w: why(sqrt(n))})',
    table('n', 400, (index) => (index < 200 ? index / 4 : (94_906_000 + (index >> 2)) ** 2 + (index % 3) - 1)),
  ],
  'statistics of many groups': [
    'group({k: floor(n / 3)}, {v: variance(n * n), s: stddev(n), r: round(stddev(n), 3), q: sum(7 / n), m: median(n * n), p: percentile(n, k)})',
    SALES,
  ],
  'numbers that are kept, at a scale that grows': [
    'group(k, {m: median(n), p: percentile(n, 99.9)})',
    table(
      'k,n',
      400,
      (index) => `${index % 37},${index === 150 ? 9e12 : index > 300 ? index / 16 : index > 200 ? index / 4 : index}`,
    ),
  ],
  'different values in many spellings': [
    'group(k, {d: distinct(n)})',
    table(
      'k,n',
      600,
      (index) =>
        `${index % 41},${index === 500 ? 'e\u0301' : ['1', '1.0', '-0', '0', 'é', '', 'x', ' x', '$1'][index % 9]}`,
    ),
  ],
  'collected values, with the general path between batches': [
    'group(k, {all: collect(n), twice: collect(k * 2)})',
    table(
      'k,n',
      900,
      (index) => `${index % 53},${index % 70 === 69 ? '"two\nlines"' : index % 4 ? index : '"x,""y"" z"'}`,
    ),
  ],
  'a join with many keys, some of them blank or repeated': [
    "other := map(sequence(1, 2500), {n: it % 9 = 0 ? ' ' : it % 2400, t: it % 5 = 0 ? null : concat('é', it), x: it / 8}); leftjoin(rows, other, n)",
    table('n', 400, (index) => (index % 50 === 49 ? '" "' : 7 * index)),
  ],
  'a top list that is crowded while rows of a join survive': [
    "join(rows, [{k: 'a', w: 1}, {k: 'b', w: 2}, {k: 'b', w: 3}], k) |> sort(desc(id)) |> take(20)",
    table('id,k', 2560, (index) => `${index + (index > 200 && index < 208 ? 1e6 : 0)},${index < 300 ? 'a' : 'b'}`),
    300,
  ],
  'quotients after a sum has grown too long': [
    '{s: sum(1 / n), w: why(sum(1 / n))}',
    table('n', 2000, (index) => (index < 3 ? 10n ** 4000n + [1n, 3n, 7n][index] : 101 + 2 * (index >> 6))),
  ],
  'the rows in an assignment, and in a summary': [
    'g := group(rows, k, {t: sum(n)}); {a: 2, most: g |> max(t * a)}',
    SALES,
  ],
  'a pivot with many rows, and stages after it': [
    'pivot(floor(n / 2), k, {n: sum(n)}) |> where(a ?? 0 != 0) |> sort(desc(key))',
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

for (const [query, line] of [
  ['extend({m: n})', /line 101: extend/],
  ['sort(exact(it)) |> extend({m: n})', /^specs: extend/],
]) {
  test(`an item that is no object is not told by the line of another: ${query}`, async (t) => {
    const folder = folderFor(t, { 'in.jsonl': lines(120, (index) => (index === 100 ? '[1]' : `{"n":${index}}`)) });
    for (const bytes of [0, 1])
      t.regex((await outcomeWith(folder, { words: ['-q', query, 'in.jsonl'] }, { bytes })).stderr, line);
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
