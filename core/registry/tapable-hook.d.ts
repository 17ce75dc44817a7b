// Tapable declares the types of its kinds of hook, but not of the class that they extend.
declare module 'tapable/lib/Hook.js' {
  type Method = (...values: unknown[]) => unknown;

  export interface CompileOptions {
    readonly taps: readonly { readonly fn: Method; readonly context?: boolean }[];
    readonly interceptors: readonly (Partial<Record<'call' | 'tap' | 'error' | 'result' | 'done', Method>> & {
      readonly context?: boolean;
    })[];
  }

  export default abstract class Hook {
    constructor(names: readonly string[]);
    abstract compile(options: CompileOptions): Method;
  }
}
