// How a format of rows and cells gives them as bytes, which is what specifications and the batch engine work on.

export interface ByteSource {
  /** Blocks until it has put at least one byte into `into` at `offset`. Returns how many, or 0 at the end. */
  read(into: Uint8Array, offset: number): number;
}

/** One row. Its owner has it filled again for each. */
export interface CellRow {
  /** UTF-8. Many rows may share it, and what it holds never changes. */
  bytes: Uint8Array;
  /** The row as it is written, without its line end. */
  start: number;
  end: number;
  /** True only if no byte of the row is above 127. */
  ascii: boolean;
  cellCount: number;
  /** The start and end in `bytes` of each cell's content. A reader replaces the array when it is too short. */
  cells: Int32Array;
}

/** A table whose head has been read. Its cells are text of no type. */
export interface CellReader {
  /** As it is spelt, with any blank and repeated names. Undefined if there is none. */
  readonly header: readonly string[] | undefined;
  /** A name for each cell that can hold anything, no two alike. Ask before the first row, if rows are to be objects. */
  columns(): readonly string[];
  /** Fills `into` with the next row, and sets the input's `line`. False at the end. All rows have as many cells. */
  read(into: CellRow): boolean;
  /** The start and end of each cell as it stands between a row's `start` and `end`, if that is not its content. */
  boundsAsWritten?(row: CellRow, quotes: 'with' | 'without'): Int32Array;
  readonly delimited?: Delimited;
}

/** How the rows of a file are cut, as RFC 4180 has it. It is plain data, and a format may add to it. */
export interface DelimitedFacts {
  /** A byte. */
  readonly separator: number;
  /** A byte, or -1 if quotes are text. */
  readonly quote: number;
  /** A row of `least` cells or more is filled up to `width` with blanks, and blanks beyond that are dropped. */
  readonly width: number;
  readonly least: number;
  /** A cell that is one of these, but for spaces around it, is blank. */
  readonly missing: readonly string[];
}

/**
 * Whether a row is data, and nothing else is to be said of it. The start and end of its `width` cells stand in `cells`
 * from `at` on, and it takes up `lines` lines.
 */
export type OrdinaryTest = (bytes: Uint8Array, cells: Int32Array, at: number, lines: number) => boolean;

/**
 * Lets a caller cut the ordinary rows itself. It takes the `rest`, and tells the reader of each stretch in order. After
 * each call it reads rows until there are none. Rows, warnings and errors are then those of reading straight through.
 */
export interface Delimited {
  readonly facts: DelimitedFacts;
  /** All that follows the head, and the line on which that starts. */
  rest(): { readonly source: ByteSource; readonly line: number };
  /** The next stretch is these whole rows. */
  feed(source: ByteSource, line: number): void;
  /** The next stretch is one or more ordinary rows. */
  passOver(): void;
  end(): void;
}

export interface CellWriter {
  readonly separator: string;
  /** One cell as it is written. `isText` is false for a computed number. */
  cell(text: string, isText: boolean): string;
  /** The line, without its end, of cells that `cell` has given. It differs from joining them only if all are blank. */
  row(cells: readonly string[]): string;
}
