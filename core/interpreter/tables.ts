// Files as values, and values as files, on an engine.
import { ROWS } from '../expressions/plan/query.js';
import type { Variables } from '../expressions/variables.js';
import type { FormatDefinition, FormatOptions } from '../registry/format.js';
import { formatNamed, formatOfFile } from '../streams/format-choice.js';
import { Table } from '../streams/table.js';
import { TableFile, type TableReading } from '../streams/table-file.js';
import { written } from '../streams/table-output.js';
import { type AnyValue, HeldList, ListValue } from '../values/compounds.js';
import { SpecsError } from '../values/errors.js';
import { lookUp, namesIn, valueOfData } from '../values/host-data.js';
import { Traversal } from '../values/traversal.js';
import { decode, encode } from '../values/utf8.js';
import type { Engine } from './engine.js';
import { checkFormatOptions, checkReadOptions, type ReadOptions } from './options.js';

export function readingOn(
  { catalog, environment }: Engine,
  options: FormatOptions,
  format?: FormatDefinition,
): TableReading {
  const { conventions, budget, isStrict } = environment;
  return { catalog, conventions, budget, options, format, isStrict, warn: (warning) => environment.onWarning(warning) };
}

/** All the rows, held. To be called within an evaluation. */
export function heldRows(table: Table): HeldList {
  const rows: AnyValue[] = [];
  for (const row of new Traversal(table.rows(), true)) rows.push(row);
  return new HeldList(rows, table.first.origin, undefined, table.columns, true);
}

export function readTable(
  engine: Engine,
  name: string | undefined,
  source: string | Uint8Array,
  given: ReadOptions,
): HeldList {
  if (typeof source !== 'string' && !(source instanceof Uint8Array))
    throw new SpecsError('input', 'what is read must be a string or a Uint8Array');
  checkReadOptions(given);
  engine.environment.witnessed ??= [];
  const { onFinding: describe, ...options } = given;
  return engine.working(() => {
    const file = name?.includes?.('.') ? name : undefined;
    const reading = readingOn(
      engine,
      options,
      name === undefined || file ? undefined : formatNamed(engine.catalog, name, 'read'),
    );
    return heldRows(new Table([() => new TableFile(source, file, { ...reading, describe })], () => undefined));
  });
}

export function writeTable(engine: Engine, name: string, data: unknown, options: FormatOptions): string | Uint8Array {
  checkFormatOptions(options);
  return engine.working(() => {
    const { catalog, environment } = engine;
    const format =
      (name?.includes?.('.') && formatOfFile(catalog, name, 'write')) || formatNamed(catalog, name, 'write');
    const origin = environment.origin.at({ source: '', start: 0, end: 0 }, 'what is written', 'input');
    const pieces = [...written(valueOfData(data, origin), { format, options, origin: environment.origin })];
    if (!format.binary)
      return pieces
        .map((piece) => (typeof piece === 'string' ? piece : decode(piece, 0, piece.length, false)))
        .join('');
    const parts = pieces.map((piece) => (typeof piece === 'string' ? encode(piece) : piece));
    const bytes = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
    parts.reduce((offset, part) => (bytes.set(part, offset), offset + part.length), 0);
    return bytes;
  });
}

export function queryOn(engine: Engine, query: string, rows: unknown, variables: Variables): AnyValue {
  if (typeof variables !== 'object' || variables === null)
    throw new SpecsError('variable', 'the variables must be an object or a Map');
  const all = new Map([...namesIn(variables).map((name) => [name, lookUp(variables, name)] as const), [ROWS, rows]]);
  const tables = [...all].filter(([, value]) => value instanceof ListValue).map(([name]) => name);
  const source = typeof query === 'string' && query.trim() === '' ? ROWS : query;
  return engine.formula(source, { isQuery: true, tables }).evaluate(all as Variables);
}
