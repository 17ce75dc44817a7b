// Time zones by name.
import { type Budget, SpecsError } from '../../core/index.js';
import { abbreviation } from './abbreviations.js';
import { DAY, type Zone } from './calendar.js';
import { fixedZone, readOffset, ruleZone } from './rule-zone.js';

/** One day of UTC. No zone changes its clocks twice in two days. */
interface Day {
  readonly before: number;
  readonly after: number;
  /** The first second at which `after` holds. */
  readonly change: number;
  /** The abbreviations before and after the change, once they have been asked for. */
  readonly names: (string | undefined)[];
}

const UNITS_PER_QUESTION = 500;
const MOST_DAYS = 50_000;

const zoneFormat = (timeZone: string | undefined, timeZoneName: 'long' | 'longOffset'): Intl.DateTimeFormat =>
  new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName, second: 'numeric' });

/** A zone of the tz database. Asking Intl is slow, so the answers are kept by the day. */
class DatabaseZone implements Zone {
  private readonly offsets: Intl.DateTimeFormat;
  private fullNames: Intl.DateTimeFormat | undefined;
  private readonly days = new Map<number, Day>();

  constructor(private readonly name: string | undefined) {
    this.offsets = zoneFormat(name, 'longOffset');
  }

  offsetAt(seconds: number, budget: Budget): number {
    const { before, after, change } = this.dayOf(seconds, budget);
    return seconds < change ? before : after;
  }

  abbreviationAt(seconds: number, budget: Budget): string {
    const { change, names } = this.dayOf(seconds, budget);
    return (names[seconds < change ? 0 : 1] ??= this.askAbbreviation(seconds, budget));
  }

  private dayOf(seconds: number, budget: Budget): Day {
    const number = Math.floor(seconds / DAY);
    let day = this.days.get(number);
    if (day === undefined) {
      if (this.days.size === MOST_DAYS) this.days.clear();
      this.days.set(number, (day = this.survey(number * DAY, budget)));
    }
    return day;
  }

  private survey(start: number, budget: Budget): Day {
    let [early, change] = [start, start + DAY];
    const [before, after] = [this.askOffset(early, budget), this.askOffset(change, budget)];
    while (before !== after && change - early > 1) {
      const middle = Math.floor((early + change) / 2);
      if (this.askOffset(middle, budget) === before) early = middle;
      else change = middle;
    }
    return { before, after, change, names: [] };
  }

  private askOffset(seconds: number, budget: Budget): number {
    budget.charge(UNITS_PER_QUESTION);
    return readOffset(this.offsets.format(seconds * 1000).split('GMT')[1]);
  }

  private askAbbreviation(seconds: number, budget: Budget): string {
    budget.charge(UNITS_PER_QUESTION);
    this.fullNames ??= zoneFormat(this.name, 'long');
    const part = this.fullNames.formatToParts(seconds * 1000).find(({ type }) => type === 'timeZoneName');
    return abbreviation(part?.value ?? '', this.offsetAt(seconds, budget));
  }
}

function databaseZone(name: string): Zone | undefined {
  try {
    return new DatabaseZone(name);
  } catch {
    return undefined;
  }
}

function namedZone(name: string): Zone | undefined {
  if (name === 'UTC' || name === 'GMT') return fixedZone(name, 0);
  // EST5EDT and its like are in the database too, with their past rules.
  return /^[A-Z]{3}\d[A-Z]{3}$/.test(name)
    ? (databaseZone(name) ?? ruleZone(name))
    : (ruleZone(name) ?? databaseZone(name));
}

/** Intl takes a TZ that it does not understand for UTC, so those forms are read here. A browser has no TZ. */
function machineZone(): Zone {
  const name = globalThis.process?.env?.TZ?.replace(/^:?(?:.*\/zoneinfo\/)?/, '');
  return (name ? namedZone(name) : undefined) ?? new DatabaseZone(undefined);
}

/** The zone of that name; without one, the machine's own. */
export function findZone(name: string | undefined): Zone {
  const zone = name ? namedZone(name) : machineZone();
  if (zone) return zone;
  const remedy = 'use a name such as Europe/Berlin or UTC, or an offset such as +05:30';
  throw new SpecsError('option', `there is no time zone '${name?.slice(0, 60)}'; ${remedy}`);
}

/**
 * The moments at which a zone's clocks show a wall time, earliest first: two in the hour that is repeated, and none in
 * the hour that is skipped.
 */
export function momentsOf(wall: number, zone: Zone, budget: Budget): number[] {
  const before = zone.offsetAt(wall - DAY, budget);
  const after = zone.offsetAt(wall + DAY, budget);
  if (before === after) return [wall - before];
  return [wall - before, wall - after].filter((moment) => moment + zone.offsetAt(moment, budget) === wall);
}
