// Completes the names of the registry's functions and of the file's columns.
import type { Completion, CompletionContext, CompletionResult } from '@codemirror/autocomplete';
import type { FunctionDescription } from '../../../../index.js';
import { helpFor } from './help.js';

export interface Vocabulary {
  readonly functions: readonly FunctionDescription[];
  readonly columns: readonly string[];
}

/** Among names that match as well, these come first. */
const COMMON_SETS = ['lists', 'statistics', 'math'];
const WORD = /^[\p{L}_][\p{L}\p{N}_]*$/u;

function ofFunction(description: FunctionDescription): Completion {
  const { name, set } = description;
  return {
    label: name,
    detail: set,
    boost: COMMON_SETS.includes(set) ? 20 : 0,
    info: () => helpFor(description),
    apply(view, _, from, to) {
      const insert = view.state.sliceDoc(to, to + 1) === '(' ? name : `${name}()`;
      const selection = { anchor: from + name.length + 1 };
      view.dispatch({ changes: { from, to, insert }, selection, userEvent: 'input.complete' });
    },
  };
}

export function completions(context: CompletionContext, { functions, columns }: Vocabulary): CompletionResult | null {
  const word = context.matchBefore(/[\p{L}\p{N}_]+/u);
  if (word ? !WORD.test(word.text) : !context.explicit) return null;
  const options = [
    ...columns.map((label) => ({
      label,
      detail: 'column',
      boost: 50,
      apply: WORD.test(label) ? label : `\`${label}\``,
    })),
    ...functions.filter(({ name, usage }) => usage.some((line) => line.startsWith(`${name}(`))).map(ofFunction),
  ];
  return { from: word?.from ?? context.pos, options, validFor: WORD };
}
