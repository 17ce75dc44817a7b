// The bars of a grouped result: one for each group, in each column of numbers.
import type { Expression } from '../../../index.js';
import type { Chart } from '../messages.js';
import { cellOf } from './cell.js';
import type { Table } from './table.js';

const MOST_BARS = 16;
const MOST_SERIES = 24;

/** The names of the keys, where a key is an object of several. Undefined unless a stage of the pipeline groups. */
function keysOf(tree: Expression): string[] | undefined {
  let stage = tree.kind === 'sequence' ? tree.statements.at(-1) : tree;
  for (; stage?.kind === 'call'; stage = stage.operands[0]) {
    const [first, second] = stage.operands;
    const name = stage.name.toLowerCase();
    if (name !== 'group' && name !== 'pivot') continue;
    // The first stage of a query has no list before its key.
    const key = stage.isPiped || stage.operands.length === (name === 'group' ? 3 : 4) ? second : first;
    return key?.kind === 'object' ? key.members.map((member) => member.name) : [];
  }
  return undefined;
}

export function chartOf(table: Table, tree: Expression): Chart | undefined {
  const keys = keysOf(tree);
  const rows = table.items.slice(0, MOST_BARS).map((_, row) => row);
  if (!keys || rows.length === 0) return undefined;
  const columns = table.columns.slice(0, MOST_SERIES).map((name, column) => ({
    name,
    isKey: column === 0 || keys.includes(name),
    values: rows.map((row) => table.valueAt(row, column)),
  }));
  const keyColumns = columns.filter(({ isKey }) => isKey);
  const series = columns
    .filter(({ isKey, values }) => !isKey && values.some((value) => cellOf(value).kind === 'number'))
    .map(({ name, values }) => ({
      name,
      bars: values.map((value) => {
        const size = value?.number?.toNumber() ?? 0;
        return { ...cellOf(value, 24), size: Math.min(Math.max(size, -1e300), 1e300) };
      }),
    }));
  const labels = rows.map((row) => keyColumns.map(({ values }) => cellOf(values[row]).text || '(blank)').join(' · '));
  return series.length > 0 ? { by: keyColumns.map(({ name }) => name).join(' and '), labels, series } : undefined;
}
