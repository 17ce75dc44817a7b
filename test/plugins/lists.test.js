// The verbs and aggregates: against a plain model on random tables, and at their edges.
import test from 'ava';
import fc from 'fast-check';
import { interpreterWith, testErrors, testValues } from '../values/tables.js';

const specs = interpreterWith();

const key = fc.constantFrom('a', 'b', 'B', '7', '007', '10', 7, 10, -1.5, '', null);
const amount = fc.oneof({ arbitrary: fc.integer({ min: -4, max: 9 }), weight: 5 }, fc.constant(null));
const table = (members) => fc.array(fc.record(members, { noNullPrototype: true }), { maxLength: 9 });
const tables = fc.record({
  rs: table({ k: key, c: fc.constantFrom('x', 'y', 'z'), n: amount, l: fc.array(fc.nat(9), { maxLength: 3 }) }),
  others: table({ id: key, p: fc.nat(9) }),
  top: fc.nat(5),
});

const isBlank = (k) => k === null || k === '';
const codeOf = (k) => (k === null ? null : `${k}`);
const amounts = (rows) => rows.map(({ n }) => n).filter((n) => n !== null);
const sum = (numbers) => numbers.reduce((total, n) => total + n, 0);
const without = (row, ...names) => Object.fromEntries(Object.entries(row).filter(([name]) => !names.includes(name)));

function groups(rows, keyOf = ({ k }) => codeOf(k)) {
  const keys = [...new Set(rows.map(keyOf))];
  return keys.map((each) => rows.filter((row) => keyOf(row) === each));
}

function order(x, y, direction = 1) {
  const [one, other] = [x, y].map((k) => (isBlank(k) ? 2 : Number.isNaN(Number(k)) ? 1 : 0));
  return one - other || direction * (one === 0 ? x - y : one === 1 ? (x > y) - (x < y) : 0);
}

const matches = (others, k) => others.filter(({ id }) => !isBlank(k) && codeOf(id) === codeOf(k));

/** Four times the value a number of quarters of the way through. */
function quartile(numbers, quarters) {
  const [sorted, rank] = [numbers.toSorted((x, y) => x - y), (numbers.length - 1) * quarters];
  return (4 - (rank % 4)) * sorted[rank >> 2] + (rank % 4) * sorted[(rank + 3) >> 2];
}

