// Tests a format: it must write some rows without failing, and if it reads too, read them back.
import type { FormatDefinition } from '../registry/format.js';
import { quoted } from '../values/errors.js';
import type { Engine } from './engine.js';
import { readTable, writeTable } from './tables.js';

const ROWS = [
  { item: 'nut', price: '0.25' },
  { item: 'bolt', price: '12' },
];

/** Completes "NAME: ". */
export function formatProblem(engine: Engine, { name, read, cells, write }: FormatDefinition): string | undefined {
  const content = write && writeTable(engine, name, ROWS, {});
  if (content === undefined || !(read ?? cells)) return undefined;
  const rows = readTable(engine, name, content, {}).items;
  const found = JSON.stringify(
    rows.map(({ members }) => Object.fromEntries([...(members ?? [])].map(([key, { text }]) => [key, text]))),
  );
  return found === JSON.stringify(ROWS)
    ? undefined
    : `what it writes of ${JSON.stringify(ROWS)} reads back as ${quoted(found)}`;
}
