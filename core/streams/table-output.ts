// A value, as a format writes it. An object is a row, and so is each object of a list. Other values are lines.
import type { FormatDefinition, FormatOptions, FormatOutput } from '../registry/format.js';
import { type AnyValue, HeldList, HeldObject, jsonOf, type ListValue, nounOf } from '../values/compounds.js';
import { asSpecsError, messageOf, SpecsError } from '../values/errors.js';
import { numeralOf } from '../values/numerals.js';
import type { Origin } from '../values/origin.js';
import { Scalar } from '../values/scalar.js';
import { Traversal } from '../values/traversal.js';
import type { Value } from '../values/value.js';

export interface TableWriting {
  readonly format: FormatDefinition;
  readonly options: FormatOptions;
  /** Where an error in writing is marked. */
  readonly origin: Origin;
  readonly requiresExact?: boolean;
  readonly width?: number | undefined;
  beforeWaiting?(release: () => string): void;
  /** Hears, as the first item is written, the names of the columns; or null if the items are lines. */
  onHeading?(names: readonly string[] | null): void;
}

/** The items of a list, or else the value itself. It is to be read within an evaluation. */
export function* itemsToWrite(
  value: AnyValue,
  { origin, requiresExact }: Pick<TableWriting, 'origin' | 'requiresExact'>,
): Generator<AnyValue, void> {
  const list: ListValue = value.type === 'list' ? value : new HeldList([value], origin);
  for (const item of new Traversal(list, true)) {
    if (requiresExact && !item.exact) throw origin.error('inexact', `a value is not exact. ${item.why}`);
    yield item;
  }
  if (requiresExact && list.loss) throw origin.error('inexact', `a value is not exact. ${list.loss.message}`);
}

function outputFor(
  { options, origin, width, beforeWaiting }: TableWriting,
  columns: readonly string[] | undefined,
): FormatOutput {
  return {
    options,
    budget: origin.budget,
    columns,
    width,
    json: (value) => jsonOf(value as AnyValue),
    numeral: (value) => (value instanceof Scalar ? numeralOf(value) : undefined),
    beforeWaiting: (release) => beforeWaiting?.(release),
    warn: (message) => origin.at(undefined, origin.title, 'computed').warn(message),
    fail(message) {
      throw origin.at(undefined, origin.title, 'computed').error('output', message);
    },
  };
}

/** The pieces of the output. It is to be read within an evaluation. */
export function* written(value: AnyValue, writing: TableWriting): Generator<string | Uint8Array, void> {
  const { format, origin } = writing;
  const columns = value.type === 'list' ? value.columns : undefined;
  const items = itemsToWrite(value, writing);
  // With a header, that need not wait for the first row.
  const first = columns ? undefined : items.next().value;
  if (first && first.type !== 'object' && !format.binary) {
    writing.onHeading?.(null);
    yield `${first.text}\n`;
    for (const item of items) yield `${item.text}\n`;
    return;
  }
  function rowOf(item: AnyValue): ReadonlyMap<string, Value> {
    if (item.type === 'object') return item.members;
    if (first && first.type !== 'object') return HeldObject.of([['value', item]], origin).members;
    throw origin.error('output', `the rows of the result are objects, but one is ${nounOf(item)}`);
  }
  function* rows(): Generator<ReadonlyMap<string, Value>> {
    const head = first ?? items.next().value;
    if (head?.type === 'object') writing.onHeading?.(columns ?? head.shape.names);
    if (head) yield rowOf(head);
    for (const item of items) yield rowOf(item);
  }
  try {
    for (const piece of format.write?.(rows(), outputFor(writing, columns)) ?? []) {
      if (typeof piece !== 'string' && !(piece instanceof Uint8Array))
        throw new TypeError('it must yield strings or bytes');
      yield piece;
    }
  } catch (cause) {
    throw (
      asSpecsError(cause) ??
      new SpecsError('plugin', `the format '${format.name}' failed: ${messageOf(cause)}`, { cause })
    );
  }
}
