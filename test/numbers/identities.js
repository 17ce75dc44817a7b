// Random identities, as pairs of numbers, and the property that they and their near misses are never decided wrongly.
import assert from 'node:assert/strict';
import { Real } from 'exact-specs/numbers';
import fc from 'fast-check';

const { ONE, PI } = Real;
const whole = (min, max) => fc.integer({ min, max });
const fraction = fc.tuple(whole(1, 40), whole(1, 9)).map(([top, bottom]) => Real.fraction(top, bottom));
const surd = fc.tuple(fraction, whole(2, 7)).map(([x, n]) => x.add(Real.from(n).sqrt()));
const positive = fc.oneof(
  fraction,
  surd,
  fraction.map((x) => x.add(PI)),
  fraction.map((x) => x.div(8).exp()),
  whole(2, 12).map((n) => Real.from(n).log()),
  whole(1, 3_599_999).map((n) => Real.fraction(n, 10_000).toRadians()),
);
const number = fc
  .tuple(
    fc.oneof(
      { arbitrary: positive, weight: 5 },
      fraction.map((x) => x.arctan()),
    ),
    fc.boolean(),
  )
  .map(([x, isNegative]) => (isNegative ? x.neg() : x));

const square = (x) => x.pow(2);
const size = (x) => x.abs();
const intoUnit = (x) => x.div(size(x).add(1));
const nearestTurn = (x) => x.div(PI).round().mul(PI);

/** Each gives two equal numbers. The first is made of x, and the second of `same`, which may be a near miss of x. */
const LAWS = {
  'sine of a sum': (x, same, y) => [x.add(y).sin(), same.sin().mul(y.cos()).add(same.cos().mul(y.sin()))],
  'multiple angle': (x, same, y, n) => [
    x.mul(n + 1).cos(),
    same
      .cos()
      .mul(2)
      .mul(same.mul(n).cos())
      .sub(same.mul(n - 1).cos()),
  ],
  'half angle': (x, same) => [size(x.div(2).sin()), ONE.sub(same.cos()).div(2).sqrt()],
  'tangent of a half': (x, same) => [x.div(2).tan(), same.sin().div(same.cos().add(1))],
  'sum of arctangents': (x, same, y) => {
    const [a, b] = [intoUnit(same), intoUnit(y)];
    return [
      intoUnit(x).arctan().add(b.arctan()),
      a
        .add(b)
        .div(ONE.sub(a.mul(b)))
        .arctan(),
    ];
  },
  'double arccosine': (x, same) => [
    intoUnit(size(x)).arccos().mul(2),
    square(intoUnit(size(same)))
      .mul(2)
      .sub(1)
      .arccos(),
  ],
  'branch of the arctangent': (x, same) => [x.sub(nearestTurn(x)), same.tan().arctan()],
  'sine of twice an arctangent': (x, same) => [x.arctan().mul(2).sin(), same.mul(2).div(square(same).add(1))],
  'tangent of half an arctangent': (x, same) => [x.arctan().div(2).tan(), same.div(square(same).add(1).sqrt().add(1))],
  'logarithm of a product': (x, same, y, n) => {
    const [a, b, c] = [x, same, y].map((each) => size(each).add(1));
    return [a.log().mul(n).sub(c.log()), b.pow(n).div(c).log()];
  },
  'inverse hyperbolic sine': (x, same) => {
    const sinh = same.exp().sub(same.neg().exp()).div(2);
    return [x, sinh.add(square(sinh).add(1).sqrt()).log()];
  },
  'root of a power': (x, same, y, n) => [size(x).add(size(y)), size(same).add(size(y)).pow(n).root(n)],
};

/** An identity may stand inside a larger expression. Each of these is one to one. */
const SETTINGS = {
  alone: (x) => x,
  scaled: (x) => x.mul(PI).add(ONE.sin()),
  cubed: (x) => x.pow(3),
  arctangent: (x) => x.arctan(),
};

export const identity = fc.record({
  law: fc.constantFrom(...Object.keys(LAWS)),
  setting: fc.constantFrom(...Object.keys(SETTINGS)),
  x: number,
  y: number,
  n: whole(2, 5),
  miss: fc.constantFrom('1e-40', '-1e-40', '1e-3000', '-1e-3000'),
});

/** Throws if an answer is wrong. Gives whether the identity was proved, or undefined if it met a pole. */
export function checkIdentity({ law, setting, x, y, n, miss }) {
  const sides = (same) => LAWS[law](x, same, y, n).map(SETTINGS[setting]);
  const allow = (order, ...right) => assert.ok([...right, 'unknown'].includes(order), `the order is not ${order}`);
  try {
    const [left, right] = sides(x);
    const order = left.compare(right);
    allow(order, 'equal');
    const side = miss.startsWith('-') ? 'less' : 'greater';
    allow(left.add(miss).compare(right), side);
    // No law is the same at two points so near, unless they mirror each other, which these cannot.
    const [first, second] = sides(x.add(miss));
    allow(first.compare(second), 'less', 'greater');
    return order === 'equal';
  } catch (error) {
    if (error.code !== 'domain') throw error;
    return undefined;
  }
}
