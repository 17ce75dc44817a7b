// Turns moments into text and back, in the configured time zone and locale.
import type { Call } from '../../core/index.js';
import type { Instant, Zone } from './calendar.js';
import type { Clock } from './clock.js';
import { type Item, readFormat } from './format.js';
import { findLocale, type Locale } from './locale.js';
import { Resolver, shown } from './moment.js';
import { compileReader, type Reader } from './reader.js';
import { compileWriter, type Writer } from './writer.js';
import { findZone } from './zone.js';

const EPOCH: Instant = { seconds: 0, microseconds: 0 };
const UNITS_PER_FORMAT = 3000;
const UNITS_PER_FORMAT_CHARACTER = 2000;
const MOST_FORMATS = 32;
const LONGEST_KEPT = 1000;

const MISFITS = { none: 'does not fit', short: 'ends before the last field of', long: 'has more digits than' };

/** Compiled formats, for one locale. When it is full, it starts afresh. */
class Formats<Compiled> {
  private readonly compiled = new Map<string, Compiled>();
  private localeName: string | undefined;
  private locale: Locale | undefined;

  constructor(private readonly compile: (items: readonly Item[], locale: Locale, call: Call) => Compiled) {}

  get(format: string, call: Call): Compiled {
    const localeName = call.configured('locale');
    if (this.locale === undefined || localeName !== this.localeName) {
      this.locale = findLocale(localeName);
      this.localeName = localeName;
      this.compiled.clear();
    }
    let compiled = this.compiled.get(format);
    if (compiled === undefined) {
      call.budget.charge(UNITS_PER_FORMAT + format.length * UNITS_PER_FORMAT_CHARACTER);
      if (this.compiled.size === MOST_FORMATS) this.compiled.clear();
      compiled = this.compile(readFormat(format, this.locale), this.locale, call);
      if (format.length <= LONGEST_KEPT) this.compiled.set(format, compiled);
    }
    return compiled;
  }
}

/** One for each interpreter. It builds nothing until it is used. */
export class Formatter {
  private readonly writers = new Formats<Writer>(compileWriter);
  private readonly readers = new Formats<Reader>(compileReader);
  private zoneName: string | undefined;
  private zone: Zone | undefined;

  constructor(private readonly clock: Clock) {}

  write(instant: Instant, format: string, call: Call): string {
    return this.writers.get(format, call)(instant, this.zoneInForce(call), call.budget);
  }

  /** A text that does not fit is doubtful, and stands for the epoch. */
  read(text: string, format: string, call: Call): Instant {
    const zone = this.zoneInForce(call);
    const { reading, fit } = this.readers.get(format, call)(text, call);
    if (fit !== 'full') {
      const problem = `${shown(text)} ${MISFITS[fit]} the time format ${shown(format)}`;
      call.doubtful(problem, 'correct the format or the text');
    }
    return fit === 'none' ? EPOCH : new Resolver(reading, zone, this.clock, call).instant();
  }

  private zoneInForce(call: Call): Zone {
    const name = call.configured('timezone');
    if (this.zone === undefined || name !== this.zoneName) {
      this.zone = findZone(name);
      this.zoneName = name;
    }
    return this.zone;
  }
}
