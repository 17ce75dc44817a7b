import moo from 'moo';
import { remedyForStray } from './foreign-syntax.js';
import { type LimitCheck, ParseError, type Token } from './parsing.js';

// Letters of other scripts count, but not the signs (×, ÷, −, curly quotes) that people paste by mistake.
const LETTER = 'A-Za-z_\\xaa\\xb5\\xba\\xc0-\\xd6\\xd8-\\xf6\\xf8-\\u1fff\\u2c00-\\u2fff\\u3040-\\ud7ff';
const NAME = `[${LETTER}][${LETTER}0-9]*`;

const rules: moo.Rules = {
  space: { match: /[ \t\r\n\f\v\xa0]+/, lineBreaks: true },
  number: /(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?/,
  text: { match: /'[^'\\]*(?:\\[^][^'\\]*)*'|"[^"\\]*(?:\\[^][^"\\]*)*"/, lineBreaks: true },
  counter: /#[0-9]+/,
  persistent: new RegExp(`#${NAME}`),
  record: /@(?:[@!>]|[+-][0-9]+)/,
  configured: new RegExp(`@[${LETTER}0-9]+`),
  name: new RegExp(NAME),
  // The longest symbols stand first. They are patterns because moo would sort plain strings only within one rule.
  assign: /:=|\+=|-=|\*=|\/\/=|\/=|%=|\|\|=/,
  order: /<<=|>>=|<<|>>|<=|>=|<|>/,
  equality: /!==|!=|==|=/,
  power: /\^|\*\*/,
  product: /\/\/|[*/%]/,
  sum: /[+-]/,
  append: /\|\|/,
  or: /\|/,
  and: /&/,
  not: /!/,
  open: /\(/,
  close: /\)/,
  comma: /,/,
  semicolon: /;/,
  stray: moo.error,
};

/** Compiled on first use; it holds nothing between calls. */
let lexer: moo.Lexer | undefined;

function strayError(text: string, start: number): ParseError {
  const [character] = text;
  const span = { start, end: start + character.length };
  if (character === "'" || character === '"') return new ParseError('This quote is never closed', span);
  const code = `U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}`;
  const shown = /^[!-~]$/.test(character) ? `'${character}'` : code;
  return new ParseError(`The character ${shown} has no meaning here; ${remedyForStray(character)}`, span);
}

const endsOperand = (token: Token | undefined): boolean =>
  token !== undefined && /^(?:number|text|counter|persistent|record|configured|name|close)$/.test(token.type);

/**
 * Refuses deep nesting before the parser sees it. Prefix and right-to-left operators nest as parentheses do, and cost
 * an Earley parser time that is quadratic in their depth.
 */
function checkNesting(tokens: readonly Token[], check: LimitCheck): void {
  const outer: { base: number; depth: number }[] = [];
  let [base, depth] = [0, 0];
  tokens.forEach(({ type }, index) => {
    if (type === 'open') {
      outer.push({ base, depth });
      base = ++depth;
    } else if (type === 'close') ({ base, depth } = outer.pop() ?? { base, depth });
    else if (type === 'assign') base = ++depth;
    else if (type === 'semicolon') base = depth = outer.length === 0 ? 0 : outer[outer.length - 1].depth + 1;
    else if (type === 'power' || type === 'not' || (type === 'sum' && !endsOperand(tokens[index - 1]))) depth++;
    else if (!endsOperand(tokens[index])) depth = base;
    check('nesting', depth);
  });
}

/** `offset` is where the text starts in its source. */
export function expressionTokens(source: string, offset: number, check: LimitCheck): Token[] {
  check('sourceLength', source.length);
  lexer ??= moo.compile(rules);
  lexer.reset(source);
  const tokens: Token[] = [];
  for (let token = lexer.next(); token; token = lexer.next()) {
    const { type = 'stray', text } = token;
    const start = offset + token.offset;
    if (type === 'stray') throw strayError(text, start);
    if (type !== 'space') tokens.push({ type, text, start, end: start + text.length });
  }
  check('tokens', tokens.length);
  check('expressionTokens', tokens.length);
  checkNesting(tokens, check);
  return tokens;
}
