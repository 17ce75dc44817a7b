// Zones that spell out their own rules: an offset such as +05:30, or a POSIX TZ such as CET-1CEST,M3.5.0,M10.5.0/3.
import { abbreviation } from './abbreviations.js';
import { DAY, dayNumber, modulo, monthLength, wallTime, weekdayOf, type Zone } from './calendar.js';

/** The wall time, in a given year, at which the clocks change. */
type Change = (year: number) => number;

const NAME = /([A-Za-z]{3,}|<[-+\dA-Za-z]{3,}>)/.source;
const OFFSET = /([-+]?(?:[01]?\d|2[0-4])(?::[0-5]?\d){0,2})/.source;
const POSIX = new RegExp(`^${NAME}${OFFSET}(?:${NAME}${OFFSET}?(?:,([^,]+),([^,]+))?)?$`);
const CHANGE = /^(?:M(1[0-2]|0?[1-9])\.([1-5])\.([0-6])|(J?)(\d{1,3}))(?:\/([-+]?\d{1,3}(?::[0-5]?\d){0,2}))?$/;

/** Reads `-05`, `+05:30` or `+02:20:54`. Empty text is zero. */
export function readOffset(text: string): number {
  const [hours = 0, minutes = 0, seconds = 0] = text.match(/\d+/g)?.map(Number) ?? [];
  return (hours * 3600 + minutes * 60 + seconds) * (/^[-−]/.test(text) ? -1 : 1);
}

export const fixedZone = (name: string, offset: number): Zone => ({
  offsetAt: () => offset,
  abbreviationAt: () => name,
});

/** Week 5 is the last. */
function weekdayInMonth(year: number, month: number, week: number, weekday: number): number {
  const first = dayNumber(year, month, 1);
  const later = modulo(weekday - weekdayOf(first), 7) + 7 * (week - 1);
  return first + (later < monthLength(year, month) ? later : later - 7);
}

/** `Jn` counts days from 1 and passes over 29 February; a bare number counts them all from 0. */
function readChange(text: string): Change | undefined {
  const match = CHANGE.exec(text);
  if (!match) return undefined;
  const [, month, week, weekday, julian, count, time = '2'] = match;
  if (Number(count) > 365 || (julian && Number(count) === 0)) return undefined;
  const day = (year: number): number => {
    if (month) return weekdayInMonth(year, Number(month), Number(week), Number(weekday));
    if (!julian) return dayNumber(year, 1, Number(count) + 1);
    return Number(count) < 60 ? dayNumber(year, 1, Number(count)) : dayNumber(year, 3, Number(count) - 59);
  };
  const seconds = readOffset(time);
  return (year) => day(year) * DAY + seconds;
}

/** Whether the latest change began summer time. A change may fall up to 42 days outside its own year. */
function isSummerAt(seconds: number, start: Change, end: Change): boolean {
  const { year: now } = wallTime(seconds);
  const latest = (change: Change): number => {
    let year = now + 1;
    while (change(year) > seconds) year--;
    return change(year);
  };
  return latest(start) >= latest(end);
}

function posixZone(text: string): Zone | undefined {
  const match = POSIX.exec(text);
  if (!match) return undefined;
  // Without rules, those of the United States are usual.
  const [, winterName, winterWest, summerName, summerWest, from = 'M3.2.0', to = 'M11.1.0'] = match;
  const [winterLetters, summerLetters] = [winterName, summerName ?? ''].map((name) => name.replace(/[<>]/g, ''));
  const winter = -readOffset(winterWest);
  if (!summerName) return fixedZone(winterLetters, winter);
  const summer = summerWest ? -readOffset(summerWest) : winter + 3600;
  const [start, end] = [from, to].map(readChange);
  if (!start || !end) return undefined;
  const begins: Change = (year) => start(year) - winter;
  const ends: Change = (year) => end(year) - summer;
  return {
    offsetAt: (seconds) => (isSummerAt(seconds, begins, ends) ? summer : winter),
    abbreviationAt: (seconds) => (isSummerAt(seconds, begins, ends) ? summerLetters : winterLetters),
  };
}

/** A bare offset counts to the east, as in ISO 8601. After a name it counts to the west, as in POSIX. */
export function ruleZone(text: string): Zone | undefined {
  const bare = /^([-+](?:[01]?\d|2[0-4]))(?::?([0-5]\d))?$/.exec(text);
  if (!bare) return posixZone(text);
  const offset = readOffset(`${bare[1]}:${bare[2] ?? 0}`);
  return fixedZone(abbreviation('', offset), offset);
}
