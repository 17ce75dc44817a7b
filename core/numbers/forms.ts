// The forms in which a `Real` is held. All are plain data, so another copy of the package can adopt them.
import type { Estimate } from './filter/estimate.js';
import type { Operation } from './general/operations.js';
import type { Known, Value } from './general/value.js';
import { POWERS } from './rational/small.js';

/** Without a form it is the small decimal units / 10^scale. With one, `units` is NaN and `scale` is 0. */
export interface Held {
  /** A safe integer, which may end in zeros. */
  readonly units: number;
  /** From 0 to 22. */
  readonly scale: number;
  readonly form: Form | undefined;
}

/** A quotient of safe integers whose decimal has no end. It need not be in lowest terms. The bottom is positive. */
export interface Ratio {
  readonly kind: 'ratio';
  readonly top: number;
  readonly bottom: number;
}

/** An operation that has a result other than 0, and is not worked out until its estimate leaves a question open. */
export interface Deferred {
  readonly kind: 'deferred';
  readonly operation: Operation;
  readonly left: Held;
  readonly right: Held;
  readonly estimate: Estimate;
  /** A bit for each family of irrational numbers in it. */
  readonly families: number;
  /** How many operations it stands for. */
  readonly size: number;
  value: Known | undefined;
}

/** A number that came of a collapse or a guess. Unless it is `guessed`, its value still holds the true one. */
export interface Lossy {
  readonly kind: 'lossy';
  readonly value: Value;
  readonly loss: string;
  readonly guessed: boolean;
  readonly mayBeUndefined: boolean;
}

export type Form = Ratio | Deferred | Known | Lossy;

export const small = (units: number, scale: number): Held => ({ units, scale, form: undefined });
export const held = (form: Form): Held => ({ units: NaN, scale: 0, form });

export const isDefined = ({ form }: Held): boolean => form?.kind !== 'lossy' || !form.mayBeUndefined;

/** The numerator and denominator of a small decimal or a ratio; NaN for any other form. */
export const topOf = ({ units, form }: Held): number => (form?.kind === 'ratio' ? form.top : units);
export const bottomOf = ({ scale, form }: Held): number =>
  form === undefined ? POWERS[scale] : form.kind === 'ratio' ? form.bottom : NaN;
