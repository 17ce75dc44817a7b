// Turns the words of a specification into tokens. A word's meaning depends on the one before it (after PRINT, even a
// keyword is an expression), so this lexer is written by hand.
import { parsePlacement } from './parse-expression.js';
import { ParseError, type Token } from './parsing.js';
import { abbreviates, readRange, readRelative } from './ranges.js';
import type { Command, PlainKeyword, Range } from './specification-tree.js';
import type { Extent } from './tree.js';
import { UnitArguments, type Vocabulary } from './unit-arguments.js';
import { wholeWord, type Word, type Words } from './words.js';

/** `value` is what the words of the token mean; specification-nodes.ts knows its type for each type of token. */
export interface UnitToken extends Token {
  readonly value: unknown;
}

type Meaning = readonly [type: string, value?: unknown];
type Unplaced<Node> = Node extends Extent ? Omit<Node, 'start' | 'end'> : never;

const PLAIN: readonly PlainKeyword[] = [
  'read',
  'readstop',
  'unread',
  'redo',
  'write',
  'nowrite',
  'continue',
  'scratch',
  'keep',
];
const CLOCKS = [
  ['todclock', 3],
  ['dtodclock', 4],
  ['timediff', 8],
] as const;
const ALIGNMENTS = new Map([
  ['l', 'left'],
  ['c', 'center'],
  ['r', 'right'],
]);
const LETTER = /^[a-z]$/i;

const isPlacement = (word: Word | undefined): boolean =>
  word?.delimiter === '' &&
  (/^(?:\.|[a-z]:|\(.*\)|[1-9]\d*(?:[-.:;]\d+)?)$/is.test(word.text) ||
    readRelative(word.text.toLowerCase()) !== undefined);

class SpecificationLexer {
  readonly tokens: UnitToken[] = [];
  private readonly read: UnitArguments;
  /** The closers that open blocks wait for, innermost last. */
  private readonly open: string[] = [];
  /** Closers that `EOF` supplied, and that may still be written after it. */
  private readonly supplied: string[] = [];

  constructor(
    private readonly words: Words,
    private readonly vocabulary: Vocabulary,
  ) {
    this.read = new UnitArguments(words, vocabulary);
  }

  run(): void {
    let substrings = 0;
    for (let word = this.words.next('unit'); word; word = this.words.next('unit')) {
      this.read.end = word.end;
      const [type, value] = this.meaning(word);
      this.add({ type, value, text: word.text, start: word.start, end: this.read.end });
      this.vocabulary.check('tokens', this.tokens.length);
      if (type === 'substring') substrings = /^(?:of|local)$/.test(this.tokens.at(-2)?.type ?? '') ? substrings + 1 : 1;
      this.vocabulary.check('nesting', substrings);
    }
    this.closeBlocks(this.read.end);
  }

  /** The final ENDIF and DONE may be left out, and are supplied here. */
  private add(token: UnitToken): void {
    const { type } = token;
    if (type === 'condition' || type === 'loop')
      this.vocabulary.check('nesting', this.open.push(type === 'loop' ? 'done' : 'endif'));
    else if (type === 'eof') this.supplied.push(...this.closeBlocks(token.start));
    else if (type === this.open.at(-1)) this.open.pop();
    else if (this.open.length === 0 && type === this.supplied.at(-1)) return void this.supplied.pop();
    this.tokens.push(token);
  }

  private closeBlocks(at: number): string[] {
    const closers = this.open.splice(0);
    for (const type of [...closers].reverse())
      this.tokens.push({ type, value: undefined, text: '', start: at, end: at });
    return closers;
  }

  /** The next two words, left unread. */
  private peek(): (Word | undefined)[] {
    const { position } = this.words;
    try {
      return [this.words.next('unit'), this.words.next('unit')];
    } catch {
      return []; // The fault is reported when its word is read in its own role.
    } finally {
      this.words.position = position;
    }
  }

  private meaning(word: Word): Meaning {
    const lower = word.text.toLowerCase();
    const meaning = word.delimiter
      ? undefined
      : (this.range(word, lower) ??
        this.fieldPart(word, lower) ??
        this.source(word, lower) ??
        this.structure(word, lower));
    if (meaning) return meaning;
    const command = word.delimiter ? undefined : this.command(word, lower);
    return command ? ['command', command] : ['source', { kind: 'literal', content: this.read.literal(word) }];
  }

  private range(word: Word, lower: string): Meaning | undefined {
    const plain = readRange(lower, 'character');
    if (plain) return ['range', plain];
    const unit: Range['unit'] | undefined = lower[0] === 'w' ? 'word' : lower[0] === 'f' ? 'field' : undefined;
    if (!unit) return undefined;
    const joined = readRange(lower.slice(1), unit);
    if (joined) return ['unitRange', joined];
    // The plural is a keyword only before a range, so that `words` can still be a literal.
    const isPlural = lower === `${unit}s` && readRange(this.peek()[0]?.text ?? '', unit) !== undefined;
    if (!isPlural && !abbreviates(lower, unit, 1)) return undefined;
    const next = this.read.word(word, 'a range');
    const range = readRange(next.text, unit);
    if (!range) throw new ParseError(`'${next.text}' is no range of ${unit}s; write one like 2, 2-5, 2.3 or -1`, next);
    return ['unitRange', range];
  }

