// The words of a text: its runs of characters other than ASCII white space.
import { type Call, characters, defineFunction } from '../../core/index.js';
import { TextBuilder } from './builder.js';
import { PIECE, repeated, reserve, SCAN } from './cost.js';
import { checkAtLeast, checkPad, LENGTH, OPTIONAL_START, PAD, START, TEXT } from './parameters.js';
import { countingWords } from './piece-kernels.js';
import { firstOffset } from './substring-search.js';

const PHRASE = { name: 'phrase', type: 'text' } as const;
const COUNT = { name: 'count', type: 'safe-integer', optional: true } as const;
const NUMBER = { name: 'number', type: 'safe-integer' } as const;

const isBlank = (unit: number): boolean => unit === 32 || (unit >= 9 && unit <= 13);

/** Steps through the words. `start` and `end` are the UTF-16 offsets of word `number`. */
class WordCursor {
  number = 0;
  start = 0;
  end = 0;

  constructor(
    call: Call,
    private readonly text: string,
  ) {
    call.budget.charge(text.length * SCAN);
  }

  get word(): string {
    return this.text.slice(this.start, this.end);
  }

  /** Moves to the next word. If there is none, both offsets are left at the end of the text. */
  next(): boolean {
    const { text } = this;
    let at = this.end;
    while (at < text.length && isBlank(text.charCodeAt(at))) at++;
    this.start = at;
    while (at < text.length && !isBlank(text.charCodeAt(at))) at++;
    this.end = at;
    if (at === this.start) return false;
    this.number++;
    return true;
  }

  /** Moves on to a word, and tells whether it is there. */
  seek(number: number): boolean {
    while (this.number < number) if (!this.next()) return false;
    return true;
  }
}

function wordsOf(call: Call, text: string): string[] {
  const words = [];
  for (const cursor = new WordCursor(call, text); cursor.next();) {
    call.budget.charge(PIECE);
    words.push(cursor.word);
  }
  return words;
}

function spaced(call: Call, text: string, count: number, pad: string): string {
  const result = new TextBuilder(call);
  let gap: string | undefined;
  for (const cursor = new WordCursor(call, text); cursor.next();) {
    if (cursor.number > 1) result.add((gap ??= repeated(call, pad, count)));
    result.add(cursor.word);
  }
  return result.text;
}

function countWords(call: Call, text: string): number {
  const cursor = new WordCursor(call, text);
  cursor.seek(Infinity);
  return cursor.number;
}

function justified(call: Call, words: readonly string[], length: number, pad: string): string {
  const spare = length - words.reduce((total, word) => total + characters(word, call.budget).length, 0);
  if (spare <= 0) return characters(words.join(''), call.budget).slice(0, length);
  call.budget.require('textLength', length + spare * (pad.length - 1));
  const gaps = words.length - 1;
  if (gaps < 1) return words.join('') + repeated(call, pad, spare);
  const narrowGaps = gaps - (spare % gaps);
  const narrow = repeated(call, pad, Math.floor(spare / gaps));
  reserve(call, length);
  return [words.slice(0, narrowGaps + 1).join(narrow), ...words.slice(narrowGaps + 1)].join(narrow + pad);
}

