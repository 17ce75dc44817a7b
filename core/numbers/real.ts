import { divisionByZero, NumberError } from './errors.js';
import { Budget } from './limits.js';
import { checkDigits, fixedText, printRational, type Printed } from './printing.js';
import { checkFinite, DOUBLE, toFloat } from './rational/binary.js';
import * as fractions from './rational/fraction.js';
import type { Fraction } from './rational/fraction.js';
import * as rationals from './rational/rational.js';
import type { Rational } from './rational/rational.js';
import { checkRounding, type RoundingMode } from './rational/rounding.js';
import { isSafe, MAX_SCALE, POWERS, printRatio, printSmall, roundSmall, shortestScale, terminates } from './rational/small.js';

export type RealLike = Real | bigint | number | string | Fraction;
export type Order = 'less' | 'equal' | 'greater' | 'unknown';
export type Sign = 'negative' | 'zero' | 'positive' | 'unknown';
type Form = Rational | { readonly kind: 'ratio'; readonly top: number; readonly bottom: number };
const BRAND = Symbol.for('exact-specs.Real');

/** An immutable real number. */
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
    Reflect.set(new Real(0, 0, undefined), 'units', undefined);
    Object.defineProperty(Real.prototype, BRAND, { value: 1 });
  }

  static readonly ZERO: Real = new Real(0, 0, undefined);
  static readonly ONE: Real = new Real(1, 0, undefined);

  /** @internal */
  static small(units: number, scale: number): Real {
    return new Real(units, scale, undefined);
  }
  static isReal(x: unknown): x is Real {
    return typeof x === 'object' && x !== null && BRAND in x;
  }
  private static of(x: Rational): Real {
    if (x.kind === 'decimal' && x.scale <= MAX_SCALE && isSafe(Number(x.units))) return Real.small(Number(x.units), x.scale);
    return new Real(NaN, 0, x);
  }
  static from(x: RealLike, budget?: Budget): Real {
    if (x instanceof Real) return x;
    if (typeof x === 'number') {
      if (Number.isSafeInteger(x)) return Real.small(x + 0, 0);
      const scale = shortestScale(x);
      if (scale > 0) return Real.small(Math.round(x * POWERS[scale]), scale);
      checkFinite(x);
      return Real.from(`${x}`);
    }
    if (typeof x === 'bigint') return Real.of(rationals.decimal(x));
    if (typeof x === 'string') {
      const [top, bottom = Real.ONE, extra] = x.split('/').map((part) => Real.parse(part, budget) ?? null);
      if (!top || !bottom || extra !== undefined) throw new NumberError('syntax', `'${x}' is no number`);
      return top.div(bottom, budget);
    }
    if (Real.isReal(x)) return new Real(x.units, x.scale, x.form);
    if (typeof x?.n !== 'bigint') throw new NumberError('type', 'expected a number');
    return Real.of(rationals.fromFraction(fractions.reduce(x.s * x.n, x.d, budget ?? new Budget())));
  }
  static parse(text: string, budget = new Budget()): Real | undefined {
    const value = rationals.parseDecimal(text, budget);
    return value && Real.of(value);
  }
  static fromJSON(json: string): Real {
    return Real.from(json);
  }
  private value(budget: Budget): Rational {
    const { form } = this;
    if (form === undefined) return rationals.decimal(BigInt(this.units), this.scale);
    return form.kind === 'ratio' ? rationals.fromFraction(fractions.reduce(BigInt(form.top), BigInt(form.bottom), budget)) : form;
  }
  private combine(operation: (x: Rational, y: Rational, budget: Budget) => Rational, y: Real, budget = new Budget()): Real {
    return Real.of(operation(this.value(budget), y.value(budget), budget));
  }
  get loss(): string | undefined {
    return undefined;
  }
  add(other: RealLike, budget?: Budget): Real {
    const y = other instanceof Real ? other : Real.from(other, budget);
    if (this.form === undefined && y.form === undefined) {
      const scale = Math.max(this.scale, y.scale);
      const a = this.units * POWERS[scale - this.scale];
      const b = y.units * POWERS[scale - y.scale];
      if (isSafe(a) && isSafe(b) && isSafe(a + b)) return new Real(a + b, scale, undefined);
    }
    return this.combine(rationals.add, y, budget);
  }
  sub(other: RealLike, budget?: Budget): Real {
    return this.add(Real.from(other, budget).neg(), budget);
  }
  mul(other: RealLike, budget?: Budget): Real {
    const y = other instanceof Real ? other : Real.from(other, budget);
    const units = this.units * y.units;
    if (isSafe(units) && this.scale + y.scale <= MAX_SCALE) return new Real(units + 0, this.scale + y.scale, undefined);
    return this.combine(rationals.multiply, y, budget);
  }
  div(other: RealLike, budget?: Budget): Real {
    const y = other instanceof Real ? other : Real.from(other, budget);
    if (y.units === 0) throw divisionByZero();
    const top = this.units * POWERS[y.scale] * Math.sign(y.units);
    const bottom = Math.abs(y.units) * POWERS[this.scale];
    if (isSafe(top) && isSafe(bottom) && !terminates(top, bottom)) return new Real(NaN, 0, { kind: 'ratio', top, bottom });
    return this.combine(rationals.divide, y, budget);
  }
  neg(): Real {
    return this.form === undefined ? Real.small(0 - this.units, this.scale) : Real.of(rationals.negate(this.value(new Budget())));
  }
  abs(budget?: Budget): Real {
    return this.sign(budget) === 'negative' ? this.neg() : this;
  }
  inverse(budget?: Budget): Real {
    return Real.ONE.div(this, budget);
  }
  pow(exponent: RealLike, budget = new Budget()): Real {
    return Real.of(rationals.power(this.value(budget), Real.from(exponent).toBigInt(budget), budget));
  }
  quot(other: RealLike, budget?: Budget): Real {
    return this.div(other, budget).trunc(budget);
  }
  mod(other: RealLike, budget?: Budget): Real {
    return this.sub(this.quot(other, budget).mul(other, budget), budget);
  }
  guessCompare(other: RealLike, budget = new Budget()): -1 | 0 | 1 {
    return rationals.compare(this.value(budget), Real.from(other).value(budget), budget);
  }
  compare(other: RealLike, budget?: Budget): Order {
    return (['less', 'equal', 'greater'] as const)[this.guessCompare(other, budget) + 1];
  }
  sign(budget?: Budget): Sign {
    return (['negative', 'zero', 'positive'] as const)[this.guessCompare(Real.ZERO, budget) + 1];
  }
  definitelyZero(budget?: Budget): boolean {
    return this.sign(budget) === 'zero';
  }
  definitelyWhole(budget?: Budget): boolean {
    return this.toFraction(budget)?.d === 1n;
  }
  definitelyRational(budget?: Budget): boolean {
    return this.toFraction(budget) !== undefined;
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
  round(places = 0, mode: RoundingMode = 'half-up', budget = new Budget()): Real {
    checkRounding(places, mode);
    if (this.form === undefined && places >= this.scale) return this;
    if (this.form === undefined && places >= 0) return Real.small(roundSmall(this.units, POWERS[this.scale - places], mode), places);
    return Real.of(rationals.scaledDecimal(rationals.roundScaled(this.value(budget), places, mode, budget).units, places, budget));
  }
  roundToDigits(digits: number, mode: RoundingMode = 'half-up', budget = new Budget()): Real {
    checkDigits(digits);
    return this.definitelyZero() ? this : this.round(digits - 1 - rationals.decimalExponent(this.value(budget), budget), mode, budget);
  }
  toBigInt(budget?: Budget): bigint {
    const fraction = this.toFraction(budget);
    if (fraction?.d !== 1n) throw new NumberError('range', `${this} is not a whole number`);
    return fractions.numerator(fraction);
  }
  toNumber(budget = new Budget()): number {
    return toFloat(...rationals.parts(this.value(budget), budget), DOUBLE, budget);
  }
  toFraction(budget = new Budget()): Fraction | undefined {
    const fraction = rationals.toFraction(this.value(budget), budget);
    return fractions.fraction(fractions.numerator(fraction), fraction.d);
  }
  toFixed(places: number, mode: RoundingMode = 'half-up', budget = new Budget()): string {
    checkRounding(places, mode);
    return fixedText(rationals.roundScaled(this.value(budget), places, mode, budget).units, places, budget);
  }
  symbolic(budget = new Budget()): string {
    return fractions.text(rationals.toFraction(this.value(budget), budget));
  }
  toJSON(): string {
    return this.symbolic();
  }
  print(digits?: number, budget = new Budget()): Printed {
    const { form } = this;
    const text = form === undefined ? printSmall(this.units, this.scale) : form.kind === 'ratio' && digits === undefined ? printRatio(form.top, form.bottom) : undefined;
    return text === undefined ? printRational(this.value(budget), digits, budget) : { text, exact: form === undefined };
  }
  toString(): string {
    return this.print().text;
  }
}
