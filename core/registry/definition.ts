// The registration of a function or conversion.
import type { Fraction } from 'fraction.js';
import type { Real } from '../numbers/index.js';
import type { Exactness, Value } from '../values/value.js';
import type { Call } from './call.js';

/**
 * When the result is the true value: `always`, `never`, or (`input-dependent`) when every argument arrived without
 * loss and the function lost nothing.
 */
export type Policy = 'always' | 'never' | 'input-dependent';

/**
 * What `call` receives for each parameter type. If a numeric parameter (`integer`, `safe-integer`, `float`, `rational`,
 * `real`) gets NaN, the result is NaN and `call` does not run.
 */
export interface Converted {
  /** A byte that is not UTF-8 is one lone surrogate, U+DC80 to U+DCFF. Under `--bytes`, so is any byte above 127. */
  text: string;
  /** The bytes of the text. They must not be changed. */
  bytes: Uint8Array;
  integer: bigint;
  /** A whole number as a JavaScript number, for positions and counts. */
  'safe-integer': number;
  float: number;
  boolean: boolean;
  rational: Fraction;
  real: Real;
  value: Value;
}

export type ValueType = keyof Converted;

/** What `call` may return. `null`, and a number that is not finite, mean NaN. */
export type Result = Converted[ValueType] | null;

/** Takes in each value that a field identifier is given during a run. */
export interface Collector<Sample> {
  add(sample: Sample, budget: Call['budget']): void;
}

/**
 * How the values of a field identifier are gathered. Parameters with the same `Collection` share one collector.
 * Unless it is gathered as text, a cell that could be either of two numbers is a doubtful step.
 */
export type Collection =
  | { readonly type: 'real'; create(): Collector<Real> }
  | { readonly type: 'text'; create(): Collector<string> }
  | { readonly type: 'value'; create(): Collector<Value> };

/** What `call` receives for a parameter of type `identifier`. */
export interface FieldIdentifier<Collected = undefined> {
  readonly name: string;
  /** Whether it has a value in this cycle. */
  readonly present: boolean;
  /** Whether its break level is established. */
  readonly atBreak: boolean;
  /** The collector. It is approximate from the first inexact sample, or the first call with a loss that reads it. */
  readonly collected: Collected;
}

export interface ValueParameter {
  readonly name: string;
  readonly type: ValueType;
  /** The argument may be left out, even before one that is given (`f(,2)`); `call` then receives `undefined`. */
  readonly optional?: boolean;
  /** The last parameter takes all remaining arguments, spread: at least one, unless it is `optional` too. */
  readonly rest?: boolean;
  /** `call` receives a function that evaluates the argument. Only arguments that were evaluated count as losses. */
  readonly lazy?: boolean;
}

/** The argument must be a field identifier or a CSV column, as in `sum(a)`. */
export interface IdentifierParameter {
  readonly name: string;
  readonly type: 'identifier';
  /** A `real` collection skips blank text. */
  readonly collect?: Collection;
}

export type Parameter = ValueParameter | IdentifierParameter;

type Present<P> = P extends { type: infer Type extends ValueType }
  ? P extends { lazy: true }
    ? () => Converted[Type]
    : Converted[Type]
  : FieldIdentifier<P extends { collect: { create(): infer Collected } } ? Collected : undefined>;

type Argument<P> = P extends { optional: true } ? Present<P> | undefined : Present<P>;

/** The types of `call`'s arguments, worked out from `parameters`. */
export type Arguments<Parameters extends readonly Parameter[]> = Parameters extends readonly []
  ? []
  : Parameters extends readonly [infer First, ...infer Others extends readonly Parameter[]]
    ? First extends { rest: true }
      ? Argument<First>[]
      : [Argument<First>, ...Arguments<Others>]
    : never[];

/** An example, which help shows and `testPlugin` runs. Without `text`, it only has to run. */
export type Example =
  | { readonly expression: string; readonly text?: string; readonly exactness?: Exactness }
  | { readonly specification: string; readonly input?: readonly string[]; readonly text?: string };

export interface Signature<Parameters extends readonly Parameter[] = readonly Parameter[]> {
  readonly parameters: Parameters;
  call(this: Call, ...values: Arguments<Parameters>): Result;
}

export interface FunctionDefinition<
  Parameters extends readonly Parameter[] = readonly Parameter[],
> extends Signature<Parameters> {
  /** Letters, digits and `_`, in any case; or an operator's symbol. */
  readonly name: string;
  readonly aliases?: readonly string[];
  /** One sentence. */
  readonly summary: string;
  /** More, for `--help NAME` and the reference. */
  readonly description?: string;
  readonly exactness: Policy;
  /**
   * A rule of its own for an `input-dependent` function, asked only when an argument is approximate: true if the result
   * is the true value all the same. The arguments come as values; those of numeric parameters have become numbers. A
   * rule that reads the text or number of an approximate value has proved nothing, and its answer is not taken.
   */
  exactDespite?(this: Call, ...values: (Value | undefined)[]): boolean;
  /**
   * Lets a `never` function vouch for single results, with `this.vouch()`. For an `input-dependent` one, it says that
   * text which it makes from a rounded `real` argument is true, as that of `toFixed` is and that of `toString` is not.
   */
  readonly vouches?: boolean;
  /** Other signatures, tried in order when the number of arguments does not fit. Each may belong to another set. */
  readonly overloads?: readonly (Signature & { readonly set?: string })[];
  /**
   * `input`: a specification that calls it reads its input. (Without this, reading starts when `this.record` is first
   * used.) `run-out`: one that reads its input gets a whole run-out cycle, as `eof()` does.
   */
  readonly needs?: 'input' | 'run-out';
  readonly examples?: readonly Example[];
  /** Replaces an earlier registration of the name. */
  readonly override?: boolean;
}

/** Returns its argument; it exists so that TypeScript infers the arguments of `call` from `parameters`. */
export function defineFunction<const Parameters extends readonly Parameter[]>(
  definition: FunctionDefinition<Parameters>,
): FunctionDefinition {
  return definition as unknown as FunctionDefinition;
}

/** The same as `defineFunction`, for an entry of `overloads`. */
export function defineOverload<const Parameters extends readonly Parameter[]>(
  overload: Signature<Parameters> & { readonly set?: string },
): Signature & { readonly set?: string } {
  return overload as unknown as Signature;
}
