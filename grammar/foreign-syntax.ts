// What other languages write, and what this one writes instead. It is consulted only once a parse has failed.
import { ParseError, type Token } from './parsing.js';

const OPERATORS: ReadonlyMap<string, string> = new Map([
  ['<>', '!='],
  ['===', '= for numbers, or == for text'],
  ['=<', '<='],
]);

/** Words of SQL that follow a value. */
const WORDS: ReadonlyMap<string, string> = new Map([
  ['desc', 'write desc(key)'],
  ['asc', 'a key rises unless it is desc(key)'],
  ['like', 'write includes(text, part) or rsearch(text, pattern)'],
  ['between', 'write low <= x && x <= high'],
  ['is', "write x = null, or for a blank cell, x = ''"],
  ['as', 'name a value in braces, as in {total: a * b}'],
]);

export function remedyForStray(character: string): string {
  if (character === '$') return 'write a number without its currency, and word(1) or field(1) for a part of the record';
  return 'text goes in straight quotes';
}

/** The mistake at a token that cannot follow the one before it, if it is a habit from elsewhere. */
export function foreignSyntax(earlier: Token | undefined, before: Token, token: Token): ParseError | undefined {
  if (token.type === 'arrow')
    return new ParseError("'=>' must follow the names of a function; to compare, write >=", token);
  const both = { start: before.start, end: token.end };
  const isJoined = before.end === token.start;
  const [written, span] =
    token.type === 'name' ? [token.text, token] : [isJoined ? before.text + token.text : '', both];
  const operator = OPERATORS.get(written.toLowerCase());
  if (operator) return new ParseError(`There is no operator '${written}'; write ${operator}`, span);
  const remedy = token.type === 'name' && WORDS.get(token.text.toLowerCase());
  if (remedy && /[\w'"`)\]]$/.test(before.text))
    return new ParseError(`There is no operator '${token.text}'; ${remedy}`, token);
  if (before.type === 'open' && token.text === '*')
    return new ParseError("'*' cannot stand here; to count every row, write count()", token);
  if (earlier?.type === 'dot' && before.type === 'name' && token.type === 'open')
    return new ParseError(`A value has no methods; write ${before.text}(x, …) or x |> ${before.text}(…)`, before);
  if (before.type === 'name' && token.type === 'name') {
    return new ParseError(
      `An operator is missing before '${token.text}'; a name of several words goes between backquotes`,
      token,
    );
  }
  if (before.type === 'number' && token.type === 'comma' && isJoined)
    return new ParseError("',' cannot stand here; a number is written as 1234.5", token);
  return undefined;
}

/** What to say of a classic symbol for which nothing is registered. */
export function remedyForOperator(symbol: string): string | undefined {
  if (symbol === '&') return 'for and, write &&, and to join text, write concat(a, b)';
  if (symbol === '|') return 'before a verb, write |>, for or, write ||, and to join text, write concat(a, b)';
  return /^(?:<<|>>)/.test(symbol) ? `write ${symbol.slice(1)}, which compares text too` : undefined;
}
