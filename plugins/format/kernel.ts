// Fixed notation for many small numbers at once.
import type { Column, Kernel } from '../../core/index.js';
import { rounded } from '../math/kernels.js';

const [MINUS, POINT, ZERO] = [0x2d, 0x2e, 0x30];
/** A sign, sixteen whole digits with their separators, a point and nine decimals. */
const ROOM = 32;

/** Its text, if that is the same in all rows and fits a pattern. */
function settled(column: Column | undefined, pattern: RegExp, otherwise?: string): string | undefined {
  const text = column ? (column.constant?.exact ? column.constant.text : undefined) : otherwise;
  return text !== undefined && pattern.test(text) ? text : undefined;
}

export const FIXED: Kernel = {
  columns(value, format?: Column, digits?: Column, decimal?: Column, separator?: Column) {
    const places = Number(settled(digits, /^\d$/, '6'));
    const [point, between] = [decimal, separator].map((column) => settled(column, /^[ -~]?$/, ''));
    if (!settled(format, /^f[a-z]*$/i) || Number.isNaN(places) || point === undefined || between === undefined)
      return undefined;
    const { units, scale } = rounded(this, value, places, 'half-up');
    const { bytes, starts, ends, free } = this.texts(ROOM * units.length);
    const [pointByte, groupByte] = [point.charCodeAt(0) || POINT, between.charCodeAt(0) || 0];
    for (let row = 0; row < units.length; row++) {
      let rest = Math.abs(units[row]);
      let at = free + ROOM * (row + 1);
      starts[row] = ends[row] = 0;
      if (!(rest <= Number.MAX_SAFE_INTEGER)) continue;
      ends[row] = at;
      for (let place = scale; place < places; place++) bytes[--at] = ZERO;
      for (let place = -scale; place <= 0 || rest > 0; place++) {
        if (place === 0 && places > 0) bytes[--at] = pointByte;
        else if (groupByte !== 0 && place > 0 && place % 3 === 0) bytes[--at] = groupByte;
        const higher = Math.floor(rest / 10);
        bytes[--at] = ZERO + (rest - 10 * higher);
        rest = higher;
      }
      if (units[row] < 0) bytes[--at] = MINUS;
      starts[row] = at;
    }
    return { bytes, starts, ends };
  },
};
