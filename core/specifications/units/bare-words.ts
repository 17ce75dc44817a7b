// A word that means nothing else is a literal, so a slip can pass for text. These find the usual slips.
import type { DataField } from '../../../grammar/specification-tree.js';
import type { SpecificationScope } from './scope.js';

type Source = DataField['source'];

/** The text of a literal that has no delimiters. */
function bareWord(scope: SpecificationScope, source: Source): string | undefined {
  return source.kind === 'literal' && source.content === scope.textOf(source) ? source.content : undefined;
}

/** What to add to the complaint that no placement stands between two sources. */
export function likelyCause(scope: SpecificationScope, source: Source, following: Source): string {
  const [word = '', next] = [bareWord(scope, source), bareWord(scope, following)];
  if (/^--?[a-z]/i.test(word)) return '; if it is a switch, it belongs before the units';
  if (/\.(?:csv|tsv|txt|log)$/i.test(word)) return '; to read that file, write -i before it';
  if (next === undefined) return '';
  if (/^\w+\(/.test(word) && /\.(?:[ct]sv|jsonl?|xlsx|gz)$/i.test(next)) return '; for a query, write -q before it';
  if (source.kind === 'expression') return '; an expression of several words goes in quotes';
  return /^[-+*^%]$/.test(next) ? '; to calculate, write PRINT before an expression in quotes' : '';
}

export function warnOfBareColumn(scope: SpecificationScope, source: Source): void {
  const word = bareWord(scope, source);
  if (!word || !scope.run.columns?.has(word)) return;
  const column = /^[\p{L}_][\p{L}\p{N}_]*$/u.test(word) ? word : `"${scope.run.columns.spelt(word)}"`;
  scope.run.environment.hooks.warning.call({
    message: `'${word}' is taken as text; for the column, write print ${column}, and for text, /${word}/`,
    place: scope.placeOf(source),
    record: undefined,
  });
}
