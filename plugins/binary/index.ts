import { definePlugin } from '../../core/index.js';
import { bswap, byteOperations } from './bytes.js';
import { binaryDigits, hexDigits } from './digits.js';
import { c2f } from './floats.js';
import { d2x, x2dConversion, x2dFunction } from './hexadecimal.js';
import { integers } from './integers.js';

/** The `binary` set: text as bytes, and numbers in binary formats. */
export const binaryPlugin = definePlugin({
  name: 'binary',
  pure: true,
  functions: [...hexDigits, d2x, x2dFunction, bswap, ...byteOperations, ...integers, c2f],
  conversions: [...hexDigits, ...binaryDigits, d2x, x2dConversion, bswap],
});
