// Text as a terminal shows it, where a character takes no, one or two columns.
import { type Call, type Characters, characters, defineFunction, type Value } from '../../core/index.js';
import { LOOKUP } from './cost.js';
import { OPTIONAL_LENGTH, OPTIONAL_START, resolveLength } from './parameters.js';
import { widthOf } from './width.js';

/** The text of a value if it is UTF-8, read as such even under `--bytes`. */
function decoded(call: Call, value: Value): string | undefined {
  try {
    return new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(call.convert(value, 'bytes'));
  } catch (error) {
    if (error instanceof TypeError) return undefined;
    throw error;
  }
}

function layOut(call: Call, text: string): { all: Characters; widths: Uint8Array; total: number } {
  const all = characters(text, call.budget);
  call.budget.charge(all.length * LOOKUP);
  const widths = new Uint8Array(all.length);
  let total = 0;
  for (let index = 0; index < all.length; index++) {
    const character = all.slice(index, index + 1);
    if (character > '~' || character < ' ' || character.length > 1) call.budget.charge(LOOKUP * 4);
    total += widths[index] = widthOf(character);
  }
  return { all, widths, total };
}

function cutColumns(call: Call, text: string, start: number, length: number): string {
  const { all, widths, total } = layOut(call, text);
  const first = start < 0 ? total + start : start - 1;
  const last = first + resolveLength(length, total);
  if (first < 0 || last === first) return '';
  let [from, column] = [0, 0];
  while (from < widths.length && column < first) column += widths[from++];
  let to = from;
  while (to < widths.length && column + widths[to] <= last) column += widths[to++];
  return all.slice(from, to);
}

export const columns = [
  defineFunction({
    name: 'utf8width',
    summary: 'Counts the terminal columns that a text takes.',
    description: 'Wide East Asian characters and emoji take two columns; control and zero-width characters take none.',
    parameters: [{ name: 'text', type: 'value' }],
    exactness: 'input-dependent',
    examples: [{ expression: "utf8width('東京 tower')", text: '10' }],
    call(value) {
      return layOut(this, decoded(this, value) ?? value.text).total;
    },
  }),
  defineFunction({
    name: 'utf8substr',
    summary: 'Takes the characters that lie wholly within `length` terminal columns, from column `start`.',
    description: 'Negative and left-out numbers mean what they do in `substr`.',
    parameters: [{ name: 'text', type: 'value' }, OPTIONAL_START, OPTIONAL_LENGTH],
    exactness: 'input-dependent',
    examples: [{ expression: "utf8substr('東京 tower', 3, 4)", text: '京 t' }],
    call(value, start = 1, length = -1) {
      if (start === 0) return null;
      const text = decoded(this, value);
      const part = cutColumns(this, text ?? value.text, start, length);
      return text === undefined ? part : new TextEncoder().encode(part);
    },
  }),
];
