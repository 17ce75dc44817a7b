// The formats `table` and `markdown`, which are for people, and the function `bar`.
import { defineFormat, definePlugin } from '../../../core/index.js';
import { bar } from './bar.js';
import { drawBlocks } from './blocks.js';
import { markdownStyle } from './markdown.js';
import { terminalStyle } from './terminal.js';

const table = defineFormat({
  name: 'table',
  summary: 'Aligned columns, for a person to read.',
  description:
    'Numbers are aligned by their point, and ≈ marks what is not exact. At a terminal long text is cut to fit, and ' +
    'where there are too many columns for that, each has a line of its own.',
  fallback: true,
  eager: true,
  // A terminal that does not know its width says 0.
  write: (rows, output) => drawBlocks(rows, output, terminalStyle(output.width || undefined)),
});

const markdown = defineFormat({
  name: 'markdown',
  summary: "A table in GitHub's Markdown.",
  description: 'Markup in a cell is escaped, and ≈ marks what is not exact.',
  extensions: ['.md', '.markdown'],
  fallback: true,
  eager: true,
  write: (rows, output) => drawBlocks(rows, output, markdownStyle()),
});

export const tablePlugin = definePlugin({
  name: 'table',
  essential: true,
  fallback: true,
  pure: true,
  functions: [bar],
  formats: [table, markdown],
});
