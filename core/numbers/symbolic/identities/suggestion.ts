// The numerical search for rational relations. It only suggests: whoever uses a relation proves it first.
import * as balls from '../../ball/ball.js';
import { absolute } from '../../integer/bits.js';
import { dot, reduceLattice, type Vector } from '../../integer/lattice.js';
import type { Budget } from '../../limits.js';
import { reduce } from '../../rational/fraction.js';
import { encloseWithin } from '../enclosure.js';
import { sum, type Sum, type Term } from '../structure.js';
import { scale } from '../sums.js';
import { total } from './rewriting.js';

const MOST_UNKNOWNS = 40;

export const simplestFirst = (terms: readonly Term[]): Term[] => [...terms].sort((a, b) => a.intricacy - b.intricacy);

/** For each term that seems to be a rational combination of those before it, that combination. */
export function suggestValues(unknowns: readonly Term[], budget: Budget): Map<Term, Sum> {
  const values = new Map<Term, Sum>();
  if (unknowns.length > MOST_UNKNOWNS) return values;
  const bits = 160 + 20 * unknowns.length;
  const digits = unknowns.map((each) => balls.rescale(encloseWithin(sum([each]), bits, budget), -bits).middle);
  let basis: Vector[] = [];
  unknowns.forEach((unknown, at) => {
    // The last 64 bits are kept back, to tell a relation from a coincidence.
    const row = [...digits.map((_, i) => (i === at ? 1n : 0n)), digits[at] >> 64n];
    const reduced = reduceLattice([...basis, row], budget);
    const counts = reduced[0].slice(0, -1);
    if (counts[at] === 0n || absolute(dot(counts, digits)) > counts.reduce((a, b) => a + 4n * absolute(b), 0n)) {
      basis = reduced;
      return;
    }
    const part = (each: Term, i: number): Sum => scale(sum([each]), reduce(-counts[i], counts[at], budget), budget);
    values.set(unknown, total(unknowns.slice(0, at).map(part), budget));
  });
  return values;
}
