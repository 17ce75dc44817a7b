// One file, read by its format, as values.
import { type Budget, Real } from '../numbers/index.js';
import type { Catalog } from '../registry/catalog.js';
import type { ByteSource, CellReader } from '../registry/cells.js';
import type { FormatDefinition, FormatOptions } from '../registry/format.js';
import { type AnyValue, HeldObject } from '../values/compounds.js';
import { asSpecsError, located, messageOf, type Notice, type Position, SpecsError } from '../values/errors.js';
import { running } from '../values/evaluation.js';
import { ASCII } from '../values/flags.js';
import { valueOfData } from '../values/host-data.js';
import { numberSpelling } from '../values/number-spelling.js';
import { type Conventions, Origin } from '../values/origin.js';
import { Scalar } from '../values/scalar.js';
import { looseName, Shape } from '../values/shape.js';
import { CellRecords } from './cell-records.js';
import { formatOfContent, formatOfFile } from './format-choice.js';
import { type OpenedInput, openInput } from './format-input.js';
import type { Rereadable } from './replay.js';
import { RecordBytes } from './source.js';

const SEMICOLON = 59;

export interface TableReading {
  readonly catalog: Catalog;
  readonly conventions: Conventions;
  readonly budget: Budget;
  readonly options: FormatOptions;
  /** Without it, each file's extension or content decides. */
  readonly format?: FormatDefinition | undefined;
  /** Whether a reading that may well be wrong is an error, and not a warning. */
  readonly isStrict: boolean;
  warn(warning: Notice): void;
  describe?(aspect: string, finding: string): void;
}

/** The origin of the rows of a file, whose cells may be separated by this byte. */
export function originOfRows(conventions: Conventions, separator: number | undefined, areCells: boolean): Origin {
  const spelling = numberSpelling({
    locale: conventions.numbers,
    separator: separator === SEMICOLON ? ';' : undefined,
  });
  return new Origin(conventions, spelling, undefined, 'the row', 'input', areCells);
}

export const originOfNumbers = (conventions: Conventions): Origin =>
  new Origin(conventions, undefined, undefined, 'the number', 'input');

export class TableFile {
  readonly input: OpenedInput;
  readonly format: FormatDefinition;
  /** If its format gives cells. */
  readonly cells: CellReader | undefined;
  /** Its own, where a header tells them. */
  readonly columns: readonly string[] | undefined;
  /** That of its rows. The origin of a column is a `member` of it. */
  readonly origin: Origin;
  /** How many rows have been read. */
  count = 0;
  /** The names of the rows that it gives, and for each the index of its cell, or -1. */
  shape = new Shape([]);
  indexes: readonly number[] = [];
  private origins: readonly Origin[] = [];
  private isRearranged = false;
  private readonly records: CellRecords | undefined;
  private readonly record = new RecordBytes();
  private rows: Iterator<unknown> | undefined;

  /** It reads the head of the file. `file` is undefined for the standard input, or for content that has no name. */
  constructor(
    content: Rereadable | string | Uint8Array,
    readonly file: string | undefined,
    reading: TableReading,
  ) {
    const { catalog, conventions, budget, options } = reading;
    const fail = (message: string, line?: number, option?: keyof FormatOptions): never => {
      throw new SpecsError('input', message, { file, line, option });
    };
    const warn = (message: string, line?: number, option?: keyof FormatOptions): void =>
      reading.warn({ message, place: undefined, record: undefined, file, line, option });
    const ofNumbers = originOfNumbers(conventions);
    const numeral = (spelling: string): Scalar =>
      Scalar.numeral(
        Real.parse(spelling, budget) ?? fail(`'${spelling}' is no number`, this.input.line),
        spelling,
        ofNumbers,
      );
    const describe = (aspect: string, finding: string): void => reading.describe?.(aspect, finding);
    const input = (this.input = openInput(content, {
      options,
      budget,
      numeral,
      describe,
      warn,
      doubtful: reading.isStrict ? fail : warn,
      fail,
    }));
    try {
      this.format =
        reading.format ??
        (file === undefined ? undefined : formatOfFile(catalog, file, 'read')) ??
        formatOfContent(catalog, input.head());
      this.cells = this.format.cells?.(input);
      const rows = this.cells ? undefined : this.format.read?.(input);
      const columns = this.cells?.columns() ?? rows?.columns;
      // An empty file has no header to hold a name against.
      this.columns = columns?.length ? columns : undefined;
      this.rows = rows?.[Symbol.iterator]();
    } catch (error) {
      throw this.failure(error);
    }
    this.records = this.cells && new CellRecords(this.cells, input);
    this.origin = originOfRows(conventions, this.cells?.delimited?.facts.separator, this.cells !== undefined);
    this.arrange(this.columns ?? []);
  }

