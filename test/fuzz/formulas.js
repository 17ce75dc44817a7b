// Formulas over lists and objects, with every verb, aggregate and piece of syntax. Most of them are well typed.
import { deepStrictEqual } from 'node:assert';
import { createInterpreter, definePlugin, standardPlugins } from 'exact-specs';
import fc from 'fast-check';
import { inspect, survives } from './outcome.js';

const lines = (text) => text.trim().split(/\s*(?:\n|¦)\s*/);

/** `<number>` stands for a part of that type, and `<number in rows>` for one among such items. */
const RULES = {
  number: lines(`
    (<number> + <number>) ¦ (<number> - 50%) ¦ (<number> % 3) ¦ (<number> // 2) ¦ (<number> / 3) ¦ later(<number>)
    (<test> ? <number> : <number>) ¦ if(<test>, <number>, <number>) ¦ (<any> ?? <number>) ¦ (<number> || <number>)
    (<numbers>[<index>] ?? 9) ¦ (<rows>[<index>]?.n ?? 8) ¦ (<row>[<name>] ?? 7) ¦ [<number>, <any>][0] ¦ <row>.n
    (v := <number>; v + <number>) ¦ (f := (a, b) => a - b + <number>; f(<number>, <number>)) ¦ exact(<any>)
    (f := <test> ? (a => a) : (a => 5); f(<number>)) ¦ (g := m => m < 1 ? <number> : g(m - 1); g(<index>))
    (<numbers> |> count()) ¦ (<rows> |> count(<any in rows>)) ¦ (<rows> |> <aggregate>(<number in rows>))
    (<numbers> |> <aggregate>()) ¦ percentile(<numbers>, it, 25 + <index>) ¦ sum(<rows>, r => r.n + <number>)
    reduce(<numbers>, (a, b) => a - b + <number>, <number>) ¦ summarize(<rows>, <total>) ¦ (<number> |> max(1))
    length(joinby(<numbers>, '-')) ¦ round(<number>)`),
  test: lines(`
    (<number> < <number>) ¦ (0 <= <number> < <number>) ¦ (<any> == <any>) ¦ (<any> != <any>) ¦ (<any> in <numbers>)
    (<name> not in <row>) ¦ (not <test>) ¦ (<test> and <test>) ¦ (<test> or <test>) ¦ (!<any>) ¦ later(<test>)
    any(<rows>, <test in rows>) ¦ all(<numbers>, <test in numbers>) ¦ any(<numbers>)`),
  numbers: lines(`
    [<number>, <number>] ¦ [<number>, <any> && 1, <number>] ¦ (<test> ? <numbers> : <numbers>) ¦ later(<numbers>)
    where(<numbers>, <test in numbers>) ¦ map(<numbers>, <number in numbers>) ¦ map(<rows>, <number in rows>)
    map(<rows>, running(<total>) + <number in rows>) ¦ map(<numbers>, <test> ? running(sum(<number in numbers>)) : 0)
    map(<rows>, [running(count(<any in rows>)), running(<total>)][<index>] ?? 0) ¦ map([<any>], n)
    sort(<numbers>) ¦ sort(<numbers>, desc(<any in numbers>)) ¦ unique(<numbers>) ¦ take(<numbers>, <index>)
    drop(<numbers>, <index>) ¦ sequence(<index>, <index>) ¦ unnest([<numbers>, <numbers>], it)
    values({a: <number>, b: <number>}) ¦ (<rows> |> collect(<number in rows>)) ¦ splitby(concat(<index>, 12), '')
    (h := a => a + <number>; map(<numbers>, h))`),
  rows: lines(`
    [<row>, <row>] ¦ [<row>, <row>, <row>] ¦ where(<rows>, <test in rows>) ¦ map(<numbers>, {k: <name>, n: it})
    extend(<rows>, {m: <number in rows>, n: m + n}) ¦ extend(<rows>, {n: running(<total>)}) ¦ omit(<rows>, 'm')
    group(<rows>, k, {n: <total>}) ¦ group(<rows>, {k: <any in rows>}, {m: <total>, n: m + <total>})
    (group(<rows>, k) |> map({k, n: count})) ¦ (pivot(<rows>, k, <name>, <total>) |> extend({n: n ?? 0}))
    sort(<rows>, <any in rows>, desc(n)) ¦ unique(<rows>, <any in rows>) ¦ take(<rows>, <index>) ¦ drop(<rows>, <index>)
    (join(<rows>, map(<rows>, {k, j: n}), k) |> map({k, n: j})) ¦ (<any> ? <rows> : [])
    (leftjoin(<rows>, map(<numbers>, {j: it, i: 1}), <number in rows>, j) |> map({k, n: i ?? n}))
    (unnest(<rows>, <numbers in rows>) |> map({k, n: it.value ?? n}))`),
  row: lines(`{k: <name>, n: <number>} ¦ (<test> ? <row> : <row>) ¦ (<rows>[-1] ?? <row>) ¦ later(<row>)`),
  total: lines(`
    count() ¦ <aggregate>(<number in rows>) ¦ <aggregate>(<number in rows>) ¦ (first(<any in rows>) && 1)
    percentile(n, later(50)) ¦ (sum(later(n)) + count(later(k)))`),
  index: lines(`(<test> ? 1 : 2) ¦ later(1)`),
  name: lines(`(<test> ? 'k' : 'n') ¦ (keys(<row>)[0])`),
  any: lines(`<number> ¦ <number> ¦ <test> ¦ <name> ¦ <numbers> ¦ <row> ¦ (<test> ? null : 1)`),
};

