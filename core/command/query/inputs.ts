// Opens the files of a query, and those that `--table` binds.
import { closeSync, fstatSync } from 'node:fs';
import { join } from 'node:path';
import { ROWS } from '../../expressions/plan/query.js';
import type { Engine } from '../../interpreter/engine.js';
import { heldRows, readingOn } from '../../interpreter/tables.js';
import type { FormatOptions } from '../../registry/format.js';
import { formatNamed } from '../../streams/format-choice.js';
import type { Rereadable } from '../../streams/replay.js';
import { Table } from '../../streams/table.js';
import { TableFile, type TableReading } from '../../streams/table-file.js';
import { HeldList } from '../../values/compounds.js';
import { quoted, SpecsError } from '../../values/errors.js';
import { FileSource, identityOf, STDIN } from '../files.js';
import { formatOptionsOf } from '../format-options.js';
import { badSwitch, type Switches } from '../switches.js';
import type { Meter } from './meter.js';

const LEAST_FOR_BATCHES = 1 << 15;
const MOST_DESCRIPTORS = 220;
const FULL_PIPE = 1 << 16;
const LINE_FEED = 10;

export function lineFeedsIn(bytes: Uint8Array): number {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  let count = 0;
  for (let at = -1; (at = buffer.indexOf(LINE_FEED, at + 1)) >= 0;) count++;
  return count;
}

export class QueryInputs {
  /** The regular files that are read, which no output may replace. */
  readonly identities = new Set<string>();
  /** Called before a read that may have to wait. */
  beforeWaiting: (() => void) | undefined;
  /** Hears of the bytes of the standard input. */
  onStandardInput: ((bytes: Uint8Array) => void) | undefined;
  /** Whether `hasCaughtUp` will be asked. */
  countsLines = false;
  /** The lines of the pipe that is being read, if it had no more to give for now. */
  private linesAtLull: number | undefined;
  /** Files are read in order, so the oldest of many has been read to its end. */
  private unfinished = 0;
  private readonly open: number[] = [];

  constructor(
    private readonly engine: Engine,
    private readonly switches: Switches,
    private readonly meter: Meter,
  ) {}

  /** The names and files of `--table`. */
  static tablesIn(switches: Switches): [name: string, file: string][] {
    const pairs = switches.pairs('--table');
    for (const [name] of pairs) {
      if (!/^[\p{L}_][\p{L}\p{M}\p{N}_]*$/u.test(name))
        throw badSwitch(`--table needs a name of letters, digits and _, not ${quoted(name)}`);
      const isTaken =
        pairs.filter(([other]) => other === name).length > 1 ||
        switches.variables().has(name) ||
        (name === ROWS && switches.has('--query'));
      if (isTaken) throw badSwitch(`--table cannot bind ${quoted(name)}, for that name is taken`);
    }
    return pairs;
  }

  /** Whether all that has been opened is known to be too little to repay the setting up of batches. */
  get isSmall(): boolean {
    const { size, bytes } = this.meter;
    return (size ?? (this.unfinished === 0 ? bytes : Infinity)) < LEAST_FOR_BATCHES;
  }

  /** True, once, if this line is the last that has come, so that the next may have to be waited for. */
  hasCaughtUp(line: number | undefined): boolean {
    if (line === undefined || line !== this.linesAtLull) return false;
    this.linesAtLull = undefined;
    return true;
  }

  /** How the files of the query itself are read. */
  reading(): TableReading {
    const { engine, switches } = this;
    const name = switches.value('--from') ?? (switches.has('--csv') ? 'csv' : undefined);
    return readingOn(
      engine,
      formatOptionsOf(switches),
      name === undefined ? undefined : formatNamed(engine.catalog, name, 'read'),
    );
  }

  /** `-` is the standard input. To be called within an evaluation. */
  table(files: readonly string[], reading = this.reading()): Table {
    for (const file of files) this.identities.add(identityOf(file === '-' ? STDIN : file) ?? '');
    this.identities.delete('');
    const openers = files.map(
      (file) => () => new TableFile(this.source(file), file === '-' ? undefined : file, reading),
    );
    return new Table(openers, (warning) => this.engine.environment.onWarning(warning));
  }

  /** The rows of each table that `--table` binds. */
  bound(): Map<string, HeldList> {
    return this.eachBound(heldRows);
  }

  /** For `rows` and each bound table, a list with its columns and no items. The standard input is left unread. */
  heads(files: readonly string[]): Map<string, HeldList> {
    const { engine } = this;
    const headOf = (table?: Table): HeldList =>
      new HeldList([], engine.environment.origin, undefined, table?.columns, true);
    const rows = engine.working(() => headOf(files.includes('-') ? undefined : this.table(files)));
    return new Map([[ROWS, rows], ...this.eachBound(headOf)]);
  }

  /** Beside a query, the switches that describe one file's layout are for the query's own files. */
  private eachBound(read: (table: Table) => HeldList): Map<string, HeldList> {
    const { engine, switches } = this;
    const { encoding, totals, missing, ragged } = formatOptionsOf(switches);
    const options: FormatOptions = { encoding, totals, missing, ragged };
    const reading = (): TableReading => (switches.has('--query') ? readingOn(engine, options) : this.reading());
    return new Map(
      QueryInputs.tablesIn(switches).map(([name, file]) => [
        name,
        engine.working(() => read(this.table([file], reading()))),
      ]),
    );
  }

  /** The bytes of a file, as they are. */
  source(file: string): Rereadable {
    const { meter } = this;
    const source = file === '-' ? new FileSource(STDIN, 'the input') : FileSource.open(file);
    const { descriptor, again } = source;
    if (file !== '-' && fstatSync(descriptor).isDirectory())
      throw new SpecsError(
        'input',
        `${quoted(file)} is a folder; name the files in it, as with ${join(file, '*.csv')}`,
      );
    meter.size = again && meter.size !== undefined ? meter.size + fstatSync(descriptor).size : undefined;
    source.beforeWaiting = () => this.beforeWaiting?.();
    let [hasEnded, lines] = [false, 0];
    this.unfinished++;
    const read: Rereadable['read'] = (into, offset) => {
      const count = hasEnded ? 0 : source.read(into, offset);
      if (count === 0 && !hasEnded) this.unfinished--;
      hasEnded = count === 0;
      meter.bytes += count;
      if (file === '-') this.onStandardInput?.(into.subarray(offset, offset + count));
      if (this.countsLines && !again) {
        lines += lineFeedsIn(into.subarray(offset, offset + count));
        this.linesAtLull = count < Math.min(into.length - offset, FULL_PIPE) ? lines : undefined;
      }
      return count;
    };
    if (file !== '-') this.open.push(descriptor);
    if (this.open.length > MOST_DESCRIPTORS) closeSync(this.open.shift() as number);
    return { read, again };
  }
}
