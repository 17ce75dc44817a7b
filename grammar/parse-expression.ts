import type nearley from 'nearley';
import { areClassic, closes, type Dialect, expressionTokens, opens } from './expression-lexer.js';
import { foreignSyntax } from './foreign-syntax.js';
import rules from './generated/expression.js';
import { buildGrammar, onlyTree, ParseError, parseTokens, type Token } from './parsing.js';
import { pruned } from './pruning.js';
import type { Expression, Extent } from './tree.js';

type Start = 'program' | 'placement';

const MOST_GRAMMARS = 200;

/** By start rule and types of token. Nothing in it depends on an interpreter. */
const grammars = new Map<number, nearley.Grammar>();

const TYPES = new Set(
  rules.ParserRules.flatMap(({ symbols }) =>
    symbols.flatMap((each) => (typeof each === 'object' && 'type' in each ? each.type : [])),
  ),
);
/** A power of two for each type of token. There are fewer than 52. */
const BITS = new Map([...TYPES].map((type, at) => [type, 2 ** (at + 1)]));

function grammarFor(start: Start, tokens: readonly Token[]): nearley.Grammar {
  const types = new Set<string>();
  let key = start === 'program' ? 0 : 1;
  for (const { type } of tokens) if (types.size < types.add(type).size) key += BITS.get(type) ?? 0;
  let grammar = grammars.get(key);
  if (!grammar) {
    if (grammars.size === MOST_GRAMMARS) grammars.clear();
    grammars.set(key, (grammar = buildGrammar(pruned(rules.ParserRules, start, types), start)));
  }
  return grammar;
}

const ONLY_A_CALL = 'Only a call, such as f(), can follow |>';

const count = (tokens: readonly Token[], wanted: string): number => tokens.filter(({ type }) => type === wanted).length;

/** Whether the tokens before `end` finish with `|> f(…)`. */
function endsPipe(tokens: readonly Token[], end: number): boolean {
  let [at, depth] = [end - 1, 0];
  if (tokens[at].type !== 'close') return false;
  while ((depth += closes(tokens[at]) ? 1 : opens(tokens[at]) ? -1 : 0) > 0) at--;
  return tokens[at - 2]?.type === 'pipe';
}

function explain(tokens: readonly Token[], stuckAt: number, offset: number): ParseError {
  const [before, token] = [tokens.at(stuckAt - 1), tokens.at(stuckAt)];
  if (!before) return new ParseError('The expression is empty', { start: offset, end: offset });
  const unclosed: Token[] = [];
  for (const each of tokens.slice(0, stuckAt)) {
    if (opens(each)) unclosed.push(each);
    if (closes(each)) unclosed.pop();
  }
  if (!token) {
    const open = unclosed.at(-1);
    if (open && /^[\w'"`#@)\]}]|^\.\d/.test(before.text))
      return new ParseError(`This '${open.text}' is never closed`, open);
    if (before.type === 'name' && tokens.at(-2)?.type === 'pipe') return new ParseError(ONLY_A_CALL, before);
    if (before.type !== 'colon' && count(tokens, 'question') > 0 && count(tokens, 'colon') === 0)
      return new ParseError('A choice needs both its sides, as in c ? a : b', before);
    const remedy = before.text === '%' ? ', which gives a remainder; for a percentage, divide by 100' : '';
    return new ParseError(`A value must follow '${before.text}'${remedy}`, { start: before.end, end: before.end });
  }
  const opener = unclosed.at(-1);
  if (
    token.type === 'comma' &&
    opener?.type === 'open' &&
    /\bin$/i.test(tokens[tokens.indexOf(opener) - 1]?.text ?? '')
  )
    return new ParseError('A list goes in square brackets, as in x in [1, 2]', opener);
  const foreign = stuckAt > 0 && foreignSyntax(tokens[stuckAt - 2], before, token);
  if (foreign) return foreign;
  if (stuckAt === 0 && token.text === '=') return new ParseError("A formula is written without a leading '='", token);
  if (closes(token) && unclosed.length === 0) return new ParseError(`This '${token.text}' closes nothing`, token);
  if (tokens.slice(Math.max(0, stuckAt - 2), stuckAt).some(({ type }) => type === 'pipe'))
    return new ParseError(ONLY_A_CALL, token);
  if (stuckAt > 0 && endsPipe(tokens, stuckAt) && !closes(token))
    return new ParseError(`'${token.text}' cannot follow a call after |>; put the pipe in parentheses`, token);
  if (token.type === 'pipe') return new ParseError('A value must stand before |>', token);
  if (unclosed.at(-1)?.type === 'openObject' && tokens[stuckAt - 2]?.type.match(/^(?:openObject|comma)$/))
    return new ParseError('A member of an object is written name: value', token);
  if (token.type === 'assign')
    return new ParseError(`Only a name, or a counter such as #0, can stand before '${token.text}'`, token);
  if (stuckAt > 0 && /^[\w'"`#@({]|^\.\d/.test(token.text))
    return new ParseError(`An operator is missing before '${token.text}'`, token);
  return new ParseError(`'${token.text}' cannot stand here`, token);
}

function parse<Tree>(start: Start, text: string, offset: number, dialect: Dialect): Tree {
  const tokens = expressionTokens(text, offset, dialect);
  const { trees } = parseTokens<Tree>(grammarFor(start, tokens), tokens);
  if (trees.length > 0) return onlyTree(trees);
  // Only the whole grammar can tell how far the text makes sense.
  throw explain(tokens, parseTokens(buildGrammar(rules.ParserRules, start), tokens).stuckAt, offset);
}

/** `offset` is where the text starts in its source. */
export function parseExpression(text: string, offset: number, dialect: Dialect): Expression {
  return parse('program', text, offset, dialect);
}

/** A text that is not in the source: every node stands at `place`. Undefined unless it is a classic expression. */
export function parseSubstitute(text: string, { start, end }: Extent, dialect: Dialect): Expression | undefined {
  try {
    const tokens = expressionTokens(text, 0, dialect).map((token) => ({ ...token, start, end }));
    return areClassic(tokens) ? parseTokens<Expression>(grammarFor('program', tokens), tokens).trees.at(0) : undefined;
  } catch (error) {
    if (error instanceof ParseError) return undefined;
    throw error;
  }
}

/** The expressions of a composed placement, `(column, width, alignment)`. */
export function parsePlacement(text: string, offset: number, dialect: Dialect): (Expression | undefined)[] {
  return parse('placement', text, offset, dialect);
}

/** Whether a text that parses uses no lists, objects, words or other syntax beyond that of the C++ specs. */
export const isClassic = (text: string, { operators }: Dialect): boolean =>
  areClassic(expressionTokens(text, 0, { operators, check: () => undefined }));
