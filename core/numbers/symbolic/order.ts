// An order on atoms by their structure, under which like terms meet. Equal hashes alone never make atoms equal.
import { numerator, type Fraction } from '../rational/fraction.js';
import type { Atom, AtomShape, Factor } from './structure.js';

const RANK: Readonly<Record<AtomShape['kind'], number>> = {
  integer: 0,
  pi: 1,
  logarithm: 2,
  sine: 3,
  root: 4,
  call: 5,
  group: 6,
  defined: 7,
};

const order = <Key extends bigint | string>(a: Key, b: Key): number => (a === b ? 0 : a < b ? -1 : 1);

const compareFractions = (a: Fraction, b: Fraction): number =>
  a === b ? 0 : order(a.d, b.d) || order(numerator(a), numerator(b));

function firstDifference<Item>(a: readonly Item[], b: readonly Item[], compare: (a: Item, b: Item) => number): number {
  if (a.length !== b.length) return a.length - b.length;
  for (let i = 0; i < a.length; i++) {
    const difference = compare(a[i], b[i]);
    if (difference !== 0) return difference;
  }
  return 0;
}

/** Compares all but the atoms inside. */
function compareSurface({ shape: a, hash }: Atom, { shape: b, hash: otherHash }: Atom): number {
  if (a.kind !== b.kind) return RANK[a.kind] - RANK[b.kind];
  if ('base' in a && 'base' in b) return order(a.base, b.base);
  if (a.kind === 'call' && b.kind === 'call' && a.name !== b.name) return order(a.name, b.name);
  if (hash !== otherHash) return hash - otherHash;
  if (a.kind === 'sine' && b.kind === 'sine') return compareFractions(a.turn, b.turn);
  if (a.kind === 'root' && b.kind === 'root') {
    return a.index - b.index || firstDifference(a.polynomial, b.polynomial, order);
  }
  // Two definitions that share only a name have no order. That costs a simplification at worst.
  if (a.kind === 'defined' && b.kind === 'defined') {
    return order(a.name, b.name) || (a.approximate === b.approximate ? 0 : 1);
  }
  if (!('argument' in a && 'argument' in b)) return 0;
  return firstDifference(
    a.argument.terms,
    b.argument.terms,
    (x, y) =>
      compareFractions(x.coefficient, y.coefficient) ||
      firstDifference(x.factors, y.factors, (f, g) => compareFractions(f.exponent, g.exponent)),
  );
}

export const innerAtoms = ({ shape }: Atom): Atom[] =>
  'argument' in shape ? shape.argument.terms.flatMap((each) => each.factors.map((factor) => factor.atom)) : [];

/** Walks both graphs with its own stack. Atoms found equal are marked, so shared parts are compared once. */
export function compareAtoms(first: Atom, second: Atom): number {
  if (first.identity === second.identity) return 0;
  const surface = compareSurface(first, second);
  if (surface !== 0 || !('argument' in first.shape)) return surface;
  const pending = [{ a: first, b: second, opened: false }];
  for (let pair; (pair = pending.pop()) !== undefined;) {
    const { a, b } = pair;
    if (pair.opened) b.identity = a.identity;
    if (a.identity === b.identity) continue;
    const difference = compareSurface(a, b);
    if (difference !== 0) return difference;
    pending.push({ a, b, opened: true });
    const others = innerAtoms(b);
    innerAtoms(a).forEach((inner, i) => pending.push({ a: inner, b: others[i], opened: false }));
  }
  return 0;
}

const compareFactor = (a: Factor, b: Factor): number =>
  compareAtoms(a.atom, b.atom) || compareFractions(a.exponent, b.exponent);

export const compareFactors = (a: readonly Factor[], b: readonly Factor[]): number =>
  firstDifference(a, b, compareFactor);
