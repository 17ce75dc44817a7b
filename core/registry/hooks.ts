// Makes the hooks of one interpreter, and lets its plugins tap them.
import type { SyncHook } from 'tapable';
import { asSpecsError, messageOf, SpecsError } from '../values/errors.js';
import { plainHook } from './plain-hooks.js';
import type { Hooks, Host, Plugin } from './plugin.js';
import type { Owner } from './table.js';

export function createHooks(): Hooks {
  return Object.freeze<Hooks>({
    functions: plainHook('series', 'registry'),
    aggregates: plainHook('series', 'registry'),
    operators: plainHook('series', 'registry'),
    formats: plainHook('series', 'registry'),
    conversions: plainHook('series', 'registry'),
    resolve: plainHook('bail', 'name'),
    suggest: plainHook('series', 'names'),
    rewrite: plainHook('waterfall', 'tree'),
    runStart: plainHook('series'),
    runEnd: plainHook('series'),
    record: plainHook('series', 'record', 'number'),
    output: plainHook('series', 'record', 'parts'),
    step: plainHook('series', 'step'),
    loss: plainHook('series', 'loss'),
    warning: plainHook('series', 'warning'),
    dispose: plainHook('series'),
  });
}

export type Tap = (...values: unknown[]) => unknown;

/** Lets the caller give each plugin's tap of a hook its own arguments, or see its result. */
export type TapAdapter = (hook: keyof Hooks, owner: Owner, tap: Tap, stage: number) => Tap;

function guarded(owner: Owner, stage: string, tap: Tap): Tap {
  return (...values) => {
    let result: unknown;
    try {
      result = tap(...values);
    } catch (cause) {
      const message = `the plugin '${owner.set}' failed in ${stage}: ${messageOf(cause)}`;
      throw asSpecsError(cause) ?? new SpecsError('plugin', message, { cause });
    }
    if (!(result instanceof Promise)) return result;
    result.catch(() => undefined);
    throw new SpecsError('plugin', `the plugin '${owner.set}' returned a promise from ${stage}, which is synchronous`);
  };
}

/** Wraps the taps of a hook that releases things, so that the first failure is thrown only when all have run. */
function unstoppable(hook: SyncHook<unknown[], unknown>): (tap: Tap) => Tap {
  const failures: unknown[] = [];
  return (tap) => {
    if (hook.taps.length === 0) {
      hook.intercept({
        done() {
          if (failures.length > 0) throw failures.splice(0)[0];
        },
      });
    }
    return () => {
      try {
        tap();
      } catch (failure) {
        failures.push(failure);
      }
    };
  };
}

function checkPlugins(plugins: readonly Plugin[]): void {
  plugins.forEach((plugin, index) => {
    if (
      typeof plugin?.name !== 'string' ||
      plugin.name === '' ||
      typeof plugin.apply !== 'function' ||
      typeof plugin === 'function'
    ) {
      const hint = typeof plugin === 'function' ? '; this is a function, so call it first' : '';
      throw new SpecsError('plugin', `a plugin must be an object with a 'name' and an 'apply' function${hint}`);
    }
    if (
      plugins.slice(0, index).some((earlier) => earlier.name === plugin.name && !earlier.fallback === !plugin.fallback)
    ) {
      throw new SpecsError('plugin', `two plugins are named '${plugin.name}'`);
    }
  });
}

function ownerOf(plugin: Plugin, plugins: readonly Plugin[]): Owner {
  const { name, essential = false, fallback = false } = plugin;
  const isShadowed =
    fallback && plugins.some((other) => other !== plugin && other.name.toLowerCase() === name.toLowerCase());
  return { set: isShadowed ? `built-in ${name}` : name, essential, fallback };
}

/** Applies the plugins in order, and gives the names of their sets. What a tap throws is reported with its plugin's. */
export function applyPlugins(plugins: readonly Plugin[], host: Host, adapt: TapAdapter): string[] {
  checkPlugins(plugins);
  let applying: Owner | undefined;
  for (const name of Object.keys(host.hooks) as (keyof Hooks)[]) {
    // An interceptor could wrap the taps too, but Tapable counts a hook that has one as used.
    const hook = host.hooks[name] as SyncHook<unknown[], unknown>;
    const tap = hook.tap.bind(hook);
    const finish = name === 'runEnd' || name === 'dispose' ? unstoppable(hook) : (each: Tap) => each;
    hook.tap = (options, callback) => {
      if (typeof callback !== 'function')
        throw new TypeError(`a tap of the hook '${name}' needs a name and a function`);
      const { name: title, stage = 0 } = typeof options === 'string' ? { name: options } : options;
      const owner = applying ?? { set: title, essential: false, fallback: false };
      tap(options, finish(adapt(name, owner, guarded(owner, `the hook '${name}'`, callback), stage)));
    };
  }
  const sets = plugins.map((plugin) => {
    applying = ownerOf(plugin, plugins);
    guarded(applying, 'apply()', () => plugin.apply(host))();
    return applying.set;
  });
  applying = undefined;
  return sets;
}
