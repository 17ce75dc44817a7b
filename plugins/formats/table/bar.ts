// A bar chart in a cell.
import { defineFunction } from '../../../core/index.js';

const DEFAULT_WIDTH = 20;
const EIGHTHS = ['', ...'▏▎▍▌▋▊▉'];

export const bar = defineFunction({
  name: 'bar',
  summary: 'Draws `x` as a bar, which is full at `most`.',
  description:
    'A full bar is `width` characters long, 20 by default, and a bar is drawn to the nearest eighth of a character. ' +
    'It is empty from zero down, and no more than full.',
  parameters: [
    { name: 'x', type: 'real' },
    { name: 'most', type: 'real' },
    { name: 'width', type: 'safe-integer', optional: true },
  ],
  exactness: 'input-dependent',
  vouches: true,
  examples: [
    { expression: 'bar(1, 4)', text: '█████', exactness: 'exact' },
    { expression: 'bar(1/3, 1, 10)', text: '███▍', exactness: 'exact' },
  ],
  call(x, most, width = DEFAULT_WIDTH) {
    const { budget } = this;
    if (width < 1) this.fail('the width must be at least 1');
    budget.require('textLength', 3 * width);
    if (most.definitelyZero(budget)) return '';
    const length = x
      .div(most, budget)
      .mul(8 * width, budget)
      .round(0, 'half-up', budget);
    if (length.loss !== undefined) this.approximate(length.loss);
    const eighths = Math.max(0, Math.min(Number(length.toBigInt(budget)), 8 * width));
    return '█'.repeat(Math.floor(eighths / 8)) + EIGHTHS[eighths % 8];
  },
});
