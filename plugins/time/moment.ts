// Works out the moment that the fields of a text stand for, and reports every guess.
import type { Call } from '../../core/index.js';
import {
  DAY,
  dayNumber,
  firstIsoWeekStart,
  firstWeekStart,
  type Instant,
  isoYearOf,
  modulo,
  monthLength,
  type WallTime,
  wallTime,
  weekdayOf,
  type Zone,
} from './calendar.js';
import type { Clock } from './clock.js';
import { fullYear } from './reader.js';
import type { Fields, Reading, Unread } from './reading.js';
import { momentsOf } from './zone.js';

export const shown = (text: string): string =>
  `'${(text.length > 60 ? `${text.slice(0, 57)}...` : text).replace(/\p{Cc}/gu, '?')}'`;

export class Resolver {
  private readonly fields: Fields;

  constructor(
    private readonly reading: Reading,
    private readonly zone: Zone,
    private readonly clock: Clock,
    private readonly call: Call,
  ) {
    this.fields = reading.fields;
  }

  instant(): Instant {
    const { microseconds, cutsFraction } = this.reading;
    if (cutsFraction) this.call.approximate('the text has more digits after the second than the format reads');
    const { epochSeconds } = this.fields;
    if (microseconds > 0 && epochSeconds !== undefined && (epochSeconds < 0 || Object.is(epochSeconds, -0))) {
      this.doubt('has a fraction, which %f adds even to a negative %s', 'use the text as a number');
    }
    const { unread } = this.reading;
    if (unread?.hasFraction)
      this.doubt('has a fraction of a second that the format does not read', 'add .%f to the format');
    if (epochSeconds !== undefined) return { seconds: epochSeconds, microseconds };
    const wall = this.days() * DAY + this.timeOfDay();
    const seconds = this.moment(wall);
    if (unread) this.checkUnread(unread, wall, seconds);
    return { seconds, microseconds };
  }

  /** What the format left unread is doubtful only where it would have changed the answer. */
  private checkUnread({ half, offset, zoneName }: Unread, wall: number, seconds: number): void {
    const { hour, twelveHour } = this.fields;
    if (hour === undefined && twelveHour === undefined) return;
    if (half === (modulo(wall, DAY) < DAY / 2 ? 1 : 0))
      this.doubt('has an AM or PM that the format does not read', 'read the hour with %I, and add %p');
    if (this.fields.offset !== undefined) return;
    if (offset !== undefined && offset !== wall - seconds)
      this.doubt('has an offset from UTC that the format does not read', 'add %z to the format');
    if (offset === undefined && zoneName && zoneName !== this.zone.abbreviationAt(seconds, this.call.budget))
      this.doubt('names another time zone than the one in force', 'choose it with --timezone');
  }

  /**
   * What the clock gives for a field that the text lacks. The time of day is that of the start of the run, so that two
   * dates are whole days apart.
   */
  private fromClock(field: keyof WallTime): number {
    const { call, clock } = this;
    call.approximate(`the text gives no ${field}, so the clock's was used`);
    const isDate = field === 'year' || field === 'month' || field === 'day';
    const seconds = Math.floor(isDate ? Date.now() / 1e3 : clock.runStart(call) / 1e6);
    return wallTime(seconds + this.zone.offsetAt(seconds, call.budget))[field];
  }

  private year(): number {
    const { year, century, shortYear } = this.fields;
    if (year !== undefined) return year;
    if (century !== undefined) return century * 100 + (shortYear ?? 0);
    return shortYear === undefined ? this.fromClock('year') : fullYear(shortYear);
  }

  private days(): number {
    const { month, day, dayOfYear, weekday, sundayWeek, mondayWeek, isoWeek, isoYear } = this.fields;
    if (month !== undefined && day !== undefined) return this.agreed(this.date(this.year(), month, day));
    if (dayOfYear !== undefined) return this.agreed(this.dayInYear((year) => dayNumber(year, 1, dayOfYear)));
    if (weekday !== undefined) {
      const inWeek = (week: number, first: number): number => (week - 1) * 7 + modulo(weekday - first, 7);
      if (sundayWeek !== undefined) return this.dayInYear((year) => firstWeekStart(year, 0) + inWeek(sundayWeek, 0));
      if (mondayWeek !== undefined) return this.dayInYear((year) => firstWeekStart(year, 1) + inWeek(mondayWeek, 1));
      if (isoWeek !== undefined) {
        const year = isoYear ?? this.year();
        const days = firstIsoWeekStart(year) + inWeek(isoWeek, 1);
        return this.checked(days, isoYearOf(days) === year);
      }
    }
    const [year, chosenMonth] = [this.year(), month ?? this.fromClock('month')];
    return this.date(year, chosenMonth, day ?? Math.min(this.fromClock('day'), monthLength(year, chosenMonth)));
  }

  /** Holds a date against the other fields that name its day. Without a year, it is a guess already. */
  private agreed(days: number): number {
    const { year, shortYear, weekday, dayOfYear } = this.fields;
    if (year === undefined && shortYear === undefined) return days;
    if (weekday !== undefined && weekday % 7 !== weekdayOf(days))
      this.doubt('names a weekday on which that date does not fall', 'correct the date, or the order of day and month');
    if (dayOfYear !== undefined && days !== dayNumber(this.year(), 1, dayOfYear))
      this.doubt('names two different days', 'correct the date');
    return days;
  }

  private date(year: number, month: number, day: number): number {
    return this.checked(dayNumber(year, month, day), day <= monthLength(year, month));
  }

  private dayInYear(locate: (year: number) => number): number {
    const year = this.year();
    const days = locate(year);
    return this.checked(days, days >= dayNumber(year, 1, 1) && days < dayNumber(year + 1, 1, 1));
  }

  private checked(days: number, exists: boolean): number {
    if (!exists) this.doubt('names a day that the calendar does not have', 'correct the date');
    return days;
  }

  private timeOfDay(): number {
    const { twelveHour, half = 0, minute, second } = this.fields;
    const hour = twelveHour === undefined ? this.fields.hour : (twelveHour % 12) + 12 * half;
    if (twelveHour === undefined && hour !== undefined && this.fields.half === (hour < 12 ? 1 : 0)) {
      this.doubt('has an AM or PM that %H ignores', 'read the hour with %I');
    }
    const hours = hour ?? this.fromClock('hour');
    return hours * 3600 + (minute ?? this.fromClock('minute')) * 60 + (second ?? this.fromClock('second'));
  }

  private moment(wall: number): number {
    const { zone, call } = this;
    if (this.fields.offset !== undefined) return wall - this.fields.offset;
    const moments = momentsOf(wall, zone, call.budget);
    if (moments.length === 0) {
      this.doubt('falls in the time that a change of clock skips', 'check --timezone');
      return wall - zone.offsetAt(wall - DAY, call.budget);
    }
    const name = this.reading.zoneName?.toUpperCase();
    const named = moments.filter((moment) => !name || zone.abbreviationAt(moment, call.budget).toUpperCase() === name);
    if (named.length === 0) this.doubt('names another time zone than the one in force', 'choose it with --timezone');
    if (named.length > 1) call.approximate('a change of clock repeats that time, and the earlier one was taken');
    return named[0] ?? moments[0];
  }

  private doubt(problem: string, remedy: string): void {
    this.call.doubtful(`${shown(this.reading.text)} ${problem}`, remedy);
  }
}
