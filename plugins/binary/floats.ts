// Binary floating-point numbers, read without rounding.
import { defineFunction, Real } from '../../core/index.js';
import { littleEndian } from './integers.js';

interface Format {
  readonly exponentBits: number;
  /** The stored bits of the significand. */
  readonly significandBits: number;
  /** Whether its leading bit is among them. */
  readonly storesLeadingBit: boolean;
}

/** By length in bytes: IEEE 754 single and double, and the x87 extended format, which 6 unused bytes follow. */
const FORMATS: Readonly<Partial<Record<number, Format>>> = {
  4: { exponentBits: 8, significandBits: 23, storesLeadingBit: false },
  8: { exponentBits: 11, significandBits: 52, storesLeadingBit: false },
  16: { exponentBits: 15, significandBits: 64, storesLeadingBit: true },
};

export const c2f = defineFunction({
  name: 'c2f',
  summary: 'Reads 4, 8 or 16 bytes, lowest first, as a binary floating-point number.',
  description:
    'The formats are IEEE 754 single and double precision, and x87 extended precision. The result is the very ' +
    'number that the bits stand for. An infinity gives NaN.',
  parameters: [{ name: 'bytes', type: 'bytes' }],
  exactness: 'input-dependent',
  examples: [{ expression: "c2f(x2ch('0000c03f'))", text: '1.5', exactness: 'exact' }],
  call(bytes) {
    const format = FORMATS[bytes.length];
    if (!format) return this.fail(`a binary float has 4, 8 or 16 bytes, not ${bytes.length}`);
    const { exponentBits, significandBits, storesLeadingBit } = format;
    const bits = littleEndian(bytes);
    const bitField = (from: number, width: number): bigint => BigInt.asUintN(width, bits >> BigInt(from));

    const exponent = Number(bitField(significandBits, exponentBits));
    if (exponent === 2 ** exponentBits - 1) return null;
    const fractionBits = storesLeadingBit ? significandBits - 1 : significandBits;
    const leadingBit = storesLeadingBit || exponent === 0 ? 0n : 1n << BigInt(fractionBits);
    const magnitude = leadingBit | bitField(0, significandBits);
    const significand = bitField(significandBits + exponentBits, 1) === 1n ? -magnitude : magnitude;
    const power = Math.max(exponent, 1) - (2 ** (exponentBits - 1) - 1) - fractionBits;
    if (power >= 0) return significand << BigInt(power);
    return Real.from(significand).div(1n << BigInt(-power), this.budget);
  },
});
