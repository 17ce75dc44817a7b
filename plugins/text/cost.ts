// What text work is charged. Linear work counts too: one expression can make thousands of calls on the longest text.
import type { Call } from '../../core/index.js';

/** Units of work for one UTF-16 unit that the engine copies or scans. */
export const COPY = 1 / 8;
/** For one that a loop of ours looks at. */
export const SCAN = 1 / 2;
/** For a character that is cut out and looked up. */
export const LOOKUP = 4;
/** For a piece that is kept until the result is joined. This also bounds the memory that pieces take. */
export const PIECE = 48;

/** Checks the size of a result before it is built, and charges for building it. */
export function reserve(call: Call, length: number): void {
  call.budget.require('textLength', length);
  call.budget.charge(length * COPY);
}

/** `times` copies of `text`; none if `times` is negative. */
export function repeated(call: Call, text: string, times: number): string {
  if (times <= 0 || text === '') return '';
  reserve(call, text.length * times);
  return text.repeat(times);
}
