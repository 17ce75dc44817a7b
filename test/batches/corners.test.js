// Cases that seeded tables seldom draw. Each is what the general path gives, and batches must give the same.
import test from 'ava';
import { folderFor } from '../support.js';
import { outcomeWith } from './cases.js';

const table = (...stretches) => `k,a,b\n${stretches.map((row) => `${row}\n`.repeat(30)).join('')}`;
const NUMBERS = Array.from({ length: 60 }, (_, row) => `${row}\n`).join('');
const APPROXIMATE_TWO = 'if "first()" then set "#0:=length(1/3)-15" endif';

for (const [title, words, input, expected] of [
  [
    'an approximate count of places',
    [`a: w1 . ${APPROXIMATE_TWO} if "a>30" then set "#1+=round(a/7,#0)" endif eof print "exact(#1)" 1`],
    NUMBERS,
    { stdout: /^0\n$/ },
  ],
  [
    'a second currency, while another column keeps the first',
    ['-q', 'summarize({s: sum(a), t: sum(b)})'],
    table('nut,$1.50,$2.00', 'nut,€1.50,$2.00'),
    { stderr: /line 32: sum\(\) takes in two currencies, '\$' and '€'/ },
  ],
  [
    'a second currency, in a column that starts blank',
    ['-q', 'summarize({s: sum(a), t: sum(b)})'],
    table('nut,$1.50,', 'nut,$1.50,$2.00', 'nut,$1.50,€3.00'),
    { stderr: /line 62: sum\(\) takes in two currencies, '\$' and '€'/ },
  ],
  [
    'an amount of the row before',
    ['-q', 'group(k, {n: sum(b), most: max(a)})'],
    table('nut,$1.50,1', 'bolt,€1.50,2'),
    { stdout: /bolt,60,1.5/, stderr: /^$/ },
  ],
  ...[
    ['sort(a) |> sum(a)', true],
    ['sort(a * 2) |> sum(a)', true],
    ['where(a > 0) |> sum(a * b)', true],
    ['extend({t: a * b}) |> summarize({n: sum(b), total: sum(t)})', true],
    ['map(a * b) |> sum(it)', true],
    ['summarize({most: max(a), total: sum(a)})', true],
    ['extend({t: a * b}) |> sort(b) |> sum(t)', true],
    ['map({t: round(a / 3, 2)}) |> median(t)', true],
    ['extend({t: a * 2}) |> sum(b * 2)', false],
    ['where(a > 0) |> sum(b)', false],
    ['where(a * b > 0) |> sum(b * 2)', false],
    ['sum(a > 1 ? b : 0)', false],
    ['extend({t: a * b}) |> sum(b)', false],
    ['extend({big: a > 1}) |> sum(b * 2)', false],
    ['group(floor(a), {most: max(a), n: sum(b * 2)})', false],
    ['group(k, {n: sum(b), total: sum(a * b)})', false],
    ["where(k = 'nut') |> sum(a)", false],
  ].map(([query, warns]) => [
    `two currencies ${warns ? 'meet' : 'do not meet'} in ${query}`,
    ['-q', query],
    table('nut,$1.50,1', 'bolt,€1.50,2'),
    { stderr: warns ? /^[^\n]*line 32: \w+\(\) takes in two currencies(?![^]*two currencies)/ : /^$/ },
  ]),
  ...[
    ['-q', 'group(k, {n: sum(a)}) |> sum(n)', /sum\(\) takes/],
    ['-q', 'group({n: a * b}) |> sum(n)', /sum\(\) takes/],
    ['--csv', 'set #0+=a*b eof print #0 1', /record 31 .*the operator \+ takes/],
    ['--csv', 'set #1:=a*b set #0+=#1 print #0 1', /record 31 .*the operator \+ takes/],
    ['--csv', 'print sum(a*2) 1', /record 31 .*sum\(\) takes/],
    ['--csv', 'set #0+=b print a*2 1 eof print sum(b*1) 1', /^$/],
    ['--csv', 'if recno()=31 then set #0:=0 endif set #0+=a print #0 1', /^$/],
  ].map(([mode, text, stderr]) => [
    `the currencies of ${text}`,
    [mode, text],
    table('nut,$1.50,1', 'bolt,€1.50,2'),
    { stderr },
  ]),
  [
    'two currencies in one row',
    ['-q', 'map(a + b)'],
    table('nut,$1.50,$2', 'nut,$1.50,€2'),
    { stderr: /line 32: the operator \+ takes in two currencies/ },
  ],
  [
    'NaN from one side of a choice',
    ['-q', 'summarize({last: last(b = 0 ? 0 / 0 : a), exact: exact(last)})'],
    table('nut,6,2', 'nut,6,0', 'nut,6,2'),
    { stdout: /^6,0$/m },
  ],
  [
    'keys of groups whose points disagree',
    ['-q', 'group(a) |> sum(a * 2)'],
    'k,a\nnut,7\nnut,1.500\nnut,1.250.000',
    { stderr: /could be a decimal mark/ },
  ],
  [
    'a sign does not hide two codes',
    ['-q', 'sum(a)', '--numbers', 'en'],
    table('nut,$1,1', 'nut,USD 1,1', 'nut,$1,1', 'nut,CAD 1,1'),
    { stderr: /line 92: sum\(\) takes in two currencies, 'USD' and 'CAD'/ },
  ],
  ['blanks among words', ['-q', 'count(k)'], table('nut,1,2', ',1,2', ' ,1,2'), { stdout: /^30\n$/ }],
  ['a key of no members', ['-q', 'group({})'], table('nut,1,2'), { stdout: /^count\n30\n$/ }],
]) {
  test(title, async (t) => {
    const folder = folderFor(t, {});
    const ways = [{ bytes: 0 }, { bytes: 1 }];
    const [general, batched] = await Promise.all(ways.map((way) => outcomeWith(folder, { words, input }, way)));
    for (const [stream, pattern] of Object.entries(expected)) t.regex(general[stream], pattern);
    t.deepEqual(batched, general);
  });
}
