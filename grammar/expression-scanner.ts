// Cuts an expression into numerals, texts, names and symbols. The first character chooses one small pattern: to compile
// a single pattern for all tokens, as lexer libraries do, takes a tenth of the command's start.
import { remedyForStray } from './foreign-syntax.js';
import { classicSymbols, type Precedence, punctuation } from './operators.js';
import { ParseError, type Token } from './parsing.js';

type Operators = ReadonlyMap<string, Precedence>;
type Rule = readonly [type: string, pattern: RegExp];

// Letters of other scripts count, but not the signs (×, ÷, −, curly quotes) that people paste by mistake.
const LETTER = 'A-Za-z_\\xaa\\xb5\\xba\\xc0-\\xd6\\xd8-\\xf6\\xf8-\\u1fff\\u2c00-\\u2fff\\u3040-\\ud7ff';
const NAME = `[${LETTER}][${LETTER}0-9]*`;
const SPACES = ' \t\r\n\f\v\xa0';
/** After one of these, a symbol such as `%` stands between two operands. */
const OPERAND = new RegExp(`[${LETTER}0-9.(\`]`);

const NUMERALS: readonly Rule[] = [['number', /(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?/y]];
const NAMES: readonly Rule[] = [['name', new RegExp(NAME, 'y')]];
const MARKED: Readonly<Record<string, readonly Rule[]>> = {
  '.': NUMERALS,
  "'": [['text', /'[^'\\]*(?:\\[^][^'\\]*)*'/y]],
  '"': [['text', /"[^"\\]*(?:\\[^][^"\\]*)*"/y]],
  '`': [['quotedName', /`[^`\\]*(?:\\[^][^`\\]*)*`/y]],
  '#': [
    ['counter', /#[0-9]+/y],
    ['persistent', new RegExp(`#${NAME}`, 'y')],
  ],
  '@': [
    ['record', /@(?:[@!>]|[+-][0-9]+)/y],
    ['configured', new RegExp(`@[${LETTER}0-9]+`, 'y')],
  ],
};

const isDigit = (character = ''): boolean => character >= '0' && character <= '9';

/** For each set of operators, all the symbols by their first character, the longest first. */
const symbolTables = new WeakMap<Operators, Map<string, string[]>>();

function symbolsOf(operators: Operators): ReadonlyMap<string, readonly string[]> {
  let table = symbolTables.get(operators);
  if (table) return table;
  symbolTables.set(operators, (table = new Map()));
  for (const symbol of [...punctuation.keys(), ...classicSymbols.keys(), ...operators.keys()]) {
    const alike = table.get(symbol[0]) ?? [];
    const shorter = alike.findIndex((other) => other.length < symbol.length);
    alike.splice(shorter < 0 ? alike.length : shorter, 0, symbol);
    table.set(symbol[0], alike);
  }
  return table;
}

function strayError(text: string, start: number): ParseError {
  const [character] = text;
  const extent = { start, end: start + character.length };
  if (`'"\``.includes(character)) return new ParseError('This quote is never closed', extent);
  const code = `U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}`;
  const shown = /^[!-~]$/.test(character) ? `'${character}'` : code;
  return new ParseError(`The character ${shown} has no meaning here; ${remedyForStray(character)}`, extent);
}

/** `offset` is where the text starts in its source. */
export function rawTokens(source: string, offset: number, operators: Operators): Token[] {
  const symbols = symbolsOf(operators);
  const tokens: Token[] = [];
  let at = 0;
  const add = (type: string, text: string | undefined): boolean =>
    text !== undefined && tokens.push({ type, text, start: offset + at, end: offset + (at += text.length) }) > 0;
  const follows = ([type, pattern]: Rule): boolean => {
    pattern.lastIndex = at;
    return add(type, pattern.exec(source)?.[0]);
  };
  // In `c?.5:1`, the point belongs to the numeral.
  const isNext = (symbol: string): boolean =>
    source.startsWith(symbol, at) && !(symbol === '?.' && isDigit(source[at + 2]));
  const isSuffix = (symbol: string): boolean =>
    operators.get(symbol)?.unary === 'suffix' && isNext(symbol) && !OPERAND.test(source.charAt(at + symbol.length));
  while (at < source.length) {
    const first = source[at];
    const rules = isDigit(first) ? NUMERALS : (MARKED[first] ?? NAMES);
    if (SPACES.includes(first)) at++;
    else if (rules.some(follows)) {
      if (rules === NUMERALS) add('suffix', symbols.get(source[at])?.find(isSuffix));
    } else if (!add('symbol', symbols.get(first)?.find(isNext))) throw strayError(source.slice(at), offset + at);
  }
  return tokens;
}
