import { defaultLimits, type Limits } from './default-limits.js';
import { NumberError } from './errors.js';

export { defaultLimits, type Limits };

function withDefaults(limits: Partial<Limits>): Limits {
  const given = Object.entries(limits).filter(([, value]) => value !== undefined);
  for (const [name, value] of given) {
    if (!Object.hasOwn(defaultLimits, name)) {
      const names = Object.keys(defaultLimits).join(', ');
      throw new NumberError('range', `there is no limit '${name}'; the limits are ${names}`);
    }
    if (!Number.isSafeInteger(value) || value < 1) {
      throw new NumberError('range', `the limit '${name}' must be a whole number of at least 1`);
    }
  }
  return Object.freeze({ ...defaultLimits, ...Object.fromEntries(given) });
}

const WORK_BETWEEN_PULSES = 200_000;

/** A set of limits, and the work charged against them since the last `reset`. */
export class Budget {
  readonly limits: Limits;
  /**
   * Called every few milliseconds of a long job. It may stop that by throwing.
   * @internal
   */
  pulse: (() => void) | undefined = undefined;
  private spent = 0;
  /** Up to here a charge needs no closer look. It is never past the limit. */
  private unwatched = 0;
  /**
   * The limit at which the latest search gave up.
   * @internal
   */
  lastMet: keyof Limits = 'guessPrecision';

  constructor(limits?: Partial<Limits>) {
    this.limits = limits === undefined || limits === defaultLimits ? defaultLimits : withDefaults(limits);
    this.reset();
  }

  /** The units of work that may still be charged. */
  get remaining(): number {
    return this.limits.work - this.spent;
  }

  /** Accounts for work about to be done, or throws if that would pass the limit `work`. */
  charge(units: number): void {
    const spent = this.spent + units;
    if (!(spent <= this.unwatched)) this.watch(spent);
    this.spent = spent;
  }

  /** Throws if `amount` is past the named limit. */
  require(name: keyof Limits, amount: number): void {
    if (!(amount <= this.limits[name])) throw this.exceeded(name);
  }

  /**
   * Runs a search that may have no end on half of the remaining work, so that the evaluation can go on without it.
   * Gives undefined if the search meets a limit.
   * @internal
   */
  attempt<Result>(search: () => Result): Result | undefined {
    const keptBack = this.remaining / 2;
    this.spent += keptBack;
    try {
      return search();
    } catch (error) {
      if (!(error instanceof NumberError) || error.limit === undefined) throw error;
      this.lastMet = error.limit;
      return undefined;
    } finally {
      this.spent -= keptBack;
    }
  }

  /** Starts a new evaluation. */
  reset(): void {
    this.spent = 0;
    this.unwatched = Math.min(this.limits.work, WORK_BETWEEN_PULSES);
  }

  /** The error that reports the named limit. */
  exceeded(name: keyof Limits): NumberError {
    const remedy = `raise it with --limit ${name}=VALUE, or the limits option`;
    return new NumberError('limit', `the limit '${name}' (${this.limits[name]}) was exceeded; ${remedy}`, name);
  }

  private watch(spent: number): void {
    if (!(spent <= this.limits.work)) throw this.exceeded('work');
    this.unwatched = Math.min(this.limits.work, spent + WORK_BETWEEN_PULSES);
    this.pulse?.();
  }
}
