import assert from 'node:assert/strict';
import test from 'ava';
import { countRealRoots, Real, RealSet, realRoot, realRootBetween, realRoots } from 'exact-specs/numbers';
import fc from 'fast-check';
import { holds } from './oracle.js';

function product(p, q) {
  const result = Array(p.length + q.length - 1).fill(0n);
  p.forEach((a, i) => q.forEach((b, j) => (result[i + j] += a * b)));
  return result;
}

/** A polynomial and its real roots. */
const factor = fc.oneof(
  fc
    .tuple(fc.bigInt(-8n, 8n), fc.bigInt(1n, 8n))
    .map(([top, bottom]) => [[bottom, -top], [Real.fraction(top, bottom)]]),
  fc.bigInt(-3n, 3n).map((k) => [[10n ** 25n, -(10n ** 25n) - k], [Real.from(`${k}e-25`).add(1)]]),
  fc.bigInt(1n, 9n).map((n) => [
    [1n, 0n, -n],
    [Real.from(n).sqrt(), Real.from(n).sqrt().neg()],
  ]),
  fc.bigInt(-9n, 9n).map((n) => [[1n, 0n, 0n, -n], [Real.from(n).cbrt()]]),
  fc.bigInt(1n, 9n).map((n) => [[1n, 1n, n], []]),
);

test('a polynomial built from known roots gives them back, repeated, clustered and zero ones included', (t) => {
  holds(150, fc.array(factor, { minLength: 1, maxLength: 6 }), (factors) => {
    const polynomial = factors.map(([each]) => each).reduce(product);
    const expected = [...new RealSet(factors.flatMap(([, roots]) => roots))].sort((x, y) => x.guessCompare(y));
    const found = realRoots(polynomial);
    assert.equal(countRealRoots(polynomial), expected.length);
    assert.deepEqual(
      found.map((root, i) => root.compare(expected[i])),
      expected.map(() => 'equal'),
    );
    assert.deepEqual(
      found.map((root) => root.print()),
      expected.map((root) => root.print()),
    );
  });
  t.pass();
});

test('a root with no formula satisfies its polynomial exactly', (t) => {
  const root = realRoot([0, '1/2', 0, 0, 0, -0.5, -0.5], 0);
  t.deepEqual(root.print(), { text: '1.16730397826142', exact: false });
  t.deepEqual(root.pow(5).sub(root).print(), { text: '1', exact: true });
  t.is(root.symbolic(), 'polyroot(0,1,0,0,0,-1,-1)');
});

test("the two close roots of Mignotte's polynomial are told apart", (t) => {
  const [, low, high] = realRoots([1, ...Array(17).fill(0), -20000, 400, -2]);
  t.deepEqual([low.compare(0.01), high.compare(0.01), high.sub(low).print(3).text], ['less', 'greater', '1.41e-22']);
});

test('a close pair of complex roots is not taken for real ones', (t) => {
  t.is(countRealRoots([1, ...Array(17).fill(0), 20000, -400, 2]), 0);
  t.deepEqual(
    ['1e-900', '0', '-1e-900'].map((gap) => countRealRoots([9, -6, Real.ONE.add(gap)])),
    [0, 1, 2],
  );
});

test('the root in an interval', (t) => {
  t.is(realRootBetween([1, 0, -2], 1, 2).symbolic(), 'sqrt(2)');
  t.is(realRootBetween([1, -3, 2], 2, 5).symbolic(), '2');
});

test('a question without an answer is a range error', (t) => {
  const attempts = [
    () => realRoot([1, 0, -2], 2),
    () => realRoot([1, 0, -2], -1),
    () => realRoot([5], 0),
    () => realRoots([0, 0]),
    () => realRoots([1, Real.PI]),
    () => realRootBetween([1, 0, -2], -2, 2),
    () => realRootBetween([1, 0, -2], 2, 3),
  ];
  for (const attempt of attempts) t.throws(attempt, { code: 'range' });
});