const MODELS = {
  'where(rs, n > top)': ({ rs, top }) => rs.filter(({ n }) => n > top),
  'map(rs, r => [r.k, (r.n ?? 0) * top])': ({ rs, top }) => rs.map(({ k, n }) => [k, n * top]),
  'extend(rs, {n: (n ?? 0) + 1, m: 2 * n})': ({ rs }) => rs.map((row) => ({ ...row, n: row.n + 1, m: 2 * row.n + 2 })),
  "omit(rs, 'l', 'k')": ({ rs }) => rs.map((row) => without(row, 'l', 'k')),
  '[take(rs, top), drop(rs, top)]': ({ rs, top }) => [rs.slice(0, top), rs.slice(top)],
  'unique(rs, k)': ({ rs }) => groups(rs).map(([first]) => first),
  'unique(map(rs, l))': ({ rs }) => groups(rs, ({ l }) => `${l}`).map(([{ l }]) => l),
  'sort(rs, k)': ({ rs }) => rs.toSorted((x, y) => order(x.k, y.k)),
  'sort(rs, desc(k), n) |> drop(1) |> take(top)': ({ rs, top }) =>
    rs.toSorted((x, y) => order(x.k, y.k, -1) || order(x.n, y.n)).slice(1, top + 1),
  'group(rs, {c, k})': ({ rs }) =>
    groups(rs, ({ c, k }) => JSON.stringify([c, codeOf(k)])).map((all) => ({
      c: all[0].c,
      k: all[0].k,
      count: all.length,
    })),
  'group(rs, k, {s: sum(n), m: s * count(k), p: product(n), f: first(n), z: last(n), all: collect(n), d: distinct(n)})':
    ({ rs }) =>
      groups(rs).map((rows) => {
        const [{ k }, all] = [rows[0], amounts(rows)];
        const [s, p] = [sum(all), all.reduce((product, n) => product * n, 1)];
        const [f = null, z = null] = [all[0], all.at(-1)];
        return { k, s, m: isBlank(k) ? 0 : s * rows.length, p, f, z, all, d: new Set(all).size };
      }),
  'summarize(rs, count(n) ? [min(n), max(n), average(n) * count(n), variance(n) * count(n)^2, (stddev(n) * count(n))^2, 4 * median(n), 4 * percentile(n, 75)] : null)':
    ({ rs }) => {
      const all = amounts(rs);
      const spread = all.length * sum(all.map((n) => n * n)) - sum(all) ** 2;
      const ranks = [quartile(all, 2), quartile(all, 3)];
      return all.length === 0 ? null : [Math.min(...all), Math.max(...all), sum(all), spread, spread, ...ranks];
    },
  'pivot(rs, k, c, sum(n))': ({ rs }) =>
    groups(rs).map((rows) => {
      const cells = rs.map(({ c }) => [c, rows.filter((row) => row.c === c)]);
      return { k: rows[0].k, ...Object.fromEntries(cells.map(([c, all]) => [c, all[0] ? sum(amounts(all)) : null])) };
    }),
  'join(rs, others, k, id)': ({ rs, others }) =>
    rs.flatMap((row) => matches(others, row.k).map(({ p }) => ({ ...row, p }))),
  'leftjoin(rs, map(others, {k: id, p}), k)': ({ rs, others }) =>
    rs.flatMap((row) => {
      const found = matches(others, row.k).map(({ p }) => ({ ...row, p }));
      return found[0] ? found : [{ ...row, p: null }];
    }),
  'unnest(rs, l)': ({ rs }) => rs.flatMap((row) => row.l.map((l) => ({ ...row, l }))),
  "map(rs, c == 'x' ? null : running([sum(n), count()]))": ({ rs }) =>
    rs.map(({ c }, at) => (c === 'x' ? null : [sum(amounts(rs.slice(0, at + 1))), at + 1])),
  'map(rs, [any(l, it > top), all(l, it > top), top in l, reduce(l, (a, x) => 2 * a - x, top), joinby(l, c)])': ({
    rs,
    top,
  }) =>
    rs.map(({ l, c }) => {
      const isAbove = (x) => x > top;
      return [l.some(isAbove), l.every(isAbove), l.includes(top), l.reduce((a, x) => 2 * a - x, top), l.join(c)];
    }),
};

for (const [formula, model] of Object.entries(MODELS)) {
  test(`as the model: ${formula.slice(0, 60)}`, (t) => {
    const compiled = specs.compile(formula);
    for (const variables of fc.sample(tables, { seed: 1, numRuns: 150 })) {
      const { text, exactness } = compiled.evaluate(variables);
      t.deepEqual([text, exactness], [JSON.stringify(model(variables)), 'exact'], JSON.stringify(variables));
    }
  });
}

test('the first few of a long sort are those of the whole', (t) => {
  const sorted = 'sort(sequence(1, 5000), desc(it * 7919 % 101))';
  t.is(specs.evaluate(`take(${sorted}, 70)`).text, specs.evaluate(`all := ${sorted}; take(all, 70)`).text);
});

const RS = {
  rs: [
    { k: 'a', n: 2 },
    { k: 'b', n: 1 },
    { k: 'a', n: 3 },
  ],
};

