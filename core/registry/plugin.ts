// A plugin, and the hooks that it taps.
import type { SyncBailHook, SyncHook, SyncWaterfallHook } from 'tapable';
import type { Expression } from '../../grammar/tree.js';
import type { Limits, Real } from '../numbers/index.js';
import type { Notice } from '../values/errors.js';
import type { Value } from '../values/value.js';
import type { AggregateDefinition, AggregateParameter } from './aggregate.js';
import type { InputRecord } from './call.js';
import type { FunctionDefinition } from './definition.js';
import type { FormatDefinition } from './format.js';
import type { OperatorDefinition } from './operator.js';
import type { Parameter } from './parameters.js';
import type { InexactPart, TakenStep } from './reports.js';

interface Names {
  /** Whether the name is taken so far, by anything but a `fallback`. */
  has(name: string): boolean;
}

export interface Registry extends Names {
  register<const Parameters extends readonly Parameter[], const Async extends boolean = false>(
    definition: FunctionDefinition<Parameters, Async>,
  ): void;
}

export interface AggregateRegistry extends Names {
  register<
    const Parameters extends readonly AggregateParameter[],
    State,
    const Settings extends readonly AggregateParameter[] = [],
  >(
    definition: AggregateDefinition<Parameters, Settings, State>,
  ): void;
}

export interface OperatorRegistry extends Names {
  register<const Parameters extends readonly Parameter[], const Async extends boolean = false>(
    definition: OperatorDefinition<Parameters, Async>,
  ): void;
}

export interface FormatRegistry extends Names {
  register(definition: FormatDefinition): void;
}

/** Taps run in the order of the plugins, unless Tapable's `stage` or `before` says otherwise. All are synchronous. */
export interface Hooks {
  /** Once, when the interpreter is made. Registrations add up; a name taken twice is an error unless `override`. */
  readonly functions: SyncHook<[Registry]>;
  /** Once, before `functions`, with the same merge rule. A name is a function's or an aggregate's. */
  readonly aggregates: SyncHook<[AggregateRegistry]>;
  /** Once, before `functions`, with the same merge rule and names of their own. */
  readonly operators: SyncHook<[OperatorRegistry]>;
  /** Once, with the same merge rule and names of their own. */
  readonly formats: SyncHook<[FormatRegistry]>;
  /**
   * Once, after `functions`, with the same merge rule and names of their own. A conversion is defined like a function:
   * its first parameter is the data, and a second one takes the next word of the specification.
   */
  readonly conversions: SyncHook<[Registry]>;
  /**
   * While compiling, for a function name (in lower case) that only a `fallback` has, if anything. Two definitions clash as in `functions`,
   * but taps of a later `stage` are asked only if no earlier stage gave one.
   */
  readonly resolve: SyncBailHook<[string], FunctionDefinition | undefined>;
  /** When a function stays unknown. Every tap adds the names that it would resolve, and the error offers the nearest. */
  readonly suggest: SyncHook<[Set<string>]>;
  /** While compiling, for each expression. Each tap gets the tree that the one before returned, and may return nothing. */
  readonly rewrite: SyncWaterfallHook<[Expression]>;
  /** Before each run of a specification and each evaluation of a formula. Every tap runs. */
  readonly runStart: SyncHook<[]>;
  /** After each of those, also when it failed. Every tap runs, even if one throws. */
  readonly runEnd: SyncHook<[]>;
  /** For each record read from the first input, with its number. Every tap runs. */
  readonly record: SyncHook<[InputRecord, number]>;
  /** For each record that a specification writes, with its parts that are not exact. Every tap runs. */
  readonly output: SyncHook<[string, readonly InexactPart[]]>;
  /** After each step of any expression, which makes all of them slower. Every tap runs. */
  readonly step: SyncHook<[TakenStep]>;
  /** Each time a step makes an approximate value from true ones. Every tap runs. */
  readonly loss: SyncHook<[Notice]>;
  /** For each warning. Every tap runs. A plugin may call it to warn. */
  readonly warning: SyncHook<[Notice]>;
  /** Once, on `dispose()`. Every tap runs, even if one throws. */
  readonly dispose: SyncHook<[]>;
}

/** What `apply` receives. Each interpreter has its own. */
export interface Host {
  readonly hooks: Hooks;
  readonly limits: Limits;
  /** The number class, for a plugin that imports nothing. */
  readonly Real: typeof Real;
  /** For a function to return, since a bare `null` means NaN, and a boolean is 1 or 0 under the classic operators. */
  readonly Null: Value;
  readonly True: Value;
  readonly False: Value;
  configured(name: string): string | undefined;
}

export interface Plugin {
  /** Also the name of its function set, for `allow` and `deny`. */
  readonly name: string;
  /** Its functions stay on when `allow` does not name them. */
  readonly essential?: boolean;
  /** Its set and its registrations give way, in silence, to any others of their names. */
  readonly fallback?: boolean;
  apply(host: Host): void;
}

export interface PluginDefinition extends Omit<Plugin, 'apply'> {
  /** Its functions and operators are `pure`, but for those that are never exact, have `needs`, or say otherwise. */
  readonly pure?: boolean;
  readonly functions?: readonly FunctionDefinition[];
  readonly aggregates?: readonly AggregateDefinition[];
  readonly operators?: readonly OperatorDefinition[];
  readonly formats?: readonly FormatDefinition[];
  readonly conversions?: readonly FunctionDefinition[];
  apply?(host: Host): void;
}

const asPure = <Definition extends FunctionDefinition>(each: Definition): Definition =>
  each.exactness === 'never' || each.needs ? each : { ...each, pure: each.pure ?? true };

/** Makes a plugin that registers what is listed, and then runs `apply`. */
export function definePlugin(definition: PluginDefinition): Plugin {
  const { name, essential = false, fallback = false, pure, aggregates, formats } = definition;
  return {
    name,
    essential,
    fallback,
    apply(host) {
      const { hooks } = host;
      for (const hook of ['functions', 'operators', 'conversions'] as const) {
        const listed: readonly FunctionDefinition[] | undefined = definition[hook];
        if (listed)
          hooks[hook].tap(name, (registry: Registry) =>
            listed.forEach((each) => registry.register(pure ? asPure(each) : each)),
          );
      }
      if (aggregates) hooks.aggregates.tap(name, (registry) => aggregates.forEach((each) => registry.register(each)));
      if (formats) hooks.formats.tap(name, (registry) => formats.forEach((each) => registry.register(each)));
      definition.apply?.(host);
    },
  };
}
