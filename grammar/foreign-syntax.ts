// What other languages write, and what this one writes instead. It is consulted only once a parse has failed.
import { ParseError, type Token } from './parsing.js';

const OPERATORS: ReadonlyMap<string, string> = new Map([
  ['<>', '!='],
  ['===', '= for numbers, or == for text'],
  ['=<', '<='],
]);

export function remedyForStray(character: string): string {
  if (character === '$') return 'write a number without its currency, and word(1) or field(1) for a part of the record';
  return 'text goes in straight quotes';
}

/** The mistake at a token that cannot follow the one before it, if it is a habit from elsewhere. */
export function foreignSyntax(before: Token, token: Token): ParseError | undefined {
  if (token.type === 'arrow')
    return new ParseError("'=>' must follow the names of a function; to compare, write >=", token);
  const both = { start: before.start, end: token.end };
  const isJoined = before.end === token.start;
  const [written, span] =
    token.type === 'name' ? [token.text, token] : [isJoined ? before.text + token.text : '', both];
  const operator = OPERATORS.get(written.toLowerCase());
  if (operator) return new ParseError(`There is no operator '${written}'; write ${operator}`, span);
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
  if (symbol === '&' || symbol === '|')
    return `for ${symbol === '&' ? 'and' : 'or'}, write ${symbol}${symbol}, and to join text, write concat(a, b)`;
  return /^(?:<<|>>)/.test(symbol) ? `write ${symbol.slice(1)}, which compares text too` : undefined;
}
