// Some files as one list of rows, matched by the names of their columns.
import type { AnyValue } from '../values/compounds.js';
import { type Notice, quoted } from '../values/errors.js';
import { Flow, type Producer } from '../values/flow.js';
import { looseName } from '../values/shape.js';
import type { TableFile } from './table-file.js';

/** The heads of this many files are read at once, to learn all the columns. Any more are opened in their turn. */
const MOST_OPEN = 200;

export class Table implements Producer {
  readonly loss = undefined;
  readonly first: TableFile;
  /** Those of all the files, if each has a header. */
  readonly columns: readonly string[] | undefined;
  private readonly opened: (TableFile | undefined)[];
  private index = 0;

  constructor(
    private readonly openers: readonly (() => TableFile)[],
    private readonly warn: (warning: Notice) => void,
  ) {
    const files = openers.slice(0, MOST_OPEN).map((open) => open());
    this.opened = files;
    [this.first] = files;
    const told = files.filter((file) => file.columns ?? !file.cells);
    const names: string[] = [];
    for (const { columns = [] } of told) {
      const known = new Set(names.map(looseName));
      for (const name of columns) if (!known.has(looseName(name))) names.push(name);
    }
    this.columns = told.length > 0 && told.every(({ columns }) => columns) ? names : undefined;
    for (const file of files) this.arrange(file);
  }

  /** The file whose turn it is, or undefined after the last. */
  get current(): TableFile | undefined {
    const { index, openers } = this;
    return index < openers.length ? (this.opened[index] ??= this.arrange(openers[index]())) : undefined;
  }

  /** Goes on to the next file. */
  advance(): void {
    this.opened[this.index++] = undefined;
  }

  /** All its rows, which are read as they are asked for. */
  rows(): Flow {
    return new Flow(this, this.first.origin, this.columns, true);
  }

  next(): AnyValue | undefined {
    for (let file = this.current; file !== undefined; this.advance(), file = this.current) {
      const row = file.next();
      if (row !== undefined) return row;
    }
    return undefined;
  }

  close(): void {
    for (const file of this.opened) file?.close();
  }

  private arrange(file: TableFile): TableFile {
    const { columns } = this;
    if (!columns || !file.columns) return file;
    const known = new Set(columns.map(looseName));
    file.arrange([...columns, ...file.columns.filter((name) => !known.has(looseName(name)))]);
    const lacking = columns.filter((_, at) => file.indexes[at] < 0).map(quoted);
    const message = `this file has no column ${lacking.join(' or ')}, which another has; it is null here`;
    if (lacking.length > 0) this.warn({ message, place: undefined, record: undefined, file: file.file });
    return file;
  }
}
