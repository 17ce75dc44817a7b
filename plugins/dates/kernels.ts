// Dates that are written in the ISO way, for many rows at once. With a time of day, no two need be alike.
import type { Batch, Column, Kernel } from '../../core/index.js';
import { countOf, type Day, dayAt } from './calendar.js';

const [SPACE, PLUS, DASH, POINT, ZERO, COLON, LETTER_T, LETTER_Z] = [32, 43, 45, 46, 48, 58, 84, 90];
const DATE_LENGTH = 10;

const isDigit = (byte: number): boolean => (byte - ZERO) >>> 0 <= 9;

/** Far above any part of a date unless both bytes are digits. */
const twoDigits = (bytes: Uint8Array, at: number): number =>
  isDigit(bytes[at]) && isDigit(bytes[at + 1]) ? 10 * (bytes[at] - ZERO) + bytes[at + 1] - ZERO : 1e6;

/** Hours and minutes, and perhaps seconds, their decimals and an offset. */
function isTime(bytes: Uint8Array, start: number, end: number): boolean {
  if (end - start < 6 || (bytes[start] !== SPACE && bytes[start] !== LETTER_T) || bytes[start + 3] !== COLON)
    return false;
  if (twoDigits(bytes, start + 1) > 23 || twoDigits(bytes, start + 4) > 59) return false;
  let at = start + 6;
  if (at + 3 <= end && bytes[at] === COLON && twoDigits(bytes, at + 1) <= 59) {
    at += 3;
    if (at + 1 < end && bytes[at] === POINT && isDigit(bytes[at + 1])) for (at++; at < end && isDigit(bytes[at]);) at++;
  }
  if (end - at !== 6) return at === end || (at + 1 === end && bytes[at] === LETTER_Z);
  const isSigned = bytes[at] === PLUS || bytes[at] === DASH;
  return isSigned && twoDigits(bytes, at + 1) <= 19 && bytes[at + 3] === COLON && twoDigits(bytes, at + 4) <= 59;
}

/** NaN for a row that is left to the reader. */
function daysOf(batch: Batch, column: Column): Float64Array {
  const [{ bytes, starts, ends }, days] = [column.texts(), batch.units()];
  for (let row = 0; row < days.length; row++) {
    const at = starts[row];
    const length = ends[row] - at;
    const fits = length >= DATE_LENGTH && bytes[at + 4] === DASH && bytes[at + 7] === DASH;
    days[row] =
      fits && (length === DATE_LENGTH || isTime(bytes, at + DATE_LENGTH, ends[row]))
        ? (dayAt(
            100 * twoDigits(bytes, at) + twoDigits(bytes, at + 2),
            twoDigits(bytes, at + 5),
            twoDigits(bytes, at + 8),
          ) ?? NaN)
        : NaN;
  }
  return days;
}

/** Days with no time repeat, and the engine does sooner to call the function once for each. */
function hasTime(column: Column): boolean {
  const { starts, ends } = column.texts();
  return starts.subarray(0, 8).some((start, row) => ends[row] - start > DATE_LENGTH);
}

/** For a function that gives a number of the day. */
export const numberOfDay = (of: (day: Day) => number): Kernel => ({
  columns(date) {
    if (!hasTime(date)) return undefined;
    const units = daysOf(this, date);
    for (let row = 0; row < units.length; row++) if (units[row] === units[row]) units[row] = of(units[row]);
    return { units, scale: 0 };
  },
});

/** For one that gives so many characters of `YYYY-MM-DD`. */
export const startOfDate = (length: number): Kernel => ({
  columns(date) {
    if (!hasTime(date)) return undefined;
    const [days, given, texts] = [daysOf(this, date), date.texts().starts, this.texts()];
    for (let row = 0; row < days.length; row++) {
      texts.starts[row] = days[row] === days[row] ? given[row] : 0;
      texts.ends[row] = days[row] === days[row] ? given[row] + length : 0;
    }
    return texts;
  },
});

export const DAYS_BETWEEN: Kernel = {
  columns(from, to) {
    if (!hasTime(from) && !hasTime(to) && (from.constant ?? to.constant)) return undefined;
    const [firsts, units] = [daysOf(this, from), daysOf(this, to)];
    for (let row = 0; row < units.length; row++) units[row] = countOf(units[row]) - countOf(firsts[row]);
    return { units, scale: 0 };
  },
};
