// Gives the tokens of an expression the types that its grammar knows, which depend on the operators and on what stands before.
import { rawTokens } from './expression-scanner.js';
import { classicSymbols, type Precedence, punctuation } from './operators.js';
import type { LimitCheck, Token } from './parsing.js';

/** What the lexer must know of the interpreter. */
export interface Dialect {
  /** By symbol, or by word in lower case. */
  readonly operators: ReadonlyMap<string, Precedence>;
  readonly check: LimitCheck;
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

/** `offset` is where the text starts in its source. */
export function expressionTokens(source: string, offset: number, dialect: Dialect): Token[] {
  const { check, operators } = dialect;
  check('sourceLength', source.length);
  const raw = rawTokens(source, offset, operators);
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
