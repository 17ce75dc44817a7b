// Rows are held a block at a time: enough to find the widths, and never the whole of a long input.
import type { FormatOutput, Value } from '../../../core/index.js';
import { BLANK, type Cell, cellOf } from './cell.js';
import { Column } from './column.js';

const MOST_ROWS = 1000;
const MOST_CHARACTERS = 1 << 22;

export interface Style {
  readonly escape?: (text: string) => string;
  /** Writes the next rows, with a heading if they need one. Columns only ever grow, in number and in width. */
  draw(columns: readonly Column[], rows: readonly (readonly Cell[])[]): string;
}

export function* drawBlocks(
  rows: Iterable<ReadonlyMap<string, Value>>,
  output: FormatOutput,
  { escape, draw }: Style,
): Iterable<string> {
  const columns: Column[] = [];
  const places = new Map<string, number>();
  let held: (Cell | undefined)[][] = [];
  let heldCharacters = 0;

  function placeOf(name: string): number {
    let place = places.get(name);
    if (place === undefined) {
      place = columns.push(new Column({ ...cellOf(name, true, escape), tail: undefined })) - 1;
      places.set(name, place);
    }
    return place;
  }

  function hold(row: ReadonlyMap<string, Value>): void {
    const cells = [];
    for (const [name, value] of row) {
      const place = placeOf(name);
      const cell = (cells[place] = cellOf(value.kind === 'null' ? '' : value.text, value.exact, escape));
      columns[place].measure(cell);
      heldCharacters += cell.text.length;
    }
    heldCharacters += columns.length;
    held.push(cells);
  }

  function release(): string {
    const block = held.map((cells) => columns.map((_, place) => cells[place] ?? BLANK));
    [held, heldCharacters] = [[], 0];
    for (const column of columns) column.settle();
    return columns.length === 0 ? '' : draw(columns, block);
  }

  output.columns?.forEach(placeOf);
  output.beforeWaiting(() => (held.length > 0 ? release() : ''));
  try {
    for (const row of rows) {
      hold(row);
      yield held.length >= MOST_ROWS || heldCharacters >= MOST_CHARACTERS ? release() : '';
    }
  } catch (error) {
    // Rows that were finished before an error are written.
    if (held.length > 0) yield release();
    throw error;
  }
  yield release();
}
