// A number as a sum of terms, for a caller to read.
import type { FunctionName } from './ball/elementary.js';
import { bestKnown } from './general/rounding.js';
import { lower, Working, toSum } from './general/value.js';
import { Budget } from './limits.js';
import { hold, open } from './operate.js';
import { fraction, type Fraction } from './rational/fraction.js';
import { Real } from './real.js';
import { simplified } from './symbolic/recognition.js';
import { constant, single, timesPi, type Atom, type Sum } from './symbolic/structure.js';

/** An irrational base to a rational power. */
export type Factor = { readonly exponent: Real } & (
  | { readonly kind: 'pi' }
  /** A root of a whole number; the exponent is between 0 and 1. */
  | { readonly kind: 'root'; readonly radicand: Real }
  /** A function of the argument. Logarithms are natural: one to another base is a quotient of two. */
  | { readonly kind: FunctionName; readonly argument: Real }
  /** A sum taken as one factor, a root of a polynomial, or a number made by `Real.define`. */
  | { readonly kind: 'other'; readonly base: Real }
);

export interface Term {
  /** Rational, and not 0. */
  readonly coefficient: Real;
  readonly factors: readonly Factor[];
}

const real = (x: Sum): Real => Real.of(hold(lower(x)));
const rational = (x: Fraction): Real => real(constant(x));

function factorOf(atom: Atom, exponent: Real): Factor {
  const { shape } = atom;
  switch (shape.kind) {
    case 'pi':
      return { kind: 'pi', exponent };
    case 'integer':
      return { kind: 'root', radicand: rational(fraction(shape.base)), exponent };
    case 'logarithm':
      return { kind: 'log', argument: rational(fraction(shape.base)), exponent };
    case 'sine':
      return { kind: 'sin', argument: real(timesPi(shape.turn)), exponent };
    case 'call':
      return { kind: shape.name, argument: real(shape.argument), exponent };
    default:
      return { kind: 'other', base: real(shape.kind === 'group' ? shape.argument : single(atom)), exponent };
  }
}

/** The simplified terms whose sum is x. Zero has none. Of a number with a loss, they are those of the best guess. */
export function terms(x: Real, budget = new Budget()): Term[] {
  const working = new Working(budget);
  const sum = simplified(toSum(bestKnown(open(Real.from(x, budget), working), working), budget), budget);
  return sum.terms.map(({ coefficient, factors }) => ({
    coefficient: rational(coefficient),
    factors: factors.map(({ atom, exponent }) => factorOf(atom, rational(exponent))),
  }));
}
