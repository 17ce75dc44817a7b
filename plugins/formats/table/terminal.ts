// A table for a person to read.
import type { Style } from './blocks.js';
import { BLANK, type Cell, piecesOf, shortened } from './cell.js';
import type { Column } from './column.js';

const GAP = '  ';
/** Text that is cut to less than this says too little. */
const NARROWEST = 12;

const lineOf = (cells: readonly string[]): string => `${cells.join(GAP).trimEnd()}\n`;

/** Widths that fit the room, by cutting only the widest text. Undefined where too much would have to go. */
function fittedWidths(columns: readonly Column[], room: number | undefined): number[] | undefined {
  if (room === undefined) return columns.map(({ width }) => width);
  const widest = columns.reduce((most, { width }) => Math.max(most, width), NARROWEST);
  for (let most = widest; most >= NARROWEST; most--) {
    const widths = columns.map(({ width, numberWidth }) => Math.min(width, Math.max(most, numberWidth)));
    if (widths.reduce((total, width) => total + GAP.length + width) <= room) return widths;
  }
  return undefined;
}

/** A row with a line for each column, and more for a long value. */
function recordOf(columns: readonly Column[], cells: readonly Cell[], room: number): string {
  const widest = columns.reduce((most, { heading }) => Math.max(most, heading.width), 0);
  const indent = Math.min(widest, Math.max(2, room >> 1));
  const lines = columns.flatMap(({ heading }, place) => {
    const name = shortened(heading, indent);
    const label = name.text + ' '.repeat(Math.max(0, indent - name.width));
    const pieces = [...piecesOf(cells[place].text, room - indent - GAP.length)];
    return pieces.map(({ text }, index) => lineOf([index === 0 ? label : ' '.repeat(indent), text]));
  });
  return lines.join('');
}

/** `room` is the width of the terminal. Without it nothing is cut. */
export function terminalStyle(room: number | undefined): Style {
  const cuts = room !== undefined;
  let shown: string | undefined;

  /** A blank line parts what comes from what was written before. */
  function startPart(layout: string): string {
    const gap = shown === undefined ? '' : '\n';
    shown = layout;
    return gap;
  }

  return {
    draw(columns, rows) {
      const widths = fittedWidths(columns, room);
      if (widths === undefined) {
        const records = rows.length === 0 && shown === undefined ? [columns.map(() => BLANK)] : rows;
        return records.map((cells) => startPart('records') + recordOf(columns, cells, room ?? Infinity)).join('');
      }
      const line = (cells: readonly Cell[]): string =>
        lineOf(columns.map((column, place) => column.aligned(cells[place], widths[place], cuts)));
      const layout = columns.map((column, place) => column.alignment(widths[place])).join();
      const body = rows.map(line).join('');
      if (layout === shown) return body;
      const rule = lineOf(widths.map((width) => '─'.repeat(width)));
      return startPart(layout) + line(columns.map(({ heading }) => heading)) + rule + body;
    },
  };
}
