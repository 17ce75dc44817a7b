// Puts the cells of a pivot, each of which is a group, into rows and columns.
import { NULL } from '../values/scalar.js';
import { Shape } from '../values/shape.js';
import type { Column } from './columns/column.js';
import { patched } from './columns/mixed.js';
import { constantColumn } from './columns/values.js';
import type { Rows } from './evaluator.js';
import { KeyTable } from './key-table.js';
import type { Groups } from './sinks/groups.js';
import type { Speculation } from './speculation.js';
import { BETWEEN_PARTS, copySpans, textAt } from './texts.js';

const CELLS_AT_ONCE = 4096;
export const NO_CELL = -1;

export class CrossTable {
  /** Of its columns. These and its rows are in the order of their first cells. */
  readonly names: string[] = [];
  /** Its cells, a row after another. */
  private readonly cells: Int32Array;
  /** For each row, where its cells end. */
  private readonly ends: Int32Array;
  private readonly columnOf: Int32Array;

  /** Every key of the groups has bytes. */
  constructor(
    private readonly speculation: Speculation,
    private readonly groups: Groups,
  ) {
    const { workspace } = speculation;
    const [rows, columns] = [new KeyTable(workspace), new KeyTable(workspace)];
    const rowOf = new Int32Array(groups.size);
    this.columnOf = new Int32Array(groups.size);
    for (let first = 0; first < groups.size; first += CELLS_AT_ONCE) {
      workspace.clear();
      const keys = groups.bytesOf(workspace.counting(Math.min(CELLS_AT_ONCE, groups.size - first), first));
      const names = copySpans(workspace, keys);
      for (let at = 0; at < names.ends.length; at++) {
        let start = --names.ends[at];
        while (workspace.bytes[start - 1] !== BETWEEN_PARTS) start--;
        keys.ends[at] = names.starts[at] = start;
      }
      rowOf.set(rows.numbersOf(keys, 'add'), first);
      const own = columns.numbersOf(names, 'add');
      own.forEach((column, at) => (this.names[column] ??= textAt(workspace, names, at)));
      this.columnOf.set(own, first);
    }
    const ends = new Int32Array(rows.size + 1);
    for (let cell = 0; cell < rowOf.length; cell++) ends[rowOf[cell] + 1]++;
    for (let row = 0; row < rows.size; row++) ends[row + 1] += ends[row];
    this.cells = new Int32Array(groups.size);
    for (let cell = 0; cell < rowOf.length; cell++) this.cells[ends[rowOf[cell]]++] = cell;
    this.ends = ends.subarray(0, -1);
  }

  get length(): number {
    return this.ends.length;
  }

  /** The cell that tells the key of each of some rows. */
  firstsOf(rows: Int32Array): Int32Array {
    return rows.map((row) => this.cells[this.startOf(row)]);
  }

  /** For each column, its cell or `NO_CELL`. */
  cellsOf(row: number): Int32Array {
    const cells = new Int32Array(this.names.length).fill(NO_CELL);
    for (const cell of this.cells.subarray(this.startOf(row), this.ends[row])) cells[this.columnOf[cell]] = cell;
    return cells;
  }

  /** What the verb would give for some rows, in silence. */
  rowsOf(rows: Int32Array, keyNames: readonly string[]): Rows {
    const { speculation, groups, names } = this;
    const { workspace } = speculation;
    const keys = groups.keyColumns(this.firstsOf(rows)).slice(0, -1);
    const [cells, owners] = [0, 1].map(() => workspace.integers(rows.length * names.length));
    // For each column and row, one more than the index of its cell, or 0.
    const places = workspace.integers(rows.length * names.length).fill(0);
    let count = 0;
    for (let at = 0; at < rows.length; at++)
      for (let next = this.startOf(rows[at]); next < this.ends[rows[at]]; next++) {
        owners[count] = at;
        cells[count] = this.cells[next];
        places[this.columnOf[this.cells[next]] * rows.length + at] = ++count;
      }
    const ofCells = groups.objectsOf(
      new Shape(keyNames),
      keys.map((key) => key.pick(owners.subarray(0, count))),
      false,
    );
    const results = groups.summariesOf(cells.subarray(0, count), ofCells);
    const columns = names.map((_, column): Column => {
      const own = places.subarray(column * rows.length, (column + 1) * rows.length);
      const empty = workspace.zerosAmong(own);
      for (let at = 0; at < own.length; at++) own[at] = Math.max(0, own[at] - 1);
      return patched(speculation, results.pick(own), empty, () => constantColumn(speculation, NULL, empty.length));
    });
    return groups.objectsOf(new Shape([...keyNames, ...names]), [...keys, ...columns], false);
  }

  private startOf(row: number): number {
    return row === 0 ? 0 : this.ends[row - 1];
  }
}
