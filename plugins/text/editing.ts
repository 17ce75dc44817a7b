// Making new text by inserting, deleting and replacing.
import { type Call, characters, defineFunction } from '../../core/index.js';
import { TextBuilder } from './builder.js';
import { repeated, reserve } from './cost.js';
import { SUBSTITUTE } from './kernels.js';
import { checkAtLeast, checkPad, OPTIONAL_LENGTH, OPTIONAL_START, PAD, START, TEXT } from './parameters.js';
import { REVERSE } from './piece-kernels.js';
import { firstOffset } from './substring-search.js';

const TARGET = { name: 'target', type: 'text' } as const;

function padding(call: Call, pad: string, length: number): string {
  if (length > 0) checkPad(call, pad);
  return repeated(call, pad, length);
}

/** Cuts or pads text on the right. A length of 0 leaves it as it is. */
function resized(call: Call, text: string, length: number, pad: string): string {
  checkAtLeast(call, 'the length', length, 0);
  if (length === 0) return text;
  const all = characters(text, call.budget);
  return all.slice(0, length) + padding(call, pad, length - all.length);
}

function replace(call: Call, text: string, needle: string, replacement: string, most: number): string {
  const result = new TextBuilder(call);
  let from = 0;
  for (let count = 0; count < most; count++) {
    const at = firstOffset(text, needle, from, call.budget);
    if (at < 0) break;
    result.add(text.slice(from, at));
    result.add(replacement);
    from = at + needle.length;
  }
  result.add(text.slice(from));
  return result.text;
}

export const editing = [
  defineFunction({
    name: 'copies',
    summary: 'Repeats a text.',
    parameters: [TEXT, { name: 'times', type: 'safe-integer' }],
    exactness: 'input-dependent',
    examples: [{ expression: "copies('ab', 3)", text: 'ababab' }],
    call(text, times) {
      checkAtLeast(this, 'the number of copies', times, 0);
      return repeated(this, text, times);
    },
  }),
  defineFunction({
    name: 'reverse',
    summary: 'Puts the characters of a text in the opposite order.',
    parameters: [TEXT],
    exactness: 'input-dependent',
    kernel: REVERSE,
    examples: [{ expression: "reverse('drawer')", text: 'reward' }],
    call(text) {
      const all = characters(text, this.budget);
      const result = new TextBuilder(this);
      for (let end = all.length; end > 0; end--) result.add(all.slice(end - 1, end));
      return result.text;
    },
  }),
  defineFunction({
    name: 'delstr',
    summary: 'Deletes `length` characters of a text, from position `start`.',
    description: 'If `length` is left out or below 1, all the rest goes.',
    parameters: [TEXT, START, OPTIONAL_LENGTH],
    exactness: 'input-dependent',
    examples: [{ expression: "delstr('harbour', 3, 3)", text: 'haur' }],
    call(text, start, length = 0) {
      const all = characters(text, this.budget);
      const from = Math.max(0, start - 1);
      return all.slice(0, from) + (length > 0 ? all.slice(from + length) : '');
    },
  }),
  defineFunction({
    name: 'insert',
    summary: 'Inserts a text into `target`, after its first `position` characters (by default none).',
    description: 'With a `length` above 0, the text is first cut or filled out to it with `pad`, by default a space.',
    parameters: [TEXT, TARGET, { name: 'position', type: 'safe-integer', optional: true }, OPTIONAL_LENGTH, PAD],
    exactness: 'input-dependent',
    examples: [{ expression: "insert('-', '202406', 4)", text: '2024-06' }],
    call(text, target, position = 0, length = 0, pad = ' ') {
      checkAtLeast(this, 'the position', position, 0);
      const piece = resized(this, text, length, pad);
      reserve(this, target.length + piece.length);
      const all = characters(target, this.budget);
      return all.slice(0, position) + piece + all.slice(position);
    },
  }),
  defineFunction({
    name: 'overlay',
    summary: 'Writes a text over `target`, from position `start` (by default 1).',
    description:
      'With a `length` above 0, the text is first cut or filled out to it with `pad`, by default a space. ' +
      '`pad` also fills a gap after the end of `target`.',
    parameters: [TEXT, TARGET, OPTIONAL_START, OPTIONAL_LENGTH, PAD],
    exactness: 'input-dependent',
    examples: [{ expression: "overlay('**', '123456', 3)", text: '12**56' }],
    call(text, target, start = 1, length = 0, pad = ' ') {
      checkAtLeast(this, 'the start', start, 1);
      const piece = resized(this, text, length, pad);
      if (piece === '') return target;
      const all = characters(target, this.budget);
      const before = all.slice(0, start - 1) + padding(this, pad, start - 1 - all.length);
      const after = all.slice(start - 1 + (length || characters(text, this.budget).length));
      reserve(this, before.length + piece.length + after.length);
      return before + piece + after;
    },
  }),
  defineFunction({
    name: 'substitute',
    summary: 'Replaces the first `most` occurrences of `needle` in a text: by default one, and all for `U`.',
    parameters: [
      TEXT,
      { name: 'needle', type: 'text' },
      { name: 'replacement', type: 'text' },
      { name: 'most', type: 'value', optional: true },
    ],
    exactness: 'input-dependent',
    examples: [
      { expression: "substitute('a-b-c', '-', '+')", text: 'a+b-c' },
      { expression: "substitute('a-b-c', '-', '+', 'U')", text: 'a+b+c' },
    ],
    kernel: SUBSTITUTE,
    call(text, needle, replacement, most) {
      if (needle === '') this.fail('the needle must not be empty');
      if (most === undefined) return replace(this, text, needle, replacement, 1);
      const count = most.kind === 'text' && most.text === 'U' ? Infinity : this.convert(most, 'safe-integer');
      return count === undefined ? null : replace(this, text, needle, replacement, count);
    },
  }),
  defineFunction({
    name: 'shquote',
    summary: 'Quotes a text so that a POSIX shell reads it as one word and runs nothing in it.',
    parameters: [TEXT],
    exactness: 'input-dependent',
    examples: [{ expression: "shquote('$HOME; ls')", text: "'$HOME; ls'" }],
    call(text) {
      if (text.includes('\0')) this.fail('a shell word cannot hold a NUL character');
      return `'${replace(this, text, "'", "'\\''", Infinity)}'`;
    },
  }),
];