/** `secret(…)` gives one of its arguments, and is approximate. `guess` does the same, and is sure to give a number. */
const LEAVES = {
  number: lines(`0 ¦ 1 ¦ 2 ¦ 3 ¦ n ¦ n ¦ (1/3) ¦ '2' ¦ secret(1, 2) ¦ guess(0, 3)`),
  test: lines(`true ¦ true ¦ false ¦ (n > 1) ¦ secret(true, false)`),
  numbers: lines(`ns ¦ ns ¦ [] ¦ [2, 1, 2] ¦ [1, guess(1, 5), 3] ¦ [1, secret(null, 2)] ¦ secret([], [1])`),
  rows: lines(
    `rs ¦ rs ¦ rs ¦ [] ¦ [{k: 'a', n: guess(1, 2)}, {k: 'b', n: 1}] ¦ [{k: 'a', n: 1}, {k: secret('a', 'b'), n: 2}]`,
  ),
  row: lines(`{k: 'a', n: 1} ¦ {k: 'b', n} ¦ {k: 'a', n: guess(1, 2)} ¦ secret({k: 'a', n: 1}, {k: 'a'})`),
  total: lines(`count() ¦ sum(n)`),
  index: lines(`0 ¦ 1 ¦ 2 ¦ 2 ¦ guess(0, 1)`),
  name: lines(`'k' ¦ 'n' ¦ k ¦ secret('k', 'n')`),
  any: lines(`null ¦ '' ¦ k ¦ n ¦ guess(1, 2) ¦ secret(null, 1) ¦ secret('', 'a') ¦ secret(1, {n: 6})`),
  aggregate: 'sum average min max median variance stddev distinct product first last count'.split(' '),
};

export const VARIABLES = {
  n: 4,
  k: 'z',
  ns: [3, 1, 2, 1],
  rs: [
    { k: 'a', n: 2 },
    { k: 'b', n: 1 },
    { k: 'a', n: 3 },
  ],
};

function written(type, depth, items, choose) {
  const leaves = type === 'number' && items === 'numbers' ? [...LEAVES.number, 'it', 'it', 'it', 'it'] : LEAVES[type];
  const choices = depth === 0 || !RULES[type] || choose(5) === 0 ? leaves : RULES[type];
  return choices[choose(choices.length)].replace(/<(\w+)(?: in (\w+))?>/g, (_, part, among = items) =>
    written(part, Math.max(0, depth - 1), among, choose),
  );
}

export const formulas = fc
  .tuple(
    fc.constantFrom('number', 'test', 'numbers', 'rows', 'rows'),
    fc.integer({ min: 1, max: 4 }),
    fc.noBias(fc.integer({ min: 1, max: 2 ** 31 - 2 })),
  )
  .map(([type, depth, seed]) => {
    let state = seed;
    return written(type, depth, undefined, (count) =>
      Math.floor(((state = (state * 48271) % (2 ** 31 - 1)) / 2 ** 31) * count),
    );
  });

/** An interpreter in which `secret` and `guess` give their argument at an index. `later(x)` is x. */
export function world(index, { async = false } = {}) {
  const either = (type) => ({
    summary: 'Gives one of two values.',
    parameters: ['x', 'y'].map((name) => ({ name, type })),
    exactness: 'never',
    call: (...values) => values[index],
  });
  const later = {
    name: 'later',
    summary: 'Gives its argument.',
    parameters: [{ name: 'x', type: 'value' }],
    exactness: 'input-dependent',
    async,
    call: async ? async (x) => x : (x) => x,
  };
  const functions = [
    { ...either('value'), name: 'secret' },
    { ...either('real'), name: 'guess', gives: 'number' },
    later,
  ];
  const plugins = [...standardPlugins, definePlugin({ name: 'world', functions })];
  return createInterpreter({ plugins, operators: 'familiar', limits: { work: 1e7 } });
}

/** Undefined after an error that a formula may well meet. */
export function attempted(evaluate) {
  try {
    return evaluate();
  } catch (error) {
    if (error.name !== 'SpecsError' || error.code === 'plugin') throw error;
  }
}

/** Whatever is called true of `one`, at any depth, must be so in `other` too. Gives the number of such claims. */
export function claimsHeld(one, other) {
  const parts = (value) => [...(value?.members ?? value?.items?.entries() ?? [])];
  if (!one.approximate) deepStrictEqual([one.kind, one.symbolic], [other?.kind, other?.symbolic]);
  const others = new Map(parts(other));
  return one.approximate ? parts(one).reduce((sum, [key, part]) => sum + claimsHeld(part, others.get(key)), 0) : 1;
}

const worlds = [world(0), world(1)];

export const properties = {
  'what is not approximate does not depend on what is': fc.property(formulas, (formula) => {
    const [one, other] = worlds.map((specs) => attempted(() => specs.evaluate(formula, VARIABLES)));
    if (!one || !other) return;
    claimsHeld(one, other);
    claimsHeld(other, one);
  }),

  'a formula gives what it gives when each step is watched, and no fast path is taken': fc.property(
    formulas,
    (formula) => {
      const watched = formula.includes('exact')
        ? undefined
        : attempted(() => worlds[0].explain(formula, VARIABLES).value);
      if (watched) deepStrictEqual(worlds[0].evaluate(formula, VARIABLES).text, watched.text);
    },
  ),

  'any formula over lists, also a damaged one, gives a value or a SpecsError': fc.property(
    formulas,
    fc.nat(),
    fc.nat(6),
    fc.constantFrom('', ...'[ ] { } ( ) , . ?. ?? => |> := ; ` % : ? it null rs in not'.split(' ')),
    (formula, place, length, patch) => {
      const at = place % formula.length;
      const damaged = formula.slice(0, at) + patch + formula.slice(at + length);
      survives(worlds[0], () => inspect(worlds[0].evaluate(damaged, VARIABLES)));
    },
  ),
};
