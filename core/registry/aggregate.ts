// The registration of an aggregate. One serves over a list, in a summary and in a specification.
import type { ValueType } from '../values/conversions.js';
import type { Call } from './call.js';
import type { Computation, Result } from './definition.js';
import type { AggregateKernel } from './kernel.js';
import type { Arguments } from './parameters.js';

export interface AggregateParameter {
  readonly name: string;
  readonly type: ValueType;
  readonly optional?: boolean;
}

type AggregateParameters = readonly AggregateParameter[];

/**
 * An item is skipped if one of its arguments is null, or is blank where a number is wanted. A state is plain data and
 * `Real`s, so that it can cross to a thread or a shard. `add` and `merge` may change the first state that they are given.
 */
export interface AggregateDefinition<
  Parameters extends AggregateParameters = AggregateParameters,
  Settings extends AggregateParameters = AggregateParameters,
  State = unknown,
> extends Computation {
  /** The arguments that are evaluated for each item. */
  readonly parameters: Parameters;
  /** Those after them, which are evaluated for `result`, as the `p` of a percentile is. */
  readonly settings?: Settings;
  create(): State;
  add(this: Call, state: State, ...values: Arguments<Parameters>): State;
  /** The state of the items of `earlier` followed by those of `later`. It allows threads and shards. */
  merge?(this: Call, earlier: State, later: State): State;
  /** More items may be added afterwards, so it must not change what the state means. */
  result(this: Call, state: State, ...settings: Arguments<Settings>): Result;
  /** A function may have the same name. That one takes the calls that fit it, unless they are plainly over a list. */
  readonly sharesName?: boolean;
  readonly kernel?: AggregateKernel<State>;
  /** As for a function. */
  readonly gives?: 'list' | 'number';
}

/** Returns its argument; it exists so that TypeScript infers the state and the arguments. */
export function defineAggregate<
  const Parameters extends AggregateParameters,
  State,
  const Settings extends AggregateParameters = [],
>(definition: AggregateDefinition<Parameters, Settings, State>): AggregateDefinition {
  return definition as unknown as AggregateDefinition;
}