  private fieldPart(word: Word, lower: string): Meaning | undefined {
    if (/^[a-z]:$/.test(lower)) {
      this.read.identifiers.add(word.text[0]);
      return ['identifier', word.text[0]];
    }
    if (lower === '.') return ['nowhere'];
    if (lower === 'strip' || lower === 'of') return [lower];
    if (/^(?:left|right|center|centre)$/.test(lower)) return ['alignment', ALIGNMENTS.get(lower[0])];
    if (ALIGNMENTS.has(lower) && this.awaitsAlignment()) return ['alignment', ALIGNMENTS.get(lower)];
    const relative = readRelative(lower);
    if (relative) return ['relative', relative];
    if (/^\(.*\)$/s.test(lower)) return ['composed', parsePlacement(word.text, word.start, this.vocabulary)];
    const conversion = this.vocabulary.conversion(lower);
    if (!conversion) return undefined;
    const argument = conversion.takesArgument ? this.read.text(this.read.word(word, 'a format')) : undefined;
    return ['conversion', { name: lower, argument }];
  }

  /** `l`, `c` and `r` align after a placement with a width, unless the next word can only place them as literals. */
  private awaitsAlignment(): boolean {
    const last = this.tokens.at(-1);
    if (!last || !/^(?:range|relative)$/.test(last.type) || !/[-.:;]/.test(last.text)) return false;
    const [next, after] = this.peek();
    return !isPlacement(next) || /:$/.test(next?.text ?? '') || (/^\d/.test(next?.text ?? '') && isPlacement(after));
  }

  private source(word: Word, lower: string): Meaning | undefined {
    if (lower === 'print' || lower === '?')
      return ['source', { kind: 'expression', expression: this.read.expression(word) }];
    if (lower.startsWith('?')) {
      const expression = this.read.parse([wholeWord(word.text.slice(1), word.start + 1, 'term')]);
      return ['source', { kind: 'expression', expression }];
    }
    if (lower === 'id') return ['source', { kind: 'identifier', name: this.read.matching(word, LETTER, 'one letter') }];
    if (lower === 'number' || lower === 'recno') return ['source', { kind: 'number' }];
    if (lower === 'outrec') return ['source', { kind: 'output' }];
    if (abbreviates(lower, 'substring', 6)) return ['substring'];
    if (lower === 'splitw' || lower === 'splitf') return ['split', lower === 'splitw' ? 'word' : 'field'];
    const [name] = CLOCKS.find(([clock, shortest]) => abbreviates(lower, clock, shortest)) ?? [];
    const { start, end } = word;
    return (
      name && [
        'source',
        { kind: 'expression', expression: { kind: 'call', name, head: word, operands: [], start, end } },
      ]
    );
  }

  private structure(word: Word, lower: string): Meaning | undefined {
    if (lower === 'else') return ['otherwise'];
    if (/^(?:endif|done|eof|then|do)$/.test(lower)) return [lower];
    if (lower === 'if' || lower === 'elseif' || lower === 'while') {
      const closer = lower === 'while' ? 'do' : 'then';
      const { condition, closed } = this.read.condition(word, closer);
      if (closed) return [{ if: 'condition', elseif: 'elseif', while: 'loop' }[lower], condition];
      if (lower === 'if') return ['filter', condition];
      throw new ParseError(`${lower.toUpperCase()} needs ${closer.toUpperCase()} after its condition`, word);
    }
    const unit = (['word', 'field'] as const).find(
      (name) => lower === `${name[0]}s` || abbreviates(lower, `${name}separator`, name.length + 3),
    );
    if (!unit) return undefined;
    const characters = this.read.separators(word, unit);
    const isLocal = /^(?:substring|split|local|of)$/.test(this.tokens.at(-1)?.type ?? '');
    return isLocal ? ['local', { [unit]: characters }] : ['command', { kind: 'separator', unit, characters }];
  }

  private command(word: Word, lower: string): Unplaced<Command> | undefined {
    const { read } = this;
    const plain = PLAIN.find((keyword) => keyword === (lower === 'noprint' ? 'nowrite' : lower));
    if (plain) return { kind: plain };
    switch (lower) {
      case 'set':
      case 'assert':
      case 'skip-while':
      case 'skip-until':
        return { kind: lower, expression: read.expression(word) };
      case 'pad':
        return { kind: lower, text: read.text(read.word(word, 'one character', 'character')) };
      case 'abend':
        return { kind: lower, text: read.text(read.word(word, 'a message')) };
      case 'requires':
        return { kind: lower, text: read.word(word, 'the name of a configured string').text };
      case 'break':
        return { kind: lower, level: read.matching(word, LETTER, 'the letter of a field identifier') };
      case 'printonly':
        return {
          kind: lower,
          level: read.matching(word, /^(?:[a-z]|eof)$/i, 'the letter of a field identifier, or EOF'),
        };
      case 'context':
        return { kind: lower, offset: Number(read.matching(word, /^[+-]?\d+$/, 'a whole number')) + 0 };
      case 'select':
        return { kind: lower, stream: read.stream(word, 'first', 'second') };
      case 'outstream':
        return { kind: lower, stream: read.stream(word, 'stderr') };
      case 'stop':
        return { kind: lower, stream: read.stream(word, 'alleof', 'anyeof') };
      default:
        return undefined;
    }
  }
}

export function specificationTokens(words: Words, vocabulary: Vocabulary): UnitToken[] {
  vocabulary.check('sourceLength', words.source.length);
  const lexer = new SpecificationLexer(words, vocabulary);
  lexer.run();
  return lexer.tokens;
}
