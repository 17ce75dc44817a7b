import { NumberError } from './errors.js';

/** Every limit of the package. Each is a whole number of at least 1. */
export interface Limits {
  /** Decimal digits of a number, on either side of the point, or of a numerator or denominator. */
  readonly digits: number;
  /** Significant decimal digits to which an irrational number is ever computed. */
  readonly precision: number;
  /** Decimal digits tried on a question that may have no end, such as whether cos(exp(-9000)) is 1. */
  readonly guessPrecision: number;
  /** Units of work in one evaluation. A unit is about 10 nanoseconds. */
  readonly work: number;
  /** Digits to which sums and products may grow a denominator before the value collapses to an approximate one. */
  readonly denominatorDigits: number;
  /** Unlike terms in a sum, or factors in a term, that are kept simplified. */
  readonly terms: number;
  /** Terms, through all its levels of nesting, that a number holds before it collapses to an approximate one. */
  readonly intricacy: number;
  /** Degree of a polynomial whose roots are sought. */
  readonly degree: number;
  /** Characters of an expression or a specification. */
  readonly sourceLength: number;
  /** Tokens of an expression or a specification. */
  readonly tokens: number;
  /** Depth of nesting in an expression or a specification. */
  readonly nesting: number;
  /** Bytes of one text. */
  readonly textLength: number;
  /** Bytes of one record. */
  readonly recordLength: number;
  /** The highest column of an output record. */
  readonly outputColumn: number;
  /** Items of one list, unless it is the rows of a file or was made from them. */
  readonly items: number;
  /** Depth of lists and objects within each other. */
  readonly depth: number;
  /** Calls of a formula's own functions within each other. */
  readonly recursion: number;
  /** Bytes that a query may hold, and to which a file may inflate where it is held whole. */
  readonly memory: number;
  /** Calls of async functions that are under way at once. */
  readonly concurrency: number;
}

const MEBI = 1024 * 1024;

export const defaultLimits: Limits = Object.freeze({
  digits: 1_000_000,
  precision: 200_000,
  guessPrecision: 2_000,
  work: 100_000_000,
  denominatorDigits: 10_000,
  terms: 200,
  intricacy: 30_000,
  degree: 1_000,
  sourceLength: 1_000_000,
  tokens: 20_000,
  nesting: 200,
  textLength: 64 * MEBI,
  recordLength: 64 * MEBI,
  outputColumn: 16 * MEBI,
  items: 1_000_000,
  depth: 500,
  recursion: 400,
  memory: 1024 * MEBI,
  concurrency: 16,
});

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

/** A set of limits, and the work charged against them since the last `reset`. */
export class Budget {
  readonly limits: Limits;
  private spent = 0;
  /**
   * The limit at which the latest search gave up.
   * @internal
   */
  lastMet: keyof Limits = 'guessPrecision';

  constructor(limits?: Partial<Limits>) {
    this.limits = limits === undefined || limits === defaultLimits ? defaultLimits : withDefaults(limits);
  }

  /** The units of work that may still be charged. */
  get remaining(): number {
    return this.limits.work - this.spent;
  }

  /** Accounts for work about to be done, or throws if that would pass the limit `work`. */
  charge(units: number): void {
    const spent = this.spent + units;
    if (!(spent <= this.limits.work)) throw this.exceeded('work');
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
  }

  /** The error that reports the named limit. */
  exceeded(name: keyof Limits): NumberError {
    const remedy = `raise it with --limit ${name}=VALUE, or the limits option`;
    return new NumberError('limit', `the limit '${name}' (${this.limits[name]}) was exceeded; ${remedy}`, name);
  }
}
