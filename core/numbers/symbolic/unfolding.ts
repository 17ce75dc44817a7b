// Writes a sum as a quotient of two sums with their groups multiplied out, so that an identity between fractions,
// such as log(2,10) + log(5,10) = 1, shows as terms that cancel.
import type { Budget } from '../limits.js';
import * as fractions from '../rational/fraction.js';
import { alignBases } from './bases.js';
import { compareAtoms } from './order.js';
import { single, sum, term, type Atom, type Factor, type Sum, type Term } from './structure.js';
import { add, expand, ONE } from './sums.js';

/** The bottom is not 0, and the bases of both are coprime. */
export type Unfolded = readonly [top: Sum, bottom: Sum];

const MOST_ROUNDS = 256;
const HIGHEST_POWER = 64n;

const needsWork = ({ atom, exponent }: Factor): boolean =>
  exponent.s < 0n || (atom.shape.kind === 'group' && exponent.n >= exponent.d);

const exponentIn = (each: Term, atom: Atom): fractions.Fraction =>
  each.factors.find((factor) => compareAtoms(factor.atom, atom) === 0)?.exponent ?? fractions.ZERO;

/** x with each whole power of a group replaced by that power of its sum; undefined if that is too large. */
function substitute(x: Sum, atom: Atom, value: Sum, budget: Budget): Sum | undefined {
  const most = 16 * budget.limits.terms;
  const powers = [ONE];
  let total = sum(x.terms.filter((each) => fractions.floor(exponentIn(each, atom)) < 1n));
  for (const each of x.terms) {
    const count = fractions.floor(exponentIn(each, atom));
    if (count < 1n) continue;
    if (count > HIGHEST_POWER) return undefined;
    while (powers.length <= count) {
      const last = powers[powers.length - 1];
      if (last.terms.length * value.terms.length > most) return undefined;
      powers.push(expand(last, value, budget));
    }
    const rest = expand(
      sum([each]),
      sum([term(fractions.ONE, [{ atom, exponent: fractions.fraction(-count) }])]),
      budget,
    );
    total = add(total, expand(rest, powers[Number(count)], budget), budget);
    if (total.terms.length > most) return undefined;
  }
  return total;
}

/** Takes the outermost atom first, so that it cannot come back. Stops early, still right, where the sums grow large. */
export function unfold(x: Sum, budget: Budget): Unfolded {
  let parts: Unfolded = [x, ONE];
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const terms = [...parts[0].terms, ...parts[1].terms];
    budget.charge(30 * terms.length);
    const pending = terms.flatMap((each) => each.factors.filter(needsWork));
    if (pending.length === 0 || parts[0].terms.length === 0) break;
    const { atom } = pending.reduce((a, b) => (b.atom.intricacy > a.atom.intricacy ? b : a));
    const lowest = terms.map((each) => fractions.floor(exponentIn(each, atom))).reduce((a, b) => (a < b ? a : b), 0n);
    // A negative exponent proves that the atom is not 0.
    const multiplier = lowest < 0n ? single(atom, fractions.fraction(-lowest)) : ONE;
    const [top, bottom] = parts.map((part) => {
      const cleared = expand(part, multiplier, budget);
      return atom.shape.kind === 'group' ? substitute(cleared, atom, atom.shape.argument, budget) : cleared;
    });
    if (top === undefined || bottom === undefined) break;
    parts = alignBases(top, bottom, budget);
  }
  return parts;
}
