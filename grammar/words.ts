// Cuts a specification into words: from a list of arguments, or from one text.
import { ParseError } from './parsing.js';
import type { Extent } from './tree.js';

export interface Word extends Extent {
  /** Without its delimiters and escapes. */
  readonly text: string;
  /** The `/`, `'` or `"` around it, which makes it a literal; or empty. */
  readonly delimiter: string;
}

/**
 * What the next word is for. A `term` is part of an expression, and runs on inside quotes and parentheses. An
 * `operator` is the same, but `/` does not delimit it. For a `character`, a delimiter may stand for itself.
 */
export type WordRole = 'unit' | 'term' | 'operator' | 'character';

export interface Words {
  /** The text that every offset points into. */
  readonly source: string;
  /** Where the next word is looked for. Setting it back rereads. */
  position: number;
  next(role: WordRole): Word | undefined;
}

const DELIMITERS = `/'"`;
const LITERAL_HASH = /^#(?:\r?$| +(?:\d[\d.-]*|n[wf]?|next(?:word|field)?)(?= ).* # )/i;
const isSpace = (character: string | undefined): boolean => character === undefined || /\s/.test(character);

/** A word whose bounds are known, less the delimiters around it. */
export function wholeWord(word: string, start: number, role: WordRole): Word {
  const [mark] = word;
  const inner = word.slice(1, -1);
  const marked = word.length > 1 && DELIMITERS.includes(mark) && word.endsWith(mark);
  // In `'a'||'b'` the outer quotes are no pair, and between two terms `//` divides.
  const inExpression = role === 'term' || role === 'operator';
  const delimited = marked && !(inExpression && (mark === '/' ? inner === '' : inner.includes(mark)));
  return { text: delimited ? inner : word, delimiter: delimited ? mark : '', start, end: start + word.length };
}

/** The shell has cut the words, so they hold no escapes. */
class ArgumentWords implements Words {
  readonly source: string;
  position = 0;
  private readonly starts = [0];

  constructor(private readonly words: readonly string[]) {
    this.source = words.join(' ');
    words.forEach((word, index) => this.starts.push(this.starts[index] + word.length + 1));
  }

  next(role: WordRole): Word | undefined {
    if (this.position >= this.words.length) return undefined;
    const start = this.starts[this.position];
    return wholeWord(this.words[this.position++], start, role);
  }
}

class TextWords implements Words {
  position = 0;

  constructor(
    readonly source: string,
    private readonly comments: boolean,
  ) {}

  next(role: WordRole): Word | undefined {
    this.skipGap();
    const { source, position: start } = this;
    if (start >= source.length) return undefined;
    const mark = source[start];
    if (role === 'character' && source.startsWith('///', start)) return this.take(start, start + 3, mark);
    if (DELIMITERS.includes(mark) && !(mark === '/' && role === 'operator')) {
      const close = this.find(mark, start + 1);
      if (this.delimits(role, start, close)) return this.take(start, close + 1, mark);
    }
    return this.take(start, this.bareEnd(start, mark === '(' || role === 'term' || role === 'operator'), '');
  }

  private delimits(role: WordRole, start: number, close: number): boolean {
    const { source } = this;
    const endsWord = close >= 0 && isSpace(source[close + 1]);
    if (role === 'character' && isSpace(source[start + 1])) return endsWord && !/\w/.test(source.slice(start, close));
    if (close < 0) throw new ParseError(`This ${source[start]} is never closed`, { start, end: start + 1 });
    return endsWord || role === 'unit' || role === 'character';
  }

  private skipGap(): void {
    const { source } = this;
    while (this.position < source.length) {
      if (this.comments && this.startsComment(this.position))
        this.position = source.indexOf('\n', this.position) + 1 || source.length;
      else if (isSpace(source[this.position])) this.position++;
      else return;
    }
  }

  /** After other words, a `#` is a literal if it ends the line, or if a placement and then a comment follow it. */
  private startsComment(at: number): boolean {
    const { source } = this;
    if (source[at] !== '#' || !isSpace(source[at + 1])) return false;
    const lineEnd = source.indexOf('\n', at);
    const before = source.slice(source.lastIndexOf('\n', at) + 1, at);
    return before.trim() === '' || !LITERAL_HASH.test(source.slice(at, lineEnd < 0 ? undefined : lineEnd));
  }

  /** The offset of the next `mark` that is not escaped, or -1. */
  private find(mark: string, from: number): number {
    for (let at = from; at < this.source.length; at += this.source[at] === '\\' ? 2 : 1) {
      if (this.source[at] === mark) return at;
    }
    return -1;
  }

  private bareEnd(start: number, nests: boolean): number {
    const { source } = this;
    let firstSpace: number | undefined;
    for (let at = start, depth = 0; ; at++) {
      const character = source[at];
      if (at >= source.length) return depth > 0 ? (firstSpace ?? source.length) : source.length;
      if (isSpace(character) && depth <= 0) return at;
      if (isSpace(character)) firstSpace ??= at;
      else if (character === '\\') at++;
      else if (!nests) continue;
      else if (character === '(') depth++;
      else if (character === ')') depth--;
      else if (character === '"' || character === "'") at = Math.max(at, this.find(character, at + 1));
    }
  }

  private take(start: number, end: number, delimiter: string): Word {
    this.position = end;
    let written = this.source.slice(start + delimiter.length, end - delimiter.length);
    // A word that runs over several lines may have a comment on each. Spaces keep the offsets right.
    if (this.comments && written.includes('\n'))
      written = written.replace(/(?<=\s)#[ \t].*(?=\r?\n)/g, (comment) => ' '.repeat(comment.length));
    return { text: written.replace(/\r?\n/g, ' ').replace(/\\([^])/g, '$1'), delimiter, start, end };
  }
}

/** A text may hold comments. A single argument is a whole specification, without them. */
export function wordsOf(specification: string | readonly string[]): Words {
  if (typeof specification === 'string') return new TextWords(specification, true);
  return specification.length === 1 ? new TextWords(specification[0], false) : new ArgumentWords(specification);
}
