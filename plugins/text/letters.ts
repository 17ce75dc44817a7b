// Replacing each character with another: letter case, ROT13 and translation tables.
import { type Call, characters, defineFunction } from '../../core/index.js';
import { LOOKUP, PIECE, reserve, SCAN } from './cost.js';
import { checkPad, PAD, TEXT } from './parameters.js';

/** Outside ASCII a change of case is slow and can triple a text, so a long one is looked at first. */
function changeCase(call: Call, text: string, upper: boolean): string {
  call.budget.charge(text.length * (text.length > 1024 && /[\u0080-\uffff]/.test(text) ? LOOKUP : SCAN));
  const changed = upper ? text.toUpperCase() : text.toLowerCase();
  call.budget.require('textLength', changed.length);
  return changed;
}

function rotated(byte: number): number {
  const lower = byte | 0x20;
  if (lower < 0x61 || lower > 0x7a) return byte;
  return lower < 0x6e ? byte + 13 : byte - 13;
}

/** These are conversions as well as functions. */
export const letterConversions = [
  defineFunction({
    name: 'ucase',
    summary: 'Turns a text into upper case.',
    parameters: [TEXT],
    exactness: 'input-dependent',
    examples: [{ expression: "ucase('café')", text: 'CAFÉ' }],
    call(text) {
      return changeCase(this, text, true);
    },
  }),
  defineFunction({
    name: 'lcase',
    summary: 'Turns a text into lower case.',
    parameters: [TEXT],
    exactness: 'input-dependent',
    examples: [{ expression: "lcase('CAFÉ')", text: 'café' }],
    call(text) {
      return changeCase(this, text, false);
    },
  }),
  defineFunction({
    name: 'rot13',
    summary: 'Moves each ASCII letter 13 places round the alphabet.',
    parameters: [{ name: 'text', type: 'bytes' }],
    exactness: 'input-dependent',
    examples: [{ expression: "rot13('Hello')", text: 'Uryyb' }],
    call(bytes) {
      this.budget.charge(bytes.length);
      return bytes.map(rotated);
    },
  }),
];

export const translate = defineFunction({
  name: 'translate',
  summary: 'Replaces each character that is in `from` with the one at the same position in `to`.',
  description:
    'Where `to` is too short, `pad` stands in, by default a space. With neither table, the text is turned into ' +
    'upper case.',
  parameters: [TEXT, { name: 'to', type: 'text', optional: true }, { name: 'from', type: 'text', optional: true }, PAD],
  exactness: 'input-dependent',
  examples: [{ expression: "translate('1,234.50', '.,', ',.')", text: '1.234,50' }],
  call(text, to, from, pad = ' ') {
    if ((to === undefined) !== (from === undefined)) this.fail('give both tables, or neither');
    checkPad(this, pad);
    if (!to && !from) return changeCase(this, text, true);
    const [sources, targets] = [characters(from ?? '', this.budget), characters(to ?? '', this.budget)];
    const all = characters(text, this.budget);
    this.budget.charge(sources.length * PIECE + all.length * LOOKUP * 2);
    const table = new Map<string, string>();
    // Backwards, so that the first mention of a character wins.
    for (let index = sources.length - 1; index >= 0; index--) {
      table.set(sources.slice(index, index + 1), targets.slice(index, index + 1) || pad);
    }
    const translated = all.toArray().map((character) => table.get(character) ?? character);
    reserve(this, translated.reduce((total, character) => total + character.length, 0));
    return translated.join('');
  },
});
