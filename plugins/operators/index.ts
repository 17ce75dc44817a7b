import { definePlugin } from '../../core/index.js';
import { arithmetic } from './arithmetic.js';
import { comparisons } from './comparisons.js';
import { logic } from './logic.js';

/** The `operators` set: every operator, with `if` and `not`. */
export const operatorsPlugin = definePlugin({
  name: 'operators',
  essential: true,
  functions: [...arithmetic, ...comparisons, ...logic],
});
