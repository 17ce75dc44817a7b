// Each method does small decimals itself, in few enough steps to be inlined, and hands every other form on.
import { NumberError } from './errors.js';
import { deferredPi } from './filter/deferred.js';
import type { Form, Held } from './forms.js';
import type { Operation } from './general/operations.js';
import { fromJson, toJson, type RealJson } from './json.js';
import { Budget } from './limits.js';
import { lossOf } from './loss.js';
import { operate } from './operate.js';
import type { Printed } from './printing.js';
import * as questions from './questions.js';
import { DOUBLE, SINGLE } from './rational/binary.js';
import { fraction, numerator, type Fraction } from './rational/fraction.js';
import { checkRounding, type RoundingMode } from './rational/rounding.js';
import { isSafe, MAX_SCALE, POWERS, roundSmall, shortestScale } from './rational/small.js';
import { read, readApproximation, readDecimal, readDouble } from './reading.js';
import { divideShort } from './short.js';
import { watch } from './watch.js';

/** A JavaScript number stands for its shortest decimal. Text is a decimal, or two with a slash between them. */
export type RealLike = Real | bigint | number | string | Fraction;
export type Order = 'less' | 'equal' | 'greater' | 'unknown';
export type Sign = 'negative' | 'zero' | 'positive' | 'unknown';

/** Marks a `Real` of any copy of the package. Its value is the version of the forms. */
const BRAND = Symbol.for('exact-specs.Real');
const FORMS_VERSION = 1;

/**
 * An immutable real number. Where there is no such number, a method throws a `NumberError` with the code `domain`.
 * A method charges its work to the `budget`; without one, each call has the default limits to itself.
 */
export class Real {
  /** @internal */ readonly units: number;
  /** @internal */ readonly scale: number;
  /** @internal */ readonly form: Form | undefined;

  private constructor(units: number, scale: number, form: Form | undefined) {
    this.units = units;
    this.scale = scale;
    this.form = form;
  }

  static {
    // Once V8 has seen this field hold something else than a number, it stores small integers there without a box.
    Reflect.set(new Real(0, 0, undefined), 'units', undefined);
    Object.defineProperty(Real.prototype, BRAND, { value: FORMS_VERSION });
  }

  static readonly ZERO: Real = new Real(0, 0, undefined);
  static readonly ONE: Real = new Real(1, 0, undefined);
  static readonly PI: Real = Real.of(deferredPi(Real.ZERO));

  /** @internal */
  static small(units: number, scale: number): Real {
    return new Real(units, scale, undefined);
  }
  /** @internal */
  static of({ units, scale, form }: Held): Real {
    return new Real(units, scale, form);
  }
  /** Also true of a `Real` from another copy of the package, which `from` adopts. */
  static isReal(x: unknown): x is Real {
    return typeof x === 'object' && x !== null && BRAND in x;
  }
  static from(x: RealLike, budget?: Budget): Real {
    if (typeof x !== 'number') return x instanceof Real ? x : Real.convert(x, budget);
    if (Number.isSafeInteger(x)) return new Real(x + 0, 0, undefined);
    const scale = shortestScale(x);
    return scale > 0 ? new Real(Math.floor(x * POWERS[scale] + 0.5), scale, undefined) : Real.convert(x, budget);
  }
  private static convert(x: RealLike, budget?: Budget): Real {
    if (!Real.isReal(x)) return Real.of(read(x, budget));
    return Reflect.get(x, BRAND) === FORMS_VERSION ? Real.of(x) : Real.fromJSON(x.toJSON(), budget);
  }
  static fraction(top: RealLike, bottom: RealLike, budget?: Budget): Real {
    return Real.from(top, budget).div(bottom, budget);
  }
  /** The exact binary value of a double, so that 0.1 is a little more than a tenth. */
  static fromDouble(x: number): Real {
    return Real.of(readDouble(x));
  }
  /** Reads a decimal, perhaps with an exponent. Undefined for any other text. */
  static parse(text: string, budget?: Budget): Real | undefined {
    const found = readDecimal(text, budget);
    return found && Real.of(found);
  }
  static fromJSON(json: RealJson, budget = new Budget()): Real {
    return Real.of(fromJson(json, budget));
  }
  /** A new constant. `approximate(bits)` must give a whole number within 1 of the constant times 2^bits. */
  static define(name: string, approximate: (bits: number) => bigint): Real {
    return Real.of(readApproximation(name, approximate));
  }

  /** Undefined for a true value. Else why it collapsed or rests on a guess, in words that can follow "because". */
  get loss(): string | undefined {
    return this.form?.kind === 'lossy' ? lossOf(this.form) : undefined;
  }
  /** Whether it rests on a guess about a domain, so that there may be no such number. Not even 0 times it is known. */
  get mayBeUndefined(): boolean {
    return this.form?.kind === 'lossy' && this.form.mayBeUndefined;
  }

