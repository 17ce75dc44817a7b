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
export {
  type Collection,
  type Collector,
  defineFunction,
  defineOverload,
  type Example,
  type FieldIdentifier,
  type FunctionDefinition,
  type Parameter,
  type Policy,
  type Result,
  type ValueType,
} from './registry/definition.js';
export {
  defineFormat,
  type FormatDefinition,
  type FormatInput,
  type FormatOptions,
  type FormatOutput,
  type Rows,
} from './registry/format.js';
export { definePlugin, type Hooks, type Host, type Notice, type Plugin, type Registry } from './registry/plugin.js';
export { guessNumber } from './streams/number-guess.js';
export { type Characters, characters } from './values/characters.js';
export { type ErrorCode, type Place, SpecsError } from './values/errors.js';
export { suggestion } from './values/suggestion.js';
export type { Exactness, Value } from './values/value.js';
