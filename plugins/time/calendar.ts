// The Gregorian calendar, extended to every year. Days count from 1970-01-01.
import type { Budget } from '../../core/index.js';

export const DAY = 86_400;

/** A moment: whole seconds since the epoch, rounded down, and the microseconds after that. */
export interface Instant {
  readonly seconds: number;
  readonly microseconds: number;
}

/** What a calendar and a clock on the wall show. */
export interface WallTime {
  readonly year: number;
  /** 1 to 12. */
  readonly month: number;
  readonly day: number;
  readonly hour: number;
  readonly minute: number;
  readonly second: number;
  /** The number of the day since the epoch. */
  readonly days: number;
}

/** How the clocks of a place stand to UTC. Offsets are in seconds east of Greenwich. */
export interface Zone {
  offsetAt(seconds: number, budget: Budget): number;
  abbreviationAt(seconds: number, budget: Budget): string;
}

export const modulo = (value: number, divisor: number): number => value - divisor * Math.floor(value / divisor);

const DAYS_BEFORE_MONTH = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365];
const MEAN_YEAR = 365.2425;

const leapYearsUpTo = (year: number): number => Math.floor(year / 4) - Math.floor(year / 100) + Math.floor(year / 400);

/** A day past the end of its month runs on into the next one. Month 13 is the next January. */
export function dayNumber(year: number, month: number, day: number): number {
  const leapDays = leapYearsUpTo(month > 2 ? year : year - 1) - leapYearsUpTo(1969);
  return (year - 1970) * 365 + leapDays + DAYS_BEFORE_MONTH[month - 1] + day - 1;
}

export const monthLength = (year: number, month: number): number =>
  dayNumber(year, month + 1, 1) - dayNumber(year, month, 1);

/** 0 for Sunday. */
export const weekdayOf = (days: number): number => modulo(days + 4, 7);

function yearOf(days: number): number {
  // New Year is never more than two days from where the mean year puts it.
  const year = 1970 + Math.floor((days + 3) / MEAN_YEAR);
  return dayNumber(year, 1, 1) > days ? year - 1 : year;
}

/** `seconds` counts from midnight of 1970-01-01 on the same wall. */
export function wallTime(seconds: number): WallTime {
  const days = Math.floor(seconds / DAY);
  const year = yearOf(days);
  let month = 1 + Math.floor((days - dayNumber(year, 1, 1)) / 31);
  if (dayNumber(year, month + 1, 1) <= days) month++;
  const day = days - dayNumber(year, month, 0);
  const rest = seconds - days * DAY;
  const hour = Math.floor(rest / 3600);
  return { year, month, day, hour, minute: Math.floor(rest / 60) % 60, second: rest % 60, days };
}

/** The day on which week 1 begins, for weeks that begin on `weekday`: the first such day of the year. */
export function firstWeekStart(year: number, weekday: number): number {
  const newYear = dayNumber(year, 1, 1);
  return newYear + modulo(weekday - weekdayOf(newYear), 7);
}

const mondayOf = (days: number): number => days - modulo(weekdayOf(days) - 1, 7);

/** In ISO 8601, week 1 is the one that holds 4 January. */
export const firstIsoWeekStart = (year: number): number => mondayOf(dayNumber(year, 1, 4));

/** In ISO 8601, a week belongs to the year of its Thursday. */
export const isoYearOf = (days: number): number => yearOf(mondayOf(days) + 3);
