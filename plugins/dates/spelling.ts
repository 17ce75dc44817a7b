// Takes a date apart as people type it, and lists the ways in which it can be read.
import { type Day, dayAt } from './calendar.js';
import { monthNamed, weekdayNamed } from './words.js';

export interface Spelling {
  /** Undefined stands for a day that the calendar lacks. Where the order is open, they are day first and month first. */
  readonly readings: readonly (Day | undefined)[];
  /** The weekday that it names, or 0. */
  readonly weekday: number;
}

const LONGEST = 120;

const OFFSET = String.raw`(?: ?(?:utc|gmt)?[+-](?:[01]?\d|2[0-3])(?::?[0-5]\d)?(?![\d./-]))?`;
const SECONDS = String.raw`(?:[0-5]\d|60)(?:[.,]\d+)?`;
const CLOCK = [
  String.raw`(?:0?\d|1[0-2])(?:[:.][0-5]\d(?:[:.]${SECONDS})?)? ?[ap]\.?m\b\.?`,
  String.raw`(?:[01]?\d|2[0-3])(?:[:h][0-5]?\d(?::${SECONDS})?(?: ?pm\b)?|h\b)`,
  String.raw`24:00(?::00)?|noon|midnight`,
  // These could be parts of a date, so they count only after a whole one.
  String.raw`(?<=\dt|^\d{8}[ _-]?)(?:[01]\d|2[0-3])(?:[0-5]\d(?:${SECONDS})?|(?<=t..))`,
  String.raw`(?<=\S[ ./-]\S+[ ./-]\d+,? (?:at )?)(?:[01]?\d|2[0-3])\.[0-5]\d(?:\.${SECONDS})?`,
];
/** A time of day with its offset; or the offset alone, as XML writes it after a date. */
const TIME = new RegExp(
  String.raw`(?:(?<=\d)[t:]|(?<![\d+])|(?<=^\d{8}))(?<!^\d{4}-\d\d-\d\d-(?=\d\d:\d\d$))(?:${CLOCK.join('|')})(?!:?\d)${OFFSET}` +
    String.raw`|(?<=^\d{4}-\d\d-\d\d)(?:z| utc|[+-][01]\d:[0-5]\d)$`,
);
/** `(Central European Time)`, `[Europe/Paris]` or `Europe/Paris`, at the end. */
const ZONE_NAME = /(?:\([a-z ]+\)|\[[\w/+-]+\]| [a-z]+\/[a-z_/-]+)$/;
const ZONE = /^(?:z|utc|[a-z]{1,4}t|msk|uhr|hrs?|h)$/;
const FILLER = /^(?:the|of|on|at|de|del|le|den|um)$/;

/** As in POSIX, 69 to 99 are of the twentieth century. NaN for anything but two or four digits. */
function yearIn(digits: string): number {
  const year = Number(digits);
  return digits.length === 4 ? year : digits.length === 2 ? year + (year < 69 ? 2000 : 1900) : NaN;
}

const dayFrom = (year: string, month: string, day: string): Day | undefined =>
  month.length > 2 || day.length > 2 ? undefined : dayAt(yearIn(year), Number(month), Number(day));

/** Three numbers with one kind of separator, or eight digits. */
function numericReadings(text: string): Spelling['readings'] | undefined {
  const [, first, separator, second, third] =
    /^(\d{1,4})([./ -])(\d\d?)\2(\d{1,4})$/.exec(text) ??
    // There is no month 19 or 20, so these two never meet.
    /^(\d\d)()(\d\d)((?:19|20)\d\d)$/.exec(text) ??
    /^(\d{4})()(\d\d)(\d\d)$/.exec(text) ??
    [];
  if (first === undefined) return undefined;
  if (first.length === 4) return [dayFrom(first, second, third)];
  const dayFirst = dayFrom(third, second, first);
  if (separator === '.') return [dayFirst];
  const mayBeShortIso = /^\d\d-\d\d-\d\d$/.test(text);
  return [dayFirst, dayFrom(third, first, second), mayBeShortIso ? dayFrom(first, second, third) : undefined];
}

/** Beside a month's name, the day comes before a year of two digits. */
function namedReadings(text: string, month: number): Spelling['readings'] | undefined {
  const [, first, second] = /^(\d+)[ ./'-]+(\d+)$/.exec(text) ?? [];
  if (first === undefined) return undefined;
  return [first.length === 4 ? dayFrom(first, `${month}`, second) : dayFrom(second, `${month}`, first)];
}

/** Undefined unless all of the text is understood. */
export function spellingOf(text: string): Spelling | undefined {
  if (text.length > LONGEST) return undefined;
  const plain = text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/\p{M}|\p{Cf}/gu, '')
    .replace(/\p{Pd}|[\u2212\u5e74\u6708]/gu, '-')
    .replace(/[\s\u65e5]+/g, ' ')
    .trim();
  const timeless = plain.replace(TIME, ' ');
  const hasTime = timeless !== plain;
  let [month, weekday] = [0, 0];
  // A word that is not understood stays, and no pattern then fits.
  const numbers = (hasTime ? timeless.replace(ZONE_NAME, '') : timeless)
    .replace(/(?<=\b\d\d?)(?:st|nd|rd|th|er|o)\b/, ' ')
    .replace(/[a-z]+/g, (word) => {
      if (!month && (month = monthNamed(word))) return ' ';
      if (!weekday && !monthNamed(word) && (weekday = weekdayNamed(word))) return ' ';
      const isName = monthNamed(word) || weekdayNamed(word);
      return FILLER.test(word) || (hasTime && !isName && ZONE.test(word)) ? ' ' : word;
    })
    .replace(/[ ,()\u2019]+/g, ' ')
    .replace(/ ?([./-]) ?/g, '$1')
    .replace(/^[ .@_-]+|[ .@_-]+$/g, '');
  const readings = month ? namedReadings(numbers.replace(/^\//, ''), month) : numericReadings(numbers);
  return readings && { readings, weekday };
}
