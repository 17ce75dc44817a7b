// The format of a file that is no table, such as a log. Its lines are the records of a specification.
import { defineFormat, definePlugin } from '../../../index.js';

export const LINES = 'lines';

export const linesPlugin = definePlugin({
  name: LINES,
  formats: [
    defineFormat({
      name: LINES,
      summary: 'Each line is a row, with one column.',
      extensions: ['.log'],
      *read(input) {
        for (const line of input.lines()) yield { line };
      },
    }),
  ],
});
