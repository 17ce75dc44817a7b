// The sine and cosine, exact at their special values.
import type { Budget } from '../limits.js';
import * as fractions from '../rational/fraction.js';
import type { Fraction } from '../rational/fraction.js';
import { power } from './powers.js';
import { atom, call, constant, loneShape, single, sum, timesPi, type Sum } from './structure.js';
import * as sums from './sums.js';

const { fraction, HALF } = fractions;

/** sin(turn * π) as a sum of quarters of square roots: [quarters, radicand]. */
const SINES: Readonly<Record<string, readonly (readonly [number, number])[] | undefined>> = {
  '0': [],
  '1/12': [
    [1, 6],
    [-1, 2],
  ],
  '1/10': [
    [1, 5],
    [-1, 1],
  ],
  '1/6': [[2, 1]],
  '1/4': [[2, 2]],
  '3/10': [
    [1, 5],
    [1, 1],
  ],
  '1/3': [[2, 3]],
  '5/12': [
    [1, 6],
    [1, 2],
  ],
  '1/2': [[4, 1]],
};

function sineOfTurn(turn: Fraction, budget: Budget): Sum {
  const halfTurns = fractions.floor(turn);
  const rest = fractions.subtract(turn, fraction(halfTurns), budget);
  const acute = 2n * rest.n > rest.d ? fraction(rest.d - rest.n, rest.d) : rest;
  const roots = (acute.d <= 12n ? SINES[fractions.text(acute)] : undefined)?.map(([quarters, radicand]) => {
    const root = power(constant(fraction(BigInt(radicand))), HALF, budget);
    return sums.scale(root, fractions.reduce(BigInt(quarters), 4n, budget), budget);
  });
  const size = roots?.reduce((a, b) => sums.add(a, b, budget), sum([])) ?? single(atom({ kind: 'sine', turn: acute }));
  return halfTurns & 1n ? sums.negate(size) : size;
}

/** sin or cos of just an arcsin or an arctan. */
function ofInverse(name: 'sin' | 'cos', x: Sum, budget: Budget): Sum | undefined {
  const shape = x.terms.length === 1 && fractions.isOne(x.terms[0].coefficient) ? loneShape(x.terms[0]) : undefined;
  if (shape?.kind !== 'call' || (shape.name !== 'arcsin' && shape.name !== 'arctan')) return undefined;
  const { argument } = shape;
  if (shape.name === 'arcsin' && name === 'sin') return argument;
  const square = sums.multiply(argument, argument, budget);
  // The argument of an arcsin atom is strictly between -1 and 1.
  if (shape.name === 'arcsin') return power(sums.subtract(sums.ONE, square, budget), HALF, budget);
  const cosine = power(sums.add(sums.ONE, square, budget), fractions.negate(HALF), budget);
  return name === 'cos' ? cosine : sums.multiply(argument, cosine, budget);
}

/** Takes whole quarter turns and the sign out of the angle, so that equal values are written alike. */
export function sin(x: Sum, budget: Budget): Sum {
  const turnTerm = x.terms.find((each) => loneShape(each)?.kind === 'pi');
  const turn = turnTerm?.coefficient ?? fractions.ZERO;
  const rest = sum(x.terms.filter((each) => each !== turnTerm));
  if (rest.terms.length === 0) return sineOfTurn(turn, budget);
  if (rest.terms[0].coefficient.s < 0n) return sums.negate(sin(sums.negate(x), budget));
  const quarters = fractions.floor(fractions.add(turn, turn, budget));
  const leftOver = fractions.subtract(turn, fractions.reduce(quarters, 2n, budget), budget);
  const angle = sums.add(rest, timesPi(leftOver), budget);
  const name = quarters & 1n ? 'cos' : 'sin';
  const value = ofInverse(name, angle, budget) ?? call(name, angle);
  return quarters & 2n ? sums.negate(value) : value;
}

export const cos = (x: Sum, budget: Budget): Sum => sin(sums.add(x, timesPi(HALF), budget), budget);
