// A short formula with irrational parts is only noted, with an estimate of its value. Most questions about it are
// then settled in doubles, and the general path works it out only for the rest. So is a formula of long fractions,
// whose gcds would take far longer than its digits.
import { bottomOf, held, topOf, type Deferred, type Held } from '../forms.js';
import type { Operation } from '../general/operations.js';
import { bitLength, powerOfTen, shift } from '../integer/bits.js';
import { smallGcd } from '../integer/gcd.js';
import { timesPowerOfTwo } from '../rational/binary.js';
import { numerator, type Fraction } from '../rational/fraction.js';
import { isSafe, POWERS } from '../rational/small.js';
import * as elementary from './elementary.js';
import { copy, Register, type Estimate } from './estimate.js';

const MOST_OPERATIONS = 32;
const LONGEST_PART = 10n ** 59n;
const LONG_DENOMINATOR = 1n << 256n;

// The families of irrational numbers in a formula. No rule of the general path cancels one family against another, so
// a formula in which none meets itself is never found to be rational, and can be printed as a rounded number at once.
// This decides only whether to look for an exact value: no claim of exactness rests on it.
const RATIONAL = 0;
const ROOT = 1;
const EXPONENTIAL = 2;
const PI = 4;
const CIRCULAR = 8;
const MAY_BE_RATIONAL = -1;

const meet = (a: number, b: number): number => ((a & b) === 0 ? a | b : MAY_BE_RATIONAL);
const familiesOf = ({ form }: Held): number => (form?.kind === 'deferred' ? form.families : RATIONAL);
const sizeOf = ({ form }: Held): number => (form?.kind === 'deferred' ? form.size : 0);

export const mayBeRational = (x: Deferred): boolean => x.families === MAY_BE_RATIONAL;

const scratch = new Register();

/** A new estimate of a deferred number, or of a rational one with short parts. */
export function estimateOf({ units, scale, form }: Held): Register | undefined {
  if (form === undefined) {
    return scale === 0 ? new Register().exactly(units) : new Register().ratio(units, POWERS[scale]);
  }
  if (form.kind === 'deferred') return copy(form.estimate);
  if (form.kind === 'ratio') return new Register().ratio(form.top, form.bottom);
  if (form.kind === 'fraction') return ofParts(numerator(form.fraction), form.fraction.d) ?? ofLong(form.fraction);
  return form.kind === 'decimal' && form.scale < 59 ? ofParts(form.units, powerOfTen(form.scale)) : undefined;
}

function ofParts(top: bigint, bottom: bigint): Register | undefined {
  if (top > LONGEST_PART || -top > LONGEST_PART || bottom > LONGEST_PART) return undefined;
  return elementary.fromWhole(top).divide(elementary.fromWhole(bottom));
}

/** Each part is cut to 128 bits, which changes the quotient by under 2^-125 of itself. */
function ofLong({ s, n, d }: Fraction): Register | undefined {
  const [topBits, bottomBits] = [bitLength(n), bitLength(d)];
  if (Math.abs(topBits - bottomBits) > 190) return undefined;
  const found = ofParts(s * shift(n, 128 - topBits), shift(d, 128 - bottomBits));
  found?.set(found.high, found.low, found.error + Math.abs(found.high) * 2 ** -124);
  return found?.scale(timesPowerOfTwo(1, topBits - bottomBits));
}

export const isLong = ({ form }: Held): boolean => form?.kind === 'fraction' && form.fraction.d > LONG_DENOMINATOR;

/** Notes the operation if its result is moderate in size and well known, which also proves it inside the domain. */
function note(operation: Operation, left: Held, right: Held, estimate: Estimate, families: number): Held | undefined {
  const size = 1 + sizeOf(left) + sizeOf(right);
  const magnitude = Math.abs(estimate.high);
  if (!(size <= MOST_OPERATIONS && magnitude > 1e-60 && magnitude < 1e60)) return undefined;
  if (!(estimate.error < magnitude * 2 ** -40)) return undefined;
  return held({ kind: 'deferred', operation, left, right, estimate, families, size, value: undefined });
}

/** b times a root of a/b is an algebraic integer, so it is whole if it is rational. */
const isIrrationalRoot = (root: Estimate, x: Held): boolean =>
  scratch.exactly(bottomOf(x)).multiply(root).avoidsWholeNumbers();

