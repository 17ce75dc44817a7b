// The names and layouts that depend on the locale.
import { SpecsError } from '../../core/index.js';

export interface Locale {
  /** From Sunday. */
  readonly weekdays: readonly string[];
  readonly shortWeekdays: readonly string[];
  readonly months: readonly string[];
  readonly shortMonths: readonly string[];
  /** Before and after noon. */
  readonly halves: readonly string[];
  /** What `%c`, `%x` and `%X` stand for. */
  readonly layouts: { readonly c: string; readonly x: string; readonly X: string };
}

export const PLAIN_LOCALE: Locale = {
  weekdays: ['Sunday', 'Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday'],
  shortWeekdays: ['Sun', 'Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat'],
  months: 'January February March April May June July August September October November December'.split(' '),
  shortMonths: ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'],
  halves: ['AM', 'PM'],
  layouts: { c: '%a %b %e %H:%M:%S %Y', x: '%m/%d/%y', X: '%H:%M:%S' },
};

function isSupported(tag: string): boolean {
  try {
    return Intl.DateTimeFormat.supportedLocalesOf(tag).length > 0;
  } catch {
    return false;
  }
}

function askIntl(tag: string): Locale {
  const format = (options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat =>
    new Intl.DateTimeFormat(tag, { ...options, timeZone: 'UTC', calendar: 'gregory', numberingSystem: 'latn' });
  const names = (dates: readonly number[], options: Intl.DateTimeFormatOptions): string[] =>
    dates.map(format(options).format);
  const layout = (options: Intl.DateTimeFormatOptions): string => {
    const formatter = format(options);
    const hour = formatter.resolvedOptions().hour12 ? '%I' : '%H';
    const directives: Partial<Record<Intl.DateTimeFormatPartTypes, string>> = {
      ...{ year: '%Y', month: '%m', day: '%d' },
      ...{ hour, minute: '%M', second: '%S', dayPeriod: '%p' },
    };
    const parts = formatter.formatToParts(0).map(({ type, value }) => directives[type] ?? value);
    return parts.join('').replace(/\s/g, ' ');
  };
  // 2023 began on a Sunday.
  const week = PLAIN_LOCALE.weekdays.map((_, index) => Date.UTC(2023, 0, 1 + index));
  const year = PLAIN_LOCALE.months.map((_, index) => Date.UTC(2023, index, 1));
  const twelveHours = format({ hour: 'numeric', hour12: true });
  const x = layout({ year: 'numeric', month: '2-digit', day: '2-digit' });
  const X = layout({ hour: '2-digit', minute: '2-digit', second: '2-digit' });
  return {
    weekdays: names(week, { weekday: 'long' }),
    shortWeekdays: names(week, { weekday: 'short' }),
    months: names(year, { month: 'long' }),
    shortMonths: names(year, { month: 'short' }),
    halves: PLAIN_LOCALE.halves.map((plain, index) => {
      const parts = twelveHours.formatToParts(Date.UTC(2023, 0, 1, 9 + 12 * index));
      return parts.find(({ type }) => type === 'dayPeriod')?.value.replace(/\s/g, ' ') ?? plain;
    }),
    layouts: { c: `%a %d %b %Y ${X} %Z`, x, X },
  };
}

/** Takes a POSIX name such as `de_DE.UTF-8` as well as a language tag, and `global` for the user's own. */
export function findLocale(name = ''): Locale {
  const chosen = name === 'global' ? new Intl.DateTimeFormat().resolvedOptions().locale : name;
  const tag = chosen.replace(/[.@].*/s, '').replaceAll('_', '-');
  if (tag === '' || tag === 'C' || tag === 'POSIX') return PLAIN_LOCALE;
  if (isSupported(tag)) return askIntl(tag);
  throw new SpecsError('option', `there is no locale '${name.slice(0, 60)}'; use a name such as en_US or de-DE`);
}
