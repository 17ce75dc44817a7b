// The filter and the general path, each against plain series.
import assert from 'node:assert/strict';
import test from 'ava';
import { Real, roundingModes } from 'exact-specs/numbers';
import fc from 'fast-check';
import { fixed, holds, ONE, series } from './oracle.js';

const fractions = (low, high) =>
  fc
    .tuple(fc.constantFrom(1n, 100n, 7n, 10n ** 6n, 10n ** 13n, 10n ** 30n), fc.noBias(fc.bigInt(0n, 10n ** 40n)))
    .map(([bottom, pick]) => [low * bottom + 1n + (pick % ((high - low) * bottom)), bottom])
    .filter(([top, bottom]) => top !== 0n && top !== bottom);
const tiny = fc.tuple(fc.bigInt(1n, 999n), fc.bigInt(3n, 18n)).map(([top, places]) => [top, 10n ** places]);
const positive = fc.oneof(tiny, fractions(0n, 3n), fractions(0n, 10n ** 6n), fractions(0n, 10n ** 15n));
const any = fc.oneof(positive, fractions(-10n, 10n));
const unit = fc.oneof(tiny, fractions(-1n, 1n));
const domains = {
  sqrt: positive,
  cbrt: positive,
  log: positive,
  exp: fractions(-90n, 90n),
  arcsin: unit,
  arccos: unit,
};
const modes = fc.constantFrom(...roundingModes);

/** Asks what the filter answers first, then what only the general path can. */
function assertDigits(x, expected, places, mode) {
  // A value that the series leave within their own error of a short decimal is exact, and is tested elsewhere.
  const truth = Real.fraction(expected, ONE);
  if (truth.roundToDigits(60).compare(truth.roundToDigits(140)) === 'equal') return;
  assert.deepEqual(x.print(), truth.print());
  assert.deepEqual(x.print(places + 1), truth.print(places + 1));
  assert.equal(x.toNumber(), truth.toNumber());
  assert.equal(x.toFixed(places, mode), truth.toFixed(places, mode));
  for (const digits of [20, 27, 29, 30, 31, 32, 34]) {
    assert.equal(x.compare(truth.roundToDigits(digits, 'floor')), 'greater');
    assert.equal(x.compare(truth.roundToDigits(digits, 'ceiling')), 'less');
  }
  assert.equal(x.roundToDigits(100, mode).symbolic(), truth.roundToDigits(100, mode).symbolic());
}

for (const [name, plain] of Object.entries(series)) {
  test(`${name} has every digit right`, (t) => {
    holds(50, domains[name] ?? any, fc.nat(20), modes, (x, places, mode) => {
      assertDigits(Real.fraction(...x)[name](), plain(fixed(x)), places, mode);
    });
    t.pass();
  });
}

test('formulas have every digit right', (t) => {
  const { sqrt, exp, log, sin, toRadians } = series;
  const formulas = [
    [(x, y) => x.sqrt().mul(y).add(x), (x, y) => (sqrt(x) * y) / ONE + x],
    [(x, y) => x.sin().sub(y.log()), (x, y) => sin(x) - log(y)],
    [(x, y) => x.log(y), (x, y) => (log(x) * ONE) / log(y)],
    [(x, y) => x.pow(y), (x, y) => exp((log(x) * y) / ONE)],
    [(x, y) => x.mul(y).toRadians().sin(), (x, y) => sin(toRadians((x * y) / ONE))],
    [(x, y) => x.sqrt().add(y.sqrt()).pow(-2), (x, y) => ONE ** 3n / (sqrt(x) + sqrt(y)) ** 2n],
  ];
  const operand = fractions(0n, 9n);
  holds(150, fc.constantFrom(...formulas), operand, operand, fc.nat(20), modes, ([real, plain], x, y, places, mode) => {
    assertDigits(real(Real.fraction(...x), Real.fraction(...y)), plain(fixed(x), fixed(y)), places, mode);
  });
  t.pass();
});

test('thousands of digits agree with each other and with the series', (t) => {
  const third = Real.from('1/3');
  const long = (x) => x.roundToDigits(3000);
  const gaps = [
    long(third.exp()).mul(long(third.neg().exp())).sub(1),
    long(third.sin()).pow(2).add(long(third.cos()).pow(2)).sub(1),
    long(Real.from(7).log()).exp().sub(7),
    long(third.arctan())
      .add(long(Real.from('1/2').arctan()))
      .mul(4)
      .sub(Real.PI),
  ];
  for (const gap of gaps) t.is(gap.toFixed(2995), `0.${'0'.repeat(2995)}`);
  for (const name of ['exp', 'sin', 'log', 'arctan']) {
    t.is(long(third[name]()).toFixed(190), Real.fraction(series[name](ONE / 3n), ONE).toFixed(190));
  }
});

test('known values, from mpmath', (t) => {
  const rows = [
    [Real.from('1e22').sin(), '-0.852200849767189'],
    [Real.from('1e1000').sin(), '0.65335979821037'],
    [Real.from(100).exp(), '2.68811714181614e+43'],
    [Real.from('-1e7').exp(), '1.51693678089873e-4342945'],
    [Real.PI.mul(Real.from(163).sqrt()).exp(), '262537412640768743.99999999999925'],
    [Real.from('1.000000001').pow('1e9'), '2.7182818270999'],
    [Real.from(2.3).factorial(), '2.68343738195577'],
    [Real.from(-2.3).factorial(), '3.32834700678861'],
    [Real.PI.factorial(), '7.18808272897603'],
    [Real.PI.neg().factorial(), '-3.19090668730835'],
  ];
  for (const [x, text] of rows) t.deepEqual(x.print(), { text, exact: false });
});

test('a hidden tie rounds as the tie, in every mode', (t) => {
  const root = Real.from(2).sqrt();
  const two = root.mul(5).add(7).cbrt().add(root.mul(-5).add(7).cbrt());
  for (const mode of roundingModes) {
    for (const tie of ['2.5', '-2.5', '3.5', '3', '0.5']) {
      const hidden = () => two.mul(tie).div(2);
      t.is(hidden().round(0, mode).symbolic(), Real.from(tie).round(0, mode).symbolic());
      t.is(hidden().roundToDigits(1, mode).symbolic(), Real.from(tie).roundToDigits(1, mode).symbolic());
      t.is(hidden().add('1e-50').toFixed(0, mode), Real.from(tie).add(0.01).toFixed(0, mode));
    }
  }
  const halfway = () => two.add(2n ** 53n - 1n);
  t.deepEqual([halfway().toNumber(), halfway().add('1e-50').toNumber()], [2 ** 53, 2 ** 53 + 2]);
});

test('a constant can be defined by its approximation', (t) => {
  const liouville = Real.define('liouville', (bits) => {
    let total = 0n;
    for (let k = 1, place = 1; place <= bits; place *= ++k) total += 1n << BigInt(bits - place);
    return total;
  });
  t.deepEqual(liouville.print(), { text: '0.765625059604645', exact: false });
  t.is(liouville.mul(2).symbolic(), '2*liouville');
  t.is(liouville.sub(liouville).sign(), 'zero');
  t.is(Real.define('half', (bits) => 1n << BigInt(bits - 1)).compare(0.5), 'unknown');
  t.throws(() => Real.define('bad', () => 1).print(), { code: 'type' });
});
