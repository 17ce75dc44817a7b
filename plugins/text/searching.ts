// Looking for text, and comparing it.
import { type Call, characters, defineFunction } from '../../core/index.js';
import { indexesIn } from './character-table.js';
import { LOOKUP } from './cost.js';
import { including, POSITION } from './kernels.js';
import { checkAtLeast, checkPad, OPTIONAL_LENGTH, OPTIONAL_START, PAD, TEXT } from './parameters.js';
import { firstOffset, lastOffset } from './substring-search.js';

const NEEDLE = { name: 'needle', type: 'text' } as const;
const HAYSTACK = { name: 'haystack', type: 'text', optional: true } as const;
const MORE_NEEDLES = { name: 'more', type: 'text', optional: true, rest: true } as const;

/** The position of the character at a UTF-16 offset; 0 for the offset -1. */
function positionOf(call: Call, text: string, offset: number): number {
  return offset <= 0 ? offset + 1 : characters(text, call.budget).indexAt(offset) + 1;
}

function holds(call: Call, haystack: string, needle: string): boolean {
  return firstOffset(haystack, needle, 0, call.budget) >= 0;
}

export const searching = [
  defineFunction({
    name: 'pos',
    summary: 'Gives the position of the first `needle` in a text (by default the record), or 0.',
    parameters: [NEEDLE, HAYSTACK],
    exactness: 'input-dependent',
    kernel: POSITION,
    examples: [{ expression: "pos('an', 'banana')", text: '2' }],
    call(needle, haystack) {
      const text = haystack ?? this.record.text;
      return positionOf(this, text, firstOffset(text, needle, 0, this.budget));
    },
  }),
  defineFunction({
    name: 'lastpos',
    summary: 'Gives the position of the last `needle` in a text (by default the record), or 0.',
    parameters: [NEEDLE, HAYSTACK],
    exactness: 'input-dependent',
    kernel: { defaultsToRecord: 1 },
    examples: [{ expression: "lastpos('an', 'banana')", text: '4' }],
    call(needle, haystack) {
      const text = haystack ?? this.record.text;
      return positionOf(this, text, lastOffset(text, needle, text.length, this.budget));
    },
  }),
  defineFunction({
    name: 'index',
    summary: 'Gives the position of the first `needle` at or after position `start`, or 0.',
    parameters: [{ name: 'haystack', type: 'text' }, NEEDLE, OPTIONAL_START],
    exactness: 'input-dependent',
    examples: [{ expression: "index('banana', 'an', 3)", text: '4' }],
    call(haystack, needle, start = 1) {
      const all = characters(haystack, this.budget);
      if (start > all.length + 1) return 0;
      const offset = firstOffset(haystack, needle, all.slice(0, start - 1).length, this.budget);
      return offset < 0 ? 0 : all.indexAt(offset) + 1;
    },
  }),
  defineFunction({
    name: 'includes',
    summary: 'Tells whether a text (by default the record) holds any of the needles.',
    parameters: [HAYSTACK, NEEDLE, MORE_NEEDLES],
    exactness: 'input-dependent',
    kernel: including('any'),
    examples: [{ expression: "includes('banana', 'x', 'nan')", text: '1' }],
    call(haystack, needle, ...more) {
      const text = haystack ?? this.record.text;
      return holds(this, text, needle) || more.some((other) => other !== undefined && holds(this, text, other));
    },
  }),
  defineFunction({
    name: 'includesall',
    summary: 'Tells whether a text (by default the record) holds every one of the needles.',
    parameters: [HAYSTACK, NEEDLE, MORE_NEEDLES],
    exactness: 'input-dependent',
    kernel: including('all'),
    examples: [{ expression: "includesall('banana', 'x', 'nan')", text: '0' }],
    call(haystack, needle, ...more) {
      const text = haystack ?? this.record.text;
      return holds(this, text, needle) && more.every((other) => other === undefined || holds(this, text, other));
    },
  }),
  defineFunction({
    name: 'abbrev',
    summary: 'Tells whether a text starts with `prefix`, or with the first `length` characters of it.',
    parameters: [TEXT, { name: 'prefix', type: 'text' }, OPTIONAL_LENGTH],
    exactness: 'input-dependent',
    examples: [{ expression: "abbrev('December', 'Dec')", text: '1' }],
    call(text, prefix, length) {
      if (length !== undefined) checkAtLeast(this, 'the length', length, 1);
      return text.startsWith(characters(prefix, this.budget).slice(0, length));
    },
  }),
  defineFunction({
    name: 'compare',
    summary: 'Gives the first position at which two texts differ, or 0.',
    description: 'The shorter text is first filled out with `pad`, by default a space.',
    parameters: [{ name: 'first', type: 'text' }, { name: 'second', type: 'text' }, PAD],
    exactness: 'input-dependent',
    examples: [{ expression: "compare('plane', 'plant')", text: '5' }],
    call(first, second, pad = ' ') {
      checkPad(this, pad);
      const [one, other] = [characters(first, this.budget), characters(second, this.budget)];
      for (let index = 0; index < one.length || index < other.length; index++) {
        this.budget.charge(LOOKUP);
        if ((one.slice(index, index + 1) || pad) !== (other.slice(index, index + 1) || pad)) return index + 1;
      }
      return 0;
    },
  }),
  defineFunction({
    name: 'verify',
    summary: 'Gives the position of the first character of a text that is not in `reference`, or 0.',
    description:
      'With the option `M` or `Match` it looks for one that is in `reference`; `N` or `Nomatch` is the default. ' +
      'The search begins at position `start`.',
    parameters: [
      TEXT,
      { name: 'reference', type: 'text' },
      { name: 'option', type: 'text', optional: true },
      OPTIONAL_START,
    ],
    exactness: 'input-dependent',
    examples: [
      { expression: "verify('20x4', '0123456789')", text: '3' },
      { expression: "verify('rhythm and', 'aeiou', 'M')", text: '8' },
    ],
    call(text, reference, option = 'N', start = 1) {
      const wanted = option !== 'N' && /^m(?:atch)?$/i.test(option);
      if (option !== 'N' && !wanted && !/^n(?:omatch)?$/i.test(option)) this.fail('the option must be M or N');
      if (start === 0) this.fail('the start must not be 0');
      if (start < 0) return 0;
      const indexOf = indexesIn(this, reference);
      const all = characters(text, this.budget);
      for (let position = start; position <= all.length; position++) {
        this.budget.charge(LOOKUP);
        if (indexOf(all.slice(position - 1, position)) >= 0 === wanted) return position;
      }
      return 0;
    },
  }),
];
