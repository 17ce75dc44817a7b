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
export type TapAdapter = (hook: keyof Hooks, owner: Owner, tap: Tap) => Tap;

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
    (host.hooks[name] as SyncHook<unknown[]>).intercept({
      register(tap) {
        const owner = applying ?? { name: tap.name };
        return { ...tap, fn: adapt(name, owner, guarded(owner, `the hook '${name}'`, tap.fn as Tap)) };
      },
    });
  }
  for (const plugin of plugins) {
    applying = plugin;
    guarded(plugin, 'apply()', () => plugin.apply(host))();
  }
  applying = undefined;
}
