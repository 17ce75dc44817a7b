// Operations on the bytes of a text.
import { defineFunction, type FunctionDefinition } from '../../core/index.js';

function bitwise(word: string, example: string, combine: (one: number, other: number) => number): FunctionDefinition {
  const name = `bit${word.toLowerCase()}`;
  return defineFunction({
    name,
    summary: `Combines two texts byte by byte with ${word}, as far as the shorter one goes.`,
    parameters: [
      { name: 'first', type: 'bytes' },
      { name: 'second', type: 'bytes' },
    ],
    exactness: 'input-dependent',
    examples: [{ expression: `c2x(${name}(x2ch('3c'), x2ch('0f')))`, text: example }],
    call(first, second) {
      const common = first.subarray(0, second.length);
      this.budget.charge(common.length * 2);
      return common.map((byte, index) => combine(byte, second[index]));
    },
  });
}

export const byteOperations = [
  bitwise('AND', '0c', (one, other) => one & other),
  bitwise('OR', '3f', (one, other) => one | other),
  bitwise('XOR', '33', (one, other) => one ^ other),
  defineFunction({
    name: 'xrange',
    summary: 'Lists every byte from the first byte of `start` to the first byte of `end`.',
    description: 'They default to the bytes 00 and ff.',
    parameters: [
      { name: 'start', type: 'bytes', optional: true },
      { name: 'end', type: 'bytes', optional: true },
    ],
    exactness: 'input-dependent',
    examples: [{ expression: "xrange('a', 'f')", text: 'abcdef' }],
    call(start, end) {
      const [first, last] = [start?.[0] ?? 0, end?.[0] ?? 0xff];
      return new Uint8Array(Math.max(0, last - first + 1)).map((_, index) => first + index);
    },
  }),
];

export const bswap = defineFunction({
  name: 'bswap',
  summary: 'Puts the bytes of a text in the opposite order.',
  parameters: [{ name: 'bytes', type: 'bytes' }],
  exactness: 'input-dependent',
  examples: [{ expression: "c2x(bswap(x2ch('0102ff')))", text: 'ff0201' }],
  call(bytes) {
    this.budget.charge(bytes.length / 4);
    return new Uint8Array(bytes).reverse();
  },
});
