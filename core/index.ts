// The public surface of the core. index.ts exports all of it, and built-in plugins import nothing else.
export type { Expression } from '../grammar/tree.js';
export { type Budget, defaultLimits, type Limits, Real } from './numbers/index.js';
export type { Call, InputRecord, RangeUnit, RunProgress } from './registry/call.js';
export type {
  ByteSource,
  CellReader,
  CellRow,
  CellWriter,
  Delimited,
  DelimitedFacts,
  OrdinaryTest,
} from './registry/cells.js';
export { type AggregateDefinition, defineAggregate } from './registry/aggregate.js';
export {
  defineFunction,
  defineOverload,
  type Example,
  type FunctionDefinition,
  type Result,
  type Use,
} from './registry/definition.js';
export type { AggregateKernel, Batch, Column, Kernel, Longs, Numbers, Roots, Texts } from './registry/kernel.js';
export { defineOperator, type OperatorDefinition } from './registry/operator.js';
export type {
  Collection,
  Collector,
  Each,
  FieldIdentifier,
  Outline,
  Parameter,
  Summary,
} from './registry/parameters.js';
export {
  defineFormat,
  type FormatDefinition,
  type FormatInput,
  type FormatOptions,
  type FormatOutput,
  type Rows,
} from './registry/format.js';
export { definePlugin, type Hooks, type Host, type Plugin, type Registry } from './registry/plugin.js';
export type { InexactPart, TakenStep } from './registry/reports.js';
export { guessNumber } from './streams/number-guess.js';
export { type Characters, characters } from './values/characters.js';
export { type ErrorCode, type Notice, type Place, SpecsError } from './values/errors.js';
export { suggestion } from './values/suggestion.js';
export type { ValueType } from './values/conversions.js';
export type { Data } from './values/data.js';
export type { Policy } from './values/first-law.js';
export type { Items } from './values/traversal.js';
export type { Exactness, Value } from './values/value.js';
export { False, Null, True } from './values/constants.js';
