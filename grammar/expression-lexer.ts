import moo from 'moo';
import { remedyForStray } from './foreign-syntax.js';
import { classicSymbols, type Precedence, punctuation } from './operators.js';
import { type LimitCheck, ParseError, type Token } from './parsing.js';

/** What the lexer must know of the interpreter. */
export interface Dialect {
  /** By symbol, or by word in lower case. */
  readonly operators: ReadonlyMap<string, Precedence>;
  readonly check: LimitCheck;
}

// Letters of other scripts count, but not the signs (×, ÷, −, curly quotes) that people paste by mistake.
const LETTER = 'A-Za-z_\\xaa\\xb5\\xba\\xc0-\\xd6\\xd8-\\xf6\\xf8-\\u1fff\\u2c00-\\u2fff\\u3040-\\ud7ff';
const NAME = `[${LETTER}][${LETTER}0-9]*`;
const NUMERAL = '(?:[0-9]+\\.?[0-9]*|\\.[0-9]+)(?:[eE][+-]?[0-9]+)?';

const anyOf = (symbols: readonly string[]): string =>
  [...symbols]
    .sort((one, other) => other.length - one.length)
    // In `c?.5:1`, the point belongs to the numeral.
    .map((symbol) => symbol.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&') + (symbol === '?.' ? '(?![0-9])' : ''))
    .join('|');

function compileLexer(symbols: readonly string[], suffixes: readonly string[]): moo.Lexer {
  const all = [...punctuation.keys(), ...classicSymbols.keys(), ...symbols];
  return moo.compile({
    // moo finds these single characters without its regular expression.
    blank: ' ',
    bracket: [...'()[]{},'].filter((one) => !symbols.some((symbol) => symbol.startsWith(one))),
    space: { match: /[ \t\r\n\f\v\xa0]+/, lineBreaks: true },
    ...(suffixes.length > 0 && { suffixed: new RegExp(`${NUMERAL}(?:${anyOf(suffixes)})(?![${LETTER}0-9.(\`])`) }),
    number: new RegExp(NUMERAL),
    text: { match: /'[^'\\]*(?:\\[^][^'\\]*)*'|"[^"\\]*(?:\\[^][^"\\]*)*"/, lineBreaks: true },
    quotedName: { match: /`[^`\\]*(?:\\[^][^`\\]*)*`/, lineBreaks: true },
    counter: /#[0-9]+/,
    persistent: new RegExp(`#${NAME}`),
    record: /@(?:[@!>]|[+-][0-9]+)/,
    configured: new RegExp(`@[${LETTER}0-9]+`),
    name: new RegExp(NAME),
    symbol: new RegExp(anyOf(all)),
    stray: moo.error,
  });
}

const MOST_LEXERS = 20;

/** By their symbols, and by the operators that have those. A lexer holds nothing between calls. */
const lexers = new Map<string, moo.Lexer>();
const lexersOfOperators = new WeakMap<Dialect['operators'], moo.Lexer>();

function lexerFor({ operators }: Dialect): moo.Lexer {
  const known = lexersOfOperators.get(operators);
  if (known) return known;
  const symbols = [...operators.keys()].filter((name) => !/^\w/.test(name));
  const suffixes = symbols.filter((symbol) => operators.get(symbol)?.unary === 'suffix');
  const key = `${symbols.join(' ')}\n${suffixes.join(' ')}`;
  if (lexers.size === MOST_LEXERS) lexers.clear();
  const lexer = lexers.get(key) ?? compileLexer(symbols, suffixes);
  lexers.set(key, lexer);
  lexersOfOperators.set(operators, lexer);
  return lexer;
}

function strayError(text: string, start: number): ParseError {
  const [character] = text;
  const extent = { start, end: start + character.length };
  if (`'"\``.includes(character)) return new ParseError('This quote is never closed', extent);
  const code = `U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}`;
  const shown = /^[!-~]$/.test(character) ? `'${character}'` : code;
  return new ParseError(`The character ${shown} has no meaning here; ${remedyForStray(character)}`, extent);
}

const OPERAND_ENDS = new Set(
  'number suffix text counter persistent record configured name close closeList closeObject'.split(' '),
);
const endsOperand = (token: Token | undefined): boolean => token !== undefined && OPERAND_ENDS.has(token.type);
export const opens = ({ type }: Token): boolean => type.startsWith('open');
export const closes = ({ type }: Token): boolean => type.startsWith('close');

/**
 * Refuses deep nesting before the parser sees it. Prefix and right-to-left operators nest as parentheses do, and cost
 * an Earley parser time that is quadratic in their depth. Each pipe or member is one more level of the tree.
 */
function checkNesting(tokens: readonly Token[], check: LimitCheck): void {
  const outer: { base: number; depth: number }[] = [];
  let [base, depth] = [0, 0];
  for (const token of tokens) {
    const { type } = token;
    if (opens(token)) {
      outer.push({ base, depth: type === 'openList' ? depth + 1 : depth });
      base = ++depth;
    } else if (closes(token)) ({ base, depth } = outer.pop() ?? { base, depth });
    else if (type === 'assign' || type === 'arrow' || type === 'question' || type === 'pipe') base = ++depth;
    else if (type === 'semicolon' || type === 'comma') base = depth = (outer.at(-1)?.depth ?? -1) + 1;
    else if (type === 'power' || type === 'not' || type === 'sign' || type === 'dot') depth++;
    else if (!endsOperand(token)) depth = base;
    check('nesting', depth);
  }
}

/** A word is an operator only where a name could not stand, so `in - out` subtracts two columns. */
function typeOfWord(word: Token, before: Token | undefined, next: Token | undefined, dialect: Dialect): string {
  const operator = dialect.operators.get(word.text.toLowerCase());
  if (!operator || before?.type === 'dot' || before?.type === 'pipe') return 'name';
  if (endsOperand(before)) return operator.level ?? 'name';
  if (!operator.unary || !next || (operator.isShy && /^[(+-]$/.test(next.text))) return 'name';
  const startsOperand = next.type !== 'symbol' || /^[([{]$/.test(next.text) || precedenceOf(next, dialect)?.unary;
  return startsOperand && next.text !== '%' ? operator.unary : 'name';
}

const precedenceOf = ({ text }: Token, { operators }: Dialect): Precedence | undefined =>
  operators.get(text) ?? classicSymbols.get(text);

function typeOfSymbol(symbol: Token, before: Token | undefined, dialect: Dialect): string {
  const { level, unary } = precedenceOf(symbol, dialect) ?? {};
  const prefix = unary === 'suffix' ? undefined : unary;
  return punctuation.get(symbol.text) ?? (endsOperand(before) ? (level ?? prefix) : (prefix ?? level)) ?? 'symbol';
}

function rawTokens(source: string, offset: number, dialect: Dialect): Token[] {
  const lexer = lexerFor(dialect).reset(source);
  const tokens: Token[] = [];
  const add = (type: string, text: string, start: number): number =>
    tokens.push({ type, text, start, end: start + text.length });
  for (let token = lexer.next(); token; token = lexer.next()) {
    const { type = 'stray', text } = token;
    const start = offset + token.offset;
    if (type === 'stray') throw strayError(text, start);
    if (type === 'suffixed') {
      const cut = text.search(/[^\d.]*$/);
      add('number', text.slice(0, cut), start);
      add('suffix', text.slice(cut), start + cut);
    } else if (type !== 'space' && type !== 'blank') add(type === 'bracket' ? 'symbol' : type, text, start);
  }
  return tokens;
}

/** `offset` is where the text starts in its source. */
export function expressionTokens(source: string, offset: number, dialect: Dialect): Token[] {
  const { check, operators } = dialect;
  check('sourceLength', source.length);
  const raw = rawTokens(source, offset, dialect);
  check('tokens', raw.length);
  check('expressionTokens', raw.length);
  const tokens: Token[] = [];
  for (let at = 0; at < raw.length; at++) {
    const [before, next] = [tokens.at(-1), raw.at(at + 1)];
    let { type, text, end } = raw[at];
    if (type === 'name' && next && endsOperand(before) && operators.has(`${text} ${next.text}`.toLowerCase())) {
      [text, end] = [`${text} ${next.text}`, next.end];
      type = operators.get(text.toLowerCase())?.level ?? type;
      tokens.push({ type, text, start: raw[at++].start, end });
      continue;
    }
    if (type === 'name') type = typeOfWord(raw[at], before, next, dialect);
    else if (type === 'symbol') type = typeOfSymbol(raw[at], before, dialect);
    else if (type === 'quotedName') type = 'name';
    tokens.push({ type, text, start: raw[at].start, end });
  }
  checkNesting(tokens, check);
  return tokens;
}

/** Whether the tokens are all those of the C++ specs, or of its exponents, powers and `;` between statements. */
export function areClassic(tokens: readonly Token[]): boolean {
  let depth = 0;
  return tokens.every((token) => {
    const { type, text } = token;
    depth += opens(token) ? 1 : closes(token) ? -1 : 0;
    if (type === 'semicolon') return depth === 0;
    if (/^(?:number|text|counter|persistent|record|configured|assign|open|close|comma)$/.test(type)) return true;
    return type === 'name' ? !text.startsWith('`') : type !== 'suffix' && classicSymbols.has(text);
  });
}
