// Dates written `YYYY-MM-DD`, perhaps with a time down to milliseconds, as numbers that are in the order of their texts.
// So they can be tallied.
import type { Numbers, TallyingKernel } from '../../registry/kernel.js';
import type { Column } from '../columns/column.js';
import { findDistinct, newSpans, pickSpans, setText, type Spans, spansOfItems } from '../texts.js';
import type { Workspace } from '../workspace.js';

const [SPACE, DASH, POINT, ZERO, COLON, LETTER_T, LETTER_Z] = [32, 45, 46, 48, 58, 84, 90];
/** What may follow the seconds: nothing, each of `.000` to `.999` without and with `Z`, or `Z`. */
const TAILS = 2002;
/** No seconds, or 00 to 60. */
const SECONDS = 62;
const MINUTES = 25 * 60;
/** No time, one after a space, or one after `T`. With these, the greatest number is 2.4 × 10^15. */
const TIMES = 3 * MINUTES * SECONDS * TAILS;

/** NaN unless they are all digits, and spell at most `most`. */
function digitsAt(bytes: Uint8Array, start: number, count: number, most: number): number {
  let number = 0;
  for (let at = start; at < start + count; at++) {
    const digit = bytes[at] - ZERO;
    if (digit >>> 0 > 9) return NaN;
    number = 10 * number + digit;
  }
  return number <= most ? number : NaN;
}

function tailAt(bytes: Uint8Array, start: number, length: number): number {
  const isZoned = length > 0 && bytes[start + length - 1] === LETTER_Z;
  if (length === Number(isZoned)) return isZoned ? TAILS - 1 : 0;
  const fits = length === 4 + Number(isZoned) && bytes[start] === POINT;
  return fits ? 1 + 2 * digitsAt(bytes, start + 1, 3, 999) + Number(isZoned) : NaN;
}

function timeAt(bytes: Uint8Array, start: number, length: number): number {
  const kind = bytes[start] === SPACE ? 1 : bytes[start] === LETTER_T ? 2 : NaN;
  if (length < 6 || bytes[start + 3] !== COLON) return NaN;
  const minutes = kind * MINUTES + 60 * digitsAt(bytes, start + 1, 2, 24) + digitsAt(bytes, start + 4, 2, 59);
  if (length === 6) return minutes * SECONDS * TAILS;
  if (length < 9 || bytes[start + 6] !== COLON) return NaN;
  return (minutes * SECONDS + 1 + digitsAt(bytes, start + 7, 2, 60)) * TAILS + tailAt(bytes, start + 9, length - 9);
}

/** NaN for an empty text. Undefined if any row is neither that nor such a date. */
export function numbersOfDates(workspace: Workspace, column: Column): Numbers | undefined {
  const { bytes, starts, ends } = column.texts();
  const units = workspace.numbers(starts.length);
  for (let row = 0; row < starts.length; row++) {
    const start = starts[row];
    const length = ends[row] - start;
    units[row] = NaN;
    if (start !== 0 && length === 0) continue;
    if (length < 10 || bytes[start + 4] !== DASH || bytes[start + 7] !== DASH) return undefined;
    const months = 13 * digitsAt(bytes, start, 4, 9999) + digitsAt(bytes, start + 5, 2, 12);
    const time = length === 10 ? 0 : timeAt(bytes, start + 10, length - 10);
    units[row] = (32 * months + digitsAt(bytes, start + 8, 2, 31)) * TIMES + time;
    if (Number.isNaN(units[row])) return undefined;
  }
  return { units, scale: 0 };
}

function dateOf(number: number): string {
  let left = number;
  const [tail, second, minute, hour, kind, day, month] = [TAILS, SECONDS, 60, 25, 3, 32, 13].map((count) => {
    const part = left % count;
    left = (left - part) / count;
    return part;
  });
  const padded = (part: number, length = 2): string => `${part}`.padStart(length, '0');
  return [
    `${padded(left, 4)}-${padded(month)}-${padded(day)}`,
    kind === 0 ? '' : `${kind === 1 ? ' ' : 'T'}${padded(hour)}:${padded(minute)}`,
    second === 0 ? '' : `:${padded(second - 1)}`,
    tail === 0 || tail === TAILS - 1 ? '' : `.${padded((tail - 1) >> 1, 3)}`,
    tail === TAILS - 1 || (tail > 0 && tail % 2 === 0) ? 'Z' : '',
  ].join('');
}

/** The reverse of `numbersOfDates`. NaN gives anything. */
export function textsOfDates(workspace: Workspace, units: Float64Array): Spans {
  const { codes, firsts } = findDistinct(workspace, spansOfItems(workspace, units));
  const texts = newSpans(workspace, firsts.length);
  firsts.forEach((row, at) => setText(workspace, texts, at, dateOf(units[row] || 0)));
  return pickSpans(workspace, texts, codes);
}

/** The same kernel, for tallies of those numbers. */
export const forDates = (kernel: TallyingKernel): TallyingKernel => ({
  ...kernel,
  state: ({ units }) => kernel.ofDate?.(dateOf(units)),
});
