// The library's errors and warnings, as the page shows them.
import { type Notice, SpecsError } from '../../../index.js';
import type { Problem, Settings } from '../messages.js';

/** A message names its remedy by the switch of the command. */
const SWITCHES: Readonly<Record<Exclude<keyof Settings, 'sheet'>, string>> = {
  format: '--from',
  numbers: '--numbers',
  dates: '--dates',
  separator: '--separator',
  encoding: '--encoding',
  header: '--no-header',
  names: '--names',
  skip: '--skip',
  totals: '--totals',
  quotes: '--quotes',
  ragged: '--ragged',
  missing: '--missing',
};

const isSetting = (name: string | undefined): name is keyof Settings => Object.hasOwn(SWITCHES, name ?? '');

function problemOf(severity: Problem['severity'], notice: Notice, text: string | undefined): Problem {
  const { message, place, option, line, record } = notice;
  const named = Object.entries(SWITCHES).flatMap(([name, flag]) => (message.includes(flag) ? [name] : []));
  const position = line ? `line ${line}` : record ? `record ${record}` : undefined;
  return {
    severity,
    message: message
      .replace(/, or the library's option \w+$/, '')
      .replace(/; raise it with --limit .*/, '; the command and the library let you raise it'),
    place: place && place.source === text ? { from: place.start, to: place.end } : undefined,
    position: position && !message.includes(position) ? `${position} of the data` : undefined,
    settings: [...new Set([option, ...named])].filter(isSetting),
  };
}

/** `text` is what the editor holds. */
export const warningOf = (notice: Notice, text?: string): Problem => problemOf('warning', notice, text);

export function errorOf(error: unknown, text?: string): Problem {
  if (!(error instanceof SpecsError)) throw error;
  const { message, source, start = 0, end = start, option, line, record } = error;
  const place = source === undefined ? undefined : { source, start, end };
  return { ...problemOf('error', { message, place, option, line, record }, text), isDenied: error.code === 'denied' };
}
