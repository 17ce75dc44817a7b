// Writes errors and warnings to stderr, with their place marked.
import { withOrigin } from '../streams/format-input.js';
import { characters } from '../values/characters.js';
import {
  lineAndColumn,
  messageOf,
  type Notice,
  type Place,
  placeOf,
  type Position,
  SpecsError,
} from '../values/errors.js';
import { FileSink, isClosedPipe, STDERR, STDOUT } from './files.js';
import { isWorker } from './threads.js';

const SHOWN = 50;

/** A user's text must not steer the terminal. */
export const visible = (text: string): string =>
  text.replace(/[^\P{Cc}\n]/gu, (control) => (control === '\t' ? ' ' : '?'));

/** The line that holds a place, cut to a screen's width, and carets under the place. */
function marked({ source, start, end }: Place): string {
  const lineStart = start === 0 ? 0 : source.lastIndexOf('\n', start - 1) + 1;
  const lineEnd = source.includes('\n', start) ? source.indexOf('\n', start) : source.length;
  const from = Math.max(lineStart, start - SHOWN);
  const stop = Math.min(lineEnd, end, start + SHOWN);
  const to = Math.min(lineEnd, stop + SHOWN);
  const before = `${from > lineStart ? '...' : ''}${source.slice(from, start)}`;
  const carets = '^'.repeat(Math.max(1, characters(source.slice(start, stop)).length));
  return `  ${before}${source.slice(start, to)}${to < lineEnd ? '...' : ''}\n  ${' '.repeat(characters(before).length)}${carets}\n`;
}

/** An error as `--json` writes it. */
export function errorAsJson(error: SpecsError): string {
  const { code, message, start, end, record, file, line } = error;
  return JSON.stringify({ error: { code, message, start, end, record, file, line } });
}

export class Reporter {
  /** The file that the specification came from. */
  file: string | undefined;
  /** The line of the input on which a record began, where that is not the record's number. */
  inputLine: ((record: number) => number | undefined) | undefined;
  isVerbose = false;
  /** Takes the warnings, which are then not written. */
  diversion: ((warning: Notice) => void) | undefined;
  /** Whether a line of progress stands at the terminal. */
  private hasStatus = false;
  private readonly stderr = new FileSink(STDERR);

  warn(notice: Notice): void {
    if (this.diversion) this.diversion(notice);
    else this.writeWarning(notice);
  }

  writeWarning(notice: Notice): void {
    this.write(this.describe(`warning: `, notice.message, notice.place, notice));
  }

  note(message: string): void {
    this.warn({ message, place: undefined, record: undefined });
  }

  error(error: unknown): void {
    const isOurs = error instanceof SpecsError;
    const cause = isOurs ? error.cause : error;
    this.write(
      isOurs ? this.describe('', error.message, placeOf(error), error) : `specs: internal error: ${messageOf(error)}\n`,
    );
    if (this.isVerbose && cause instanceof Error) this.write(`${cause.stack}\n`);
  }

  /** For an error that ends the command under `--json`. If stdout does not take it, stderr does. */
  errorAsJson(error: SpecsError): void {
    if (isWorker()) return;
    try {
      new FileSink(STDOUT).print(`${errorAsJson(error)}\n`);
    } catch (failure) {
      if (!isClosedPipe(failure)) this.error(error);
    }
  }

  /** Shows a line at a terminal until the next is written. Empty text takes it away. */
  showStatus(text: string): void {
    this.write(text);
    this.hasStatus = text !== '';
  }

  /** There is nowhere left to report a failure to write here. */
  write(text: string): void {
    if (isWorker()) return; // The main thread says all that is to be said.
    try {
      this.stderr.print(this.hasStatus ? `\r\x1b[K${text}` : text);
      this.hasStatus = false;
    } catch {
      // See above.
    }
  }

  private describe(kind: string, message: string, place: Place | undefined, input: Position): string {
    const { record } = input;
    const position = place && this.file !== undefined ? lineAndColumn(place.source, place.start) : undefined;
    const where = position ? `${this.file}:${position.line}:${position.column}: ` : '';
    const line = record === undefined ? undefined : this.inputLine?.(record);
    const counted = record === undefined ? '' : `record ${record}${line === undefined ? '' : ` (line ${line})`}: `;
    const when = withOrigin(input.line === undefined ? counted : '', input.line, input.file);
    return visible(`specs: ${kind}${where}${when}${message}\n${place ? marked(place) : ''}`);
  }
}
