import type nearley from 'nearley';
import { expressionTokens } from './expression-lexer.js';
import { foreignSyntax } from './foreign-syntax.js';
import rules from './generated/expression.js';
import { buildGrammar, type LimitCheck, onlyTree, ParseError, parseTokens, type Token } from './parsing.js';
import { pruned } from './pruning.js';
import type { Expression, Span } from './tree.js';

type Start = 'program' | 'placement';

const MOST_GRAMMARS = 200;

/** By start rule and types of token. Nothing in it depends on an interpreter. */
const grammars = new Map<string, nearley.Grammar>();

function grammarFor(start: Start, tokens: readonly Token[]): nearley.Grammar {
  const types = new Set(tokens.map(({ type }) => type));
  const key = start + [...types].sort().join();
  let grammar = grammars.get(key);
  if (!grammar) {
    if (grammars.size === MOST_GRAMMARS) grammars.clear();
    grammars.set(key, (grammar = buildGrammar(pruned(rules.ParserRules, start, types), start)));
  }
  return grammar;
}

function explain(tokens: readonly Token[], stuckAt: number, offset: number): ParseError {
  const [before, token] = [tokens.at(stuckAt - 1), tokens.at(stuckAt)];
  if (!before) return new ParseError('The expression is empty', { start: offset, end: offset });
  const unclosed: Token[] = [];
  for (const each of tokens.slice(0, stuckAt)) {
    if (each.type === 'open') unclosed.push(each);
    if (each.type === 'close') unclosed.pop();
  }
  if (!token) {
    const open = unclosed.at(-1);
    if (open && /^[\w'"#@.)]/.test(before.text)) return new ParseError("This '(' is never closed", open);
    const remedy = before.text === '%' ? ', which gives a remainder; for a percentage, divide by 100' : '';
    return new ParseError(`A value must follow '${before.text}'${remedy}`, { start: before.end, end: before.end });
  }
  const foreign = stuckAt > 0 && foreignSyntax(before, token);
  if (foreign) return foreign;
  if (token.type === 'close' && unclosed.length === 0) return new ParseError("This ')' closes nothing", token);
  if (token.type === 'assign')
    return new ParseError(`Only a counter, such as #0, can stand before '${token.text}'`, token);
  if (/^[\w'"#@.(]/.test(token.text)) return new ParseError(`An operator is missing before '${token.text}'`, token);
  return new ParseError(`'${token.text}' cannot stand here`, token);
}

function parse<Tree>(start: Start, text: string, offset: number, check: LimitCheck): Tree {
  const tokens = expressionTokens(text, offset, check);
  const { trees } = parseTokens<Tree>(grammarFor(start, tokens), tokens);
  if (trees.length > 0) return onlyTree(trees);
  // Only the whole grammar can tell how far the text makes sense.
  throw explain(tokens, parseTokens(buildGrammar(rules.ParserRules, start), tokens).stuckAt, offset);
}

/** `offset` is where the text starts in its source. */
export function parseExpression(text: string, offset: number, check: LimitCheck): Expression {
  return parse('program', text, offset, check);
}

/** A text that is not in the source: every node stands at `place`. Undefined if the text is no expression. */
export function parseSubstitute(text: string, { start, end }: Span, check: LimitCheck): Expression | undefined {
  try {
    const tokens = expressionTokens(text, 0, check).map((token) => ({ ...token, start, end }));
    return parseTokens<Expression>(grammarFor('program', tokens), tokens).trees.at(0);
  } catch (error) {
    if (error instanceof ParseError) return undefined;
    throw error;
  }
}

/** The expressions of a composed placement, `(column, width, alignment)`. */
export function parsePlacement(text: string, offset: number, check: LimitCheck): (Expression | undefined)[] {
  return parse('placement', text, offset, check);
}
