// Reads the fields of a time by a format, as strptime does.
import type { Call } from '../../core/index.js';
import { fractionDigits, type Item } from './format.js';
import { type Locale, PLAIN_LOCALE } from './locale.js';
import { type NumericField, Reading } from './reading.js';
import { unreadPart } from './unread.js';

/**
 * How a text fits its format: fully, or it ends before a field, or it has more digits where the format ends, or it does
 * not fit. Other text may follow the time.
 */
export type Fit = 'full' | 'short' | 'long' | 'none';

export type Reader = (text: string, call: Call) => { readonly reading: Reading; readonly fit: Fit };

/** Takes its part of the text, or returns false. */
type Scan = (reading: Reading) => boolean;
type Numeric = readonly [field: NumericField, digits: number, least: number, most: number];

const UNITS_PER_STEP = 10;

const NUMBERS: Readonly<Record<string, Numeric | undefined>> = {
  Y: ['year', 4, 0, 9999],
  C: ['century', 2, 0, 99],
  y: ['shortYear', 2, 0, 99],
  G: ['isoYear', 4, 0, 9999],
  g: ['isoYear', 2, 0, 99],
  m: ['month', 2, 1, 12],
  d: ['day', 2, 1, 31],
  e: ['day', 2, 1, 31],
  j: ['dayOfYear', 3, 1, 366],
  u: ['weekday', 1, 1, 7],
  w: ['weekday', 1, 0, 6],
  U: ['sundayWeek', 2, 0, 53],
  W: ['mondayWeek', 2, 0, 53],
  V: ['isoWeek', 2, 1, 53],
  H: ['hour', 2, 0, 23],
  k: ['hour', 2, 0, 23],
  I: ['twelveHour', 2, 1, 12],
  l: ['twelveHour', 2, 1, 12],
  M: ['minute', 2, 0, 59],
  S: ['second', 2, 0, 60],
};

/** POSIX puts a year of two digits between 1969 and 2068. */
export const fullYear = (short: number): number => short + (short < 69 ? 2000 : 1900);

const takesDigits = (item: Item | undefined): boolean =>
  typeof item === 'string' ? /^\d/.test(item) : item !== undefined && (item.letter in NUMBERS || item.letter === 'f');

function numberStep([field, digits, least, most]: Numeric, digitsFollow: boolean): Scan {
  return (reading) => {
    reading.skipSpaces();
    const start = reading.at;
    const value = reading.takeNumber(digits);
    if (field === 'shortYear' && !digitsFollow && reading.seesDigit) {
      // %y takes a year that is written in full, too.
      reading.at = start;
      reading.fields.year = reading.takeNumber(4);
      return true;
    }
    reading.fields[field] = field === 'isoYear' && digits === 2 ? fullYear(value) : value;
    return value >= least && value <= most;
  };
}

function fractionStep(digits: number, digitsFollow: boolean): Scan {
  return (reading) => {
    const start = reading.at;
    reading.microseconds = (reading.takeNumber(digits) || 0) * 10 ** (6 - (reading.at - start));
    while (!digitsFollow && reading.seesDigit) if (reading.takeNumber(1) !== 0) reading.cutsFraction = true;
    return true;
  };
}

/** Takes the longest name that fits. The first name of each list stands for `first`. */
function nameStep(field: NumericField, first: number, lists: readonly (readonly string[])[]): Scan {
  const values = new Map(lists.flatMap((list) => list.map((name, index) => [name.toLowerCase(), first + index])));
  const names = [...values.keys()].sort((left, right) => right.length - left.length);
  const longest = names[0].length;
  return (reading) => {
    reading.skipSpaces();
    const ahead = reading.text.slice(reading.at, reading.at + longest).toLowerCase();
    const name = names.find((each) => ahead.startsWith(each));
    if (name === undefined) return false;
    reading.fields[field] = values.get(name);
    reading.at += name.length;
    return true;
  };
}

