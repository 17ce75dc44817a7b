// The JSON form of a number. It lists the steps that build the number, so a shared part is written once.
import { NumberError } from './errors.js';
import type { Held } from './forms.js';
import { operations, type Operation } from './general/operations.js';
import { isolate, rootAt } from './general/roots.js';
import { bestKnown } from './general/rounding.js';
import { isRational, Working, toSum, ZERO, type Value } from './general/value.js';
import type { Budget } from './limits.js';
import { close, open } from './operate.js';
import * as fractions from './rational/fraction.js';
import type { Fraction } from './rational/fraction.js';
import { toFraction } from './rational/rational.js';
import { readText } from './reading.js';
import { fold } from './symbolic/fold.js';

/** Fraction text, or the name of an operation with the places of earlier steps. `polyroot` first has an index. */
export type JsonStep = string | readonly [operation: string, ...operands: number[]];

/** Fraction text for a rational number without loss. Otherwise the number is the result of the last step. */
export type RealJson =
  string | { readonly steps: readonly JsonStep[]; readonly loss?: string; readonly mayBeUndefined?: boolean };

export function toJson(x: Held, budget: Budget): RealJson {
  const step = new Working(budget);
  const value = bestKnown(open(x, step), step);
  if (isRational(value) && step.loss === undefined) return fractions.text(toFraction(value, budget));
  const steps: JsonStep[] = [];
  const put = (next: JsonStep): number => steps.push(next) - 1;
  const fraction = (number: Fraction): number => put(fractions.text(number));
  fold<number>(
    toSum(value, budget),
    {
      fraction,
      add: (a, b) => put(['add', a, b]),
      multiply: (a, b) => put(['mul', a, b]),
      power: (a, exponent) => put(['pow', a, fraction(exponent)]),
      call: (name, a) => put([name, a]),
      constant(shape) {
        if (shape.kind === 'pi') return put(['pi']);
        if (shape.kind === 'sine') return put(['sin', put(['mul', fraction(shape.turn), put(['pi'])])]);
        if (shape.kind === 'defined') throw new NumberError('range', `'${shape.name}' is code, and has no JSON form`);
        return put(['polyroot', shape.index, ...shape.polynomial.map((each) => put(`${each}`)).reverse()]);
      },
    },
    budget,
  );
  const { loss, mayBeUndefined } = step;
  return loss === undefined ? { steps } : mayBeUndefined ? { steps, loss, mayBeUndefined } : { steps, loss };
}

function malformed(): never {
  throw new NumberError('syntax', 'this is not the JSON form of a number');
}

const OPERANDS: Readonly<Partial<Record<Operation, number>>> = { pi: 0, add: 2, mul: 2, pow: 2 };
const FUNCTIONS: readonly Operation[] = [
  'pi',
  'add',
  'mul',
  'pow',
  'exp',
  'log',
  'sin',
  'cos',
  'arcsin',
  'arctan',
  'fact',
];

function perform(next: JsonStep, earlier: readonly Value[], step: Working): Value {
  const { budget } = step;
  if (typeof next === 'string') return open(readText(next, budget), step);
  if (!Array.isArray(next)) malformed();
  const [name, ...places] = next;
  const at = (place: unknown): Value => (typeof place === 'number' ? earlier[place] : undefined) ?? malformed();
  if (name === 'polyroot') {
    const coefficients = places.slice(1).map(at);
    if (!coefficients.every(isRational)) malformed();
    return rootAt(
      isolate(
        coefficients.map((each) => toFraction(each, budget)),
        budget,
      ),
      places[0],
      budget,
    );
  }
  const operation = FUNCTIONS.find((each) => each === name) ?? malformed();
  if (places.length !== (OPERANDS[operation] ?? 1)) malformed();
  const [x = ZERO, y = ZERO] = places.map(at);
  budget.charge(100);
  return operations[operation](x, y, step);
}

export function fromJson(json: RealJson, budget: Budget): Held {
  if (typeof json === 'string') return readText(json, budget);
  if (!Array.isArray(json?.steps) || json.steps.length === 0) malformed();
  if (json.loss !== undefined && typeof json.loss !== 'string') malformed();
  const step = new Working(budget);
  step.loss = json.loss;
  step.guessed = json.loss !== undefined;
  step.mayBeUndefined = json.mayBeUndefined === true;
  const values: Value[] = [];
  for (const next of json.steps) values.push(perform(next, values, step));
  return close(values[values.length - 1], step);
}
