// Makes the hooks of one interpreter, and lets its plugins tap them.
import { SyncBailHook, SyncHook, SyncWaterfallHook } from 'tapable';
import { messageOf, SpecsError } from '../values/errors.js';
import { asSpecsError } from '../values/site.js';
import type { Hooks, Host, Plugin } from './plugin.js';

export function createHooks(): Hooks {
  return Object.freeze<Hooks>({
    functions: new SyncHook(['registry']),
    conversions: new SyncHook(['registry']),
    resolve: new SyncBailHook(['name']),
    suggest: new SyncHook(['names']),
    rewrite: new SyncWaterfallHook(['tree']),
    runStart: new SyncHook(),
    runEnd: new SyncHook(),
    record: new SyncHook(['record', 'number']),
    loss: new SyncHook(['loss']),
    warning: new SyncHook(['warning']),
    dispose: new SyncHook(),
  });
}

export type Owner = Pick<Plugin, 'name' | 'essential'>;
export type Tap = (...values: unknown[]) => unknown;

/** Lets the caller give each plugin's tap of a hook its own arguments, or see its result. */
export type TapAdapter = (hook: keyof Hooks, owner: Owner, tap: Tap, stage: number) => Tap;

function guarded(owner: Owner, stage: string, tap: Tap): Tap {
  return (...values) => {
    let result: unknown;
    try {
      result = tap(...values);
    } catch (cause) {
      const message = `the plugin '${owner.name}' failed in ${stage}: ${messageOf(cause)}`;
      throw asSpecsError(cause) ?? new SpecsError('plugin', message, { cause });
    }
    if (!(result instanceof Promise)) return result;
    result.catch(() => undefined);
    throw new SpecsError('plugin', `the plugin '${owner.name}' returned a promise from ${stage}, which is synchronous`);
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
    if (plugins.slice(0, index).some((earlier) => earlier.name === plugin.name)) {
      throw new SpecsError('plugin', `two plugins are named '${plugin.name}'`);
    }
  });
}

/** Applies the plugins in order. Whatever a tap throws is reported with the name of its plugin. */
export function applyPlugins(plugins: readonly Plugin[], host: Host, adapt: TapAdapter): void {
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
      const owner = applying ?? { name: title };
      tap(options, finish(adapt(name, owner, guarded(owner, `the hook '${name}'`, callback), stage)));
    };
  }
  for (const plugin of plugins) {
    applying = plugin;
    guarded(plugin, 'apply()', () => plugin.apply(host))();
  }
  applying = undefined;
}
