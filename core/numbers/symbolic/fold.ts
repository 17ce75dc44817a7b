// The one walk over the graph. It keeps its own stack, so depth is no danger, and works each shared atom once.
import type { FunctionName } from '../ball/elementary.js';
import type { Budget } from '../limits.js';
import * as fractions from '../rational/fraction.js';
import type { Fraction } from '../rational/fraction.js';
import { innerAtoms } from './order.js';
import type { Atom, AtomShape, Factor, Sum, Term } from './structure.js';

export type ConstantShape = Extract<AtomShape, { kind: 'pi' | 'sine' | 'root' | 'defined' }>;

/** A number type in which a sum can be worked out. */
export interface Algebra<Value> {
  fraction(value: Fraction): Value;
  add(x: Value, y: Value): Value;
  multiply(x: Value, y: Value): Value;
  power(x: Value, exponent: Fraction): Value;
  call(name: FunctionName, x: Value): Value;
  constant(shape: ConstantShape): Value;
}

export interface Memory<Key, Value> {
  get(key: Key): Value | undefined;
  set(key: Key, value: Value): unknown;
}

/** Visits every atom under a sum that is not yet done, inner ones first. `visit` must make its atom done. */
export function visitAtoms(x: Sum, isDone: (atom: Atom) => boolean, visit: (atom: Atom) => void, budget: Budget): void {
  const pending: Atom[] = [];
  for (const { factors } of x.terms) for (const { atom } of factors) if (!isDone(atom)) pending.push(atom);
  while (pending.length > 0) {
    const atom = pending[pending.length - 1];
    const height = pending.length;
    if (!isDone(atom)) {
      const inner = innerAtoms(atom);
      budget.charge(30 + 10 * inner.length);
      for (const each of inner) if (!isDone(each)) pending.push(each);
      if (pending.length > height) continue;
      visit(atom);
    }
    pending.pop();
  }
}

/** Every atom under a sum, inner ones first. */
export function atomsUnder(x: Sum, budget: Budget): Atom[] {
  const seen = new Set<Atom>();
  visitAtoms(
    x,
    (atom) => seen.has(atom),
    (atom) => seen.add(atom),
    budget,
  );
  return [...seen];
}

/** The value remembered for an `exp` atom is that of its argument, as exp(m)^c is best worked as exp(c * m). */
export function fold<Value>(
  x: Sum,
  algebra: Algebra<Value>,
  budget: Budget,
  atoms: Memory<Atom, Value> = new Map(),
  terms?: Memory<Term, Value>,
): Value {
  const ofAtom = ({ shape }: Atom): Value => {
    if ('base' in shape) {
      const base = algebra.fraction(fractions.fraction(shape.base));
      return shape.kind === 'integer' ? base : algebra.call('log', base);
    }
    if (!('argument' in shape)) return algebra.constant(shape);
    const argument = ofSum(shape.argument);
    return shape.kind === 'group' || shape.name === 'exp' ? argument : algebra.call(shape.name, argument);
  };
  const ofFactor = ({ atom, exponent }: Factor): Value => {
    const known = atoms.get(atom);
    const value = known === undefined ? ofAtom(atom) : known;
    const plain = fractions.isOne(exponent);
    if (atom.shape.kind !== 'call' || atom.shape.name !== 'exp') return plain ? value : algebra.power(value, exponent);
    return algebra.call('exp', plain ? value : algebra.multiply(algebra.fraction(exponent), value));
  };
  const ofTerm = (each: Term): Value => {
    const known = terms?.get(each);
    if (known !== undefined) return known;
    budget.charge(20 + 20 * each.factors.length);
    const parts = each.factors.map(ofFactor);
    if (parts.length === 0 || !fractions.isOne(each.coefficient)) parts.unshift(algebra.fraction(each.coefficient));
    const product = parts.reduce((a, b) => algebra.multiply(a, b));
    terms?.set(each, product);
    return product;
  };
  const ofSum = (inner: Sum): Value =>
    inner.terms.length === 0
      ? algebra.fraction(fractions.ZERO)
      : inner.terms.map(ofTerm).reduce((a, b) => algebra.add(a, b));
  visitAtoms(
    x,
    (atom) => atoms.get(atom) !== undefined,
    (atom) => atoms.set(atom, ofAtom(atom)),
    budget,
  );
  return ofSum(x);
}