function epochStep(reading: Reading): boolean {
  const match = reading.takeMatch(/\s*(-?\d{1,12})/y);
  if (match) reading.fields.epochSeconds = Number(match[1]);
  return match !== null;
}

function offsetStep(reading: Reading): boolean {
  const match =
    reading.takeMatch(/\s*(?:UTC|GMT)?([-+])([01]?\d|2[0-4])(?::?([0-5]\d))?(?!:?\d)/iy) ??
    reading.takeMatch(/\s*(?:Z|UTC?|GMT)(?![a-z]|[-+]\d)/iy);
  if (match === null) return false;
  const [, sign, hours = 0, minutes = 0] = match;
  reading.fields.offset = (Number(hours) * 3600 + Number(minutes) * 60) * (sign === '-' ? -1 : 1);
  return true;
}

function zoneStep(reading: Reading): boolean {
  if (offsetStep(reading)) return true;
  reading.zoneName = reading.takeMatch(/\s*([a-z]{3,6})(?![a-z]|[-+]\d)/iy)?.[1];
  return reading.zoneName !== undefined;
}

/** White space in a format stands for any amount of it, or none. */
function literalStep(literal: string): Scan {
  const words = literal.toLowerCase().split(/[\t-\r ]+/);
  return (reading) => {
    for (let index = 0; index < words.length; index++) {
      if (index > 0) reading.skipSpaces();
      if (!reading.takes(words[index])) return false;
    }
    return true;
  };
}

/** The steps that take names, which are shared because they are costly to make. English names always do. */
function nameSteps(locale: Locale): Readonly<Record<string, Scan | undefined>> {
  const locales = [PLAIN_LOCALE, locale];
  const weekday = nameStep(
    'weekday',
    0,
    locales.flatMap((each) => [each.weekdays, each.shortWeekdays]),
  );
  const month = nameStep(
    'month',
    1,
    locales.flatMap((each) => [each.months, each.shortMonths]),
  );
  const half = nameStep(
    'half',
    0,
    locales.map((each) => each.halves),
  );
  return { a: weekday, A: weekday, b: month, B: month, p: half, P: half };
}

export function compileReader(items: readonly Item[], locale: Locale, call: Call): Reader {
  const others: Record<string, Scan | undefined> = { ...nameSteps(locale), s: epochStep, z: offsetStep, Z: zoneStep };
  const steps = items.map((item, index) => {
    if (typeof item === 'string') return literalStep(item);
    const digitsFollow = takesDigits(items[index + 1]);
    if (item.letter === 'f') return fractionStep(fractionDigits(item), digitsFollow);
    const numeric = NUMBERS[item.letter];
    if (numeric) return numberStep(numeric, digitsFollow);
    return others[item.letter] ?? call.fail(`a time format has no directive ${item.source}`);
  });
  // A text may leave out a fraction, and plain text, at the end of its format.
  const needed = 1 + items.findLastIndex((item) => typeof item !== 'string' && item.letter !== 'f');
  const last = items.at(-1);
  const endsInSeconds = typeof last === 'object' && /[Ss]/.test(last.letter);
  return (text, { budget }) => {
    budget.charge(steps.length * UNITS_PER_STEP + text.length);
    const reading = new Reading(text);
    for (let index = 0; index < steps.length; index++) {
      const followsField = index > 0 && typeof items[index - 1] !== 'string';
      if (reading.at === text.length && followsField) return { reading, fit: index < needed ? 'short' : 'full' };
      if (!steps[index](reading)) return { reading, fit: 'none' };
    }
    if (needed === 0 && reading.at === 0) return { reading, fit: 'none' };
    if (reading.seesDigit && takesDigits(last)) return { reading, fit: 'long' };
    if (reading.at < text.length) reading.unread = unreadPart(reading, endsInSeconds, locale.halves);
    return { reading, fit: 'full' };
  };
}
