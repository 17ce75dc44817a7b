import assert from 'node:assert/strict';
import test from 'ava';
import { hash, max, min, near, Real, RealMap, RealSet, realRoot, replay, terms } from 'exact-specs/numbers';
import fc from 'fast-check';
import { holds } from './oracle.js';

const sqrt = (x) => Real.from(x).sqrt();
const log = (x) => Real.from(x).log();
const small = fc.integer({ min: 1, max: 12 });
const rational = fc.tuple(fc.integer({ min: -9, max: 9 }), small).map(([top, bottom]) => Real.fraction(top, bottom));
const algebraic = fc.oneof(
  rational,
  small.map(sqrt),
  small.map((n) => Real.from(n).cbrt()),
  small.map((n) => sqrt(2).add(n).sqrt()),
);
const transcendental = fc.oneof(
  fc.constant(Real.PI),
  small.map(log),
  rational.map((x) => x.exp()),
);
const sums = (part) => fc.tuple(part, rational, part).map(([x, factor, y]) => x.mul(factor).add(y));
const number = sums(fc.oneof(algebraic, transcendental));
const assertEqual = (x, y) => {
  assert.deepEqual([x.compare(y), y.compare(x)], ['equal', 'equal']);
  assert.equal(hash(x), hash(y));
};

test('the field laws are proved, and equal numbers hash alike', (t) => {
  holds(100, number, number, number, (x, y, z) => {
    assertEqual(x.add(y).add(z), z.add(y).add(x));
    assertEqual(x.mul(y).mul(z), z.mul(y).mul(x));
    assertEqual(x.mul(y.add(z)), x.mul(y).add(z.mul(x)));
    assert.deepEqual(x.sub(x).print(), { text: '0', exact: true });
    if (!y.definitelyZero()) assertEqual(x.div(y).add(z).mul(y), x.add(z.mul(y)));
  });
  t.pass();
});

test('the order laws hold across forms', (t) => {
  holds(200, number, fc.oneof(number, rational), number, (x, y, z) => {
    const order = x.guessCompare(y);
    assert.notEqual(x.compare(y), 'unknown');
    assert.equal(y.guessCompare(x), 0 - order);
    assert.equal(x.add(z).guessCompare(y.add(z)), order);
    assert.equal(x.mul(z).guessCompare(y.mul(z)), order * z.guessCompare(0) + 0);
    if (order === y.guessCompare(z)) assert.equal(x.guessCompare(z), order);
    assertEqual(min(x, y), order < 0 ? x : y);
    assertEqual(max(y, x), order < 0 ? y : x);
    if (!y.definitelyZero()) assertEqual(x.quot(y).mul(y).add(x.mod(y)), x);
  });
  t.pass();
});

test('a hidden rational is recognised, and a near miss is not', (t) => {
  holds(
    60,
    sums(small.map(sqrt)),
    fc.oneof(algebraic, transcendental),
    rational,
    fc.integer({ min: 20, max: 300 }),
    (x, y, wanted, places) => {
      const hidden = (miss) => x.add(y).pow(2).add(miss).sqrt().sub(x.add(y).abs()).add(wanted);
      assert.deepEqual(hidden(0).print(), wanted.print());
      assert.equal(hidden(0).symbolic(), wanted.symbolic());
      assert.equal(hidden(`1e-${places}`).compare(wanted), 'greater');
    },
  );
  t.pass();
});

test('JSON reads back, and a replay in doubles comes close', (t) => {
  const names = { arcsin: 'asin', arctan: 'atan' };
  const doubles = {
    number: (x) => x.toNumber(),
    add: (x, y) => x + y,
    mul: (x, y) => x * y,
    pow: (x, exponent) => x ** exponent.toNumber(),
    call: (name, x) => Math[names[name] ?? name](x),
  };
  const special = fc.constantFrom(realRoot([1, 0, 0, 0, -1, -1], 0), Real.PI.div(7).sin(), Real.PI.sub(4).inverse());
  holds(100, number, special, fc.constantFrom('sin', 'arctan', 'cbrt', 'neg'), (inner, other, name) => {
    const x = inner[name]().add(other);
    assertEqual(Real.fromJSON(JSON.parse(JSON.stringify(x))), x);
    assert.ok(near(replay(x, doubles), x, 1e-8));
  });
  for (const steps of [[], [['add', 0, 0]], ['1', ['constructor', 0]], ['1', ['sin']], [7], ['1', ['sin', 'length']]]) {
    t.throws(() => Real.fromJSON({ steps }), { code: 'syntax' });
  }
});

