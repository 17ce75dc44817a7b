// Bytes written as binary or hexadecimal digits, and read back.
import { type Call, defineFunction } from '../../core/index.js';

const BYTES = { name: 'bytes', type: 'bytes' } as const;
const DIGITS = { name: 'digits', type: 'bytes' } as const;
const ALPHABET = '0123456789abcdef';

/** Writes each byte as digits of `bits` bits. */
function toDigits(call: Call, bytes: Uint8Array, bits: 1 | 4): Uint8Array {
  const length = (bytes.length * 8) / bits;
  call.budget.require('textLength', length);
  call.budget.charge(length / 2);
  const digits = new Uint8Array(length);
  const mask = (1 << bits) - 1;
  for (let index = 0, at = 0; index < bytes.length; index++) {
    for (let shift = 8 - bits; shift >= 0; shift -= bits) {
      digits[at++] = ALPHABET.charCodeAt((bytes[index] >> shift) & mask);
    }
  }
  return digits;
}

/** The value of an ASCII digit in either case, or 16 for any other byte. */
function digitValue(byte: number): number {
  if (byte >= 0x30 && byte <= 0x39) return byte - 0x30;
  const lower = byte | 0x20;
  return lower >= 0x61 && lower <= 0x66 ? lower - 0x57 : 16;
}

/** Reads each `size` digits as one number. `missing` digits are taken as zeros before the first. */
function readGroups(call: Call, digits: Uint8Array, radix: 2 | 16, size: number, missing = 0): Uint8Array {
  call.budget.charge(digits.length);
  const groups = new Uint8Array(Math.ceil(digits.length / size));
  for (let index = 0; index < digits.length; index++) {
    const value = digitValue(digits[index]);
    if (value >= radix) call.fail(`byte ${index + 1} is not a ${radix === 2 ? 'binary' : 'hexadecimal'} digit`);
    const group = Math.floor((index + missing) / size);
    groups[group] = groups[group] * radix + value;
  }
  return groups;
}

/** These are conversions as well as functions. */
export const hexDigits = [
  defineFunction({
    name: 'c2x',
    summary: 'Writes each byte as two hexadecimal digits.',
    parameters: [BYTES],
    exactness: 'input-dependent',
    examples: [{ expression: "c2x('Hi')", text: '4869' }],
    call(bytes) {
      return toDigits(this, bytes, 4);
    },
  }),
  defineFunction({
    name: 'x2ch',
    summary: 'Reads each two hexadecimal digits as a byte.',
    parameters: [DIGITS],
    exactness: 'input-dependent',
    examples: [{ expression: "x2ch('4869')", text: 'Hi' }],
    call(digits) {
      const bytes = readGroups(this, digits, 16, 2);
      if (digits.length % 2 === 1) this.fail(`the number of digits must be even, not ${digits.length}`);
      return bytes;
    },
  }),
];

/** These are conversions only. */
export const binaryDigits = [
  defineFunction({
    name: 'c2b',
    summary: 'Writes each byte as eight binary digits.',
    parameters: [BYTES],
    exactness: 'input-dependent',
    examples: [{ specification: 'w1 c2b 1', input: ['Hi'], text: '0100100001101001' }],
    call(bytes) {
      return toDigits(this, bytes, 1);
    },
  }),
  defineFunction({
    name: 'b2c',
    summary: 'Reads each eight binary digits as a byte.',
    description: 'Digits left over at the end make one more byte.',
    parameters: [DIGITS],
    exactness: 'input-dependent',
    examples: [{ specification: 'w1 b2c 1', input: ['0100100001101001'], text: 'Hi' }],
    call(digits) {
      return readGroups(this, digits, 2, 8);
    },
  }),
  defineFunction({
    name: 'b2x',
    summary: 'Turns binary digits into hexadecimal ones, four to one, counting from the right.',
    parameters: [DIGITS],
    exactness: 'input-dependent',
    examples: [{ specification: 'w1 b2x 1', input: ['101111'], text: '2f' }],
    call(digits) {
      return readGroups(this, digits, 2, 4, -digits.length & 3).map((value) => ALPHABET.charCodeAt(value));
    },
  }),
];
