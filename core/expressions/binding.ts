// Where a constant, a counter, a variable or a field identifier is kept, so that a call can read it directly.
import { Real } from '../numbers/index.js';
import { POWERS, shortestScale } from '../numbers/rational/small.js';
import type { AnyValue } from '../values/compounds.js';
import { AMOUNT } from '../values/flags.js';
import { isSmall } from '../values/forms.js';
import type { Origin } from '../values/origin.js';
import { Scalar } from '../values/scalar.js';

/** A value; or, in its place, an exact small decimal that has no spelling of its own. */
export type Unboxed = Real | AnyValue;

export const isNumber = (value: Unboxed): value is Real => value.constructor === Real;

/** A compiled expression. */
export interface Evaluate<Result extends AnyValue = AnyValue> {
  (): Result;
  /** Whenever this holds something, that is the result, and the call can be spared. */
  readonly binding?: Binding;
  /** The same evaluation, for a caller that can do without a value. */
  readonly unboxed?: () => Unboxed;
}

export class Binding {
  value: AnyValue | undefined = undefined;
  /** The exact small decimal that it holds or spells, if that is known. Then `value` may be left to be made. */
  number: Real | undefined = undefined;
  /** Unless `scale` is negative, it holds `units / 10^scale`, of which not even `number` may have been made. */
  units = NaN;
  scale = -1;
  /** How many places read more of it than its number. */
  valueReaders = 0;

  get isEmpty(): boolean {
    return this.value === undefined && this.number === undefined && this.scale < 0;
  }

  hold(value: AnyValue | undefined): void {
    this.value = value;
    this.scale = -1;
    const isPlain = value !== undefined && value.loss === undefined && (value.flags & AMOUNT) === 0;
    this.number = isPlain ? smallOrNothing(value.real) : undefined;
  }

  holdUnboxed(value: Unboxed): void {
    if (!isNumber(value)) return this.hold(value);
    this.value = undefined;
    this.number = value;
    this.scale = -1;
  }

  /** Holds the shortest decimal of a double. False, with nothing changed, unless that is small. */
  holdDouble(double: number): boolean {
    const scale = Number.isSafeInteger(double) ? 0 : shortestScale(double);
    if (scale < 0) return false;
    this.value = this.number = undefined;
    this.units = scale === 0 ? double + 0 : Math.floor(double * POWERS[scale] + 0.5);
    this.scale = scale;
    return true;
  }

  readNumber(): Real | undefined {
    return this.number ?? (this.scale < 0 ? undefined : (this.number = Real.small(this.units, this.scale)));
  }

  /** `origin` is that of a number for which no value has been made. */
  read(origin: Origin): AnyValue | undefined {
    if (this.value !== undefined) return this.value;
    const number = this.readNumber();
    return number && (this.value = Scalar.number(number, origin));
  }
}

const smallOrNothing = (real: Real | undefined): Real | undefined =>
  real !== undefined && isSmall(real) ? real : undefined;

export function readerOf(binding: Binding, origin: Origin, whenEmpty: () => AnyValue): Evaluate {
  binding.valueReaders++;
  const read = (): AnyValue => binding.read(origin) ?? whenEmpty();
  read.binding = binding;
  return read;
}

export function constant<Result extends AnyValue>(value: Result): Evaluate<Result> {
  const binding = new Binding();
  binding.hold(value);
  const read = (): Result => value;
  read.binding = binding;
  return read;
}