testValues(
  'edges of the verbs',
  [
    ['group(rs, n > 1)', '[{"key":true,"count":2},{"key":false,"count":1}]'],
    ['group(rs, r => r.k, sum(n) / sum(rs, n) * 6)', '[{"k":"a","value":5},{"k":"b","value":1}]'],
    ['group(rs, k, {name: concat(k, count())}) |> map(name)', '["a2","b1"]'],
    ['unique([1/3, 2/6, 0.333333333333333, sqrt(8), 2 * sqrt(2)]) |> count()', '3'],
    ['sort([0.333333333333334, 1/3, 0.333333333333333]) |> map(it == 1/3)', '[false,true,false]'],
    ["join(rs, [{k: 'a', n: 2, p: 1}], {k, n})", '[{"k":"a","n":2,"p":1}]'],
    ['unnest([{a: 1, b: 2, l: [{a: 3}]}, {l: null}, {}], l)', '[{"a":3,"b":2}]'],
    ['[sequence(3, 1), sequence(0.5, 2), sequence(1, 0, -0.5)]', '[[],[0.5,1.5],[1,0.5,0]]'],
    ['take(map(sequence(1, 1e9), it^2), 2)', '[1,4]'],
    ["[splitby('a,,b', ','), splitby('', ','), splitby('é👩', '')]", '[["a","","b"],[],["é","👩"]]'],
    ['[keys({b: 1, 2: 3}), values({b: 1, 2: 3})]', '[["b","2"],[1,3]]'],
    ['[any([]), all([]), reduce([], (a, b) => a), reduce([2, 3], (a, b) => a * b)]', '[false,true,null,6]'],
  ],
  RS,
);

testValues(
  'one aggregate serves over a list, in a summary and beside a function of its name',
  [
    ["[sum([1, null, '', '2']), sum([]), product([]), count([0, '', null])]", '[3,0,1,1]'],
    ['[rs |> max(n), max(rs, r => r.n), max([1, 2]), max(1, 5), 7 |> max(5)]', '[3,3,2,5,7]'],
    ['[percentile(rs, n, 25), percentile([1, 2, 3], 25)]', '[1.5,1.5]'],
    ['summarize(rs, {a: max(sum(n), 9), b: sum(max(n, 2))})', '{"a":9,"b":7}'],
    ['f := r => 2 * r.n; [sum(rs, f), max(rs, f), summarize(rs, min(f))]', '[12,6,2]'],
    ['xs := [1]; f := x => (#0 += 1); map([1, 2], sum(xs, first(map(xs, f))))', '[1,2]'],
    ['summarize(rs, count(collect(n)))', '3'],
    ["max(['2026-01-31', '2025-12-31'])", '2026-01-31'],
    ['average([])', 'NaN', 'approximate'],
    ['sum([1, 0/0])', 'NaN', 'approximate'],
  ],
  RS,
);

testErrors(
  'mistakes',
  [
    ['join(rs, rs, k)', 'function', /both sides have a member 'n'/],
    ['group(rs, k, {k: count()})', 'function', /both a key and a summary/],
    ['group(rs, k, {n})', 'unknown-name', /sum\(n\)/],
    ['sort(rs, desc(r => r.n))', 'function', /x => desc/],
    ['take(rs, -1)', 'function', /negative/],
    ['extend([1], {a: 1})', 'function', /must be an object/],
    ['unnest(rs, n)', 'function', /must be a list/],
    ['sequence(1, 2, 0)', 'function', /must not be 0/],
    ['running(sum(1))', 'arguments', /map and extend/],
    ['sum(rs)', 'arguments', /needs a number/],
    ['sum(rs, k)', 'doubtful', /not a number/],
    ['count(null)', 'doubtful', /\?\? \[\]/],
  ],
  RS,
);

test('join warns once, with a count of the items that found no match, and leftjoin does not', (t) => {
  const warnings = [];
  const listening = interpreterWith({}, { onWarning: ({ message }) => warnings.push(message) });
  listening.evaluate("[join(rs, [{k: 'b'}], k), leftjoin(rs, [{k: 'b'}], k)]", RS);
  t.deepEqual(warnings, ['join() left out 2 items that found no match; leftjoin() keeps them']);
});
