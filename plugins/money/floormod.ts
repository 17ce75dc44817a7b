import { defineFunction } from '../../core/index.js';
import { FLOORED_REMAINDER } from '../math/kernels.js';
import { exact, real } from './registration.js';

export const floormod = defineFunction({
  name: 'floormod',
  summary: "Gives x-y*floor(x/y), the remainder that has the sign of y, as a spreadsheet's MOD does.",
  parameters: [real('x'), real('y')],
  exactness: 'input-dependent',
  examples: [exact('floormod(-5,24)', '19'), exact('floormod(5.5,-2)', '-0.5')],
  kernel: FLOORED_REMAINDER,
  call(x, y) {
    const { budget } = this;
    return x.sub(x.div(y, budget).floor(budget).mul(y, budget), budget);
  },
});
