// The Gregorian calendar from the year 1 to 9999, with no clocks and no zones.

/** A day, as the number that its digits spell: 20240131. */
export type Day = number;

export const yearOf = (date: Day): number => Math.floor(date / 10_000);
export const monthOf = (date: Day): number => Math.floor(date / 100) % 100;
export const dayOf = (date: Day): number => date % 100;

function monthLength(year: number, month: number): number {
  if (month !== 2) return 30 + ((month + (month >> 3)) & 1);
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28;
}

/** Undefined if there is no such day. */
export function dayAt(year: number, month: number, day: number): Day | undefined {
  const exists = year >= 1 && year <= 9999 && month >= 1 && month <= 12 && day >= 1 && day <= monthLength(year, month);
  return exists ? year * 10_000 + month * 100 + day : undefined;
}

/** Days since 1 March of the year 0. Years that begin in March end with their leap day, and five months have 153 days. */
export function countOf(date: Day): number {
  const month = monthOf(date);
  const year = yearOf(date) - (month < 3 ? 1 : 0);
  const leapDays = Math.floor(year / 4) - Math.floor(year / 100) + Math.floor(year / 400);
  return year * 365 + leapDays + Math.floor((153 * ((month + 9) % 12) + 2) / 5) + dayOf(date) - 1;
}

/** Monday is 1, and Sunday 7. */
export const weekdayOf = (date: Day): number => ((countOf(date) + 2) % 7) + 1;

/** The day in UTC, so many milliseconds after 1970 began. */
export function dayAtTime(milliseconds: number): Day | undefined {
  const time = new Date(milliseconds);
  return dayAt(time.getUTCFullYear(), time.getUTCMonth() + 1, time.getUTCDate());
}

export const addDays = (date: Day, days: number): Day | undefined =>
  dayAtTime((countOf(date) - countOf(1970_01_01) + days) * 86_400_000);

export function addMonths(date: Day, months: number): Day | undefined {
  const count = yearOf(date) * 12 + monthOf(date) - 1 + months;
  const [year, month] = [Math.floor(count / 12), (count % 12) + 1];
  return dayAt(year, month, Math.min(dayOf(date), monthLength(year, month)));
}

const digit = (date: Day, unit: number): number => 48 + (Math.floor(date / unit) % 10);

/** YYYY-MM-DD, as one flat string, which is quicker to hash and to write than a joined one. */
// prettier-ignore
export const isoText = (date: Day): string => String.fromCharCode(
  digit(date, 1e7), digit(date, 1e6), digit(date, 1e5), digit(date, 1e4), 45,
  digit(date, 1e3), digit(date, 100), 45,
  digit(date, 10), digit(date, 1),
);
