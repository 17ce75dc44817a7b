// Taking the part of a text that lies between separators, and stripping its ends.
import { type Call, characters, defineFunction } from '../../core/index.js';
import { indexesIn } from './character-table.js';
import { LOOKUP, SCAN } from './cost.js';
import { strippingOf } from './kernels.js';
import { TEXT } from './parameters.js';
import { cuttingPiece } from './piece-kernels.js';
import { firstOffset, lastOffset } from './substring-search.js';

const NUMBER = { name: 'number', type: 'safe-integer' } as const;
const SEPARATOR = { name: 'separator', type: 'text', optional: true } as const;

/** The piece `number`, from the end if that is negative. The first character of `separators` cuts the text. */
function piece(call: Call, text: string, number: number, separators: string, skipEmpty: boolean): string {
  if (number === 0) call.fail('the number must not be 0');
  const separator = separators.length === 1 ? separators : characters(separators, call.budget).slice(0, 1);
  let remaining = Math.abs(number);
  for (let start = 0; number > 0;) {
    const at = firstOffset(text, separator, start, call.budget);
    const end = at < 0 ? text.length : at;
    if ((end > start || !skipEmpty) && --remaining === 0) return text.slice(start, end);
    if (at < 0) return '';
    start = at + separator.length;
  }
  for (let end = text.length; end >= 0;) {
    const at = lastOffset(text, separator, end - separator.length, call.budget);
    const start = at < 0 ? 0 : at + separator.length;
    if ((end > start || !skipEmpty) && --remaining === 0) return text.slice(start, end);
    end = at;
  }
  return '';
}

const isBlank = (unit: number): boolean => unit === 32 || unit === 9 || unit === 10 || unit === 13;

function stripBlanks(call: Call, text: string, leading: boolean, trailing: boolean): string {
  let start = 0;
  let end = text.length;
  while (leading && start < end && isBlank(text.charCodeAt(start))) start++;
  while (trailing && start < end && isBlank(text.charCodeAt(end - 1))) end--;
  call.budget.charge((start + text.length - end) * SCAN);
  return text.slice(start, end);
}

function stripCharacters(call: Call, text: string, unwanted: string, leading: boolean, trailing: boolean): string {
  const indexOf = indexesIn(call, unwanted);
  const all = characters(text, call.budget);
  const goes = (index: number): boolean => {
    call.budget.charge(LOOKUP);
    return indexOf(all.slice(index, index + 1)) >= 0;
  };
  let start = 0;
  let end = all.length;
  while (leading && start < end && goes(start)) start++;
  while (trailing && start < end && goes(end - 1)) end--;
  return all.slice(start, end);
}

export const separated = [
  defineFunction({
    name: 'sfield',
    summary: 'Takes one field of a text, counting from the end if `number` is negative.',
    description: 'Fields are separated by the first character of `separator`, by default a tab. They may be empty.',
    parameters: [TEXT, NUMBER, SEPARATOR],
    exactness: 'input-dependent',
    kernel: cuttingPiece('\t', false),
    examples: [{ expression: "sfield('red,,blue', 3, ',')", text: 'blue' }],
    call(text, number, separator) {
      return piece(this, text, number, separator || '\t', false);
    },
  }),
  defineFunction({
    name: 'sword',
    summary: 'Takes one word of a text, counting from the end if `number` is negative.',
    description: 'Words are separated by runs of the first character of `separator`, by default a space.',
    parameters: [TEXT, NUMBER, SEPARATOR],
    exactness: 'input-dependent',
    kernel: cuttingPiece(' ', true),
    examples: [{ expression: "sword('/usr//local/bin', -2, '/')", text: 'local' }],
    call(text, number, separator) {
      return piece(this, text, number, separator || ' ', true);
    },
  }),
  defineFunction({
    name: 'lvalue',
    summary: 'Takes what stands before the first `separator` (by default `=`), without blanks around it.',
    parameters: [TEXT, SEPARATOR],
    exactness: 'input-dependent',
    examples: [{ expression: "lvalue('size = 12')", text: 'size' }],
    call(text, separator = '=') {
      return stripBlanks(this, piece(this, text, 1, separator || '\t', false), true, true);
    },
  }),
  defineFunction({
    name: 'rvalue',
    summary: 'Takes what follows the first `separator` (by default `=`) up to the next, without blanks around it.',
    parameters: [TEXT, SEPARATOR],
    exactness: 'input-dependent',
    examples: [{ expression: "rvalue('size = 12')", text: '12' }],
    call(text, separator = '=') {
      return stripBlanks(this, piece(this, text, 2, separator || '\t', false), true, true);
    },
  }),
  defineFunction({
    name: 'strip',
    summary: 'Removes blanks, or any of the `unwanted` characters, from the ends of a text.',
    description:
      'The option is `L` for the leading end, `T` for the trailing one or `B`, the default, for both. Blanks are ' +
      'spaces, tabs and line ends.',
    parameters: [
      TEXT,
      { name: 'option', type: 'text', optional: true },
      { name: 'unwanted', type: 'text', optional: true },
    ],
    exactness: 'input-dependent',
    kernel: strippingOf(isBlank),
    examples: [
      { expression: "strip('  tidy ')", text: 'tidy' },
      { expression: "strip('00420', 'L', '0')", text: '420' },
    ],
    call(text, option = 'B', unwanted) {
      if (option.length !== 1 || !'BLTblt'.includes(option)) this.fail('the option must be L, T or B');
      const leading = option !== 'T' && option !== 't';
      const trailing = option !== 'L' && option !== 'l';
      if (unwanted === undefined) return stripBlanks(this, text, leading, trailing);
      return stripCharacters(this, text, unwanted, leading, trailing);
    },
  }),
];
