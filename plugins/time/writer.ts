// Writes a moment by a format, as strftime does.
import type { Budget } from '../../core/index.js';
import { offsetText } from './abbreviations.js';
import {
  dayNumber,
  firstIsoWeekStart,
  firstWeekStart,
  type Instant,
  isoYearOf,
  modulo,
  type WallTime,
  wallTime,
  weekdayOf,
} from './calendar.js';
import { type Directive, fractionDigits, type Item } from './format.js';
import type { Locale } from './locale.js';
import type { Zone } from './calendar.js';

export type Writer = (instant: Instant, zone: Zone, budget: Budget) => string;

type Part = (wall: WallTime, instant: Instant, zone: Zone, budget: Budget) => string;
type Numeric = readonly [width: number, padding: string, value: (wall: WallTime) => number];

const UNITS_PER_PART = 10;
const DAILY = /^[YCymdejuwUWVGgaAbB]$/;

const weekNumber = (days: number, firstStart: number): number => Math.floor((days - firstStart) / 7) + 1;
const twelveHour = ({ hour }: WallTime): number => hour % 12 || 12;

const NUMBERS: Readonly<Record<string, Numeric | undefined>> = {
  Y: [1, '0', ({ year }) => year],
  C: [1, '0', ({ year }) => Math.floor(year / 100)],
  y: [2, '0', ({ year }) => modulo(year, 100)],
  m: [2, '0', ({ month }) => month],
  d: [2, '0', ({ day }) => day],
  e: [2, ' ', ({ day }) => day],
  j: [3, '0', ({ year, days }) => days - dayNumber(year, 1, 0)],
  H: [2, '0', ({ hour }) => hour],
  k: [2, ' ', ({ hour }) => hour],
  I: [2, '0', twelveHour],
  l: [2, ' ', twelveHour],
  M: [2, '0', ({ minute }) => minute],
  S: [2, '0', ({ second }) => second],
  u: [1, '0', ({ days }) => weekdayOf(days) || 7],
  w: [1, '0', ({ days }) => weekdayOf(days)],
  U: [2, '0', ({ year, days }) => weekNumber(days, firstWeekStart(year, 0))],
  W: [2, '0', ({ year, days }) => weekNumber(days, firstWeekStart(year, 1))],
  V: [2, '0', ({ days }) => weekNumber(days, firstIsoWeekStart(isoYearOf(days)))],
  G: [1, '0', ({ days }) => isoYearOf(days)],
  g: [2, '0', ({ days }) => modulo(isoYearOf(days), 100)],
};

function numberPart([width, usual, value]: Numeric, flag: string): Part {
  const padding = { '-': '', _: ' ', '0': '0' }[flag] ?? usual;
  const written = (number: number): string => `${number}`.padStart(width, padding);
  const small = new Array<string | undefined>(100);
  return (wall) => {
    const number = value(wall);
    return number >= 0 && number < 100 ? (small[number] ??= written(number)) : written(number);
  };
}

function textPart(directive: Directive, locale: Locale): Part | undefined {
  switch (directive.letter) {
    case 'a':
      return ({ days }) => locale.shortWeekdays[weekdayOf(days)];
    case 'A':
      return ({ days }) => locale.weekdays[weekdayOf(days)];
    case 'b':
      return ({ month }) => locale.shortMonths[month - 1];
    case 'B':
      return ({ month }) => locale.months[month - 1];
    case 'p':
      return ({ hour }) => locale.halves[hour < 12 ? 0 : 1];
    case 'P':
      return ({ hour }) => locale.halves[hour < 12 ? 0 : 1].toLowerCase();
    case 's':
      return (_, { seconds }) => `${seconds}`;
    case 'f': {
      const digits = fractionDigits(directive);
      return (_, { microseconds }) => `${microseconds}`.padStart(6, '0').slice(0, digits);
    }
    case 'z': {
      const separator = directive.flag === ':' ? ':' : '';
      return (_, { seconds }, zone, budget) => offsetText(zone.offsetAt(seconds, budget), separator);
    }
    case 'Z':
      return (_, { seconds }, zone, budget) => zone.abbreviationAt(seconds, budget);
    default:
      return undefined;
  }
}

function partFor(item: Item, locale: Locale): Part {
  if (typeof item === 'string') return () => item;
  const numeric = NUMBERS[item.letter];
  if (numeric) return numberPart(numeric, item.flag);
  const part = textPart(item, locale);
  if (part === undefined) return () => item.source;
  return item.flag === '^' ? (...context) => part(...context).toUpperCase() : part;
}

export function compileWriter(items: readonly Item[], locale: Locale): Writer {
  const parts = items.map((item) => partFor(item, locale));
  // Moments mostly come in order, so the text that starts a format and depends only on the day is kept.
  const daily = [...items, undefined].findIndex(
    (item) => typeof item !== 'string' && !(item && DAILY.test(item.letter)),
  );
  let [day, start] = [NaN, ''];
  return (instant, zone, budget) => {
    budget.charge(parts.length * UNITS_PER_PART);
    const wall = wallTime(instant.seconds + zone.offsetAt(instant.seconds, budget));
    if (wall.days !== day) {
      day = wall.days;
      start = '';
      for (let at = 0; at < daily; at++) start += parts[at](wall, instant, zone, budget);
    }
    let rest = '';
    for (let at = daily; at < parts.length; at++) rest += parts[at](wall, instant, zone, budget);
    const text = start + rest;
    budget.require('textLength', text.length);
    return text;
  };
}
