// The fast path of + - * / and of binding numbers, held against the general path, which `explain` always takes.
import test from 'ava';
import { createInterpreter } from 'exact-specs/formula';
import fc from 'fast-check';

const specs = createInterpreter();

const number = fc.oneof(
  fc.integer({ min: -12, max: 12 }),
  fc.integer().map((cents) => cents / 100),
  fc.constantFrom(2 ** 53 - 1, 1 - 2 ** 53, 94906267, 1e-20, 0.1 + 0.2, 1e22),
  fc.constantFrom('19.99', '-.5', '1e3'),
);

const { tree } = fc.letrec((tie) => ({
  operand: fc.oneof({ maxDepth: 3 }, fc.constantFrom('a', 'b', 'c', 'a', 'b', '100', '-0.8', '3', '0'), tie('tree')),
  tree: fc.tuple(tie('operand'), fc.constantFrom(...'+-*/'), tie('operand')).map((parts) => `(${parts.join(' ')})`),
}));

test('a compiled formula gives what the general path gives, with the same why', (t) => {
  const seen = new Set();
  const rows = fc.array(fc.record({ a: number, b: number, c: number }), { minLength: 4, maxLength: 4 });
  for (const [source, given] of fc.sample(fc.tuple(tree, rows), { seed: 1, numRuns: 300 })) {
    const formula = specs.compile(source);
    const expected = given.map((row) => specs.explain(source, row).value.toJSON());
    t.deepEqual(
      given.map((row) => formula.evaluate(row).toJSON()),
      expected,
      source,
    );
    const mapped = specs.evaluate(`map(rows, ${source})`, { rows: given }).items;
    t.deepEqual(
      mapped.map(({ symbolic }) => symbolic),
      expected.map(({ symbolic }) => symbolic),
      source,
    );
    for (const { exactness } of expected) seen.add(exactness);
  }
  t.is(seen.size, 3);
});

test('after plain numbers, a formula still sees only its own properties, in any order', (t) => {
  for (const [variables, expected] of [
    [{ b: 1, other: () => 0, a: 10 }, '9'],
    [
      new Map([
        ['a', 3],
        ['b', 1],
      ]),
      '2',
    ],
    [Object.defineProperty({ a: 4 }, 'b', { value: 1 }), '3'],
    [Object.assign(Object.create({ b: 1 }), { a: 4 }), undefined],
    [{ a: 4 }, undefined],
  ]) {
    const formula = specs.compile('a - b');
    for (const a of [5, 6]) t.is(formula.evaluate({ a, b: 2 }).text, `${a - 2}`);
    if (expected) t.is(formula.evaluate(variables).text, expected);
    else t.throws(() => formula.evaluate(variables), { code: 'unknown-name' });
  }
});

test('an aggregate that reads nothing of the outer item is computed once, and any other for each', (t) => {
  const xs = Array.from({ length: 5000 }, (_, at) => ({ n: at + 1 }));
  t.is(specs.evaluate('sum(xs, n / sum(xs, n))', { xs }).text, '1');
  for (const [source, text] of [
    ['ys := [1, 2]; map([1, 10], k => sum(ys, it * k))', '[3,30]'],
    ['ys := [{n: 1}, {n: 2}]; map([{k: 1}, {k: 10}], sum(ys, n * k))', '[3,30]'],
    ['ys := [1, 2]; k := 1; f := () => sum(ys, it * k); a := f(); k := 10; [a, f()]', '[3,30]'],
    ['ys := [1, 2]; map([1, 10], k => map([0], sum(ys, y => sum([y], it * k))))', '[[3],[30]]'],
  ])
    t.is(specs.evaluate(source).text, text, source);
});
