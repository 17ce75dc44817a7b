// Opens the input streams that the switches name, in their formats.
import { fstatSync } from 'node:fs';
import type { FormatDefinition } from '../registry/format.js';
import { type OpenTable, openTable, spellingOf } from '../specifications/records/tables.js';
import type { Rereadable } from '../streams/replay.js';
import { decodedSource } from '../streams/encoding.js';
import { FittedReader, FixedReader, LineReader } from '../streams/line-reader.js';
import type { NumberSpelling } from '../values/number-spelling.js';
import type { ByteSource, RecordReader } from '../streams/source.js';
import { watchedText } from '../streams/unmarked.js';
import type { Engine } from '../interpreter/engine.js';
import type { Columns } from '../specifications/records/columns.js';
import { quoted } from '../values/errors.js';
import { FileSource, identityOf, STDIN } from './files.js';
import { formatOptionsOf, TABLE_SWITCHES } from './format-options.js';
import type { Reporter } from './reporter.js';
import { CommandInput } from './shell.js';
import { badSwitch, type Switches } from './switches.js';

export const OTHER_STREAMS = [2, 3, 4, 5, 6, 7, 8] as const;

const NAMED_CHARACTERS: Readonly<Record<string, string>> = {
  tab: '\t',
  '\\t': '\t',
  '\\n': '\n',
  '\\r': '\r',
  '\\0': '\0',
};

/** The byte that `--linedel` gives. The C++ specs takes the first character of a longer one. */
function delimiterOf(switches: Switches): number | undefined {
  const value = switches.value('--linedel');
  if (value === undefined) return undefined;
  const code = (Object.hasOwn(NAMED_CHARACTERS, value) ? NAMED_CHARACTERS[value] : value).charCodeAt(0);
  if (code < 0x80) return code;
  throw badSwitch(`--linedel needs one ASCII character, or tab, not ${quoted(value)}`);
}

const NOTHING: ByteSource = { read: () => 0 };

/** With another delimiter, a line feed that ends a record is still no part of it. */
const withoutLineFeeds = (reader: RecordReader): RecordReader => ({
  read(into) {
    if (!reader.read(into)) return false;
    if (into.end > into.start && into.bytes[into.end - 1] === 0x0a) into.end--;
    return true;
  },
});

export class InputStreams {
  readonly readers: (RecordReader | undefined)[] = [];
  readonly sources: FileSource[] = [];
  columns: Columns | undefined;
  readonly otherColumns = new Map<number, Columns>();
  spelling: NumberSpelling | undefined;
  command: CommandInput | undefined;
  /** Whether the first stream has been read to its end. */
  hasEnded = false;
  /** Called before a read that may have to wait. */
  beforeWaiting: (() => void) | undefined;

  /** With `--check`, nothing is opened. */
  constructor(
    private readonly switches: Switches,
    private readonly engine: Engine,
    private readonly reporter: Reporter,
    inputCommand: string | undefined,
    private readonly tables: { format(): FormatDefinition; readonly specification: string },
  ) {
    const { budget } = engine.environment;
    switches.exclusive('--inFile', '--inCmd');
    for (const name of ['--recfm', '--linedel'] as const) switches.exclusive('--csv', name);
    for (const name of TABLE_SWITCHES) switches.depends(name, '--csv');
    switches.depends('--separator', '--csv', '--csv-out');
    const file = switches.value('--inFile');
    const open = (name: string): Rereadable =>
      switches.has('--check') ? NOTHING : this.watched(FileSource.open(name));
    const first = file === undefined ? this.standardSource(inputCommand) : open(file);
    const ending: Rereadable = {
      again: first.again,
      read: (into, offset) => {
        const count = first.read(into, offset);
        this.hasEnded = count === 0;
        return count;
      },
    };
    const opened: OpenTable[] = [];
    for (const number of [1, ...OTHER_STREAMS] as const) {
      const name = number === 1 ? undefined : switches.value(`--is${number}`);
      if (number > 1 && name === undefined) continue;
      const source = name === undefined ? ending : open(name);
      if (!switches.has('--csv')) {
        this.readers[number - 1] = number === 1 ? this.firstLines(source) : new LineReader(this.text(source), budget);
        continue;
      }
      const table = this.table(source, name);
      opened.push(table);
      this.readers[number - 1] = table.records;
      if (number > 1) this.otherColumns.set(number, table.columns);
    }
    if (opened.length === 0) return;
    this.columns = opened[0].columns;
    reporter.inputLine = (record) => opened[0].records.lineOf(record);
    this.spelling = spellingOf(
      opened.map(({ records }) => records.table.delimited?.facts),
      switches.value('--numbers'),
    );
  }

  /** Undefined unless the first input is a regular file. */
  get size(): number | undefined {
    const descriptor = this.sources.at(0)?.descriptor;
    return descriptor === undefined || identityOf(descriptor) === undefined ? undefined : fstatSync(descriptor).size;
  }

  /** A command is started only when its output is first wanted, so that a mistake in the specification runs nothing. */
  private standardSource(command: string | undefined): Rereadable {
    if (this.switches.has('--check')) return NOTHING;
    if (command === undefined) return this.watched(new FileSource(STDIN, 'the input'));
    let started: ByteSource | undefined;
    return {
      read: (into, offset) =>
        (started ??= this.watched((this.command = new CommandInput(command)).source)).read(into, offset),
    };
  }

  private watched(source: FileSource): FileSource {
    source.beforeWaiting = () => this.beforeWaiting?.();
    this.sources.push(source);
    return source;
  }

  private decoded(source: ByteSource): ByteSource {
    return decodedSource(source, this.switches.value('--encoding'));
  }

  private text(source: ByteSource): ByteSource {
    const isSettled = this.switches.has('--linedel') || this.switches.has('--bytes');
    return isSettled
      ? this.decoded(source)
      : watchedText(this.decoded(source), (message) => this.reporter.note(message));
  }

  private table(source: Rereadable, file: string | undefined): OpenTable {
    const { switches, tables } = this;
    const { catalog, environment } = this.engine;
    return openTable(source, {
      format: tables.format(),
      options: formatOptionsOf(switches),
      specification: tables.specification,
      catalog,
      budget: environment.budget,
      file,
      warn: (notice) => void (switches.has('--check') || environment.onWarning(notice)),
    });
  }

  private firstLines(source: ByteSource): RecordReader {
    const { switches } = this;
    const { budget } = this.engine.environment;
    const format = switches.value('--recfm') ?? 'D';
    const length = switches.wholeNumber('--lrecl', 1);
    const lines = (): RecordReader => {
      const reader = new LineReader(this.text(source), budget, delimiterOf(switches));
      return switches.has('--linedel') ? withoutLineFeeds(reader) : reader;
    };
    if (format === 'D') return lines();
    if (length === undefined) throw badSwitch(`--recfm ${format} needs --lrecl`);
    if (length > budget.limits.recordLength) throw badSwitch(budget.exceeded('recordLength').message);
    if (format === 'FD') return new FittedReader(lines(), length, switches.has('--bytes'));
    // Fixed records may be binary, and then their first bytes are no byte-order mark.
    return new FixedReader(switches.has('--encoding') ? this.decoded(source) : source, budget, length);
  }
}
