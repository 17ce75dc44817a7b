// The first law over lists and objects, and at the edge of each kind of plugin.
import test from 'ava';
import { createInterpreter, Real } from 'exact-specs';
import fc from 'fast-check';
import { attempted, claimsHeld, formulas, properties, VARIABLES, world } from '../fuzz/formulas.js';
import { interpreterWith, taking, testValues } from '../values/tables.js';

test('nothing that is called true, at any depth, changes with the approximate values of a formula', (t) => {
  const worlds = [world(0), world(1)];
  let [claims, differences] = [0, 0];
  for (const formula of fc.sample(formulas, { seed: 1, numRuns: 1200 })) {
    const [one, other] = worlds.map((specs) => attempted(() => specs.evaluate(formula, VARIABLES)));
    if (!one || !other) continue;
    t.notThrows(() => (claims += claimsHeld(one, other) + claimsHeld(other, one)), formula);
    if (one.text !== other.text) differences++;
    else if (!/secret|guess/.test(formula) && one.approximate) t.regex(one.why, /NaN|rounded/, formula);
  }
  t.true(claims > 1000 && differences > 200, `${claims} claims, ${differences} differences`);
});

for (const [title, property] of Object.entries(properties))
  test(title, (t) => t.notThrows(() => fc.assert(property, { seed: 3, numRuns: 150 })));

const ROWS = { rs: VARIABLES.rs, rate: 5 };
const approximate = (rows) => rows.map((row) => [...row, 'approximate']);

testValues(
  'each member keeps its own state',
  [
    ['[1, blur(2)][0]', '1'],
    ['[1, 1/3]', '[1,0.333333333333333]', 'rounded'],
    ['[1/3, [blur(2)]]', '[0.333333333333333,[2]]', 'approximate'],
    ['{a: 1, b: blur(2)}.a', '1'],
    ['keys({a: blur(2)})', '["a"]'],
    ['map(rs, {n, r: blur(n)}) |> sort(n) |> where(n > 1) |> sum(n)', '5'],
    ['extend(rs, {r: blur(n)}) |> unique(k) |> count()', '2'],
    ['group(rs, k, {a: sum(n), b: sum(blur(n))})[0].a', '5'],
    ['group(rs, k, sum(n + rand()))[0].k', 'a'],
    ['join(rs, [{k: "b", p: blur(1), q: 2}], k)[0].q', '2'],
    ['pivot(rs, k, n, sum(n > 1 ? 1 : blur(1)))[0]', '{"k":"a","2":1,"1":null,"3":1}'],
    ['map([1, blur(2)], running(sum(it)))[0]', '1'],
    ['reduce([blur(1), 2], (a, b) => b, 0)', '2'],
    ['1 in [1, blur(2)]', 'true'],
    ['[1, blur(2)] == [3, 2]', 'false'],
    ['map([1, blur(2)], exact(it))', '[1,0]'],
    ['(1 ?? blur(2)) + (0 && blur(2)) + (1 ? 1 : blur(2))', '2'],
  ],
  ROWS,
);

testValues(
  'arithmetic gives a number however much is lost, and so decides no structure',
  [
    ['count([1, rand(), 2 * blur(1), sqrt(rand()), 0/0])', '5'],
    ['first([1, rand()])', '1'],
    ['last([rand(), 1])', '1'],
    ['collect([1, -rand()])[0]', '1'],
    ['map([rand()], rate)', '[5]'],
    ['unnest([[1, rand()]], it)[0]', '1'],
  ],
  ROWS,
);

testValues(
  'what an approximate value decided is approximate, with all that is taken from it',
  approximate([
    ['where(rs, blur(0))', '[]'],
    ['count(where(rs, blur(0)))', '0'],
    ['where(rs, blur(0))[0] ?? 7', '7'],
    ['where(rs, n < 3 or blur(1))[0].n', '2'],
    ['any(where(rs, blur(0)))', 'false'],
    ['reduce(where(rs, blur(0)), (a, b) => b, 1)', '1'],
    ['summarize(where(rs, blur(1)), {a: 1}).a', '1'],
    ['keys(sort(rs, blur(n))[0])', '["k","n"]'],
    ['sort([cos(exp(-9000)), 1]) |> count()', '2'],
    ['unique([cos(exp(-9000)), 1]) |> count()', '1'],
    ['10^50 * cos(exp(-9000)) in [10^50]', 'true'],
    ['0.12345678901234567891 in [0.12345678901234567891 * cos(exp(-9000))]', 'true'],
    ['take(rs, blur(0))', '[]'],
    ['group(rs, blur(k))[1].count', '1'],
    ['pivot(rs, k, 1/3)[0].k', 'a'],
    ['leftjoin(rs, [{k: blur("z"), p: 1}], k)[0].p', 'null'],
    ['[1, 2][blur(0)]', '1'],
    ['blur({a: 1})?.b', 'null'],
    ['blur(null) ?? 1', '1'],
    ['3 in [blur(1)]', 'false'],
    ['count([blur(1) ? rand() : null])', '1'],
    ['count([[rand()][blur(0)]])', '1'],
    ['first([blur(null), 1])', '1'],
    ['map([blur(1) ? 1 : {rate: 6}], rate)', '[5]'],
    ['f := blur(1) ? (x => 1) : (x => 2); map([0], f)', '[1]'],
  ]),
  ROWS,
);

