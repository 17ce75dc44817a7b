// The registration of an operator.
import type { Level, UnaryLevel } from '../../grammar/operators.js';
import type { FunctionDefinition } from './definition.js';
import type { Parameter } from './parameters.js';

/** The operators of the C++ specs, or those of most other languages. */
export type OperatorSet = 'classic' | 'familiar';

/** Its `name` is a symbol, a word or two words. With one parameter it stands before its operand, and with two, between them. */
export interface OperatorDefinition<
  Parameters extends readonly Parameter[] = readonly Parameter[],
  Async extends boolean = boolean,
> extends FunctionDefinition<Parameters, Async> {
  /** An operator that is registered already, as which this one binds. */
  readonly like?: string;
  /** In place of `like`: the levels of the grammar at which it takes two operands, and one. */
  readonly level?: Level;
  readonly unary?: UnaryLevel;
  /** The one set of operators that it belongs to. Without it, it belongs to both. */
  readonly operators?: OperatorSet;
  /** With others that do, `a < b < c` is `a < b` and `b < c`. */
  readonly chains?: boolean;
  /** Says that with two operands it is just this method of `Real`, so that on small numbers it need not be called. */
  readonly arithmetic?: 'add' | 'sub' | 'mul' | 'div';
}

/** Returns its argument; it exists so that TypeScript infers the arguments of `call` from `parameters`. */
export function defineOperator<const Parameters extends readonly Parameter[], const Async extends boolean = false>(
  definition: OperatorDefinition<Parameters, Async>,
): OperatorDefinition {
  return definition as unknown as OperatorDefinition;
}