  private apply(operation: Operation, budget?: Budget, other: RealLike = Real.ZERO): Real {
    return Real.of(operate(operation, this, Real.from(other, budget), budget));
  }
  add(other: RealLike, budget?: Budget): Real {
    const y = other instanceof Real ? other : Real.from(other, budget);
    const scale = Math.max(this.scale, y.scale);
    const a = this.units * POWERS[scale - this.scale];
    const b = y.units * POWERS[scale - y.scale];
    return isSafe(Math.abs(a) + Math.abs(b)) ? new Real(a + b, scale, undefined) : this.apply('add', budget, y);
  }
  sub(other: RealLike, budget?: Budget): Real {
    const y = other instanceof Real ? other : Real.from(other, budget);
    const scale = Math.max(this.scale, y.scale);
    const a = this.units * POWERS[scale - this.scale];
    const b = y.units * POWERS[scale - y.scale];
    return isSafe(Math.abs(a) + Math.abs(b)) ? new Real(a - b, scale, undefined) : this.apply('sub', budget, y);
  }
  mul(other: RealLike, budget?: Budget): Real {
    const y = other instanceof Real ? other : Real.from(other, budget);
    const units = this.units * y.units;
    const scale = this.scale + y.scale;
    return isSafe(units) && scale <= MAX_SCALE ? new Real(units + 0, scale, undefined) : this.apply('mul', budget, y);
  }
  div(other: RealLike, budget?: Budget): Real {
    const y = other instanceof Real ? other : Real.from(other, budget);
    return Real.of(divideShort(this, y) ?? operate('div', this, y, budget));
  }
  /** The quotient without its fraction. */
  quot(other: RealLike, budget?: Budget): Real {
    return this.apply('quot', budget, Real.from(other, budget));
  }
  /** What `quot` leaves. It has the sign of this number. */
  mod(other: RealLike, budget?: Budget): Real {
    return this.apply('mod', budget, Real.from(other, budget));
  }
  neg(budget?: Budget): Real {
    return this.form === undefined ? new Real(0 - this.units, this.scale, undefined) : Real.ZERO.sub(this, budget);
  }
  abs(budget?: Budget): Real {
    const sign = this.sign(budget);
    return sign === 'unknown' ? this.apply('abs', budget) : sign === 'negative' ? this.neg(budget) : this;
  }
  inverse(budget?: Budget): Real {
    return Real.ONE.div(this, budget);
  }
  /** A negative base needs a rational exponent with an odd denominator. Any number to the power 0 is 1. */
  pow(exponent: RealLike, budget?: Budget): Real {
    const y = Real.from(exponent, budget);
    return y.units === 5 && y.scale === 1 ? this.sqrt(budget) : this.apply('pow', budget, y);
  }
  sqrt(budget?: Budget): Real {
    return this.apply('sqrt', budget);
  }
  cbrt(budget?: Budget): Real {
    return this.root(3, budget);
  }
  root(degree: RealLike, budget?: Budget): Real {
    return this.pow(Real.ONE.div(degree, budget), budget);
  }
  exp(budget?: Budget): Real {
    return this.apply('exp', budget);
  }
  /** Without a base, the natural logarithm. */
  log(base?: RealLike, budget?: Budget): Real {
    return base === undefined ? this.apply('log', budget) : this.apply('logToBase', budget, base);
  }
  /** Gamma(x + 1) where x is not whole. */
  factorial(budget?: Budget): Real {
    return this.apply('fact', budget);
  }
  sin(budget?: Budget): Real {
    return this.apply('sin', budget);
  }
  cos(budget?: Budget): Real {
    return this.apply('cos', budget);
  }
  tan(budget?: Budget): Real {
    return this.apply('tan', budget);
  }
  arcsin(budget?: Budget): Real {
    return this.apply('arcsin', budget);
  }
  arccos(budget?: Budget): Real {
    return this.apply('arccos', budget);
  }
  arctan(budget?: Budget): Real {
    return this.apply('arctan', budget);
  }
  /** This many degrees, in radians. Nothing is lost, so the sine of 30 degrees is exactly 1/2. */
  toRadians(budget?: Budget): Real {
    return this.mul(Real.PI, budget).div(180, budget);
  }
  toDegrees(budget?: Budget): Real {
    return this.mul(180, budget).div(Real.PI, budget);
  }