testValues(
  'exact() sees a loss of the structure from within a verb or a summary',
  [
    ['map(where(rs, blur(1)), exact(n))', '[0,0,0]', 'approximate'],
    ['group(rs, blur(k), {e: exact(count())})[1].e', '0', 'approximate'],
    ['map(where(rs, n > 1 and blur(1)), exact(running(count())))', '[0,0]', 'approximate'],
  ],
  ROWS,
);

const orElse = (work) => {
  try {
    return work();
  } catch {
    return 0;
  }
};
const shelf = () => [];
const squareRoot = (x) => Math.sqrt(x.toNumber());
const roots = { parameters: taking('real'), create: () => 0, result: (sum) => sum };

const plugged = interpreterWith({
  functions: [
    { name: 'tryeach', parameters: taking('list', { type: 'real', each: true }), call: ([x], f) => orElse(() => f(x)) },
    { name: 'tryfunction', parameters: taking('function'), call: (f) => orElse(f) },
    { name: 'trylist', parameters: taking('list'), call: (list) => orElse(() => [...list].length) },
    {
      name: 'trysummary',
      parameters: taking('list', 'summary'),
      call: ([x], summary) => orElse(() => (summary.start().add(x), 1)),
    },
    {
      name: 'above',
      parameters: taking('list', 'real'),
      *call(list, least) {
        for (const item of list) if (item.number.compare(least) === 'greater') yield item;
      },
    },
    {
      name: 'roots',
      parameters: taking('list'),
      *call(list) {
        for (const item of list) yield { root: squareRoot(item.number) };
      },
    },
    { name: 'pair', parameters: [], call: () => [1, 0.5] },
    { name: 'plain', parameters: taking('value'), call: (x) => x.value },
    { name: 'any_list', parameters: [], exactness: 'never', call: () => [] },
    {
      name: 'shelved',
      parameters: [],
      call() {
        return this.state(shelf)[0] ?? 0;
      },
    },
  ],
  aggregates: [
    { ...roots, name: 'rootsum', add: (sum, x) => sum + squareRoot(x) },
    {
      ...roots,
      name: 'smallroots',
      vouches: true,
      add(sum, x) {
        if (x.compare(4) === 'equal') this.vouch();
        return sum + squareRoot(x);
      },
    },
    {
      ...roots,
      name: 'shelve',
      add(state, x) {
        this.state(shelf).push(x);
        return state;
      },
    },
  ],
  operators: [
    { name: '~', like: '*', parameters: taking('real', 'real'), call: (x, y) => x.toNumber() * y.toNumber() },
  ],
});

testValues(
  'a plugin cannot lose a loss',
  [
    ...approximate([
      ['tryeach([1], blur(1) ? null + 1 : 1)', '0'],
      ['tryfunction(() => blur(1) ? null + 1 : 1)', '0'],
      ['trylist(map([1], blur(1) ? null + 1 : 1))', '0'],
      ['trysummary([1], sum(blur(1) ? null + 1 : 1))', '0'],
      ['count(above([blur(1), 5], 2))', '1'],
      ['roots([10^16 + 1])[0].root', '100000000'],
      ['pair()[1]', '0.5'],
      ['plain([1, blur("a")])[1]', 'a'],
      ['count(any_list())', '0'],
      ['rootsum([10^16 + 1])', '100000000'],
      ['smallroots([4, 10^16 + 1])', '100000002'],
      ['smallroots([10^16 + 1, 4])', '100000002'],
      ['summarize([blur(3)], {a: shelved(), b: shelve(it)}).a', '3'],
      ['2 ~ 3', '6'],
    ]),
    ['above([1, 5], 2)', '[5]'],
    ['pair()[0]', '1'],
    ['smallroots([4, 4])', '4'],
    ['plain([1, {a: 1/4}])', '[1,{"a":0.25}]'],
  ],
  {},
  plugged,
);

test('a loss stays with what is read from a result, and with what is handed to another interpreter', (t) => {
  const [specs, other] = [interpreterWith(), createInterpreter({ digits: 5 })];
  const chosen = specs.evaluate('where([{a: 1}], blur(1))');
  const mixed = specs.evaluate('{a: 1, b: blur(2), c: [1/3]}');
  t.is(typeof chosen.value[0].a.loss, 'string');
  t.true(Real.isReal(mixed.value.a) && mixed.value.a.loss === undefined);
  for (const [formula, x, exactness] of [
    ['x', chosen.items[0].members.get('a'), 'approximate'],
    ['x[0].a', chosen, 'approximate'],
    ['x[0].a', chosen.value, 'approximate'],
    ['count(x)', specs.evaluate('where([1], blur(0))'), 'approximate'],
    ['x.a', mixed, 'exact'],
    ['x.b', mixed, 'approximate'],
    ['x.c', mixed, 'rounded'],
    ['x.c[0] * 3', mixed.value, 'exact'],
    ['x', mixed.members.get('b').number, 'approximate'],
  ])
    for (const each of [specs, other]) t.is(each.evaluate(formula, { x }).exactness, exactness, formula);
});
