// Reads the words that follow a keyword: an expression, a condition, a stream, some characters.
import type { Dialect } from './expression-lexer.js';
import { isClassic, parseExpression, parseSubstitute } from './parse-expression.js';
import { ParseError } from './parsing.js';
import type { Expression } from './tree.js';
import type { Word, WordRole, Words } from './words.js';

/** What the lexer must know of the interpreter. */
export interface Vocabulary extends Dialect {
  /** Whether the conversion of this name takes the next word; undefined if there is no such conversion. */
  conversion(name: string): { readonly takesArgument: boolean } | undefined;
  configured(name: string): string | undefined;
}

export class UnitArguments {
  /** The field identifiers met so far. */
  readonly identifiers = new Set<string>();
  /** The end of the last word taken, so that a token can span its arguments. */
  end = 0;

  constructor(
    private readonly words: Words,
    private readonly vocabulary: Vocabulary,
  ) {}

  word(keyword: Word, what: string, role: WordRole = 'unit'): Word {
    const word = this.words.next(role);
    if (!word) {
      const remedy = what === 'an expression' ? "; in a shell, # starts a comment unless it is quoted: '#0'" : '';
      throw new ParseError(`${keyword.text.toUpperCase()} needs ${what} after it${remedy}`, keyword);
    }
    this.end = word.end;
    return word;
  }

  /** A word that must fit a pattern, in lower case unless it is a single letter. */
  matching(keyword: Word, pattern: RegExp, what: string): string {
    const word = this.word(keyword, what);
    if (!pattern.test(word.text))
      throw new ParseError(`${keyword.text.toUpperCase()} needs ${what}, not '${word.text}'`, word);
    return word.text.length > 1 ? word.text.toLowerCase() : word.text;
  }

  stream<Name extends string>(keyword: Word, ...names: Name[]): number | Name {
    const what = `a stream from 1 to 8, or ${names.map((name) => name.toUpperCase()).join(' or ')}`;
    const text = this.matching(keyword, new RegExp(`^(?:[1-8]|${names.join('|')})$`, 'i'), what);
    return names.find((name) => name === text) ?? Number(text);
  }

  /** What a word stands for as a literal: its text, a configured string, or the bytes of `x4142`. */
  literal({ text, delimiter }: Word): string | Uint8Array {
    if (delimiter) return text;
    if (text.startsWith('@')) return this.vocabulary.configured(text.slice(1)) ?? text;
    if (text.length % 2 === 0 || !/^x[0-9a-fA-F]+$/.test(text)) return text;
    return Uint8Array.from(text.slice(1).match(/../g) ?? [], (pair) => parseInt(pair, 16));
  }

  /** A literal as text. Bytes that are not UTF-8 become lone surrogates, as they do in a record. */
  text(word: Word): string {
    const content = this.literal(word);
    if (typeof content === 'string') return content;
    const decoded = new TextDecoder().decode(content);
    if (!decoded.includes('\ufffd')) return decoded;
    return Array.from(content, (byte) => String.fromCharCode(byte < 0x80 ? byte : 0xdc00 + byte)).join('');
  }

  /** `null` is the word `default`, for words. */
  separators(keyword: Word, unit: 'word' | 'field'): string | null {
    const word = this.word(keyword, 'the separating characters', 'character');
    if (unit === 'word' && word.text.toLowerCase() === 'default') return null;
    if (word.text === '') throw new ParseError('A separator needs at least one character', word);
    return this.text(word);
  }

  expression(keyword: Word): Expression {
    const word = this.word(keyword, 'an expression', 'term');
    return this.configuredFormula(word) ?? this.parse([word]);
  }

  /** A bare `@name` that holds a calculation or an assignment stands for it. Any other holds a value. */
  private configuredFormula(word: Word): Expression | undefined {
    const { configured } = this.vocabulary;
    const text = !word.delimiter && word.text.startsWith('@') ? configured(word.text.slice(1)) : undefined;
    if (text === undefined || /^[+-]?[\d.]*$/.test(text)) return undefined;
    const tree = parseSubstitute(text, word, this.vocabulary);
    return tree && /^(?:call|assignment|sequence)$/.test(tree.kind) ? tree : undefined;
  }

  /** The words up to `closer`, which is taken too, or else up to the end. */
  condition(keyword: Word, closer: 'then' | 'do'): { condition: Expression; closed: boolean } {
    const terms = [this.word(keyword, 'a condition', 'term')];
    for (let word = this.words.next('operator'); word; word = this.words.next('operator')) {
      this.end = word.end;
      if (!word.delimiter && word.text.toLowerCase() === closer) return { condition: this.parse(terms), closed: true };
      this.vocabulary.check('tokens', terms.push(word));
    }
    try {
      return { condition: this.parse(terms), closed: false };
    } catch (error) {
      if (!(error instanceof ParseError) || terms.length === 1) throw error;
      throw new ParseError(`${keyword.text.toUpperCase()} needs ${closer.toUpperCase()} after its condition`, keyword);
    }
  }

  /**
   * Delimiters only hold an expression together, so they are dropped: `"a+b"` is a sum. Quotes stay where they can only
   * mean text: around a word that is no field identifier (`'x'`), or where the expression would not parse without them.
   * Only classic syntax counts for that, so `'black and white'` and `'notes.txt'` are text.
   */
  parse(terms: readonly Word[]): Expression {
    const { vocabulary } = this;
    const holdsName = ({ text }: Word): boolean => /^[A-Za-z]\w*$/.test(text) && !this.identifiers.has(text);
    const likelyText = (word: Word): boolean => holdsName(word) && (word.delimiter === "'" || word !== terms[0]);
    const attempt = (text: string): Expression | ParseError => {
      try {
        return parseExpression(text, terms[0].start, vocabulary);
      } catch (error) {
        if (error instanceof ParseError) return error;
        throw error;
      }
    };
    const likely = joined(terms, likelyText);
    let tree = attempt(likely);
    // A whole expression in double quotes is the usual way to write one, so its mistakes are reported.
    const mayBeText = terms.length > 1 || (terms[0].delimiter === "'" && !/[(#@]|[-+*/<>=|&]\s*$/.test(terms[0].text));
    if (mayBeText && (tree instanceof ParseError || !isClassic(likely, vocabulary))) {
      const quoted = joined(terms, (word) => terms.length === 1 || word !== terms[0]);
      const other = attempt(quoted);
      if (tree instanceof ParseError || (!(other instanceof ParseError) && isClassic(quoted, vocabulary))) tree = other;
    }
    if (tree instanceof ParseError) throw tree;
    return tree;
  }
}

/** The words as one text, each at its offset from the first, so that the places of errors are right. */
function joined(terms: readonly Word[], keepsQuotes: (word: Word) => boolean): string {
  let text = '';
  for (const word of terms) {
    const mark = word.delimiter && (word.delimiter !== '/' && keepsQuotes(word) ? word.delimiter : ' ');
    text = `${text.padEnd(word.start - terms[0].start)}${mark}${word.text}${mark}`;
  }
  return text;
}
