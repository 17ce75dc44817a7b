// A list of objects, as the REPL shows it.
import type { Engine } from '../../interpreter/engine.js';
import { formatNamed } from '../../streams/format-choice.js';
import { written } from '../../streams/table-output.js';
import { ListValue, ObjectValue } from '../../values/compounds.js';

const FEWEST_ROWS = 10;
/** The heading, its rule, the count and the prompts. */
const OTHER_LINES = 5;
/** Where no header tells the columns, so many rows are looked at. */
const SAMPLED_ROWS = 100;

export function isTable(value: unknown): value is ListValue {
  if (!(value instanceof ListValue)) return false;
  const items = value.parts();
  return items.length === 0 ? value.columns !== undefined : items.every(({ type }) => type === 'object');
}

export const sizeOf = ({ length }: ListValue): string => `${length} row${length === 1 ? '' : 's'}`;

/** The names of the members of an object, or of the objects in a list. */
export function columnsOf(value: unknown): readonly string[] {
  if (value instanceof ObjectValue) return value.shape.names;
  if (!(value instanceof ListValue)) return [];
  const rows = value.parts().slice(0, SAMPLED_ROWS);
  return value.columns ?? [...new Set(rows.flatMap((row) => (row.type === 'object' ? row.shape.names : [])))];
}

/** As many rows as fit the screen, and a count of them all. */
export function tableText(engine: Engine, table: ListValue, screen: { columns: number; rows: number }): string {
  const rows = table.parts().slice(0, Math.max(FEWEST_ROWS, screen.rows - OTHER_LINES));
  const format = formatNamed(engine.catalog, 'table', 'write');
  const writing = { format, options: {}, origin: engine.environment.origin, width: screen.columns || undefined };
  const text = engine.working(() => [...written(table.holding(rows), writing)].join(''));
  if (rows.length === table.length) return text + sizeOf(table);
  return `${text}${rows.length} of ${sizeOf(table)}; for more, type ans |> drop(${rows.length})`;
}
