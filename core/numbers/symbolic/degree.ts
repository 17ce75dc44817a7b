// An upper bound on the degree of a number field that holds every part of an algebraic sum.
import { split } from '../integer/factors.js';
import { lcm } from '../integer/gcd.js';
import type { Budget } from '../limits.js';
import { reduce } from '../rational/fraction.js';
import { atomsUnder } from './fold.js';
import { compareAtoms } from './order.js';
import type { Sum, Term } from './structure.js';

const product = (values: Iterable<bigint>): number => [...values].reduce((total, value) => total * Number(value), 1);

/** The rank of bit vectors over the field of two elements. */
function binaryRank(vectors: Iterable<bigint>): number {
  const basis: bigint[] = [];
  for (const vector of vectors) {
    const rest = basis.reduce((left, each) => ((left ^ each) < left ? left ^ each : left), vector);
    if (rest !== 0n) basis.push(rest);
  }
  return basis.length;
}

/**
 * For the roots of whole numbers, the lesser of two bounds: adjoin a root of each base; or adjoin the product of
 * roots in each term, where products of square roots count only as far as they are independent.
 */
function radicalDegree(terms: readonly Term[], budget: Budget): number {
  const orders = new Map<bigint, bigint>();
  const positions = new Map<bigint, bigint>();
  const squareRoots = new Set<bigint>();
  const otherProducts = new Map<string, bigint>();
  for (const { factors } of terms) {
    let [order, vector, key] = [1n, 0n, ''];
    for (const { atom, exponent } of factors) {
      if (atom.shape.kind !== 'integer') continue;
      const { base } = atom.shape;
      const position = positions.get(base) ?? 1n << BigInt(positions.size);
      positions.set(base, position);
      orders.set(base, lcm(orders.get(base) ?? 1n, exponent.d, budget));
      order = lcm(order, exponent.d, budget);
      vector |= position;
      key += `${base}^${exponent.n}/${exponent.d} `;
    }
    if (order === 2n) squareRoots.add(vector);
    else otherProducts.set(key, order);
  }
  budget.charge(squareRoots.size * positions.size * 10);
  return Math.min(product(orders.values()), 2 ** binaryRank(squareRoots) * product(otherProducts.values()));
}

/** The degree of cos(2π/n) is φ(n)/2. A base that may not be prime only makes this larger. */
function cosineDegree(n: bigint, budget: Budget): number {
  const totient = split(n, budget)?.reduce((total, [base]) => (total / base) * (base - 1n), n);
  return Math.max(1, Math.ceil(Number(totient ?? n) / 2));
}

/** Degrees multiply in a tower of fields, and an atom that occurs many times is adjoined once. May be Infinity. */
export function fieldDegree(x: Sum, budget: Budget): number {
  const terms = [...x.terms];
  for (const { shape } of atomsUnder(x, budget)) if (shape.kind === 'group') terms.push(...shape.argument.terms);
  const factors = terms.flatMap((each) => each.factors).filter(({ atom }) => atom.shape.kind !== 'integer');
  budget.charge(200 * (terms.length + factors.length));
  factors.sort((a, b) => compareAtoms(a.atom, b.atom));
  let degree = radicalDegree(terms, budget);
  let order = 1n;
  // sin(πa/b) is cos(2π(b - 2a)/4b). With n the common denominator of those fractions, all lie in Q(cos(2π/n)).
  let turns = 1n;
  factors.forEach(({ atom, exponent }, i) => {
    order = lcm(order, exponent.d, budget);
    if (i + 1 < factors.length && compareAtoms(atom, factors[i + 1].atom) === 0) return;
    degree *= Number(order) * (atom.shape.kind === 'root' ? atom.shape.polynomial.length - 1 : 1);
    if (atom.shape.kind === 'sine') {
      const { n, d } = atom.shape.turn;
      turns = lcm(turns, reduce(d - 2n * n, 4n * d, budget).d, budget);
    }
    order = 1n;
  });
  return degree * cosineDegree(turns, budget);
}
