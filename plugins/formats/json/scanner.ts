// The tokens of JSON. It reads no further than it must, so that a row is given before the next one is waited for.
import type { FormatInput } from '../../../core/index.js';
import { textChunks } from './text-chunks.js';

export const END = -1;
export const LINE_FEED = 0x0a;
export const QUOTE = 0x22;
const BACKSLASH = 0x5c;

const NUMERAL = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?$/;
const ESCAPES = new Map([...'"\\/bfnrt'].map((letter, index) => [letter, '"\\/\b\f\n\r\t'[index]]));

const isDigit = (code: number): boolean => code >= 0x30 && code <= 0x39;
const isLetter = (code: number): boolean => (code | 0x20) >= 0x61 && (code | 0x20) <= 0x7a;
const isInWord = (code: number): boolean =>
  isDigit(code) || code === 0x2e || code === 0x2d || code === 0x2b || isLetter(code);

export const isNumeral = (word: string): boolean => NUMERAL.test(word);

export class Scanner {
  /** Whether a line feed is a token, rather than white space. */
  endsAtLine = false;
  private text = '';
  private at = 0;
  /** Characters before `text`. */
  private passed = 0;
  /** The place at which the row that is being read starts. */
  private rowStart: number | undefined;
  private readonly nextChunk: () => string;

  constructor(
    private readonly input: FormatInput,
    source = input.stream(),
    public line = 1,
  ) {
    this.nextChunk = textChunks(source, () =>
      input.fail('the text is not UTF-8; name its encoding with --encoding', this.line, 'encoding'),
    );
  }

  startRow(): void {
    this.rowStart = this.passed + this.at;
  }

  endRow(): void {
    this.checkRowLength();
    this.rowStart = undefined;
  }

  /** Skips white space, and gives the code of the next character without taking it. */
  peek(): number {
    do {
      const { text } = this;
      for (let { at } = this; at < text.length; at++) {
        const code = text.charCodeAt(at);
        if (code === 0x20 || code === 0x0d || code === 0x09) continue;
        if (code === LINE_FEED && !this.endsAtLine) {
          this.line++;
          continue;
        }
        this.at = at;
        return code;
      }
    } while (this.refill());
    return END;
  }

  /** Takes the character that `peek` gave. */
  skip(): void {
    this.at++;
  }

  /** Takes the string that comes next, if it is written just so and is all in this chunk. */
  skipString(known: string): boolean {
    const { text } = this;
    const start = this.at + 1;
    const end = start + known.length;
    if (end >= text.length || text.charCodeAt(end) !== QUOTE) return false;
    for (let at = start; at < end; at++) {
      const code = text.charCodeAt(at);
      if (code !== known.charCodeAt(at - start) || code === BACKSLASH || code === QUOTE || code < 0x20) return false;
    }
    this.at = end + 1;
    return true;
  }

  /** Takes the string whose quote `peek` gave. */
  string(): string {
    this.at++;
    const plain = this.plainText();
    if (this.at === this.text.length || this.text.charCodeAt(this.at) !== QUOTE) return this.restOfString(plain);
    this.at++;
    return plain;
  }

  /** Takes what may be a number, `true`, `false` or `null`. It is empty where something else comes next. */
  word(): string {
    let word = '';
    do {
      const { text, at: start } = this;
      let at = start;
      while (at < text.length && isInWord(text.charCodeAt(at))) at++;
      word += text.slice(start, at);
      this.at = at;
    } while (this.at === this.text.length && this.refill());
    return word;
  }

  fail(message: string): never {
    return this.input.fail(message, this.line);
  }

  /** Fails on the character that `peek` gave. */
  expected(what: string): never {
    const code = this.text.codePointAt(this.at);
    if (code === undefined) return this.fail(`the JSON is cut short: expected ${what}`);
    const remedy = 'JSON that spans lines needs --from json';
    if (code === LINE_FEED) return this.fail(`the line ends before its JSON does: expected ${what}; ${remedy}`);
    const found = code > 0x20 && code < 0x7f ? `'${String.fromCharCode(code)}'` : codeName(code);
    return this.fail(`this is not JSON: expected ${what}, but found ${found}${HINTS.get(found) ?? ''}`);
  }

  private plainText(): string {
    const { text, at: start } = this;
    let at = start;
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === QUOTE || code === BACKSLASH || code < 0x20) break;
    }
    this.at = at;
    return text.slice(start, at);
  }

  private restOfString(start: string): string {
    let whole = '';
    let parts = [start];
    for (;;) {
      const character = this.characterOfString();
      if (character === '"') return whole + parts.join('');
      parts.push(character === '\\' ? this.escape() : character, this.plainText());
      // A string that is made by adding small pieces takes many times their room.
      if (parts.length > 1000) [whole, parts] = [whole + parts.join(''), []];
    }
  }

  private characterOfString(): string {
    if (this.at === this.text.length && !this.refill()) this.fail('the JSON is cut short inside a string');
    const character = this.text[this.at++];
    if (character >= ' ') return character;
    if (character === '\n' || character === '\r') {
      this.fail('this is not JSON: the line ends inside a string; close it, or write a line break in it as \\n');
    }
    const escape = JSON.stringify(character).slice(1, -1);
    return this.fail(`this is not JSON: a string holds a control character; write it as ${escape}`);
  }

  private escape(): string {
    const letter = this.characterOfString();
    const plain = ESCAPES.get(letter);
    if (plain !== undefined) return plain;
    let digits = '';
    while (letter === 'u' && /^[\da-f]*$/i.test(digits)) {
      if (digits.length === 4) return String.fromCharCode(parseInt(digits, 16));
      digits += this.characterOfString();
    }
    return this.fail(`this is not JSON: '\\${letter}${digits}' is no escape; write a backslash as \\\\`);
  }

  private checkRowLength(): void {
    const length = this.passed + this.at - (this.rowStart ?? Infinity);
    const { budget } = this.input;
    if (length > budget.limits.recordLength) throw budget.exceeded('recordLength');
  }

  private refill(): boolean {
    this.at = this.text.length;
    this.checkRowLength();
    this.passed += this.at;
    this.at = 0;
    this.text = this.nextChunk();
    return this.text !== '';
  }
}

const codeName = (code: number): string => `the character U+${code.toString(16).toUpperCase().padStart(4, '0')}`;

const HINTS = new Map([
  ["'''", '; JSON takes only double quotes'],
  ["'/'", '; JSON has no comments'],
  ["'#'", '; JSON has no comments'],
]);
