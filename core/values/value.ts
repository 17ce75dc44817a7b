import type { Real } from '../numbers/index.js';

/**
 * `exact`: the true value is known and prints without loss. `rounded`: it is known, but printing rounds it.
 * `approximate`: it is lost.
 */
export type Exactness = 'exact' | 'rounded' | 'approximate';

/** A value as plain JavaScript. NaN is JavaScript's, and a function is its text. */
export type Plain = string | Real | number | boolean | null | Plain[] | { [name: string]: Plain };

/** Text, a number, NaN, null, a list, an object or a function, with its state. Values never change. */
export interface Value {
  /** Input is `text` until arithmetic touches it, even where it spells a number. A truth is a `number`. */
  readonly kind: 'text' | 'number' | 'nan' | 'null' | 'list' | 'object' | 'function';
  /** What `print` writes: for a list or an object, JSON. A function that reads this of a rounded number has lost something. */
  readonly text: string;
  /** The number that it is or plainly spells. Undefined for NaN, blank text and anything else. */
  readonly number: Real | undefined;
  /** Whether it is null, or text that is empty or only spaces. */
  readonly blank: boolean;
  /** All of it as plain JavaScript, with a `Real` for each number and a boolean for each truth. */
  readonly value: Plain;
  /** Those of a list, each with its own state. */
  readonly items: readonly Value[] | undefined;
  /** Those of an object, in their order, each with its own state. */
  readonly members: ReadonlyMap<string, Value> | undefined;
  /** A list or an object is no more exact than its worst member. */
  readonly exact: boolean;
  readonly exactness: Exactness;
  /** Whether the state is `approximate`. Unlike `exactness`, it never has to compute. */
  readonly approximate: boolean;
  /** Empty for an exact value; otherwise one sentence that names the first cause. */
  readonly why: string;
  /** An expression that evaluates back to the same value. */
  readonly symbolic: string;
  /** What `specs --json` writes. */
  toJSON(): Pick<Value, 'text' | 'exact' | 'exactness' | 'symbolic' | 'why'>;
}
