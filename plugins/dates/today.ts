// The day that the clock shows.
import { type Call, defineFunction } from '../../core/index.js';
import { type Day, dayAt, dayAtTime, isoText } from './calendar.js';

/** Minutes east of Greenwich, for the forms that Intl does not know: `+05:30`, or `IST-5:30`, which counts west. */
function fixedOffset(zone: string): number | undefined {
  const [, name, sign, hours, minutes = '0'] = /^([a-z]{3,}|<.+>)?([+-]?)(\d\d?)(?::?(\d\d))?$/i.exec(zone) ?? [];
  if (hours === undefined) return undefined;
  return (Number(hours) * 60 + Number(minutes)) * (sign === '-' ? -1 : 1) * (name ? -1 : 1);
}

function presentDay(call: Call): Day | undefined {
  const now = new Date();
  const timeZone = call.configured('timezone');
  const offset = fixedOffset(timeZone || globalThis.process?.env?.TZ || '');
  if (offset !== undefined) return dayAtTime(now.getTime() + offset * 60_000);
  if (!timeZone) return dayAt(now.getFullYear(), now.getMonth() + 1, now.getDate());
  try {
    const [month, day, year] = now.toLocaleDateString('en-US', { timeZone }).split('/').map(Number);
    return dayAt(year, month, day);
  } catch {
    return call.fail('it needs a time zone such as Europe/Berlin or UTC, or an offset such as +05:30');
  }
}

const createMemory = (): { day?: Day | undefined } => ({});

export const today = defineFunction({
  name: 'today',
  summary: 'Gives the present date, as YYYY-MM-DD.',
  description:
    "It is the date in the configured time zone, or else the machine's, and stays the same throughout a run.",
  parameters: [],
  exactness: 'never',
  examples: [{ expression: 'daysbetween(today(),today())', text: '0', exactness: 'approximate' }],
  call() {
    const day = (this.state(createMemory).day ??= presentDay(this));
    return day ? isoText(day) : null;
  },
});
