// The parameters of a registration, and the types of the arguments that they give.
import type { Budget, Real } from '../numbers/index.js';
import type { Converted, ValueType } from '../values/conversions.js';
import type { Data } from '../values/data.js';
import type { Value } from '../values/value.js';

/** Takes in each value that a field identifier is given during a run. */
export interface Collector<Sample> {
  add(sample: Sample, budget: Budget): void;
  /** For one that heeds only how often each value came, and in which order they first did. It must not fail. */
  addRepeated?(sample: Sample, times: number): void;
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

/** What can be told of an argument from how it is written. */
export interface Outline {
  /** The name, if it is a bare word or a member. */
  readonly label: string | undefined;
  /** The names, if it is an object in braces. */
  readonly members: readonly string[] | undefined;
}

/** What `call` receives for a parameter with `each`: the argument's value for an item. */
export type Each<Type> = ((item: Value) => Type) & Outline;

/** What `call` receives for a parameter of type `summary`. */
export interface Summary extends Outline {
  /** New aggregates, which have seen no item. The summary's bare words can be the members of `key`. */
  start(): { add(item: Value): void; result(key?: ReadonlyMap<string, Value>): Value };
}

interface Named {
  readonly name: string;
  /** The argument may be left out, even before one that is given (`f(,2)`); `call` then receives `undefined`. */
  readonly optional?: boolean;
}

export interface ValueParameter extends Named {
  readonly type: ValueType;
  /** The last parameter takes all remaining arguments, spread: at least one, unless it is `optional` too. */
  readonly rest?: boolean;
  /** `call` receives a function that evaluates the argument. Only arguments that were evaluated count as losses. */
  readonly lazy?: boolean;
  /** The argument is evaluated for each item: of the first `list` parameter, or of the one that is named here. */
  readonly each?: boolean | string;
  /** With `each`: in an object in braces, each member sees those before it. */
  readonly sequential?: boolean;
  /** An absent variable, member or item is null in the argument, and no error. */
  readonly covers?: boolean;
  /** The argument is a summary of the items so far, within an argument that is evaluated for each. */
  readonly running?: boolean;
}

/** An expression of aggregates over the items of the first `list` parameter; or a function of the formula's own. */
export interface ExpressionParameter extends Named {
  readonly type: 'summary' | 'function';
}

/** The argument must be a field identifier or a CSV column, as in `fmap_common(a)`. */
export interface IdentifierParameter {
  readonly name: string;
  readonly type: 'identifier';
  /** A `real` collection skips blank text. */
  readonly collect?: Collection;
}

export type Parameter = ValueParameter | ExpressionParameter | IdentifierParameter;

type Present<P> = P extends { type: infer Type extends ValueType }
  ? P extends { lazy: true }
    ? () => Converted[Type]
    : P extends { each: true | string }
      ? Each<Converted[Type]>
      : Converted[Type]
  : P extends { type: 'summary' }
    ? Summary
    : P extends { type: 'function' }
      ? (...values: Data[]) => Value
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
