// The file of persistent variables. Every later release must read what this one writes.
import { isUtf8 } from 'node:buffer';

const FORMAT = 'exact-specs persistent variables';
const VERSION = 1;

export const HEADER = `${JSON.stringify({ format: FORMAT, version: VERSION })}\n`;

/** Sets a variable or, with `null`, clears it. Of two changes to one name, the later counts. */
export type Change = readonly [name: string, value: string | null];

/** JSON escapes line ends and lone surrogates, so any change is one line of well-formed UTF-8. */
export function lineOf(change: Change): string {
  return `${JSON.stringify(change)}\n`;
}

/** The message completes "The file …". */
export class FormatError extends Error {}

const damaged = (problem: string): FormatError => new FormatError(`is damaged (${problem}); repair or remove it`);

function parseLine(line: string): unknown {
  try {
    return JSON.parse(line);
  } catch {
    return undefined;
  }
}

function isChange(parsed: unknown): parsed is Change {
  if (!Array.isArray(parsed) || parsed.length !== 2) return false;
  return typeof parsed[0] === 'string' && (typeof parsed[1] === 'string' || parsed[1] === null);
}

/** Checks the first line, and returns the offset of the second. */
function skipHeader(file: Buffer): number {
  const end = file.indexOf('\n') + 1;
  const { format, version }: Record<string, unknown> = Object(parseLine(file.toString('utf8', 0, end)));
  if (format === FORMAT && version === VERSION) return end;
  if (format === FORMAT && typeof version === 'number' && version > VERSION) {
    throw new FormatError(`has the newer format version ${version}; upgrade exact-specs to use it`);
  }
  throw damaged('line 1 is not its header');
}

/** The changes from `offset` on, which is 0 or the length of an earlier, whole state of the file. */
export function parseChanges(file: Buffer, offset: number): Change[] {
  const start = offset === 0 ? skipHeader(file) : offset;
  if (!isUtf8(file.subarray(start))) throw damaged('it is not UTF-8');
  const lines = file.toString('utf8', start).split('\n');
  return lines.flatMap((line, index) => {
    if (line.trim() === '') return [];
    const parsed = parseLine(line);
    const isEnded = index < lines.length - 1;
    if (isEnded && isChange(parsed)) return [parsed];
    const number = file.toString('latin1', 0, start).split('\n').length + index;
    throw damaged(`line ${number} is ${isEnded ? 'not a name and a value' : 'cut short'}`);
  });
}
