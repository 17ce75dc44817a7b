// What the methods of this folder share. Each turns a sum whose digits show no sign into a plainer one with the same
// sign. Digits may choose what a method tries, and may show that a number is not 0; they never show that one is.
import type { FunctionName } from '../../ball/elementary.js';
import type { Budget } from '../../limits.js';
import { power } from '../powers.js';
import { loneShape, sum, term, type Atom, type Sum, type Term } from '../structure.js';
import { add, multiply } from '../sums.js';

/** Undefined if it cannot be decided within the limits. */
export type Decision = -1 | 0 | 1 | undefined;

export interface Prover {
  readonly budget: Budget;
  /** The sign, if the first digits show it. */
  evidentSign(x: Sum): Decision;
  /** The sign, by these same methods. */
  sign(x: Sum): Decision;
}

/** Gives a sum with the same sign as x, or undefined if the method has nothing to change. */
export type Rewrite = (x: Sum, prover: Prover) => Sum | undefined;

export const total = (parts: readonly Sum[], budget: Budget): Sum =>
  parts.length === 0 ? sum([]) : parts.reduce((a, b) => add(a, b, budget));

/** The atoms that stand in the terms themselves, and not only inside other atoms. */
export const outerAtoms = (x: Sum): Atom[] => x.terms.flatMap(({ factors }) => factors.map(({ atom }) => atom));

/** The argument, if the atom is a call of one of these functions. */
export const argumentOf = ({ shape }: Atom, names: readonly FunctionName[]): Sum | undefined =>
  shape.kind === 'call' && names.includes(shape.name) ? shape.argument : undefined;

/** Whether the term is a rational multiple of a call of one of these functions. */
export const isCallOf = (x: Term, names: readonly FunctionName[]): boolean =>
  loneShape(x) !== undefined && argumentOf(x.factors[0].atom, names) !== undefined;

/**
 * x with some of its outer atoms replaced by sums of the same value; undefined if none is. An equal value is inside
 * the domain of whatever power the atom had.
 */
export function substitute(x: Sum, valueOf: (atom: Atom) => Sum | undefined, budget: Budget): Sum | undefined {
  const values = new Map([...new Set(outerAtoms(x))].map((atom) => [atom, valueOf(atom)]));
  if (![...values.values()].some(Boolean)) return undefined;
  const parts = x.terms.map(({ coefficient, factors }) => {
    const kept = factors.filter(({ atom }) => !values.get(atom));
    return factors.reduce(
      (product, { atom, exponent }) => {
        const value = values.get(atom);
        return value ? multiply(product, power(value, exponent, budget), budget) : product;
      },
      sum([term(coefficient, kept)]),
    );
  });
  return total(parts, budget);
}
