// What the parts of the planner share.
import type { Expression, Extent } from '../../../grammar/tree.js';
import type { Catalog } from '../../registry/catalog.js';
import type { ErrorCode, SpecsError } from '../../values/errors.js';
import type { Origin, OriginKind } from '../../values/origin.js';
import type { Context } from './layers.js';
import type { Plan } from './plan.js';

/** How the value of a part is used. */
export interface Usage {
  /** It stands before `??` or `?.`. */
  readonly isCovered?: boolean;
  readonly isCondition?: boolean;
  /** If it is an object in braces, each member sees those before it. */
  readonly isSequential?: boolean;
}

export interface Planning {
  readonly catalog: Catalog;
  readonly source: string;
  readonly isStrict: boolean;
  /** Whether it is a query, or has tables bound. */
  readonly hasTables: boolean;
  /** The first call of an async function. */
  asyncCall: Origin | undefined;
  /** The names that are assigned outside any frame, so far. */
  readonly assigned: ReadonlySet<string>;
  /** Those that are assigned anywhere outside a frame, which a function may use before they are. */
  readonly declared: ReadonlySet<string>;
  /** The names that have been given a pure function, and nothing else so far. */
  readonly pureFunctions: ReadonlySet<string>;
  /** What a name outside any frame is known to hold, if it is known to be there at all. */
  held(name: string): 'list' | 'function' | 'value' | undefined;
  plan(node: Expression, context: Context, usage?: Usage): Plan;
  origin(extent: Extent, title: string, kind: OriginKind): Origin;
  error(code: ErrorCode, message: string, extent: Extent): SpecsError;
}
