// Sines and cosines of sums of arcsines and arctangents. Angles add as their points in the complex plane multiply.
import type { Budget } from '../../limits.js';
import { fraction } from '../../rational/fraction.js';
import { cos, sin } from '../circular.js';
import { constant, single, sum, term, type Atom, type Sum, type Term } from '../structure.js';
import { add, multiply, negate, ONE, scale, subtract } from '../sums.js';
import { argumentOf, isCallOf, substitute, type Rewrite } from './rewriting.js';
import { angleOf, isSine } from './sines.js';

type Point = readonly [cosine: Sum, sine: Sum];

export const INVERSES = ['arcsin', 'arctan'] as const;

const onCircle = (angle: Sum, budget: Budget): Point => [cos(angle, budget), sin(angle, budget)];

const times = ([a, b]: Point, [c, d]: Point, budget: Budget): Point => [
  subtract(multiply(a, c, budget), multiply(b, d, budget), budget),
  add(multiply(a, d, budget), multiply(b, c, budget), budget),
];

/** The whole multiples of inverse functions that are nearest to those in the angle. A half is left behind. */
const wholeInverses = (angle: Sum): Term[] =>
  angle.terms.flatMap((each) => {
    const { s, n, d } = each.coefficient;
    const count = (2n * n + d - 1n) / (2n * d);
    return count > 0n && isCallOf(each, INVERSES) ? [term(fraction(s * count), each.factors)] : [];
  });

/** The point at an angle, by de Moivre's formula from a point for each inverse function in it. */
function rotate(angle: Sum, pointOf: (inverse: Atom) => Point, budget: Budget): Point {
  const inverses = wholeInverses(angle);
  let point = onCircle(subtract(angle, sum(inverses), budget), budget);
  for (const { coefficient, factors } of inverses) {
    const [cosine, sine] = pointOf(factors[0].atom);
    const base: Point = [cosine, coefficient.s < 0n ? negate(sine) : sine];
    let raised: Point = [ONE, sum([])];
    for (const bit of coefficient.n.toString(2)) {
      raised = times(raised, raised, budget);
      if (bit === '1') raised = times(raised, base, budget);
    }
    point = times(point, raised, budget);
  }
  return point;
}

/** The cosine and sine, with the whole multiples of inverse functions worked out. */
export const pointAt = (angle: Sum, budget: Budget): Point =>
  rotate(angle, (inverse) => onCircle(single(inverse), budget), budget);

/** A positive multiple of the sine. The point 1 + it lies at the angle arctan t, and needs no root. */
export function scaledSine(angle: Sum, budget: Budget): Sum {
  const pointOf = (inverse: Atom): Point => {
    const tangent = argumentOf(inverse, ['arctan']);
    if (tangent === undefined) return onCircle(single(inverse), budget);
    const denominator = fraction(tangent.terms[0].coefficient.d);
    return [constant(denominator), scale(tangent, denominator, budget)];
  };
  return rotate(angle, pointOf, budget)[1];
}

export const expandInverses: Rewrite = (x, { budget }) =>
  substitute(
    x,
    (atom) => {
      const angle = isSine(atom) ? angleOf(atom, budget) : sum([]);
      return wholeInverses(angle).length > 0 ? pointAt(angle, budget)[1] : undefined;
    },
    budget,
  );