test('terms are simplified without factoring', (t) => {
  const [p, q, r] = [2n ** 89n - 1n, 2n ** 107n - 1n, 2n ** 127n - 1n];
  const rows = [
    [sqrt(2).mul(sqrt(6)), '2*sqrt(3)'],
    [sqrt(0.5), 'sqrt(2)/2'],
    [sqrt(2).add(1).inverse(), '-1+sqrt(2)'],
    [sqrt(8).add(3).sqrt(), '1+sqrt(2)'],
    [Real.from(2).root(6).pow(2), 'cbrt(2)'],
    [Real.PI.pow(3).div(Real.PI.mul(4)), 'pi()^2/4'],
    [log(12), '2*log(2)+log(3)'],
    [log(5).div(2).exp(), 'sqrt(5)'],
    [Real.from(2).exp().mul(Real.from(3).exp()), 'exp(5)'],
    [
      sqrt(p * q)
        .mul(sqrt(q * r))
        .div(sqrt(p * r)),
      `${q}`,
    ],
    [log(p * q).sub(log(p)), `log(${q})`],
  ];
  for (const [x, text] of rows) t.is(x.symbolic(), text);
});

test('a caller can read the coefficient and the factors by kind', (t) => {
  const read = terms(sqrt(12).mul(Real.PI).mul(log(5)).add('1/2')).map(({ coefficient, factors }) => [
    `${coefficient}`,
    ...factors.map(({ kind, radicand, argument, exponent }) => `${kind}(${radicand ?? argument ?? ''})^${exponent}`),
  ]);
  t.deepEqual(read, [['0.5'], ['2', 'root(3)^0.5', 'pi()^1', 'log(5)^1']]);
  t.deepEqual(terms(Real.ZERO), []);
});

test('rational, irrational and not known are three answers', (t) => {
  const rows = [
    [sqrt(8).div(sqrt(2)), true, false],
    [sqrt(2).add(1).sqrt(), false, true],
    [Real.from(3).log(2), false, true],
    [Real.ONE.sin(), false, true],
    [Real.PI.add(Real.ONE.exp()), false, false],
    [Real.from('1/3').factorial(), false, false],
  ];
  for (const [x, ...known] of rows) t.deepEqual([x.definitelyRational(), x.definitelyIrrational()], known);
});

test('a set and a map are keyed by value, in the order of insertion', (t) => {
  const twos = [2, '2.0', '4/2', 2n, sqrt(2).mul(sqrt(2)), Real.from(100).log(10)];
  const set = new RealSet([Real.PI, ...twos, '1e30', sqrt('1e30').pow(2), 10n ** 30n + 1n, 0, sqrt(2).sub(sqrt(2))]);
  t.deepEqual([...set].map(String), ['3.14159265358979', '2', `${10n ** 30n}`, `${10n ** 30n + 1n}`, '0']);
  t.deepEqual([set.delete('6/3'), set.delete(2), set.has(Real.ONE.arctan().mul(4)), set.size], [true, false, true, 4]);
  const map = new RealMap([[1, 'one'], ...twos.map((two, index) => [two, index]), ['1.00000000000000000001', 'more']]);
  t.deepEqual([...map.values()], ['one', 5, 'more']);
  t.deepEqual(
    [map.get('2.00'), map.get(3), map.delete(1), map.get('1.00000000000000000001')],
    [5, undefined, true, 'more'],
  );
});

test('tolerance is symmetric, and does not change equality', (t) => {
  t.deepEqual(
    [near(0.33333, '1/3', 1e-5), near('1/3', 0.33333, 1e-5), near(1, 2, 1), near(1, 2, 0.9)],
    [true, true, true, false],
  );
  t.is(Real.from(0.33333).compare('1/3'), 'less');
  t.throws(() => near(1, 1, -1), { code: 'range' });
});

test('a number from another copy of the package is adopted', async (t) => {
  const { build } = await import('esbuild');
  const stdin = { contents: "export * from 'exact-specs/numbers'", resolveDir: import.meta.dirname };
  const { outputFiles } = await build({ stdin, bundle: true, format: 'esm', write: false });
  const other = (await import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`)).Real;
  t.not(other, Real);
  for (const make of [(R) => R.from(1.5), (R) => R.from('1e30/7'), (R) => R.PI.sqrt(), (R) => R.from('1e99').log()]) {
    t.true(Real.isReal(make(other)));
    t.deepEqual(make(Real).div(make(other)).print(), { text: '1', exact: true });
  }
});
