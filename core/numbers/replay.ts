import type { FunctionName } from './ball/elementary.js';
import { bestKnown } from './general/rounding.js';
import { lower, Working, toSum } from './general/value.js';
import { Budget } from './limits.js';
import { hold, open } from './operate.js';
import { Real } from './real.js';
import { fold } from './symbolic/fold.js';
import { atom, constant, single, type Sum } from './symbolic/structure.js';

/** Another number type, in which `replay` works a number out. */
export interface Arithmetic<Value> {
  /** A number that has no parts: a rational one, π, a root of a polynomial, or one made by `Real.define`. */
  number(value: Real): Value;
  add(x: Value, y: Value): Value;
  mul(x: Value, y: Value): Value;
  /** The exponent is rational. Unless it is whole, the base is positive. */
  pow(x: Value, exponent: Real): Value;
  call(name: FunctionName, x: Value): Value;
}

/** Works out the simplified expression of x in another number type. A shared part is worked once. */
export function replay<Value>(x: Real, arithmetic: Arithmetic<Value>, budget = new Budget()): Value {
  const step = new Working(budget);
  const real = (sum: Sum): Real => Real.of(hold(lower(sum)));
  const number = (sum: Sum): Value => arithmetic.number(real(sum));
  // In boxes, as `fold` takes undefined to mean that a value is not yet known.
  const [result] = fold<[Value]>(
    toSum(bestKnown(open(Real.from(x, budget), step), step), budget),
    {
      fraction: (value) => [number(constant(value))],
      add: ([a], [b]) => [arithmetic.add(a, b)],
      multiply: ([a], [b]) => [arithmetic.mul(a, b)],
      power: ([a], exponent) => [arithmetic.pow(a, real(constant(exponent)))],
      call: (name, [a]) => [arithmetic.call(name, a)],
      constant(shape) {
        if (shape.kind !== 'sine') return [number(single(atom(shape)))];
        return [arithmetic.call('sin', arithmetic.mul(number(constant(shape.turn)), arithmetic.number(Real.PI)))];
      },
    },
    budget,
  );
  return result;
}
