import assert from 'node:assert/strict';
import test from 'ava';
import { createInterpreter } from 'exact-specs';
import { Budget, countRealRoots, max, near, Real, replay } from 'exact-specs/numbers';
import fc from 'fast-check';
import { arithmetic, holds, ONE, series } from './oracle.js';

const sqrt = (x) => Real.from(x).sqrt();
/** It differs from 1 only past 7,000 digits. */
const nearlyOne = () => Real.from(-9000).exp().cos();

/** Repeats a step as a stream of records would, each with a fresh budget. */
function stream(count, first, step, limits) {
  const budget = new Budget(limits);
  let value = first;
  for (let index = 1; index <= count; index++) {
    budget.reset();
    value = step(value, index, budget);
  }
  return value;
}

test('what is too large is an error that names the limit', (t) => {
  const rows = [
    [() => Real.from('1e999999999'), 'digits'],
    [() => Real.from('1e-999999999'), 'digits'],
    [() => Real.from(9).pow(9 ** 9), 'digits'],
    [() => Real.from(0.5).pow(1e9), 'digits'],
    [() => Real.PI.pow(1e9), 'digits'],
    [() => Real.from(1e7).exp(), 'digits'],
    [() => Real.from(1e9).factorial(), 'digits'],
    [() => Real.from('1/3').round(1e9), 'digits'],
    [() => sqrt(2).round(1e9), 'precision'],
    [
      () =>
        Real.from('1e500')
          .sin()
          .print(undefined, new Budget({ precision: 100 })),
      'precision',
    ],
    [
      () =>
        Real.from(3)
          .log()
          .toFixed(5000, 'down', new Budget({ work: 10000 })),
      'work',
    ],
    [() => countRealRoots(Array(1002).fill(1)), 'degree'],
  ];
  for (const [attempt, limit] of rows) t.throws(attempt, { code: 'limit', message: new RegExp(`limit '${limit}'`) });
  t.throws(() => new Budget({ digit: 1 }), { code: 'range' });
  t.throws(() => new Budget({ digits: 0 }), { code: 'range' });
});

test('what cannot be decided is unknown, and what rests on a guess has a loss', (t) => {
  const one = nearlyOne();
  t.deepEqual([one.compare(1), one.guessCompare(1), one.sub(1).sign()], ['unknown', 0, 'unknown']);
  t.deepEqual([one.definitelyWhole(), one.definitelyRational(), one.sub(1).definitelyZero()], [false, false, false]);
  t.deepEqual([one.loss, one.print(), one.round().print()], [undefined, { text: '1', exact: false }, Real.ONE.print()]);
  t.regex(one.sub(1).print().loss, /'guessPrecision'/);
  const guess = one.floor();
  for (const x of [guess, guess.add(1).sub(1), guess.sqrt(), max(one, 1), Real.fromJSON(guess.toJSON())]) {
    t.regex(x.loss, /'guessPrecision'/);
    t.like(x.print(), { text: '1', exact: false });
    t.deepEqual([x.compare(1), x.toFraction()], ['unknown', undefined]);
  }
  for (const x of [guess.mul(0), guess.mul(sqrt(2).sub(sqrt(2))), guess.pow(0)]) t.true(x.print().exact);
});

test('zero times a number that may be undefined keeps the loss', (t) => {
  const zero = nearlyOne().sub(1);
  const guess = nearlyOne().floor();
  const doubtful = [zero.neg().sqrt(), guess.inverse(), guess.log(), nearlyOne().arcsin(), guess.pow(-1)];
  for (const x of [...doubtful, doubtful[0].add(1).floor(), Real.fromJSON(doubtful[0].toJSON())]) {
    for (const y of [x, x.mul(0), sqrt(2).sub(sqrt(2)).mul(x), x.pow(0)]) t.true(y.mayBeUndefined && !y.print().exact);
  }
  for (const x of [zero, guess, guess.div(3), guess.pow(2).sin(), Real.from(2).pow(guess)]) t.false(x.mayBeUndefined);
});

test('a running sum of fractions stays exact up to the limit, and then keeps its digits', (t) => {
  const harmonic = (limits) => stream(3000, Real.ZERO, (sum, n, budget) => sum.add(`1/${n}`, budget), limits);
  const [known, collapsed] = [harmonic(), harmonic({ denominatorDigits: 50 })];
  t.is(known.loss, undefined);
  t.regex(collapsed.loss, /'denominatorDigits'/);
  t.is(collapsed.toFixed(45), known.toFixed(45));
  t.like(collapsed.print(), known.print());
  t.deepEqual(
    [collapsed.compare(known), collapsed.compare(8), collapsed.sub(known).print().text],
    ['unknown', 'greater', '0'],
  );
  t.is(collapsed.log().sin().pow('1/3').toFixed(40), known.log().sin().pow('1/3').toFixed(40));
  t.like(collapsed.floor().print(), { text: '8', exact: false });
});

test('a running sum of roots does the same', (t) => {
  const roots = (limits) => stream(600, Real.ZERO, (sum, n, budget) => sum.add(sqrt(n), budget), limits);
  const plain = stream(600, 0n, (sum, n) => sum + series.sqrt(BigInt(n) * ONE));
  const [known, collapsed] = [roots(), roots({ terms: 10, intricacy: 50 })];
  t.is(known.loss, undefined);
  t.regex(collapsed.loss, /'intricacy'/);
  for (const sum of [known, collapsed]) t.is(sum.toFixed(40), Real.fraction(plain, ONE).toFixed(40));
  t.is(known.sub(roots()).sign(), 'zero');
});

