// What a registered function can reach while it runs.
import type { Budget, Real } from '../numbers/index.js';
import type { Converted, ValueType } from '../values/conversions.js';
import type { Data } from '../values/data.js';
import type { Value } from '../values/value.js';

/** What a range counts. */
export type RangeUnit = 'character' | 'word' | 'field';

/**
 * The working record. Indexes count from 1, and negative ones from the end. Reading a part that is not exact
 * (after `REDO`) makes the call's result approximate.
 */
export interface InputRecord {
  readonly text: string;
  /** Whether `CONTEXT` points beyond an end of the input. */
  readonly outOfBounds: boolean;
  count(unit: RangeUnit): number;
  /** The text from the start of `first` to the end of `last`; empty where there is none. */
  range(unit: RangeUnit, first: number, last: number): Value;
  /** The first and last character positions of one word or field. `end` is `start - 1` for an empty field. */
  position(unit: RangeUnit, index: number): { readonly start: number; readonly end: number } | undefined;
  /** The characters that now separate words or fields. */
  separators(unit: 'word' | 'field'): string;
  /** The cell under a CSV column's name. An unknown or repeated name is an error. */
  column(name: string): Value;
}

/** Where the run of a specification stands. */
export interface RunProgress {
  /** How many cycles have begun. */
  readonly cycle: number;
  /** How many records have been read. */
  readonly recordNumber: number;
  readonly isRunIn: boolean;
  readonly isRunOut: boolean;
  /** The offset that `CONTEXT` put in force. */
  readonly contextOffset: number;
  /** The column at which `NEXT` would place text. */
  readonly nextColumn: number;
  /** The current record, whatever the context. */
  readonly currentRecord: Value;
  /** The output record as built so far. */
  readonly output: Value;
  /** Whether a value was taken from a record beyond an end of the input. */
  isOutOfBounds(value: Value): boolean;
}

/** `this` inside a registration's `call`. */
export interface Call {
  readonly record: InputRecord;
  readonly run: RunProgress;
  /** The limits, and the work left in this evaluation. Pass it to costly methods of `Real`. */
  readonly budget: Budget;
  /** Charges work that grows with a whole input, as sorting does. Rows that were read pay for it before `budget` does. */
  chargeToInput(units: number): void;
  /** Says that this call's result is not the true value. `reason` completes "…, because". */
  approximate(reason: string): void;
  /** Makes an approximate value, for one item or member of the result. The others stay as exact as they were. */
  approximatePart(part: Data, reason: string): Value;
  /**
   * Reports a doubtful step: an error in strict mode, otherwise one warning for this place. The result is
   * approximate. `problem` says what happened, and `remedy` what the user can do.
   */
  doubtful(problem: string, remedy: string): void;
  /** One warning for this place. The result is as exact as it was. */
  warn(message: string): void;
  /** For an async function: the one that was given to `evaluateAsync`. */
  readonly signal: AbortSignal | undefined;
  /** Whether a doubtful step is an error. */
  readonly isStrict: boolean;
  /**
   * For a function that declares `vouches`: this call's result is true if its arguments are, though the policy is `never`
   * or it went through a float. A float that it returns stands for its shortest decimal.
   */
  vouch(): void;
  /** Stops with an error that blames the arguments. The function's name, the place and the record are added. */
  fail(message: string): never;
  /**
   * State that lasts for one run of a specification or one evaluation of a formula, or else as long as the
   * interpreter. Calls that pass the same `create` share it, so define that outside `call`. Once a call with a loss has
   * touched it, it makes every later result approximate.
   */
  state<State>(create: () => State, lifetime?: 'run' | 'interpreter'): State;
  /** Converts a value as a parameter of that type would, losses included. Undefined where a number is NaN. */
  convert<Type extends ValueType>(value: Value, type: Type): Converted[Type] | undefined;
  /** As `value.number`, but a cell that could be either of two numbers, such as `1,234`, is a doubtful step. */
  numberIn(value: Value): Real | undefined;
  /** Whether the argument at an index, from 0, is written as text in quotes. */
  isQuoted(index: number): boolean;
  /** A configured string, such as `timezone` or `locale`. */
  configured(name: string): string | undefined;
}