  /** Gives its rows these members, which include its own columns. One that it lacks is null. */
  arrange(names: readonly string[]): void {
    const own = this.columns ?? [];
    const [spelt, wanted] = [new Map(own.map((name, at) => [name, at])), new Set(names)];
    const loose = new Map(
      own.flatMap((name, at) => (wanted.has(name) ? [] : [[looseName(name), at] as const])).reverse(),
    );
    this.shape = new Shape(names);
    this.indexes = names.map((name) => spelt.get(name) ?? loose.get(looseName(name)) ?? -1);
    this.origins = names.map((name) => this.origin.member(name));
    this.isRearranged = names.length !== own.length || names.some((name, at) => name !== own[at]);
  }

  /** The next row, or undefined at the end. */
  next(): AnyValue | undefined {
    try {
      return this.records ? this.nextCells(this.records) : this.nextData();
    } catch (error) {
      throw this.failure(error);
    }
  }

  /**
   * All that follows the head, and the line on which that starts, of delimited cells or of JSON Lines. The caller then
   * tells of each stretch in order, as for `Delimited`, and reads the rows that are `next` after each call.
   */
  rest(): { readonly source: ByteSource; readonly line: number } {
    const { source, line } = this.cells?.delimited?.rest() ?? { source: this.input.stream(), line: 1 };
    this.rows = undefined;
    return { source: { read: (into, offset) => this.guarded(() => source.read(into, offset)) }, line };
  }

  feed(source: ByteSource, line: number): void {
    this.guarded(() => this.cells?.delimited?.feed(source, line));
    if (!this.cells) this.rows = this.format.kernel?.readJsonLines?.(this.input, source, line)[Symbol.iterator]();
  }

  passOver(): void {
    this.guarded(() => this.cells?.delimited?.passOver());
  }

  end(): void {
    this.guarded(() => this.cells?.delimited?.end());
  }

  close(): void {
    this.rows?.return?.();
  }

  private get position(): Position {
    return { record: this.count, file: this.file, line: this.input.line };
  }

  private nextCells(records: CellRecords): AnyValue | undefined {
    const { record, indexes, origins } = this;
    if (!records.read(record)) return undefined;
    const { bytes, cells, chunk, ascii } = record;
    // It warns of bytes that are not UTF-8.
    if (!ascii && !this.origin.conventions.bytes) this.input.decode(bytes, record.start, record.end);
    const values = new Array<Scalar>(indexes.length);
    for (let at = 0; at < indexes.length; at++) {
      const cell = 2 * indexes[at];
      values[at] =
        cell < 0
          ? Scalar.null(origins[at])
          : Scalar.span(bytes, cells[cell], cells[cell + 1], ascii ? ASCII : 0, origins[at], undefined, chunk);
    }
    this.count++;
    return new HeldObject(this.shape, values, this.origin, undefined, this.position);
  }

  private nextData(): AnyValue | undefined {
    const step = this.rows?.next();
    if (!step || step.done) return undefined;
    this.count++;
    const row = valueOfData(step.value, this.origin, this.position);
    const [{ columns }, evaluation] = [this, running()];
    // Only an object remembers where it stood.
    if (evaluation && row.type !== 'object') evaluation.row = this.position;
    if (!this.isRearranged || !columns || row.type !== 'object') return row;
    const values = this.indexes.map(
      (index, at) => (index < 0 ? undefined : row.member(columns[index])) ?? Scalar.null(this.origins[at]),
    );
    return new HeldObject(this.shape, values, this.origin, undefined, this.position);
  }

  private guarded<Result>(work: () => Result): Result {
    try {
      return work();
    } catch (error) {
      throw this.failure(error);
    }
  }

  private failure(cause: unknown): SpecsError {
    const known = asSpecsError(cause);
    if (known?.code === 'output' || known?.code === 'option' || known?.code === 'denied') return known;
    const error =
      known ?? new SpecsError('plugin', `the format '${this.format?.name}' failed: ${messageOf(cause)}`, { cause });
    return located(error, undefined, {
      record: undefined,
      file: this.file,
      line: known?.code === 'input' ? undefined : this.input.line,
    });
  }
}
