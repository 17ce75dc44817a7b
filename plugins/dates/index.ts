// The set `dates`: days of the calendar, read as people type them and given as YYYY-MM-DD.
import {
  defineFunction,
  definePlugin,
  type Example,
  type FunctionDefinition,
  Null,
  type Plugin,
} from '../../core/index.js';
import { addDays, addMonths, countOf, type Day, dayOf, isoText, monthOf, weekdayOf, yearOf } from './calendar.js';
import { DAYS_BETWEEN, numberOfDay, startOfDate } from './kernels.js';
import { DateReader } from './reader.js';
import { today } from './today.js';

const common = { exactness: 'input-dependent' } as const;
const examples = (expression: string, text: string): Example[] => [{ expression, text, exactness: 'exact' }];

function dateFunctions(reader: DateReader): FunctionDefinition[] {
  const part = (
    name: string,
    summary: string,
    example: string,
    of: (day: Day) => string | number,
    kernel = numberOfDay((day) => Number(of(day))),
  ): FunctionDefinition =>
    defineFunction({
      ...common,
      name,
      summary,
      parameters: [{ name: 'date', type: 'text' }],
      examples: examples(`${name}('5 Nov 2026')`, example),
      kernel,
      call(date) {
        const day = reader.read(date, this);
        return day ? of(day) : Null;
      },
    });

  const step = (unit: string, summary: string, example: string, add: typeof addDays): FunctionDefinition =>
    defineFunction({
      ...common,
      name: `add${unit}`,
      summary,
      parameters: [
        { name: 'date', type: 'text' },
        { name: unit, type: 'safe-integer' },
      ],
      examples: examples(`add${unit}('2024-01-31',1)`, example),
      call(date, count) {
        const day = reader.read(date, this);
        return day ? isoText(add(day, count) ?? this.fail('the result is not within the years 1 to 9999')) : Null;
      },
    });

  return [
    part(
      'date',
      'Reads a date, with or without a time, and gives it as YYYY-MM-DD.',
      '2026-11-05',
      isoText,
      startOfDate(10),
    ),
    part('year', 'Gives the year of a date.', '2026', yearOf),
    part('month', 'Gives the month of a date, from 1 to 12.', '11', monthOf),
    part('day', 'Gives the day of the month of a date.', '5', dayOf),
    part('weekday', 'Gives the day of the week of a date: Monday is 1, and Sunday 7.', '4', weekdayOf),
    part('quarter', 'Gives the quarter of a date, from 1 to 4.', '4', (day) => Math.ceil(monthOf(day) / 3)),
    part(
      'yearmonth',
      'Gives the year and month of a date, as YYYY-MM.',
      '2026-11',
      (day) => isoText(day).slice(0, 7),
      startOfDate(7),
    ),
    step('days', 'Gives the date so many days later, or earlier for a negative number.', '2024-02-01', addDays),
    step('months', "Gives the date so many months later, but not past that month's end.", '2024-02-29', addMonths),
    defineFunction({
      ...common,
      name: 'daysbetween',
      summary: 'Counts the days from one date to another; negative if the second is earlier.',
      parameters: [
        { name: 'from', type: 'text' },
        { name: 'to', type: 'text' },
      ],
      examples: examples("daysbetween('2024-02-01','1 March 2024')", '29'),
      kernel: DAYS_BETWEEN,
      call(from, to) {
        const first = reader.read(from, this);
        const last = reader.read(to, this);
        return first && last ? countOf(last) - countOf(first) : Null;
      },
    }),
    today,
  ];
}

export const datesPlugin: Plugin = {
  name: 'dates',
  fallback: true,
  apply: (host) => definePlugin({ name: 'dates', pure: true, functions: dateFunctions(new DateReader()) }).apply(host),
};
