import { definePlugin } from '../../core/index.js';
import { context } from './context.js';
import { parts } from './parts.js';
import { progress } from './progress.js';
import { searching } from './searching.js';
import { splitting } from './splitting.js';

/** The `records` set: the parts of the input record, and the state of the run. */
export const recordsPlugin = definePlugin({
  name: 'records',
  functions: [...parts, ...searching, ...splitting, ...progress, ...context],
});
