// A list or an object as rows and columns. An object is one row, and an item that is no object has one column.
import type { Exactness, Value } from '../../../index.js';
import { PAGE_ROWS, type TablePage } from '../messages.js';
import { cellOf } from './cell.js';

const MOST_COLUMNS = 100;
const LONE_COLUMN = 'value';

export class Table {
  readonly items: readonly Value[];
  readonly columns: readonly string[];

  constructor(private readonly whole: Value) {
    this.items = whole.items ?? [whole];
    const names = new Set<string>();
    for (const { members } of this.items) for (const name of members?.keys() ?? [LONE_COLUMN]) names.add(name);
    this.columns = [...names];
  }

  exactness(): Exactness {
    return this.whole.exactness;
  }

  valueAt(row: number, column: number): Value | undefined {
    const [item, name] = [this.items.at(row), this.columns[column]];
    if (item?.kind === 'object') return item.members?.get(name);
    return name === LONE_COLUMN ? item : undefined;
  }

  page(start: number, count = PAGE_ROWS): TablePage {
    const columns = this.columns.slice(0, MOST_COLUMNS);
    const rows = this.items
      .slice(start, start + count)
      .map((_, row) => columns.map((_, column) => cellOf(this.valueAt(start + row, column))));
    return { kind: 'table', columns, columnCount: this.columns.length, rowCount: this.items.length, start, rows };
  }
}
