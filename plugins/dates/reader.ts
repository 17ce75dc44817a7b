// Finds the one day that a text means, or says why there is none.
import type { Call } from '../../core/index.js';
import { type Day, dayAt, isoText, weekdayOf } from './calendar.js';
import { spellingOf } from './spelling.js';

const DASH = 45;
const MOST_REMEMBERED = 20_000;
const WORK_OF_A_SPELLING = 300;
const ISO_TIME = /[T ](?:[01]\d|2[0-3]):[0-5]\d(?::[0-5]\d(?:\.\d+)?)?(?:Z|[+-][01]\d:?[0-5]\d)?$/y;

/** Far below zero unless both characters are digits. */
function twoDigits(text: string, at: number): number {
  const tens = text.charCodeAt(at) - 48;
  const units = text.charCodeAt(at + 1) - 48;
  return tens >= 0 && tens <= 9 && units >= 0 && units <= 9 ? tens * 10 + units : -1e6;
}

/** The fast path: YYYY-MM-DD, perhaps with a plain time. `spellingOf` reads these too. */
function isoDay(text: string): Day | undefined {
  if (text.length < 10 || text.charCodeAt(4) !== DASH || text.charCodeAt(7) !== DASH) return undefined;
  if (text.length > 10) {
    ISO_TIME.lastIndex = 10;
    if (!ISO_TIME.test(text)) return undefined;
  }
  return dayAt(twoDigits(text, 0) * 100 + twoDigits(text, 2), twoDigits(text, 5), twoDigits(text, 8));
}

const shown = (text: string): string =>
  `'${(text.length > 60 ? `${text.slice(0, 57)}...` : text).replace(/\p{Cc}/gu, ' ')}'`;

function refuse(text: string, call: Call): never {
  const remedy = /^\d{5}(?:\.\d+)?$/.test(text)
    ? "for a spreadsheet's day number, write adddays('1899-12-30', floor(n))"
    : 'write a day, a month and a year, as in 2026-01-31 or 31 Jan 2026';
  return call.fail(`${shown(text)} is not a date; ${remedy}`);
}

/** An order that was given holds even where only the other would fit: such a row shows that the order is wrong. */
function choose(text: string, readings: readonly (Day | undefined)[], call: Call): Day {
  const days = [...new Set(readings)].filter((day) => day !== undefined);
  if (days.length === 0) {
    const rule = /^\s*\d\d?\.\d\d?\./.test(text) ? '; with dots, the day comes first' : '';
    call.fail(`${shown(text)} is not a day of the calendar${rule}`);
  }
  const order = readings.length > 1 ? call.configured('dates')?.toLowerCase() : undefined;
  if (order === 'dmy' || order === 'mdy') {
    const day = readings[order === 'dmy' ? 0 : 1];
    return day ?? call.fail(`${shown(text)} is not a day of the calendar in the order ${order}; check --dates`);
  }
  if (days.length === 1) return days[0];
  const remedy = "choose with --dates dmy|mdy, or the library's option dates";
  return call.fail(`${shown(text)} could be ${days.map(isoText).join(' or ')}; ${remedy}`);
}

/** The reader of one interpreter. A column holds few distinct days, so it remembers those that were slow to read. */
export class DateReader {
  private readonly known = new Map<string, Day>();

  /** Undefined for blank text. */
  read(text: string, call: Call): Day | undefined {
    return isoDay(text) ?? this.known.get(text) ?? (text.trim() === '' ? undefined : this.spelt(text, call));
  }

  private spelt(text: string, call: Call): Day {
    call.budget.charge(WORK_OF_A_SPELLING);
    const { readings, weekday } = spellingOf(text) ?? refuse(text, call);
    const day = choose(text, readings, call);
    if (weekday && weekday !== weekdayOf(day)) {
      call.doubtful(`${shown(text)} names another weekday than that of ${isoText(day)}`, 'correct the text');
      return day;
    }
    if (this.known.size === MOST_REMEMBERED) this.known.clear();
    this.known.set(text, day);
    return day;
  }
}
