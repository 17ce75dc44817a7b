import rules from './generated/specification.js';
import { buildGrammar, onlyTree, ParseError, parseTokens, type Token } from './parsing.js';
import { specificationTokens } from './specification-lexer.js';
import type { Specification } from './specification-tree.js';
import type { Vocabulary } from './unit-arguments.js';
import type { Words } from './words.js';

const AS_TEXT = 'to use the word as text, put it between slashes';

/** What is wrong when a token of this type stands where it cannot. */
const MISPLACED: Readonly<Record<string, string>> = {
  endif: 'has no IF to close here',
  done: 'has no WHILE to close here',
  otherwise: 'has no IF before it, or follows another ELSE',
  elseif: 'has no IF before it, or follows ELSE',
  then: `has no IF before it; ${AS_TEXT}`,
  do: `has no WHILE before it; ${AS_TEXT}`,
  eof: 'can stand only once',
  of: `belongs after SUBSTRING and a range, or after a split; ${AS_TEXT}`,
  strip: `belongs straight after a source; ${AS_TEXT}`,
  conversion: `is a conversion: one can stand between a source and its placement; ${AS_TEXT}`,
  alignment: `is an alignment, which belongs after a placement that is not composed; ${AS_TEXT}`,
};

function explain(tokens: readonly Token[], stuckAt: number): ParseError {
  const token = tokens.at(stuckAt);
  const before = tokens[stuckAt - 1] as Token | undefined;
  const written = token?.text ? token : undefined;
  const inSubstring = (index: number): boolean =>
    tokens[index]?.type === 'substring' || (tokens[index]?.type === 'local' && inSubstring(index - 1));
  if (before) {
    const needs = (what: string): ParseError =>
      new ParseError(`${what} must follow '${before.text}'`, written ?? before);
    if (inSubstring(stuckAt - 1)) return needs('A range');
    if (inSubstring(stuckAt - 2)) return needs('OF');
    if (!written || before.type === 'of' || (before.type === 'identifier' && !(written.type in MISPLACED))) {
      return needs('A source, such as w1 or /text/,');
    }
  }
  const { type, text, start, end } = written ?? tokens[0];
  const problem = MISPLACED[type] ?? `is a placement, but no source stands before it; ${AS_TEXT}`;
  return new ParseError(`'${text}' ${problem}`, { start, end });
}

export function parseSpecification(words: Words, vocabulary: Vocabulary): Specification {
  const tokens = specificationTokens(words, vocabulary);
  const { trees, stuckAt } = parseTokens<Specification>(buildGrammar(rules.ParserRules, rules.ParserStart), tokens);
  if (trees.length === 0) throw explain(tokens, stuckAt);
  return onlyTree(trees);
}
