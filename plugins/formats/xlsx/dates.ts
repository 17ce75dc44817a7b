// A date is a count of days, and only its number format tells it from any other number.

export type Appearance = 'number' | 'date' | 'date and time' | 'time' | 'duration';

/** Formats that a file names by number alone: first, last, appearance. From 27 on most are East Asian or Thai. */
const BUILT_IN: readonly (readonly [number, number, Appearance])[] = [
  [14, 17, 'date'],
  [18, 21, 'time'],
  [22, 22, 'date and time'],
  [27, 31, 'date'],
  [32, 35, 'time'],
  [36, 36, 'date'],
  [45, 45, 'time'],
  [46, 46, 'duration'],
  [47, 47, 'time'],
  [50, 58, 'date'],
  [71, 74, 'date'],
  [75, 76, 'time'],
  [77, 77, 'date and time'],
  [78, 78, 'time'],
  [79, 79, 'duration'],
  [80, 80, 'time'],
  [81, 81, 'date'],
];

export function builtInAppearance(id: number): Appearance {
  return BUILT_IN.find(([first, last]) => id >= first && id <= last)?.[2] ?? 'number';
}

/** Excel takes no longer code. */
const LONGEST_CODE = 255;

export function appearanceOf(code: string): Appearance {
  const unquoted = code.slice(0, LONGEST_CODE).replace(/"[^"]*"|[\\_*]./g, '');
  if (/\[(?:h+|m+|s+)\]/i.test(unquoted)) return 'duration';
  const [letters] = unquoted.replace(/\[[^\]]*\]|am\/pm|general|standard/gi, '').split(';');
  // A place for a digit makes it a number, as in `0.0 m`, unless it is for a fraction of a second.
  if (/[0#?]/.test(letters.replace(/s[.,]0+/gi, 's'))) return 'number';
  if (/[hs]/i.test(letters)) return /[yd]/i.test(letters) ? 'date and time' : 'time';
  return /[ymd]/i.test(letters) ? 'date' : 'number';
}

const DAY = 86_400_000;
const [EPOCH_1900, EPOCH_1904] = [Date.UTC(1899, 11, 30), Date.UTC(1904, 0, 1)];
const [FIRST_MOMENT, LAST_MOMENT] = [-62_135_596_800_000, Date.UTC(10_000, 0, 1) - 1];

const twoDigits = (number: number): string => String(Math.floor(number)).padStart(2, '0');

function clock(milliseconds: number): string {
  const seconds = milliseconds / 1000;
  const fraction = milliseconds % 1000 === 0 ? '' : `.${String(milliseconds % 1000).padStart(3, '0')}`;
  return `${twoDigits(seconds / 3600)}:${twoDigits((seconds / 60) % 60)}:${twoDigits(seconds % 60)}${fraction}`;
}

/** ISO text, to the millisecond, with any part that the format hides. Undefined outside the years 1 to 9999. */
export function dateText(serial: number, appearance: Appearance, from1904: boolean): string | undefined {
  const milliseconds = Math.round(serial * DAY);
  const days = Math.floor(milliseconds / DAY);
  // The 1900 system counts a 29 February 1900, which there never was, so the days before it are one out.
  const epoch = from1904 ? EPOCH_1904 : EPOCH_1900 + (days > 0 && days < 60 ? DAY : 0);
  if (!(epoch + milliseconds >= FIRST_MOMENT && epoch + milliseconds <= LAST_MOMENT)) return undefined;
  const isClock = appearance === 'time' ? days <= 0 || milliseconds === DAY : days === 0 && !from1904;
  if (appearance === 'duration' || isClock) return (milliseconds < 0 ? '-' : '') + clock(Math.abs(milliseconds));
  const date = days === 60 && !from1904 ? '1900-02-29' : new Date(epoch + days * DAY).toISOString().slice(0, 10);
  const time = milliseconds - days * DAY;
  return appearance === 'date' && time === 0 ? date : `${date}T${clock(time)}`;
}