export const words = [
  defineFunction({
    name: 'words',
    summary: 'Counts the words of a text, which white space separates.',
    parameters: [TEXT],
    exactness: 'input-dependent',
    kernel: countingWords(isBlank),
    examples: [{ expression: "words('to be  or not')", text: '4' }],
    call(text) {
      return countWords(this, text);
    },
  }),
  defineFunction({
    name: 'wordindex',
    summary: 'Gives the position at which a word of a text starts, or 0 if there is no such word.',
    parameters: [TEXT, NUMBER],
    exactness: 'input-dependent',
    examples: [{ expression: "wordindex('to be or not', 3)", text: '7' }],
    call(text, number) {
      checkAtLeast(this, 'the word number', number, 1);
      const cursor = new WordCursor(this, text);
      return cursor.seek(number) ? characters(text, this.budget).indexAt(cursor.start) + 1 : 0;
    },
  }),
  defineFunction({
    name: 'wordlength',
    summary: 'Gives the length of a word of a text, or 0 if there is no such word.',
    parameters: [TEXT, NUMBER],
    exactness: 'input-dependent',
    examples: [{ expression: "wordlength('to be or not', 4)", text: '3' }],
    call(text, number) {
      checkAtLeast(this, 'the word number', number, 1);
      const cursor = new WordCursor(this, text);
      return cursor.seek(number) ? characters(cursor.word, this.budget).length : 0;
    },
  }),
  defineFunction({
    name: 'subword',
    summary: 'Takes `count` words of a text from word `start`, with the white space between them.',
    description: 'If `count` is left out or 0, it takes all the rest.',
    parameters: [TEXT, START, COUNT],
    exactness: 'input-dependent',
    examples: [{ expression: "subword('to be or not', 2, 2)", text: 'be or' }],
    call(text, start, count = 0) {
      checkAtLeast(this, 'the start', start, 0);
      checkAtLeast(this, 'the count', count, 0);
      const cursor = new WordCursor(this, text);
      cursor.seek(start);
      const from = cursor.start;
      if (count === 0) return text.slice(from);
      cursor.seek(Math.max(start, 1) + count - 1);
      return text.slice(from, cursor.end);
    },
  }),
  defineFunction({
    name: 'delword',
    summary: 'Deletes `count` words of a text from word `start`, with the white space before them.',
    description: 'If `count` is left out or below 1, all the rest goes.',
    parameters: [TEXT, START, COUNT],
    exactness: 'input-dependent',
    examples: [{ expression: "delword('to be or not', 2, 2)", text: 'to not' }],
    call(text, start, count = 0) {
      const cursor = new WordCursor(this, text);
      cursor.seek(start - 1);
      const kept = text.slice(0, cursor.end);
      if (count < 1) return kept;
      cursor.seek(start > 1 ? start - 1 + count : count + 1);
      return kept + text.slice(start > 1 ? cursor.end : cursor.start);
    },
  }),
  defineFunction({
    name: 'find',
    summary: 'Gives the number of the word at which the whole words of `phrase` first occur in a text, or 0.',
    description: 'The amount of white space between words does not matter.',
    parameters: [TEXT, PHRASE],
    exactness: 'input-dependent',
    examples: [{ expression: "find('to be  or not', 'be or')", text: '2' }],
    call(text, phrase) {
      const wanted = spaced(this, phrase, 1, ' ');
      if (wanted === '') return 1;
      const all = ` ${spaced(this, text, 1, ' ')} `;
      const offset = firstOffset(all, ` ${wanted} `, 0, this.budget);
      return offset < 0 ? 0 : countWords(this, all.slice(0, offset)) + 1;
    },
  }),
  defineFunction({
    name: 'wordpos',
    summary: 'Gives the number of the first word, from word `start` on, at which a text goes on with `phrase`, or 0.',
    description: 'Unlike in `find`, white space must match, and the phrase may end inside a word.',
    parameters: [PHRASE, TEXT, OPTIONAL_START],
    exactness: 'input-dependent',
    examples: [{ expression: "wordpos('be', 'to be or not to be', 3)", text: '6' }],
    call(phrase, text, start = 1) {
      checkAtLeast(this, 'the start', start, 1);
      const cursor = new WordCursor(this, text);
      for (let present = cursor.seek(start), offset = -1; present; present = cursor.next()) {
        if (offset < cursor.start) offset = firstOffset(text, phrase, cursor.start, this.budget);
        if (offset < 0) break;
        if (offset === cursor.start) return cursor.number;
      }
      return 0;
    },
  }),
  defineFunction({
    name: 'space',
    summary: 'Joins the words of a text with `count` copies of `pad`: by default, one space.',
    parameters: [TEXT, COUNT, PAD],
    exactness: 'input-dependent',
    examples: [{ expression: "space(' to be   or ', 2, '-')", text: 'to--be--or' }],
    call(text, count = 1, pad = ' ') {
      checkAtLeast(this, 'the count', count, 0);
      checkPad(this, pad);
      return spaced(this, text, count, pad);
    },
  }),
  defineFunction({
    name: 'justify',
    summary: 'Spreads the words of a text over `length` characters, with `pad` (by default a space) between them.',
    description: 'The wider gaps come last. Words that do not fit are run together and cut.',
    parameters: [TEXT, LENGTH, PAD],
    exactness: 'input-dependent',
    examples: [{ expression: "justify('to be or', 11, '.')", text: 'to..be...or' }],
    call(text, length, pad = ' ') {
      checkAtLeast(this, 'the length', length, 0);
      checkPad(this, pad);
      return justified(this, wordsOf(this, text), length, pad);
    },
  }),
];
