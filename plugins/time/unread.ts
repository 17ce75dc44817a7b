// What follows the part of a text that its format has read. Most of that is harmless, but some of it belongs to the time.
import type { Reading, Unread } from './reading.js';

/** A comma that goes on to another comma separates cells. */
const FRACTION = /\.\d+|,\d+(?![\d,])/y;
const HALF = /\s*([ap])\.?m\b\.?/iy;
/** A lone `-5` after a space is more likely a number. */
const OFFSET = /(?:\s*(?:UTC|GMT)|\s+(?=[-+]\d\d?:?\d\d))?([-+])([01]?\d|2[0-4])(?::?([0-5]\d))?(?![.:]?\d)/y;
const UTC = /(?:z|\s*(?:Z|UTC?|GMT))\b/y;
/** Only well-known names, since a log may go on with GET or POST. */
const ZONE = /\s*((?:[ACEMNP]|A[CEKW]|NZ)[SD]T|[CEMW]ES?T|(?:[BHIJK]|SA)ST|IDT|HKT|SGT|MSK)\b/y;

/** `halves` are the locale's words for AM and PM. */
export function unreadPart(reading: Reading, endsInSeconds: boolean, halves: readonly string[]): Unread {
  const skipsSeconds = reading.takeMatch(/(?::\d\d)+/y) !== null;
  const fraction = endsInSeconds || skipsSeconds ? reading.takeMatch(FRACTION) : null;
  const half = takeHalf(reading, halves);
  const [, sign, hours, minutes = 0] = reading.takeMatch(OFFSET) ?? [];
  const offset = sign ? (Number(hours) * 3600 + Number(minutes) * 60) * (sign === '-' ? -1 : 1) : undefined;
  return {
    hasFraction: /[1-9]/.test(fraction?.[0] ?? ''),
    half,
    offset: offset ?? (reading.takeMatch(UTC) ? 0 : undefined),
    zoneName: reading.takeMatch(ZONE)?.[1],
  };
}

function takeHalf(reading: Reading, halves: readonly string[]): number | undefined {
  const letter = reading.takeMatch(HALF)?.[1];
  if (letter) return 'ap'.indexOf(letter.toLowerCase());
  const rest = reading.text.slice(reading.at, reading.at + 40).trimStart();
  const index = halves.findIndex((word) => word && rest.startsWith(word) && !/^\p{L}/u.test(rest.slice(word.length)));
  return index < 0 ? undefined : index;
}
