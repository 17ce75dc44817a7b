// A table in GitHub's Markdown.
import type { Style } from './blocks.js';
import type { Cell } from './cell.js';

/** An underscore inside a word, an ampersand that starts no entity and a lone dollar sign are text as they stand. */
const MARKUP = /[\\`*[\]|~<>]|(?<![a-z\d])_|_(?![a-z\d])|&(?=#?\w+;)/gi;
const ENTITIES = new Map(Object.entries({ '<': '&lt;', '>': '&gt;', '&': '&amp;' }));

function escape(text: string): string {
  const escaped = text.replace(MARKUP, (mark) => ENTITIES.get(mark) ?? `\\${mark}`);
  return text.indexOf('$') === text.lastIndexOf('$') ? escaped : escaped.replaceAll('$', '\\$');
}

const lineOf = (cells: readonly string[]): string => `| ${cells.join(' | ')} |\n`;

export function markdownStyle(): Style {
  let headed = 0;
  return {
    escape,
    draw(columns, rows) {
      const widths = columns.map(({ width }) => Math.max(width, 3));
      const line = (cells: readonly Cell[]): string =>
        lineOf(columns.map((column, place) => column.aligned(cells[place], widths[place])));
      const body = rows.map(line).join('');
      if (columns.length === headed) return body;
      // A renderer drops cells that have no heading, so a column that comes late starts a new table.
      const gap = headed === 0 ? '' : '\n';
      headed = columns.length;
      const rule = columns.map(({ isNumeric }, place) => (isNumeric ? ':' : '-').padStart(widths[place], '-'));
      return gap + line(columns.map(({ heading }) => heading)) + lineOf(rule) + body;
    },
  };
}
