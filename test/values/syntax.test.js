import test from 'ava';
import { interpreterWith, testErrors, testValues } from './tables.js';

const VARIABLES = {
  o: { a: 1, none: null, blank: ' ', 'Unit Price': '2.50', c: { d: [1, 2] } },
  'Unit Price': 3,
  region: 'north',
  rs: [{ n: 2 }, { n: 1 }],
};

testValues(
  'lists and objects print as compact JSON',
  [
    [`[1.50, .5, 007, 1e3, true, null, 'a"', [], {},]`, '[1.50,0.5,7,1e3,true,null,"a\\"",[],{}]'],
    ['[0/0]', '[null]', 'approximate'],
    [
      "{total: 2 * 3, 'Unit Price': 1, region, 2025: 0, `a b`: 4}",
      '{"total":6,"Unit Price":1,"region":"north","2025":0,"a b":4}',
    ],
    ["symbolic([1/3, 'a', {b: sqrt(8)}])", "[1/3,'a',{'b':2*sqrt(2)}]"],
  ],
  VARIABLES,
);

testValues(
  'members, items and what covers their absence',
  [
    ["o['Unit Price'] * `Unit Price`", '7.5'],
    ['[o.c.d[0], o.c.d[-1], o.c.d[4/2 - 1]]', '[1,2,2]'],
    ['[o.none ?? 9, o.z ?? 9, o.z.y.x ?? 9, o.blank ?? 9, z ?? 9, o.c.d[2] ?? 9]', '[9,9,9,9,9,9]'],
    ['[0 ?? 9, false ?? 9, [] ?? 9]', '[0,false,[]]'],
    ['[o?.z, o.z?.y, o.none?.x.y, z?.a, o.c.d?.[5], o?.a]', '[null,null,null,null,null,1]'],
    ['{__proto__: 1}.__proto__', '1'],
  ],
  VARIABLES,
);

testValues(
  'only the side that is needed is evaluated, and a connective gives the side that decided',
  [
    ['[1 ? 2 : o.z, 0 ? o.z : 3, 0 && o.z, 5 or o.z, 1 ?? o.z]', '[2,3,0,5,1]'],
    ["[2 and 3, '' || 'b', null && 1]", '[3,"b",null]'],
    ['2 < 1 < o.z', 'false'],
  ],
  VARIABLES,
);

testValues('levels', [
  ['x := 1 ? 4 : 9 |> sqrt(); x', '2'],
  ['f := x => x + 5 |> sqrt(); f(4)', '3'],
  ['0 ? 1 : 0 ? 2 : 3', '3'],
  ['1 or 0 ? 5 : 6', '5'],
  ['1 or 1 and 0', '1'],
  ['not 0 and 0', '0'],
  ['not 1 == 2', 'true'],
  ['true == 1 < 2', 'true'],
  ['5 ?? 1 in [5]', 'true'],
  ['1 ?? 2 + 3', '1'],
  ['-[3][0] ^ 2', '-9'],
]);

testValues(
  'names and functions',
  [
    ['n := 5; f := (a, b) => a * b + n; f(2, 3)', '11'],
    ['f := n => n < 2 ? 1 : n * f(n - 1); 20 |> f()', '2432902008176640000'],
    ['even := n => n == 0 or odd(n - 1); odd := n => n != 0 and even(n - 1); even(9)', 'false'],
    ['add := a => b => a + b; one := add(1); two := add(2); [one(5), two(5)]', '[6,7]'],
    ['sum := 3; round := x => 0; [sum([sum]), round(7)]', '[3,0]'],
  ],
  VARIABLES,
);

testValues(
  "among items, a word is a local name, else the item's member, else a variable, else null",
  [
    ['n := 5; map(rs, n)', '[5,5]'],
    ["map([{region: 'south'}, {}], region)", '["south","north"]'],
    ['map([{a: 1}, {}], a)', '[1,null]'],
    ['map(rs, map([10], it + n))', '[[12],[11]]'],
    ['map(rs, r => map(rs, r.n - n))', '[[0,1],[-1,0]]'],
    ['map([{it: 3, pi: 4}], `it` + pi)', '[7]'],
    ['[map(rs, z ?? 0), map([], z)]', '[[0,0],[]]'],
  ],
  VARIABLES,
);

testErrors(
  'mistakes',
  [
    ['o.blanc', 'unknown-name', /did you mean 'blank'/],
    ['o.c.d[-3]', 'unknown-name', /no item -3/],
    ['o.none.x', 'unknown-name', /\?\./],
    ['(o.z + 1) ?? 2', 'unknown-name'],
    ['o.c.d[0.5]', 'arguments', /whole numbers/],
    ['rs.length', 'arguments', /count\(list\)/],
    ['map(rs, nn)', 'unknown-name', /did you mean 'n'/],
    ['map(rs, r => n)', 'unknown-name'],
    ['o.none + 1', 'doubtful', /\?\?/],
    ['rs + 1', 'arguments', /is a list/],
    ['{a: 1, a: 2}', 'syntax'],
    ['2 |> sqrt', 'syntax', /only a call/],
    ['f := (a, b) => a; f(1)', 'arguments', /takes 2/],
    ['f := 1; f(1)', 'unknown-function'],
  ],
  VARIABLES,
);

testValues(
  'under the classic operators, the new words are names wherever they can be',
  [
    ['in + out * and - or', '3'],
    ['not + it + true + null', '26'],
    ['not(0) + 1', '2'],
    ['not - 1', '4'],
    ['in in [in] and or', '4'],
    ['flag', '1'],
  ],
  { in: 1, out: 2, and: 3, or: 4, not: 5, it: 6, true: 7, null: 8, flag: true },
  interpreterWith({}, { operators: 'classic' }),
);

test('a name is local to one evaluation', (t) => {
  const specs = interpreterWith();
  const formula = specs.compile('x := x + 1; x');
  t.deepEqual(
    [1, 1].map((x) => formula.evaluate({ x }).text),
    ['2', '2'],
  );
  t.throws(() => specs.evaluate('x'), { code: 'unknown-name' });
});

test('a formula lists its variables, without the bare words among items', (t) => {
  for (const [formula, variables] of [
    ['sum(items, qty * price) - customer.credit', ['items', 'customer']],
    ['map(items, x => x.qty * rate)', ['items', 'rate']],
    ['n := a; f := b => b + n + c; f(pi) ?? true', ['a', 'c']],
    ['{region, k: `Unit Price` ?? z?.y}', ['region', 'Unit Price', 'z']],
    ['group(rows, k, {s: sum(n)}) |> take(top)', ['rows', 'top']],
  ])
    t.deepEqual(interpreterWith().compile(formula).variables, variables, formula);
});
