// A stranger's formula over lists. With little work allowed, one that went uncharged would run for hours.
import test from 'ava';
import { interpreterWith } from './tables.js';

const ENDLESS = 'sequence(1, 1e9)';
const SHARED = 'a := reduce(sequence(1, 80), (a, x) => [a, {a}], 1);';
const LONG = "b := copies('a', 50000);";
const BLANK = "b := copies(' ', 50000);";

const specs = interpreterWith({}, { limits: { work: 1e6, items: 5000, textLength: 1e5 } });
const table = specs.read('csv', 'a\n1\n2\n');
const host = Object.fromEntries(Array.from({ length: 4000 }, (_, index) => [`k${index}`, index]));

const outcomeOf = (formula) => {
  const { text, exactness } = specs.evaluate(formula, { table, host: { host } });
  return `${text} ${exactness}`;
};

for (const [limit, formula] of [
  ['items', ENDLESS],
  ['items', `collect(${ENDLESS})`],
  ['items', "splitby(copies('a', 9000), '')"],
  ['items', 'l := map(sequence(1, 100), {k: 1}); join(l, l, k)'],
  ['depth', 'reduce(sequence(1, 600), (a, x) => [a], [])'],
  ['depth', 'a := reduce(sequence(1, 600), (a, x) => {a}, 1); a == a'],
  ['recursion', 'f := n => f(n + 1); f(0)'],
  ['textLength', `reduce(${ENDLESS}, (a, x) => concat(a, a), 'x')`],
  ['textLength', `${LONG} map(sequence(1, 4000), b)`],
  ['textLength', `${LONG} joinby([b, b, b], '')`],
  ...[
    `count(${ENDLESS})`,
    `count(sort(${ENDLESS}))`,
    `count(group(${ENDLESS}, it))`,
    `median(${ENDLESS})`,
    'pivot(sequence(1, 1000), it, it)',
    'f := n => n < 2 ? n : f(n - 1) + f(n - 2); f(99)',
    ...['a', 'a == a', 'a in [a]', 'sort([a, a])', 'exact(a)', 'distinct([a])', 'blur(1) ? a : 0'].map(
      (use) => `${SHARED} ${use}`,
    ),
    // Each of these has few enough items, but much to do for each.
    `count(map(sequence(1, 4000), ${'it + '.repeat(99)}1))`,
    `f := x => ${'x + '.repeat(99)}1; count(map(sequence(1, 4000), f))`,
    `sum(sequence(1, 4000), ${'it + '.repeat(99)}1)`,
    'count(map(sequence(1, 4000), 0/0))',
    'count(map(sequence(1, 4000), running(collect(it))))',
    'count(map(sequence(1, 4000), !host.host))',
    'count(map(sequence(1, 4000), exact(table) + count(sequence(1, 99))))',
    `${LONG} count(sort(map(sequence(1, 4000), b)))`,
    `${LONG} distinct(sequence(1, 4000), b)`,
    `${BLANK} count(map(sequence(1, 4000), b ?? 1))`,
    `${BLANK} count(where(sequence(1, 4000), b))`,
    'count(unique(map(sequence(1, 30), concat(copies("a", 17000), it))))',
    'median(sequence(1, 300), sin(it)^2 + cos(it + exp(-9000))^2)',
    'map(sequence(1, 300), 1 - cos(exp(-9000 - it)))',
    'table |> unnest(sequence(1, 4000)) |> unnest(sequence(1, 4000)) |> count()',
  ].map((formula) => ['work', formula]),
]) {
  test(`${limit}: ${formula.slice(-100)}`, (t) => {
    t.throws(() => outcomeOf(formula), { name: 'SpecsError', code: 'limit', message: new RegExp(`'${limit}'`) });
    t.is(outcomeOf('f := n => n < 1 ? sum(table, a) : f(n - 1); f(300)'), '3 exact');
  });
}

test("what overflows the engine's stack is an error of the limits too", (t) => {
  t.throws(() => outcomeOf(`f := n => ${'-('.repeat(90)}f(n)${')'.repeat(90)}; f(1)`), { code: 'limit' });
  t.is(outcomeOf('f := n => n < 1 ? 0 : f(n - 1); f(300)'), '0 exact');
});

test('the rows that a caller has read pay for ordinary work on them, however many they are', (t) => {
  const rows = specs.read('csv', `a\n${Array.from({ length: 12000 }, (_, at) => (at * 7919) % 12000).join('\n')}\n`);
  const value = specs.evaluate('rows |> group(a) |> sort(desc(a)) |> median(a * count)', { rows });
  t.like(value, { text: '5999.5', exactness: 'exact' });
});
