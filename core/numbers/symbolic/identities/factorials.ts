// Factorials whose arguments have a whole difference, or a whole sum.
import * as balls from '../../ball/ball.js';
import { absolute } from '../../integer/bits.js';
import { fraction, ONE as ONCE } from '../../rational/fraction.js';
import { sin } from '../circular.js';
import { encloseWithin } from '../enclosure.js';
import { compareAtoms } from '../order.js';
import { constant, single, timesPi, type Atom, type Sum } from '../structure.js';
import { add, divide, multiply, negate, ONE, subtract } from '../sums.js';
import { argumentOf, substitute, type Prover, type Rewrite } from './rewriting.js';

const FURTHEST = 200n;

/** y!, if y is proved to be z plus a whole number, by x! = x (x - 1)!. No factor is 0, as y! and z! both exist. */
function byRecurrence(y: Sum, z: Sum, known: Sum, { budget, sign }: Prover): Sum | undefined {
  const gap = subtract(y, z, budget);
  const count = (balls.rescale(encloseWithin(gap, 8, budget), -8).middle + 128n) >> 8n;
  if (absolute(count) > FURTHEST || sign(subtract(gap, constant(fraction(count)), budget)) !== 0) return undefined;
  let product = ONE;
  for (let k = 1n; k <= absolute(count); k++) {
    product = multiply(product, add(z, constant(fraction(count > 0n ? k : 1n - k)), budget), budget);
  }
  return (count > 0n ? multiply : divide)(known, product, budget);
}

/** Euler's reflection formula: y! (-y)! = πy / sin πy. Where that sine is not 0, y is not whole, so (-y)! exists. */
function byReflection(y: Sum, z: Sum, known: Sum, prover: Prover): Sum | undefined {
  const { budget } = prover;
  const angle = multiply(y, timesPi(ONCE), budget);
  const sine = sin(angle, budget);
  const mirrored = prover.evidentSign(sine) ? byRecurrence(negate(y), z, known, prover) : undefined;
  return mirrored && divide(angle, multiply(sine, mirrored, budget), budget);
}

/** Writes each factorial in terms of the first to which it is related. */
export const relateFactorials: Rewrite = (x, prover) => {
  const kept: (readonly [atom: Atom, argument: Sum])[] = [];
  const valueOf = (atom: Atom): Sum | undefined => {
    const y = argumentOf(atom, ['fact']);
    if (y === undefined || kept.some(([other]) => compareAtoms(atom, other) === 0)) return undefined;
    for (const [other, z] of kept) {
      const value = byRecurrence(y, z, single(other), prover) ?? byReflection(y, z, single(other), prover);
      if (value) return value;
    }
    kept.push([atom, y]);
    return undefined;
  };
  return substitute(x, valueOf, prover.budget);
};