  /** Any answer but `unknown` is proved. */
  compare(other: RealLike, budget?: Budget): Order {
    const order = questions.order(this, other instanceof Real ? other : Real.from(other, budget), unknown, budget);
    return order === 0 ? 'equal' : order === 1 ? 'greater' : order === -1 ? 'less' : 'unknown';
  }
  /** The same order as `compare`, for sorting. Numbers that cannot be told apart count as equal. */
  guessCompare(other: RealLike, budget?: Budget): -1 | 0 | 1 {
    return questions.order(this, other instanceof Real ? other : Real.from(other, budget), reportGuess, budget);
  }
  sign(budget?: Budget): Sign {
    const order = questions.order(this, Real.ZERO, unknown, budget);
    return order === 0 ? 'zero' : order === 1 ? 'positive' : order === -1 ? 'negative' : 'unknown';
  }
  definitelyZero(budget?: Budget): boolean {
    return this.sign(budget) === 'zero';
  }
  definitelyWhole(budget?: Budget): boolean {
    if (this.form === undefined) return Number.isInteger(this.units / POWERS[this.scale]);
    return questions.wholeValue(this, false, budget) !== undefined;
  }
  definitelyRational(budget?: Budget): boolean {
    return this.form === undefined || typeof questions.rationalValue(this, budget) === 'object';
  }
  definitelyIrrational(budget?: Budget): boolean {
    return this.form !== undefined && questions.rationalValue(this, budget) === 'irrational';
  }

  floor(budget?: Budget): Real {
    return this.round(0, 'floor', budget);
  }
  ceil(budget?: Budget): Real {
    return this.round(0, 'ceiling', budget);
  }
  trunc(budget?: Budget): Real {
    return this.round(0, 'down', budget);
  }
  /** Negative places round to tens, hundreds and so on. A result that cannot be decided has a `loss`. */
  round(places = 0, mode: RoundingMode = 'half-up', budget?: Budget): Real {
    if (mode !== 'half-up' || !Number.isInteger(places)) checkRounding(places, mode);
    if (this.form !== undefined || places < 0) return Real.of(questions.roundToPlaces(this, places, mode, budget));
    if (places >= this.scale) return this;
    return new Real(roundSmall(this.units, POWERS[this.scale - places], mode), places, undefined);
  }
  /** Rounds to a number of significant digits. */
  roundToDigits(digits: number, mode: RoundingMode = 'half-up', budget?: Budget): Real {
    return Real.of(questions.roundToDigits(this, digits, mode, budget));
  }

  /** It is a `range` error unless the number is whole. Of a number with a loss, it gives the best guess. */
  toBigInt(budget?: Budget): bigint {
    return questions.toBigInt(this, budget);
  }
  /** The nearest double, ties to even; an infinity if it is too large. */
  toNumber(budget?: Budget): number {
    const float = this.form === undefined ? this.units / POWERS[this.scale] : questions.toFloat(this, DOUBLE, budget);
    return watch.listener === undefined ? float : reportFloat(this, float, budget);
  }
  /** The nearest single-precision float, rounded once. */
  toFloat32(budget?: Budget): number {
    return reportFloat(this, questions.toFloat(this, SINGLE, budget), budget);
  }
  /** In lowest terms. Undefined unless the number is proved rational. */
  toFraction(budget?: Budget): Fraction | undefined {
    const value = questions.rationalValue(this, budget);
    return typeof value === 'object' ? fraction(numerator(value), value.d) : undefined;
  }
  /** In lowest terms, with the sign. It is a `range` error unless the number is proved rational. */
  numerator(budget?: Budget): bigint {
    return numerator(this.toFraction(budget) ?? notRational());
  }
  denominator(budget?: Budget): bigint {
    return (this.toFraction(budget) ?? notRational()).d;
  }
  /** Decimal text with exactly this many places. */
  toFixed(places: number, mode: RoundingMode = 'half-up', budget?: Budget): string {
    return questions.toFixed(this, places, mode, budget);
  }
  /** An expression that evaluates back to this number: for a rational one, a fraction in lowest terms. */
  symbolic(budget?: Budget): string {
    return questions.symbolic(this, budget);
  }
  toJSON(): RealJson {
    return toJson(this, new Budget());
  }
  /** The text that the language prints, by default or to a number of significant digits, and whether it is exact. */
  print(digits?: number, budget?: Budget): Printed {
    return questions.printed(this, digits, budget);
  }
  toString(): string {
    const { text, exact } = this.print();
    if (!exact) watch.listener?.('rounded-text');
    return text;
  }
  /** Gives only text. An operator throws, since `x * 2` would round without a word and `x + 1` would join text. */
  [Symbol.toPrimitive](hint: string): string {
    if (hint === 'string') return this.toString();
    throw new TypeError("a Real does not work with JavaScript's operators; use its methods, such as mul and compare");
  }
}

const unknown = (): 'unknown' => 'unknown';

function reportGuess(guess: -1 | 0 | 1): -1 | 0 | 1 {
  watch.listener?.('guess');
  return guess;
}

function reportFloat(x: Real, float: number, budget?: Budget): number {
  watch.listener?.('float');
  if (watch.listener && !questions.isFloat(x, float, budget)) watch.listener('rounded-float');
  return float;
}

function notRational(): never {
  throw new NumberError('range', 'the number is not known to be rational');
}
