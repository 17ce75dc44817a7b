// Tapable's hooks, calling their taps in a loop. Tapable leaves `compile` to each kind of hook, and its own kinds build
// source text there, which a strict content policy forbids. Registration, stages and interceptors are all Tapable's.
import { SyncBailHook, SyncHook, SyncWaterfallHook } from 'tapable';

type Method = (...values: unknown[]) => unknown;

interface Compiled {
  readonly taps: readonly { readonly fn: Method; readonly context?: boolean }[];
  readonly interceptors: readonly (Partial<Record<'call' | 'tap' | 'error' | 'result' | 'done', Method>> & {
    readonly context?: boolean;
  })[];
}

const KINDS = { series: SyncHook, bail: SyncBailHook, waterfall: SyncWaterfallHook };

function caller(kind: keyof typeof KINDS, { taps, interceptors }: Compiled): Method {
  return (...values) => {
    const context = taps.some((tap) => tap.context) ? {} : undefined;
    const tell = (event: 'call' | 'tap', ...told: unknown[]): void => {
      for (const each of interceptors) each[event]?.(...(each.context ? [context, ...told] : told));
    };
    const end = (result: unknown): unknown => {
      for (const each of interceptors) each.result?.(result);
      return result;
    };
    tell('call', ...values);
    for (const tap of [...taps]) {
      let result: unknown;
      tell('tap', tap);
      try {
        result = tap.context ? tap.fn(context, ...values) : tap.fn(...values);
      } catch (error) {
        for (const each of interceptors) each.error?.(error);
        throw error;
      }
      if (result !== undefined && kind === 'bail') return end(result);
      if (result !== undefined && kind === 'waterfall') values[0] = result;
    }
    if (kind === 'waterfall') return end(values[0]);
    for (const each of interceptors) each.done?.();
    return undefined;
  };
}

export function plainHook<Hook>(kind: keyof typeof KINDS, ...names: string[]): Hook {
  const Kind: new (names: never) => object = KINDS[kind];
  return Object.assign(new Kind(names as never), { compile: (options: Compiled) => caller(kind, options) }) as Hook;
}
