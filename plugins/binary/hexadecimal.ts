// Whole numbers of any size to and from hexadecimal.
import { type Call, defineFunction } from '../../core/index.js';

const HEX = { name: 'hex', type: 'text' } as const;
const DECIMAL_DIGITS_PER_HEX_DIGIT = Math.log10(16);

/** With a `length` above 0, only that many digits are read, as two's complement. */
function fromHexadecimal(call: Call, text: string, length: number): bigint {
  call.budget.charge(text.length);
  if (length > 0 && text === '') return 0n;
  const match = /^\s*([+-]?)(?:0x)?([\da-f]+)/i.exec(text);
  if (!match) return call.fail('the text does not start with a hexadecimal number');
  const [whole, sign, all] = match;
  const digits = length > 0 ? all.slice(0, length) : all;
  if (digits.length !== length && text.slice(whole.length).trim() !== '') {
    call.doubtful(
      `only the first ${whole.length} of ${text.length} characters were read as a hexadecimal number`,
      'cut off the rest first',
    );
  }
  call.budget.require('digits', Math.floor(digits.replace(/^0+/, '').length * DECIMAL_DIGITS_PER_HEX_DIGIT));
  const unsigned = BigInt(`0x${digits}`);
  const value = length > 0 ? BigInt.asIntN(digits.length * 4, unsigned) : unsigned;
  return sign === '-' ? -value : value;
}

function toHexadecimal(number: bigint): string {
  if (number >= 0n) return number.toString(16);
  // Twice the complement has as many bits as the number takes with its sign.
  const words = Math.ceil((~number * 2n).toString(16).length / 16);
  return BigInt.asUintN(words * 64, number).toString(16);
}

export const d2x = defineFunction({
  name: 'd2x',
  summary: 'Writes a whole number in hexadecimal.',
  description: "A negative number is written in two's complement, in the least multiple of 64 bits that holds it.",
  parameters: [{ name: 'number', type: 'value' }],
  exactness: 'input-dependent',
  examples: [
    { expression: 'd2x(255)', text: 'ff' },
    { expression: 'd2x(2^64)', text: '10000000000000000' },
  ],
  call(value) {
    const readable = value.number !== undefined || /^\s*[+-]?\d/.test(value.text);
    const number = readable ? this.convert(value, 'integer') : undefined;
    if (number === undefined) return this.fail('the text does not start with a decimal number');
    const text = toHexadecimal(number);
    this.budget.charge(text.length);
    return text;
  },
});

export const x2dFunction = defineFunction({
  name: 'x2d',
  summary: 'Reads a hexadecimal number.',
  description: "With a `length` above 0, it reads only the first `length` digits, as two's complement.",
  parameters: [HEX, { name: 'length', type: 'safe-integer', optional: true }],
  exactness: 'input-dependent',
  examples: [
    { expression: "x2d('ff')", text: '255' },
    { expression: "x2d('ff', 2)", text: '-1' },
  ],
  call(text, length = 0) {
    return fromHexadecimal(this, text, length);
  },
});

/** It has no `length`, which as a second parameter would take the next word of the specification. */
export const x2dConversion = defineFunction({
  name: 'x2d',
  summary: 'Reads a hexadecimal number.',
  parameters: [HEX],
  exactness: 'input-dependent',
  examples: [{ specification: 'w1 x2d 1', input: ['ff'], text: '255' }],
  call(text) {
    return fromHexadecimal(this, text, 0);
  },
});
