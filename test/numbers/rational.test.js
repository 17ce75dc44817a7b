import assert from 'node:assert/strict';
import test from 'ava';
import { fitsInteger, Real, roundingModes, saturate, toInteger } from 'exact-specs/numbers';
import fc from 'fast-check';
import Fraction from 'fraction.js';
import { arithmetic, fromText, holds, lowest, rounded } from './oracle.js';

const around = (centre) => fc.bigInt(centre - 9n, centre + 9n);
const whole = fc
  .tuple(
    fc.oneof(
      fc.bigInt(0n, 1000n),
      fc.bigInt(0n, 2n ** 54n),
      fc.bigInt(0n, 2n ** 120n),
      ...[2n ** 53n, 2n ** 52n, 2n ** 31n, 94906266n, 2n ** 53n / 10n, 2n ** 53n / 3n, 10n ** 15n].map(around),
    ),
    fc.boolean(),
  )
  .map(([size, negative]) => (negative ? -size : size));

/** A number and its value, as a decimal or as a quotient. */
const number = fc.oneof(
  fc.tuple(whole, fc.oneof(fc.nat(2), fc.nat(25))).map(([units, scale]) => {
    return [Real.from(`${units}e-${scale}`), lowest(units, 10n ** BigInt(scale))];
  }),
  fc.tuple(whole, whole.filter(Boolean)).map(([top, bottom]) => [Real.fraction(top, bottom), lowest(top, bottom)]),
);
const parts = (x) => [x.numerator(), x.denominator()];

for (const [name, expected] of Object.entries(arithmetic)) {
  test(`${name} agrees with BigInts, above all around 2^53`, (t) => {
    holds(1500, number, number, ([x, a], [y, b]) => {
      if (b[0] === 0n && ['div', 'quot', 'mod'].includes(name)) assert.throws(() => x[name](y), { code: 'domain' });
      else assert.deepEqual(parts(x[name](y)), expected(a, b));
    });
    t.pass();
  });
}

test('order, whole powers and square roots of squares agree with BigInts', (t) => {
  holds(2000, number, number, fc.integer({ min: -4, max: 4 }), ([x, a], [y, b], exponent) => {
    const [gap] = arithmetic.sub(a, b);
    assert.equal(x.compare(y), gap < 0n ? 'less' : gap > 0n ? 'greater' : 'equal');
    assert.equal(x.definitelyWhole(), a[1] === 1n);
    assert.deepEqual(parts(x.mul(x).sqrt()), [a[0] < 0n ? -a[0] : a[0], a[1]]);
    const [top, bottom] = (exponent < 0 ? [a[1], a[0]] : a).map((part) => part ** BigInt(Math.abs(exponent)));
    if (bottom !== 0n) assert.deepEqual(parts(x.pow(exponent)), lowest(top, bottom));
  });
  t.pass();
});

test('rounding agrees with BigInts in every mode', (t) => {
  holds(2500, number, fc.integer({ min: -3, max: 24 }), fc.constantFrom(...roundingModes), ([x, a], places, mode) => {
    const unit = fromText(`1e${places > 0 ? '-' : '+'}${Math.abs(places)}`);
    const expected = arithmetic.mul([rounded(arithmetic.div(a, unit), mode), 1n], unit);
    assert.deepEqual(parts(x.round(places, mode)), expected);
    assert.deepEqual(fromText(x.toFixed(places, mode)), expected);
  });
  t.pass();
});

test('text is exact just when it is the value, and otherwise has the right digits', (t) => {
  holds(2500, number, ([x, a]) => {
    const { text, exact } = x.print();
    assert.equal(exact, arithmetic.sub(fromText(text), a)[0] === 0n);
    assert.doesNotMatch(text, /^-0$|\.\d*0(e|$)/);
    if (exact) return;
    const isOrdinary = x.abs().compare(1) === 'greater' && !text.includes('e');
    assert.deepEqual(fromText(text), parts(isOrdinary ? x.round(14) : x.roundToDigits(15)));
  });
  t.pass();
});

test('a double enters as its shortest decimal or its binary value, and comes back', (t) => {
  const short = fc.tuple(fc.integer(), fc.nat(12)).map(([units, scale]) => Number(`${units}e-${scale}`));
  holds(2000, fc.oneof(short, fc.double({ noNaN: true, noDefaultInfinity: true })), (double) => {
    assert.deepEqual(parts(Real.from(double)), fromText(`${double}`));
    assert.equal(Real.from(double).toNumber(), double + 0);
    assert.equal(Real.fromDouble(double).toNumber(), double + 0);
    assert.equal(Real.fromDouble(double).toFloat32() + 0, Math.fround(double) + 0);
  });
  t.pass();
});

