// The registration of a file format, and what its reader and writer are given.
import type { Budget } from '../numbers/index.js';
import type { Data } from '../values/data.js';
import type { Value } from '../values/value.js';
import type { ByteSource, CellReader, CellWriter, DelimitedFacts, OrdinaryTest } from './cells.js';

/** What the user has said of a file. Each is the switch of that name, and a format heeds those that it can use. */
export interface FormatOptions {
  readonly encoding?: string | undefined;
  readonly separator?: string | undefined;
  /** False says that the first row is data. */
  readonly header?: boolean | undefined;
  /** The columns of input that has no header. */
  readonly names?: readonly string[] | undefined;
  /** Lines above the table. When it is given, no title is looked for. */
  readonly skip?: number | undefined;
  readonly totals?: 'skip' | 'keep' | undefined;
  readonly quotes?: 'on' | 'off' | undefined;
  readonly ragged?: boolean | undefined;
  /** Cells that are read as blank. */
  readonly missing?: readonly string[] | undefined;
  readonly sheet?: string | undefined;
  /** False writes no apostrophe before text that a spreadsheet would run. */
  readonly formulaGuard?: boolean | undefined;
}

/** One file, with gzip undone. A reader takes its content in just one of the four ways. */
export interface FormatInput {
  readonly options: FormatOptions;
  readonly budget: Budget;
  /** The line, from 1, of the row that is yielded next. `lines()` keeps it; any other reader sets it. */
  line: number | undefined;
  /** As they come, without their ends. */
  lines(): Iterable<string>;
  text(): string;
  /** As UTF-8, whatever the encoding was, with no byte-order mark. */
  stream(): ByteSource;
  /** The whole file, with nothing decoded. */
  bytes(): Uint8Array;
  /** Another `stream()`, for looking back at what has been read. That of a long pipe stops short. */
  again(): ByteSource;
  /** The text of some bytes of `stream()`. Those that are not UTF-8 get a warning, and are written out as they were. */
  decode(bytes: Uint8Array, start: number, end: number): string;
  /** A number that keeps its spelling, such as `1.50`. */
  numeral(spelling: string): Value;
  /** Says how the file was understood, for `--describe`: `describe('separator', 'tab')`. */
  describe(aspect: string, finding: string): void;
  /** The file and the line are added to the message. `option` names the one that settles the matter. */
  warn(message: string, line?: number, option?: keyof FormatOptions): void;
  /** For a reading that may well be wrong. It stops a query; a specification gets a warning. */
  doubtful(message: string, line?: number, option?: keyof FormatOptions): void;
  fail(message: string, line?: number, option?: keyof FormatOptions): never;
}

export interface FormatOutput {
  readonly options: FormatOptions;
  readonly budget: Budget;
  /** The names that every row has, where they are known before the first. */
  readonly columns: readonly string[] | undefined;
  /** The width of the terminal, if it is one. */
  readonly width: number | undefined;
  /** Compact JSON, in which numbers keep their digits. */
  json(value: Value): string;
  /** Its digits as JSON writes them, if it is a number, or a cell of no type that plainly is one. A truth has none. */
  numeral(value: Value): string | undefined;
  /** Names a function whose text is written whenever the input must be waited for. A writer that holds rows gives them up there. */
  beforeWaiting(release: () => string): void;
  warn(message: string): void;
  fail(message: string): never;
}

/** Rows, and the names that each of them has, if a header tells them. */
export type Rows = Iterable<Data> & { readonly columns?: readonly string[] | undefined };

/** Lets large input be read and written many rows at a time. Delimited `cells` need none to be read so. */
export interface FormatKernel {
  /** For JSON Lines: reads a part of the input that starts with this line. */
  readJsonLines?(input: FormatInput, source: ByteSource, line: number): Rows;
  /** How `write` puts each row after the first: as a line of CSV by `cellWriter`, or as its JSON between two texts. */
  readonly writes?: 'cells' | readonly [before: string, after: string];
}

export interface FormatDefinition {
  readonly name: string;
  /** One sentence. */
  readonly summary: string;
  readonly description?: string;
  /** With their dots. */
  readonly extensions?: readonly string[];
  /**
   * How sure it is, from 0 to 1, that a file which starts with these bytes is of this format. They hold the first line,
   * or 64 KiB of it. Text has been decoded to UTF-8.
   */
  recognizes?(head: Uint8Array): number;
  /** A list or object in a row is plain data too. To tell its `columns`, it reads the header before it returns. */
  read?(input: FormatInput): Rows;
  /** Each piece is written as soon as the input would have to be waited for. */
  write?(rows: Iterable<ReadonlyMap<string, Value>>, output: FormatOutput): Iterable<string | Uint8Array>;
  /** Reads the head of a table, and gives its rows as bytes. Specifications can read a format that has this. */
  cells?(input: FormatInput): CellReader;
  /** The facts are those of its own `cells`, maybe from another thread. */
  ordinaryRows?(facts: DelimitedFacts): OrdinaryTest;
  /** Specifications can write a format that has this. */
  cellWriter?(options: FormatOptions): CellWriter;
  readonly kernel?: FormatKernel;
  /** Its `write` yields, if only `''`, before it takes another row. A query with async functions then need not hold its rows. */
  readonly eager?: boolean;
  /** What it writes is not text. */
  readonly binary?: boolean;
  /** The format in which a query of such input is written, if not this one. */
  readonly writtenAs?: string;
  readonly override?: boolean;
  /** It gives way, in silence, to any other registration of its name or extension. */
  readonly fallback?: boolean;
}

/** Returns its argument; it exists so that TypeScript infers the arguments of `read` and `write`. */
export const defineFormat = (definition: FormatDefinition): FormatDefinition => definition;
