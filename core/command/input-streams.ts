// Opens the input streams that the switches name, in their formats.
import { CsvReader } from '../input/csv-reader.js';
import { decodedSource } from '../input/encoding.js';
import { FittedReader, FixedReader, LineReader } from '../input/line-reader.js';
import { type NumberSpelling, numberSpelling } from '../input/number-spelling.js';
import type { ByteSource, RecordReader } from '../input/source.js';
import type { Budget } from '../numbers/index.js';
import { Columns, UnreadColumns } from '../records/columns.js';
import { quoted } from '../values/errors.js';
import { FileSource, STDIN } from './files.js';
import type { Reporter } from './reporter.js';
import { CommandInput } from './shell.js';
import type { SwitchName } from './switch-table.js';
import { badSwitch, type Switches } from './switches.js';

export const OTHER_STREAMS = [2, 3, 4, 5, 6, 7, 8] as const;

const NAMED_CHARACTERS: Readonly<Record<string, string>> = {
  tab: '\t',
  '\\t': '\t',
  '\\n': '\n',
  '\\r': '\r',
  '\\0': '\0',
};

/** The character that a switch gives, which may be spelt `tab` or `\t`. */
export function characterOf(switches: Switches, name: SwitchName): string | undefined {
  const value = switches.value(name);
  if (value === undefined) return undefined;
  const text = Object.hasOwn(NAMED_CHARACTERS, value) ? NAMED_CHARACTERS[value] : value;
  // The C++ specs takes the first character of a longer line delimiter.
  if (text.charCodeAt(0) < 0x80 && (text.length === 1 || name === '--linedel')) return text[0];
  throw badSwitch(`${name} needs one ASCII character, or tab, not ${quoted(value)}`);
}

const NOTHING: ByteSource = { read: () => 0 };

export class InputStreams {
  readonly readers: (RecordReader | undefined)[] = [];
  readonly sources: FileSource[] = [];
  columns: Columns | undefined;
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
    switches.depends('--lrecl', '--recfm');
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
      this.readers[number - 1] = switches.has('--csv')
        ? this.csv(open(name))
        : new LineReader(this.decoded(open(name)), budget);
    }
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

  private csv(source: ByteSource): CsvReader {
    const { switches, budget } = this;
    return new CsvReader(this.decoded(source), {
      separator: characterOf(switches, '--separator'),
      header: !switches.has('--no-header'),
      skip: switches.wholeNumber('--skip', 0),
      budget,
      warn: (message) => this.reporter.note(message),
    });
  }

  private firstCsv(source: ByteSource): RecordReader {
    const { switches } = this;
    const reader = this.csv(source);
    // An input with no rows at all has no header to hold a name against, and no record in which to look it up.
    const isUnread = reader.columns.length === 0 && !switches.has('--no-header');
    this.columns = isUnread ? new UnreadColumns() : new Columns(reader.columns);
    this.spelling = numberSpelling({ locale: switches.value('--numbers'), separator: reader.separator });
    this.reporter.inputLine = () => reader.line;
    return reader;
  }

  private firstLines(source: ByteSource): RecordReader {
    const { switches, budget } = this;
    const format = switches.value('--recfm') ?? 'D';
    const length = switches.wholeNumber('--lrecl', 1);
    const lines = (): RecordReader =>
      new LineReader(this.decoded(source), budget, characterOf(switches, '--linedel')?.charCodeAt(0));
    if (format === 'D') return lines();
    if (length === undefined) throw badSwitch(`--recfm ${format} needs --lrecl`);
    if (length > budget.limits.recordLength) throw badSwitch(budget.exceeded('recordLength').message);
    if (format === 'FD') return new FittedReader(lines(), length, switches.has('--bytes'));
    // Fixed records may be binary, and then their first bytes are no byte-order mark.
    return new FixedReader(switches.has('--encoding') ? this.decoded(source) : source, budget, length);
  }
}
