// Whole numbers stored in one to eight bytes, least significant byte first.
import { type Call, defineFunction } from '../../core/index.js';

const BYTES = { name: 'bytes', type: 'bytes' } as const;
const NUMBER = { name: 'number', type: 'integer' } as const;
const WIDTHS = [8, 16, 32, 64];

export function littleEndian(bytes: Uint8Array): bigint {
  return bytes.reduceRight((number, byte) => (number << 8n) | BigInt(byte), 0n);
}

function read(call: Call, bytes: Uint8Array): bigint {
  if (bytes.length < 1 || bytes.length > 8) call.fail(`a binary integer has 1 to 8 bytes, not ${bytes.length}`);
  return littleEndian(bytes);
}

function write(number: bigint, bits: number): Uint8Array {
  const bytes = new Uint8Array(8);
  new DataView(bytes.buffer).setBigUint64(0, number, true);
  return bytes.subarray(0, bits / 8);
}

const fits = (number: bigint, bits: number): boolean =>
  number === BigInt.asUintN(bits, number) || number === BigInt.asIntN(bits, number);

export const integers = [
  defineFunction({
    name: 'c2u',
    summary: 'Reads one to eight bytes, lowest first, as an unsigned integer.',
    parameters: [BYTES],
    exactness: 'input-dependent',
    examples: [{ expression: "c2u(x2ch('feff'))", text: '65534' }],
    call(bytes) {
      return read(this, bytes);
    },
  }),
  defineFunction({
    name: 'c2d',
    summary: "Reads one to eight bytes, lowest first, as a two's complement integer.",
    parameters: [BYTES],
    exactness: 'input-dependent',
    examples: [{ expression: "c2d(x2ch('feff'))", text: '-2' }],
    call(bytes) {
      return BigInt.asIntN(bytes.length * 8, read(this, bytes));
    },
  }),
  defineFunction({
    name: 'frombin',
    summary: 'Reads one to eight bytes as the low end of a signed 64-bit integer, lowest first.',
    parameters: [BYTES],
    exactness: 'input-dependent',
    examples: [{ expression: "frombin('Hi')", text: '26952' }],
    call(bytes) {
      return BigInt.asIntN(64, read(this, bytes));
    },
  }),
  defineFunction({
    name: 'tobin',
    summary: 'Writes an integer in the fewest of 1, 2, 4 or 8 bytes that hold it, lowest first.',
    description: 'A negative number takes 8 bytes. One that needs more than 64 bits is an error.',
    parameters: [NUMBER],
    exactness: 'input-dependent',
    examples: [{ expression: 'tobin(26952)', text: 'Hi' }],
    call(number) {
      if (!fits(number, 64)) this.fail('the number does not fit in 64 bits');
      return write(number, WIDTHS.find((bits) => number === BigInt.asUintN(bits, number)) ?? 64);
    },
  }),
  defineFunction({
    name: 'tobine',
    summary: 'Writes an integer in 8, 16, 32 or 64 bits, lowest byte first.',
    description: 'A number that does not fit loses its high bits, and the result is approximate.',
    parameters: [NUMBER, { name: 'bits', type: 'safe-integer' }],
    exactness: 'input-dependent',
    examples: [{ expression: 'c2x(tobine(258, 32))', text: '02010000' }],
    call(number, bits) {
      if (!WIDTHS.includes(bits)) this.fail(`the width must be 8, 16, 32 or 64 bits, not ${bits}`);
      if (!fits(number, bits)) this.approximate(`the number does not fit in ${bits} bits`);
      return write(number, bits);
    },
  }),
];
