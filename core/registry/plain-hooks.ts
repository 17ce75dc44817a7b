// Three kinds of hook on Tapable's base class, which registers taps and keeps their stages and interceptors. It leaves
// `compile` to each kind, and Tapable's own kinds build source text there, which a strict content policy forbids.
import Hook, { type CompileOptions } from 'tapable/lib/Hook.js';

type Kind = 'series' | 'bail' | 'waterfall';

class PlainHook extends Hook {
  constructor(
    private readonly kind: Kind,
    names: readonly string[],
  ) {
    super(names);
  }

  tapAsync(): never {
    throw new Error('tapAsync is not supported, for this hook is synchronous');
  }

  tapPromise(): never {
    throw new Error('tapPromise is not supported, for this hook is synchronous');
  }

  compile({ taps, interceptors }: CompileOptions): (...values: unknown[]) => unknown {
    const { kind } = this;
    // Some hooks are called for each record or evaluation, and seldom have more than a plain tap.
    const [only] = taps;
    if (kind === 'series' && taps.length === 1 && interceptors.length === 0 && !only.context)
      return (...values) => void only.fn(...values);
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
}

/** It stands for Tapable's `SyncHook`, `SyncBailHook` or `SyncWaterfallHook`. */
export const plainHook = <Typed>(kind: Kind, ...names: string[]): Typed => new PlainHook(kind, names) as Typed;
