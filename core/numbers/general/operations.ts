// Every operation that gives a number, by name. One that takes a single operand ignores the second.
import { HALF, ONE } from '../rational/fraction.js';
import { fromFraction } from '../rational/rational.js';
import { timesPi } from '../symbolic/structure.js';
import { absolute, add, divide, multiply, subtract, type Operator } from './arithmetic.js';
import { arccos, arcsin, arctan, cos, sin, tan } from './circular.js';
import { factorial } from './factorial.js';
import { exp, log, logToBase, power } from './powers.js';
import { quotient, remainder } from './rounding.js';
import type { Working, Value } from './value.js';

const unary =
  (operation: (x: Value, working: Working) => Value): Operator =>
  (x, _, working) =>
    operation(x, working);

export const operations = {
  add,
  sub: subtract,
  mul: multiply,
  div: divide,
  quot: quotient,
  mod: remainder,
  pow: power,
  logToBase,
  abs: unary(absolute),
  sqrt: unary((x, working) => power(x, fromFraction(HALF), working)),
  exp: unary(exp),
  log: unary(log),
  sin: unary(sin),
  cos: unary(cos),
  tan: unary(tan),
  arcsin: unary(arcsin),
  arccos: unary(arccos),
  arctan: unary(arctan),
  fact: unary(factorial),
  pi: unary(() => timesPi(ONE)),
} as const;

export type Operation = keyof typeof operations;