test('printing', (t) => {
  const rows = [
    ['1.50', undefined, '1.5', true],
    ['-0', undefined, '0', true],
    ['20/3', undefined, '6.66666666666667', false],
    ['32/3', undefined, '10.66666666666667', false],
    ['1/3000', undefined, '0.000333333333333333', false],
    ['2999999999999999/3000000000000000', undefined, '1', false],
    ['1e45', undefined, `1${'0'.repeat(45)}`, true],
    [`0.${'1'.repeat(40)}`, undefined, `0.${'1'.repeat(40)}`, true],
    [`0.${'1'.repeat(41)}`, undefined, '0.111111111111111', false],
    ['1e-15', undefined, '0.000000000000001', true],
    ['1.5e-20', undefined, '1.5e-20', true],
    ['1e41/3', undefined, '3.33333333333333e+40', false],
    ['20/3', 3, '6.67', false],
    ['20000/3', 2, '6667', false],
    ['1/300', 20, '0.0033333333333333333333', false],
  ];
  for (const [x, digits, text, exact] of rows) t.deepEqual(Real.from(x).print(digits), { text, exact }, x);
});

test('every way of building a fraction gives one value, whose JSON reads back', (t) => {
  const ways = ['-3/4', '-.75', '-75e-2', '1.5/-2', -0.75, new Fraction(-6n, 8n), Real.fraction(3n, -4)];
  for (const way of ways) t.is(JSON.stringify(Real.from(way)), '"-3/4"');
  t.is(Real.fromJSON('-3/4').symbolic(), '-3/4');
  t.true(Real.from('6/8').toFraction().equals(new Fraction(3n, 4n)));
  t.is(Real.fromDouble(0.1).symbolic(), '3602879701896397/36028797018963968');
});

test('bad input is refused with a code', (t) => {
  const rows = [
    ...[NaN, Infinity, '1/0'].map((x) => [() => Real.from(x), 'domain']),
    ...['', '.', '-', '1 ', '1e', '0x10', '1/2/3', '1..2'].map((x) => [() => Real.from(x), 'syntax']),
    ...[null, undefined, {}, true].map((x) => [() => Real.ONE.add(x), 'type']),
    [() => Real.ONE.round(0.5), 'range'],
    [() => Real.ONE.round(0, 'nearest'), 'range'],
    [() => Real.ONE.print(0), 'range'],
    [() => Real.from('1/2').toBigInt(), 'range'],
    [() => Real.PI.numerator(), 'range'],
    [() => toInteger(2 ** 31, 'int32'), 'range'],
    [() => toInteger(1, 'int7'), 'range'],
  ];
  for (const [attempt, code] of rows) t.throws(attempt, { name: 'NumberError', code });
  t.is(Real.parse('1/2'), undefined);
});

test('checked conversions to integers', (t) => {
  const rows = [
    ['2147483647', 'int32', true, 2147483647],
    ['2147483648', 'int32', false, 2147483647],
    ['-2147483648', 'int32', true, -2147483648],
    ['-7.9', 'int32', false, -7],
    ['-128', 'int8', true, -128],
    ['128', 'int8', false, 127],
    ['-1', 'uint8', false, 0],
    ['255', 'uint8', true, 255],
    ['-32769', 'int16', false, -32768],
    ['65535.5', 'uint16', false, 65535],
    ['9007199254740991', 'safe', true, 9007199254740991],
    ['-9007199254740992', 'safe', false, -9007199254740991],
    ['-9223372036854775808', 'int64', true, -(2n ** 63n)],
    ['1e400', 'int64', false, 2n ** 63n - 1n],
  ];
  for (const [x, type, fits, nearest] of rows) {
    t.deepEqual([fitsInteger(x, type), saturate(x, type)], [fits, nearest], x);
    if (fits) t.is(toInteger(x, type), nearest);
  }
});

test('floats are rounded once, huge parts and ties included', (t) => {
  t.is(Real.fraction(10n ** 400n + 1n, 3n * 10n ** 400n).toNumber(), 1 / 3);
  t.is(Real.from(2n ** 53n + 1n).toNumber(), 2 ** 53);
  t.is(Real.from(2n ** 53n + 3n).toNumber(), 2 ** 53 + 4);
  t.is(Real.from('1e309').toNumber(), Infinity);
  t.is(Real.from('3e-324').toNumber(), 5e-324);
  t.is(Real.from(2n ** 60n + 2n ** 36n + 1n).toFloat32(), 2 ** 60 + 2 ** 37);
});
