// Opens the input streams that the switches name, in their formats.
import { CsvReader } from '../streams/csv-reader.js';
import { decodedSource } from '../streams/encoding.js';
import { FittedReader, FixedReader, LineReader } from '../streams/line-reader.js';
import { type NumberSpelling, numberSpelling } from '../values/number-spelling.js';
import type { ByteSource, RecordReader } from '../streams/source.js';
import { watchedText } from '../streams/unmarked.js';
import type { Budget } from '../numbers/index.js';
import { Columns, UnreadColumns } from '../specifications/records/columns.js';
import { quoted } from '../values/errors.js';
import { FileSource, STDIN } from './files.js';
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

function columnsOf(reader: CsvReader, switches: Switches): Columns {
  // An input with no rows at all has no header to hold a name against, and no record in which to look it up.
  return reader.columns.length === 0 && !switches.has('--no-header')
    ? new UnreadColumns()
    : new Columns(reader.columns);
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
    private readonly budget: Budget,
    private readonly reporter: Reporter,
    inputCommand: string | undefined,
  ) {
    switches.exclusive('--inFile', '--inCmd');
    for (const name of ['--recfm', '--linedel'] as const) switches.exclusive('--csv', name);
    for (const name of ['--no-header', '--skip'] as const) switches.depends(name, '--csv');
    switches.depends('--separator', '--csv', '--csv-out');
    const file = switches.value('--inFile');
    const open = (name: string): ByteSource =>
      switches.has('--check') ? NOTHING : this.watched(FileSource.open(name));
    const first = file === undefined ? this.standardSource(inputCommand) : open(file);
    const ending: ByteSource = {
      read: (into, offset) => {
        const count = first.read(into, offset);
        this.hasEnded = count === 0;
        return count;
      },
    };
    this.readers[0] = switches.has('--csv') ? this.firstCsv(ending) : this.firstLines(ending);
    for (const number of OTHER_STREAMS) {
      const name = switches.value(`--is${number}`);
      if (name === undefined) continue;
      const reader = switches.has('--csv') ? this.csv(open(name)) : new LineReader(this.text(open(name)), budget);
      if (reader instanceof CsvReader) this.otherColumns.set(number, columnsOf(reader, switches));
      this.readers[number - 1] = reader;
    }
    if (!switches.has('--csv')) return;
    const hasSemicolons = this.readers.some((reader) => reader instanceof CsvReader && reader.separator === ';');
    this.spelling = numberSpelling({
      locale: switches.value('--numbers'),
      separator: hasSemicolons ? ';' : undefined,
      warn: (message) => reporter.note(message),
    });
  }

  /** Warns of a last row that holds the totals of the others, unless the specification mentions its label. */
  noteTotals(specification: string): void {
    const [reader] = this.readers;
    const row = this.hasEnded && reader instanceof CsvReader ? reader.rowOfTotals : undefined;
    if (!row || ['"', "'"].some((quote) => specification.includes(quote + row.label))) return;
    const remedy = `to leave it out, test for ${quoted(row.label)} with IF`;
    this.reporter.note(`line ${row.line} looks like a row of totals, and was read as data; ${remedy}`);
  }

  /** A command is started only when its output is first wanted, so that a mistake in the specification runs nothing. */
  private standardSource(command: string | undefined): ByteSource {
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

  private csv(source: ByteSource): CsvReader {
    const { switches, budget } = this;
    return new CsvReader(this.decoded(source), {
      separator: switches.value('--separator'),
      header: !switches.has('--no-header'),
      skip: switches.wholeNumber('--skip', 0),
      budget,
      warn: (message) => {
        if (!switches.has('--check')) this.reporter.note(message);
      },
    });
  }

  private firstCsv(source: ByteSource): RecordReader {
    const reader = this.csv(source);
    this.columns = columnsOf(reader, this.switches);
    this.reporter.inputLine = (record) => reader.lineOf(record);
    return reader;
  }

  private firstLines(source: ByteSource): RecordReader {
    const { switches, budget } = this;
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
