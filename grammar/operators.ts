// Which tokens stand at which level of the grammar.

/** The levels of an operator between two values, loosest first. `nullish` is that of `??`, and `append` joins text. */
export const levels = ['or', 'and', 'equality', 'order', 'nullish', 'append', 'sum', 'product', 'power'] as const;
export type Level = (typeof levels)[number];

/** An operator on one value stands before it, as loosely as `not` or as tightly as a sign; or it ends a numeral. */
export const unaryLevels = ['not', 'sign', 'suffix'] as const;
export type UnaryLevel = (typeof unaryLevels)[number];

export interface Precedence {
  readonly level?: Level | undefined;
  readonly unary?: UnaryLevel | undefined;
  /** A word that is still a name where a call or a sum can follow it. */
  readonly isShy?: boolean | undefined;
}

const at = (level: Level, symbols: string): [string, Precedence][] =>
  symbols.split(' ').map((symbol) => [symbol, { level }]);

/** The symbols of the C++ specs and its powers. They are tokens whether or not anything is registered for them. */
export const classicSymbols: ReadonlyMap<string, Precedence> = new Map([
  ...at('or', '|'),
  ...at('and', '&'),
  ...at('equality', '= == != !=='),
  ...at('order', '< <= > >= << <<= >> >>='),
  ...at('append', '||'),
  ['+', { level: 'sum', unary: 'sign' }],
  ['-', { level: 'sum', unary: 'sign' }],
  ...at('product', '* / // %'),
  ['!', { unary: 'sign' }],
  ...at('power', '^ **'),
]);

/** The symbols that are syntax, with their types of token. No operator can take one. */
export const punctuation: ReadonlyMap<string, string> = new Map([
  ...':= += -= *= /= //= %= ||='.split(' ').map((symbol) => [symbol, 'assign'] as const),
  ...Object.entries({ '(': 'open', ')': 'close', ',': 'comma', ';': 'semicolon' }),
  ...Object.entries({ '[': 'openList', ']': 'closeList', '{': 'openObject', '}': 'closeObject' }),
  ...Object.entries({ '=>': 'arrow', '|>': 'pipe', '?': 'question', ':': 'colon', '.': 'dot', '?.': 'dot' }),
]);

/** The name of the call that `c ? a : b` becomes. */
export const CHOICE = '?:';
