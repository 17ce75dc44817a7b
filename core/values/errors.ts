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
  | 'output'
  | 'aborted';

/** A stretch of an expression or specification. Offsets count UTF-16 units from 0, and `end` is exclusive. */
export interface Place {
  readonly source: string;
  readonly start: number;
  readonly end: number;
}

/** Where the input stands. A row of a query has its line, and its file unless that is the standard input. */
export interface Position {
  readonly record: number | undefined;
  readonly file?: string | undefined;
  readonly line?: number | undefined;
}

/** A warning, or the first cause of an approximate value. */
export interface Notice extends Position {
  readonly message: string;
  readonly place: Place | undefined;
  /** Of a warning about a file: the option of reading that settles it. */
  readonly option?: string | undefined;
}

export interface ErrorDetails extends Partial<Position> {
  readonly option?: string | undefined;
  readonly place?: Place | undefined;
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
  /** Where that record stands, if it is a row that a format has read. */
  readonly file: string | undefined;
  readonly line: number | undefined;
  /** Of an error in a file: the option of reading that settles it, such as `totals`. */
  readonly option: string | undefined;

  constructor(code: ErrorCode, message: string, { place, record, file, line, option, cause }: ErrorDetails = {}) {
    super(message, cause === undefined ? undefined : { cause });
    this.code = code;
    this.source = place?.source;
    this.start = place?.start;
    this.end = place?.end;
    this.record = record;
    this.file = file;
    this.line = line;
    this.option = option;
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

/** The same error, with the place and the position filled in where it has none yet. */
export function located(error: SpecsError, place: Place | undefined, position?: Position): SpecsError {
  // A reader knows better than the step that asked it for a row.
  const isOwn = error.record !== undefined || error.line !== undefined || error.file !== undefined || !position;
  if (error.code === 'input' && isOwn && position) return error;
  if (error.code === 'output' && position) return error;
  const { record, file, line } = isOwn ? error : position;
  return new SpecsError(error.code, error.message, {
    place: placeOf(error) ?? place,
    record,
    file,
    line,
    option: error.option,
    cause: error.cause,
  });
}

/** The code of a `NumberError` from any copy of the package. */
export function numberErrorCode(thrown: unknown): unknown {
  return thrown instanceof Error && thrown.name === 'NumberError' && 'code' in thrown ? thrown.code : undefined;
}

export function asSpecsError(thrown: unknown): SpecsError | undefined {
  if (thrown instanceof SpecsError) return thrown;
  if (!(thrown instanceof Error)) return undefined;
  if (numberErrorCode(thrown) === 'limit') return new SpecsError('limit', thrown.message, { cause: thrown });
  const exhaustsEngine =
    thrown instanceof RangeError && /call stack|string length|allocation|BigInt too big|Maximum BigInt|maximum size/i;
  if (!exhaustsEngine || !exhaustsEngine.test(thrown.message)) return undefined;
  return new SpecsError('limit', `a limit of the JavaScript engine was met: ${thrown.message}`, { cause: thrown });
}

export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}

/** A user's text, cut short and with control characters escaped, for use in a message. */
export function quoted(text: string): string {
  const short = text.length > 60 ? `${text.slice(0, 57)}...` : text;
  return `'${short.replace(/[^ -~\xa0-\uffff]/g, (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, '0')}`)}'`;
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
