// What the two grammars share: their errors, their limits, and the run of nearley over a list of tokens.
import nearley from 'nearley';
import type { Extent } from './tree.js';

export interface Token<Type extends string = string> extends Extent {
  readonly type: Type;
  readonly text: string;
}

export class ParseError extends Error {
  constructor(
    message: string,
    readonly extent: Extent,
  ) {
    super(message);
  }
}

/** Throws when an amount is past the named limit. Amounts of `expressionTokens` add up over one source. */
export type LimitCheck = (name: 'sourceLength' | 'tokens' | 'expressionTokens' | 'nesting', amount: number) => void;

export function buildGrammar(rules: readonly nearley.ParserRule[], start: string): nearley.Grammar {
  return nearley.Grammar.fromCompiled({ ParserRules: [...rules], ParserStart: start });
}

/** Hands nearley tokens that are already cut, and remembers how far it came. */
class TokenFeed {
  taken = 0;

  constructor(private readonly tokens: readonly Token[]) {}

  next(): (Token & { value: unknown }) | undefined {
    return this.tokens[this.taken++] as Token & { value: unknown };
  }

  reset(): void {}

  save(): object {
    return this;
  }

  formatError(): string {
    return '';
  }
}

/** nearleyc wants a lexer in each grammar only to learn that `%name` is a type of token. */
export const tokenTypes: TokenFeed & { has(type: string): boolean } = Object.assign(new TokenFeed([]), {
  has: () => true,
});

/** nearley's own report walks every state of the chart, and is of no use to our users. */
class QuietParser extends nearley.Parser {
  reportError(): string {
    return '';
  }
}

/**
 * Every parse of the tokens. Where there is none, `stuckAt` is the index of the first token that no parse can take,
 * or the number of tokens if they end too soon.
 */
export function parseTokens<Tree>(
  grammar: nearley.Grammar,
  tokens: readonly Token[],
): { trees: Tree[]; stuckAt: number } {
  const feed = new TokenFeed(tokens);
  const parser = new QuietParser(grammar, { lexer: feed as unknown as nearley.Lexer });
  try {
    parser.feed('');
  } catch (error) {
    if (!(error instanceof Error && 'token' in error)) throw error;
    return { trees: [], stuckAt: feed.taken - 1 };
  }
  return { trees: parser.results, stuckAt: tokens.length };
}

/** The one tree. Both grammars are unambiguous, and this holds every parse in every test to that. */
export function onlyTree<Tree>(trees: readonly Tree[]): Tree {
  if (trees.length !== 1) throw new Error(`The grammar gave ${trees.length} parses`);
  return trees[0];
}

/** A list that grows at its end without copying, since postprocessors must be pure. */
export type Chain<Item> = { readonly before: Chain<Item>; readonly item: Item } | undefined;

export function chain<Item>(before: Chain<Item>, item: Item): Chain<Item> {
  return { before, item };
}

export function unchain<Item>(last: Chain<Item>): Item[] {
  const items: Item[] = [];
  for (let link = last; link; link = link.before) items.push(link.item);
  return items.reverse();
}
