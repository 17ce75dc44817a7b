// Replacing each character with another: letter case, ROT13 and translation tables.
import { type Call, characters, defineFunction } from '../../core/index.js';
import { TextBuilder } from './builder.js';
import { indexesIn } from './character-table.js';
import { LOOKUP, SCAN } from './cost.js';
import { changingCase } from './kernels.js';
import { checkPad, PAD, TEXT } from './parameters.js';
import { TRANSLATE } from './piece-kernels.js';

/** Outside ASCII a change of case is slow and can triple a text, so a long one is looked at first. */
function changeCase(call: Call, text: string, upper: boolean): string {
  call.budget.charge(text.length * (text.length > 1024 && /[\u0080-\uffff]/.test(text) ? LOOKUP : SCAN));
  const changed = upper ? text.toUpperCase() : text.toLowerCase();
  if (changed.length > text.length) call.budget.require('textLength', changed.length);
  return changed;
}

function rotated(byte: number): number {
  const lower = byte | 0x20;
  if (lower < 0x61 || lower > 0x7a) return byte;
  return lower < 0x6e ? byte + 13 : byte - 13;
}

/** These are conversions as well as functions. */
export const letterCases = [
  defineFunction({
    name: 'ucase',
    summary: 'Turns a text into upper case.',
    parameters: [TEXT],
    exactness: 'input-dependent',
    kernel: changingCase(true),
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
    kernel: changingCase(false),
    examples: [{ expression: "lcase('CAFÉ')", text: 'café' }],
    call(text) {
      return changeCase(this, text, false);
    },
  }),
];

export const rot13 = defineFunction({
  name: 'rot13',
  summary: 'Moves each ASCII letter 13 places round the alphabet.',
  parameters: [{ name: 'text', type: 'bytes' }],
  exactness: 'input-dependent',
  examples: [{ specification: 'w1 rot13 1', input: ['Hello'], text: 'Uryyb' }],
  call(bytes) {
    this.budget.charge(bytes.length);
    return bytes.map(rotated);
  },
});

export const translate = defineFunction({
  name: 'translate',
  summary: 'Replaces each character that is in `from` with the one at the same position in `to`.',
  description:
    'Where `to` is too short, `pad` stands in, by default a space. With neither table, the text is turned into ' +
    'upper case.',
  parameters: [TEXT, { name: 'to', type: 'text', optional: true }, { name: 'from', type: 'text', optional: true }, PAD],
  exactness: 'input-dependent',
  kernel: TRANSLATE,
  examples: [{ expression: "translate('1,234.50', '.,', ',.')", text: '1.234,50' }],
  call(text, to, from, pad = ' ') {
    if ((to === undefined) !== (from === undefined)) this.fail('give both tables, or neither');
    if (!to && !from) return changeCase(this, text, true);
    checkPad(this, pad);
    const indexOf = indexesIn(this, from ?? '');
    const targets = characters(to ?? '', this.budget);
    const all = characters(text, this.budget);
    this.budget.charge(all.length * LOOKUP);
    const result = new TextBuilder(this);
    let kept = 0;
    for (let at = 0; at < all.length; at++) {
      const index = indexOf(all.slice(at, at + 1));
      if (index < 0) continue;
      if (at > kept) result.add(all.slice(kept, at));
      result.add(targets.slice(index, index + 1) || pad);
      kept = at + 1;
    }
    result.add(all.slice(kept));
    return result.text;
  },
});
