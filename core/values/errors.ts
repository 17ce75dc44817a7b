/** What went wrong. The codes are stable; the messages are not. */
export type ErrorCode =
  | 'syntax'
  | 'unknown-function'
  | 'unknown-name'
  | 'arguments'
  | 'denied'
  | 'option'
  | 'plugin'
  | 'function'
  | 'variable'
  | 'limit'
  | 'doubtful'
  | 'inexact'
  | 'specification'
  | 'assertion'
  | 'abend'
  | 'input'
  | 'output';

/** A stretch of an expression or specification. Offsets count UTF-16 units from 0, and `end` is exclusive. */
export interface Place {
  readonly source: string;
  readonly start: number;
  readonly end: number;
}

export interface ErrorDetails {
  readonly place?: Place | undefined;
  readonly record?: number | undefined;
  readonly cause?: unknown;
}

const brand = Symbol.for('exact-specs.SpecsError');

/** Every error that the interpreter throws. */
export class SpecsError extends Error {
  override readonly name = 'SpecsError';
  readonly code: ErrorCode;
  /** The text that `start` and `end` point into. */
  readonly source: string | undefined;
  readonly start: number | undefined;
  readonly end: number | undefined;
  /** The number of the input record at which the error arose. */
  readonly record: number | undefined;

  constructor(code: ErrorCode, message: string, { place, record, cause }: ErrorDetails = {}) {
    super(message, cause === undefined ? undefined : { cause });
    this.code = code;
    this.source = place?.source;
    this.start = place?.start;
    this.end = place?.end;
    this.record = record;
    Object.defineProperty(this, brand, { value: true });
  }

  /** A plugin may hold another copy of the package; its errors count too. */
  static override [Symbol.hasInstance](candidate: unknown): boolean {
    return typeof candidate === 'object' && candidate !== null && brand in candidate;
  }
}

export function placeOf({ source, start, end }: SpecsError): Place | undefined {
  return source === undefined || start === undefined || end === undefined ? undefined : { source, start, end };
}

/** The same error, with the place and record filled in where it has none yet. */
export function located(error: SpecsError, place: Place | undefined, record?: number): SpecsError {
  return new SpecsError(error.code, error.message, {
    place: placeOf(error) ?? place,
    record: error.record ?? record,
    cause: error.cause,
  });
}

export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}

/** A user's text, cut short and with control characters escaped, for use in a message. */
export function quoted(text: string): string {
  const short = text.length > 60 ? `${text.slice(0, 57)}...` : text;
  return `'${short.replace(/\p{Cc}/gu, (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, '0')}`)}'`;
}

/** The line and column of an offset, both from 1. */
export function lineAndColumn(source: string, offset: number): { line: number; column: number } {
  const before = source.slice(0, offset).split('\n');
  return { line: before.length, column: (before.at(-1)?.length ?? 0) + 1 };
}

export function positionOf({ source, start }: Place): string {
  const { line, column } = lineAndColumn(source, start);
  return source.includes('\n') ? `line ${line}, column ${column}` : `column ${column}`;
}