function deferPower(x: Held, y: Held, base: Register, exponent: Estimate): Held | undefined {
  const families = familiesOf(x);
  if (Number.isInteger(exponent.high)) {
    if ((families === RATIONAL && !isLong(x)) || y.form !== undefined || y.scale > 0 || Math.abs(y.units) > 64)
      return undefined;
    return note('pow', x, y, elementary.wholePower(base, y.units), families === PI ? PI : MAY_BE_RATIONAL);
  }
  const logarithm = elementary.log(base);
  const degree = isSafe(bottomOf(y)) ? bottomOf(y) / smallGcd(Math.abs(topOf(y)), bottomOf(y)) : NaN;
  const isRoot = isIrrationalRoot(elementary.exp(copy(logarithm).divide(scratch.exactly(degree))), x);
  return note('pow', x, y, elementary.exp(logarithm.multiply(exponent)), isRoot ? ROOT : MAY_BE_RATIONAL);
}

/** If the logarithm of a rational number is p/q, the base is a q-th power, so q is at most its length in bits. */
function isIrrationalLogarithm(value: number, x: Held, base: Held): boolean {
  const longest = Math.log2(Math.max(topOf(base), bottomOf(base))) + 1;
  for (let q = 1; q <= longest; q++) if (Math.abs(value * q - Math.round(value * q)) < 1e-7) return false;
  return longest > 0 && topOf(x) > 0;
}

function deferCircular(operation: Operation, x: Held, y: Held, value: Estimate): Held | undefined {
  // Niven's theorem: at a rational turn, a rational value is a multiple of 1/2.
  const isOrdinaryTurn = familiesOf(x) === PI && scratch.load(value).scale(2).avoidsWholeNumbers();
  return note(operation, x, y, value, isOrdinaryTurn ? ROOT | CIRCULAR | PI : meet(familiesOf(x), CIRCULAR | PI));
}

function deferFunction(operation: Operation, x: Held, y: Held, a: Register): Held | undefined {
  const families = familiesOf(x);
  switch (operation) {
    case 'sqrt': {
      const root = a.squareRoot();
      const isIrrational = families !== RATIONAL || isIrrationalRoot(root, x);
      return note(operation, x, y, root, isIrrational ? families | ROOT : MAY_BE_RATIONAL);
    }
    case 'exp':
      return note(operation, x, y, elementary.exp(a), meet(families, EXPONENTIAL));
    case 'log':
      return note(operation, x, y, elementary.log(a), meet(families, EXPONENTIAL));
    case 'sin':
      return deferCircular(operation, x, y, elementary.sin(a));
    case 'cos':
      return deferCircular(operation, x, y, elementary.cos(a));
    case 'tan':
      return deferCircular(operation, x, y, elementary.tan(a));
    case 'arcsin':
    case 'arccos':
    case 'arctan':
      return note(operation, x, y, elementary[operation](a), meet(families, CIRCULAR | PI));
    default:
      return undefined;
  }
}

/** The operation as a deferred number, if it can be one. A function of one operand gets 0 as its second. */
export function defer(operation: Operation, x: Held, y: Held): Held | undefined {
  const isArithmetic = operation === 'add' || operation === 'sub' || operation === 'mul' || operation === 'div';
  const areRational = sizeOf(x) + sizeOf(y) === 0;
  if (isArithmetic && areRational && !(isLong(x) && isLong(y))) return undefined;
  const a = estimateOf(x);
  if (a === undefined) return undefined;
  if (!isArithmetic && operation !== 'pow' && operation !== 'logToBase') {
    return a.high === 0 ? undefined : deferFunction(operation, x, y, a);
  }
  const b = estimateOf(y);
  if (b === undefined) return undefined;
  if (operation === 'pow') return deferPower(x, y, a, b);
  if (operation === 'logToBase') {
    const value = elementary.log(a).divide(elementary.log(b));
    return note(operation, x, y, value, isIrrationalLogarithm(value.high, x, y) ? EXPONENTIAL : MAY_BE_RATIONAL);
  }
  if (operation === 'mul') a.multiply(b);
  else if (operation === 'div') a.divide(b);
  else a.add(b, operation === 'add' ? 1 : -1);
  return note(operation, x, y, a, areRational ? MAY_BE_RATIONAL : meet(familiesOf(x), familiesOf(y)));
}

export function deferredPi(zero: Held): Held {
  const [left, right, estimate] = [zero, zero, elementary.PI];
  return held({ kind: 'deferred', operation: 'pi', left, right, estimate, families: PI, size: 1, value: undefined });
}
