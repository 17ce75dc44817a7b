// The registration of a function or conversion, and what those of the other kinds share with it.
import type { CallNode, Extent } from '../../grammar/tree.js';
import type { Data } from '../values/data.js';
import type { Policy } from '../values/first-law.js';
import type { Exactness, Value } from '../values/value.js';
import type { Call } from './call.js';
import type { Kernel } from './kernel.js';
import type { Arguments, Parameter } from './parameters.js';

/**
 * What `call` may return. `null`, and a number that is not finite, mean NaN; within a list or an object, `null` is null.
 * An array or any other iterable is a list, and may tell its `columns`. A `Map` or a plain object is an object.
 */
export type Result = Data | Uint8Array;

/** An example, which help shows and `testPlugin` runs. Without `text`, it only has to run. */
export type Example =
  | { readonly expression: string; readonly text?: string; readonly exactness?: Exactness }
  | { readonly specification: string; readonly input?: readonly string[]; readonly text?: string };

export interface Registration {
  /** Letters, digits and `_`, in any case. */
  readonly name: string;
  readonly aliases?: readonly string[];
  /** One sentence. */
  readonly summary: string;
  /** More, for `--help NAME` and the reference. */
  readonly description?: string;
  /** Replaces an earlier registration of the name. */
  readonly override?: boolean;
  /** It gives way, in silence, to any other registration of the name. */
  readonly fallback?: boolean;
}

/** What `review` is told of one use of a function, an aggregate or an operator. */
export interface Use {
  readonly node: CallNode;
  /** The text that the offsets of the tree point into. */
  readonly source: string;
  /** Whether only the truth of its result counts. */
  readonly isCondition: boolean;
  readonly isStrict: boolean;
  warn(message: string, where: Extent): void;
  /** An error in strict mode, and otherwise a warning. */
  doubtful(message: string, where: Extent): void;
}

/** A registration that computes. */
export interface Computation extends Registration {
  readonly exactness: Policy;
  /**
   * Lets it vouch for single results, with `this.vouch()`. For an `input-dependent` one, it also says that text which it
   * makes from a rounded `real` argument is true, as that of `toFixed` is.
   */
  readonly vouches?: boolean;
  readonly examples?: readonly Example[];
  /** Looks for a slip in how it is used, while compiling. */
  review?(use: Use): void;
}

export interface Signature<
  Parameters extends readonly Parameter[] = readonly Parameter[],
  Async extends boolean = boolean,
> {
  readonly parameters: Parameters;
  /** The set that it belongs to, if that is not its plugin's. */
  readonly set?: string;
  call(this: Call, ...values: Arguments<Parameters>): Result | (Async extends true ? Promise<Result> : never);
  readonly kernel?: Kernel;
}

export interface FunctionDefinition<
  Parameters extends readonly Parameter[] = readonly Parameter[],
  Async extends boolean = boolean,
>
  extends Computation, Signature<Parameters, Async> {
  /**
   * A rule of its own for an `input-dependent` function, asked only when an argument is approximate: true if the result
   * is the true value all the same. The arguments come as values; those of numeric parameters have become numbers. A
   * rule that reads the kind, text or number of an approximate value has proved nothing, and its answer is not taken.
   */
  exactDespite?(this: Call, ...values: (Value | undefined)[]): boolean;
  /** Other signatures, tried in order when the number of arguments does not fit. */
  readonly overloads?: readonly Signature[];
  /**
   * `input`: a specification that calls it reads its input. (Without this, reading starts when `this.record` is first
   * used.) `run-out`: one that reads its input gets a whole run-out cycle, as `eof()` does.
   */
  readonly needs?: 'input' | 'run-out';
  /** The result depends on the arguments alone. Only such calls are batched, reordered or run on threads. */
  readonly pure?: boolean;
  /** `call` returns a promise. It works under `evaluateAsync`, `-e` and `-q`. */
  readonly async?: Async;
  /**
   * `list`: so that an aggregate of it is one over its items, also in a specification or a summary. `constant`: its bare
   * name stands for a call, unless a variable has that name. `column`: a call with text in quotes names a column.
   * `number`: only ever a number or NaN, so that an approximate result leaves no doubt of what is counted or skipped.
   */
  readonly gives?: 'list' | 'number' | 'constant' | 'column' | undefined;
}

/** Returns its argument; it exists so that TypeScript infers the arguments of `call` from `parameters`. */
export function defineFunction<const Parameters extends readonly Parameter[], const Async extends boolean = false>(
  definition: FunctionDefinition<Parameters, Async>,
): FunctionDefinition {
  return definition as unknown as FunctionDefinition;
}

/** The same as `defineFunction`, for an entry of `overloads`. */
export function defineOverload<const Parameters extends readonly Parameter[], const Async extends boolean = false>(
  overload: Signature<Parameters, Async>,
): Signature {
  return overload as unknown as Signature;
}
