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
