import type { Real } from '../numbers/index.js';

/**
 * `exact`: the true value is known and prints without loss. `rounded`: it is known, but printing rounds it.
 * `approximate`: it is lost.
 */
export type Exactness = 'exact' | 'rounded' | 'approximate';

/** Text, a number or NaN, with its state. Values never change. */
export interface Value {
  /** Input is `text` until arithmetic touches it, even where it spells a number. */
  readonly kind: 'text' | 'number' | 'nan';
  /** What `print` writes. A function that reads this of a rounded number has lost something. */
  readonly text: string;
  /** The number that it is or plainly spells. Undefined for NaN, blank text and any other text. */
  readonly number: Real | undefined;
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