test('a moving average is known at first, and then keeps its digits', (t) => {
  for (const name of ['sqrt', 'log']) {
    const average = (limits) =>
      stream(400, Real.ZERO, (x, n, budget) => x.mul(0.9, budget).add(Real.from(n)[name]().div(10), budget), limits);
    const plain = stream(400, 0n, (x, n) => (9n * x + series[name](BigInt(n) * ONE)) / 10n);
    const [known, collapsed] = [average(), average({ intricacy: 1000 })];
    t.is(known.loss, undefined);
    t.regex(collapsed.loss, /'intricacy' \(1000\); 5\d digits still hold/);
    for (const x of [known, collapsed]) {
      t.is(x.toFixed(40), Real.fraction(plain, ONE).toFixed(40));
      t.is(x.print().text, Real.fraction(plain, ONE).print().text);
    }
    t.is(known.compare(average()), 'equal');
    const byCorrection = stream(400, Real.ZERO, (x, n) => x.add(Real.from(n)[name]().sub(x).div(10)));
    t.deepEqual([byCorrection.loss, byCorrection.toFixed(40)], [undefined, known.toFixed(40)]);
    t.is(known.mul(3).sub(known).div(2).compare(known), 'equal');
  }
});

test('formulas of long fractions agree with BigInts, and a short result is exact', (t) => {
  const part = fc.bigInt(10n ** 90n, 10n ** 120n);
  const long = fc.tuple(part, part, fc.boolean()).map(([top, bottom, isNegative]) => [isNegative ? -top : top, bottom]);
  const name = fc.constantFrom('add', 'sub', 'mul', 'div');
  holds(200, long, long, long, name, name, (a, b, c, first, second) => {
    const [x, y, z] = [a, b, c].map((each) => Real.fraction(...each));
    const expected = Real.fraction(...arithmetic[second](arithmetic[first](a, b), c));
    const found = () => x[first](y)[second](z);
    assert.deepEqual(found().print(), expected.print());
    assert.deepEqual(x.pow(-3).toJSON(), Real.fraction(a[1] ** 3n, a[0] ** 3n).toJSON());
    assert.deepEqual(found().print(30), expected.print(30));
    assert.deepEqual([found().toNumber(), found().toJSON()], [expected.toNumber(), expected.toJSON()]);
    for (const text of ['0.125', '0.1234567890123456789012345678901234567891']) {
      assert.deepEqual(x.add(Real.from(text).sub(x)).print(), Real.from(text).print());
      assert.deepEqual(x.mul(Real.from(text).pow(2).div(x)).sqrt().print(), Real.from(text).print());
    }
  });
  t.pass();
});

test('an iteration that doubles its length, or its error, goes on', (t) => {
  const limits = { denominatorDigits: 100 };
  const newton = stream(
    200,
    Real.ONE,
    (x, _, budget) => x.add(Real.from(2).div(x, budget), budget).div(2, budget),
    limits,
  );
  t.is(newton.toFixed(40), sqrt(2).toFixed(40));
  const chaos = stream(2000, Real.from(0.3), (x, _, budget) => x.mul(3.9, budget).mul(Real.ONE.sub(x), budget), limits);
  t.deepEqual([chaos.guessCompare(0), chaos.guessCompare(1), chaos.compare(2)], [1, -1, 'unknown']);
  t.regex(chaos.loss, /; no digit is sure to hold$/);
});

test('why counts the digits that a collapsed recurrence has left', (t) => {
  const specs = createInterpreter({ limits: { denominatorDigits: 100 } });
  const logistic = specs.compile('3.9 * x * (1 - x)');
  let [x, truth] = ['0.3', (3n * ONE) / 10n];
  const counts = [];
  for (let step = 0; step < 120; step++) {
    x = logistic.evaluate({ x });
    truth = (39n * truth * (ONE - truth)) / (10n * ONE);
    const count = /(\d+) digits still hold/.exec(x.why)?.[1];
    if (count === undefined) continue;
    counts.push(Number(count));
    t.true(near(x.number.toFixed(70), Real.fraction(truth, ONE), `1e-${count}`));
  }
  t.true(counts[0] > 50 && counts.at(-1) < 25);
  t.regex(x.why, /'denominatorDigits' \(100\); no digit is sure to hold/);
});

test('one long power in a formula stays exact', (t) => {
  const growth = Real.from('0.05/365').add(1).pow(10950);
  t.deepEqual(growth.mul(1000).add(1).round(2).print(), { text: '4482.23', exact: true });
});

test('a deep graph does not overflow the stack, and a shared part is worked once', (t) => {
  const deep = stream(10000, Real.ONE, (x) => x.add(1).sqrt());
  t.deepEqual(deep.print(), { text: '1.61803398874989', exact: false });
  t.true(deep.symbolic().startsWith('sqrt(1+sqrt(1+'));
  const shared = stream(60, sqrt(2), (x) => x.sin().add(x.cos()));
  let calls = 0;
  const count = () => calls++;
  replay(shared, { number: count, add: count, mul: count, pow: count, call: count });
  t.true(calls < 1000);
  t.throws(() => shared.symbolic(), { code: 'limit' });
});
