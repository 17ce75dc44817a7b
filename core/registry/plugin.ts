// A plugin, and the hooks that it taps.
import type { SyncBailHook, SyncHook, SyncWaterfallHook } from 'tapable';
import type { Expression } from '../../grammar/tree.js';
import type { Limits, Real } from '../numbers/index.js';
import type { Place } from '../values/errors.js';
import type { InputRecord } from './call.js';
import type { FunctionDefinition, Parameter } from './definition.js';

export interface Registry {
  register<const Parameters extends readonly Parameter[]>(definition: FunctionDefinition<Parameters>): void;
  /** Whether the name is taken so far. */
  has(name: string): boolean;
}

/** A warning, or the first cause of an approximate value. */
export interface Notice {
  readonly message: string;
  readonly place: Place | undefined;
  readonly record: number | undefined;
}

/** Taps run in the order of the plugins, unless Tapable's `stage` or `before` says otherwise. All are synchronous. */
export interface Hooks {
  /** Once, when the interpreter is made. Registrations add up; a name taken twice is an error unless `override`. */
  readonly functions: SyncHook<[Registry]>;
  /**
   * Once, after `functions`, with the same merge rule and names of their own. A conversion is defined like a function:
   * its first parameter is the data, and a second one takes the next word of the specification.
   */
  readonly conversions: SyncHook<[Registry]>;
  /**
   * While compiling, for a function name (in lower case) that nobody registered. Two definitions clash as in `functions`,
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
  configured(name: string): string | undefined;
}

export interface Plugin {
  /** Also the name of its function set, for `allow` and `deny`. */
  readonly name: string;
  /** Its functions stay on when `allow` does not name them. */
  readonly essential?: boolean;
  apply(host: Host): void;
}

export interface PluginDefinition {
  readonly name: string;
  readonly essential?: boolean;
  readonly functions?: readonly FunctionDefinition[];
  readonly conversions?: readonly FunctionDefinition[];
  apply?(host: Host): void;
}

/** Makes a plugin that registers the listed functions and conversions, and then runs `apply`. */
export function definePlugin(definition: PluginDefinition): Plugin {
  const { name, essential = false } = definition;
  return {
    name,
    essential,
    apply(host) {
      for (const hook of ['functions', 'conversions'] as const) {
        const listed = definition[hook];
        if (listed) host.hooks[hook].tap(name, (registry) => listed.forEach((each) => registry.register(each)));
      }
      definition.apply?.(host);
    },
  };
}
