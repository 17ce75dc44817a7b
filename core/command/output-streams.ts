// The output streams that the switches name, in their formats.
import type { FormatDefinition } from '../registry/format.js';
import type { CellsOut } from '../specifications/output/cell-line.js';
import type { OutputStream, Sink } from '../specifications/output/outputs.js';
import { characters } from '../values/characters.js';
import { decode, encode, isAscii } from '../values/utf8.js';
import { FileSink, identityOf, isTerminal, STDERR, STDOUT } from './files.js';
import { formatOptionsOf, listIn } from './format-options.js';
import { OTHER_STREAMS } from './input-streams.js';
import { shellSink } from './shell.js';
import { badSwitch, type Switches } from './switches.js';

const BATCH = 1 << 16;

type Format = (text: string, marks: Parameters<Sink['write']>[3]) => string;

const asJson: Format = (text, marks) => JSON.stringify({ text, exact: !marks, why: marks?.[0].value.why ?? '' });
const asAscii: Format = (text) =>
  characters(text)
    .toArray()
    .map((each) => (/^[ -~]$/.test(each) ? each : '.'))
    .join('');

/** Takes single records, and passes them on in a format: at once to a terminal, and otherwise in batches. */
class FormattingSink implements Sink {
  readonly takesBatches = false;
  private waiting = '';

  constructor(
    private readonly next: Sink,
    private readonly formats: readonly Format[],
    private readonly options: { readonly bytewise: boolean; readonly isPrompt: boolean },
  ) {}

  write(bytes: Uint8Array, start: number, end: number, marks: Parameters<Sink['write']>[3]): void {
    const text = decode(bytes, start, end, isAscii(bytes, start, end), this.options.bytewise);
    this.waiting +=
      this.formats.reduce((formatted, format) => format(formatted, marks), text) + (this.next.takesBatches ? '\n' : '');
    if (this.options.isPrompt || !this.next.takesBatches || this.waiting.length >= BATCH) this.flush();
  }

  flush(): void {
    const bytes = encode(this.waiting);
    this.waiting = '';
    if (bytes.length > 0) this.next.write(bytes, 0, bytes.length);
  }
}

export class OutputStreams {
  readonly sink: Sink;
  readonly otherSinks = new Map<OutputStream, Sink>();
  readonly cellsOut: CellsOut | undefined;
  private readonly header: readonly string[] | undefined;
  private readonly first: FileSink;
  private readonly files: FileSink[] = [];
  private readonly formatters: FormattingSink[] = [];

  constructor(
    private readonly switches: Switches,
    format: () => FormatDefinition,
  ) {
    switches.exclusive('--shell', '--outFile');
    switches.exclusive('--shell', '--json', '--csv-out');
    for (const name of ['--header', '--no-formula-guard'] as const) switches.depends(name, '--csv-out');
    const writer = switches.has('--csv-out') ? format().cellWriter?.(formatOptionsOf(switches)) : undefined;
    if (!writer && switches.has('--csv-out'))
      throw badSwitch(`a specification cannot write the format '${format().name}'`);
    this.header = switches.all('--header').map(listIn).at(-1);
    this.cellsOut = writer && { writer, width: this.header?.length };
    this.first = this.file(switches.value('--outFile') ?? STDOUT);
    this.sink = this.formatted(switches.has('--shell') ? shellSink : this.first);
    this.otherSinks.set('stderr', this.formatted(new FileSink(STDERR)));
    for (const number of OTHER_STREAMS) {
      const name = switches.value(`--os${number}`);
      if (name !== undefined) this.otherSinks.set(number, this.formatted(this.file(name)));
    }
  }

  /** Creates or empties the files, unless one of them is also being read, or is named twice. */
  open(inputs: readonly (string | number)[]): void {
    const read = new Set(inputs.map(identityOf));
    for (const { file } of this.files) {
      const identity = identityOf(file);
      const title = typeof file === 'string' ? `the output file '${file}'` : 'the output';
      if (identity !== undefined && read.has(identity))
        throw badSwitch(`${title} is also an input; write to another file`);
    }
    const names = this.files.map(({ file }) => identityOf(file) ?? (/^\/dev\//.test(`${file}`) ? undefined : file));
    const twice = this.files.find((_, index) => names[index] !== undefined && names.indexOf(names[index]) < index);
    if (twice) throw badSwitch(`'${twice.file}' is named for two output streams`);
    for (const file of this.files) file.open();
    const [header, writer] = [this.header, this.cellsOut?.writer];
    if (header !== undefined && writer)
      this.first.print(`${writer.row(header.map((name) => writer.cell(name, true)))}\n`);
  }

  flush(): void {
    for (const formatter of this.formatters) formatter.flush();
  }

  close(): void {
    this.flush();
    for (const file of this.files) file.close();
  }

  private file(name: string | number): FileSink {
    const file = new FileSink(name);
    this.files.push(file);
    return file;
  }

  private formatted(sink: Sink): Sink {
    const { switches } = this;
    const formats = [...(switches.has('--toASCII') ? [asAscii] : []), ...(switches.has('--json') ? [asJson] : [])];
    const isPrompt =
      sink instanceof FileSink && typeof sink.file === 'number' && (sink.file === STDERR || isTerminal(sink.file));
    if (formats.length === 0 && !isPrompt) return sink;
    const formatter = new FormattingSink(sink, formats, {
      bytewise: switches.has('--bytes') && switches.has('--toASCII'),
      isPrompt,
    });
    this.formatters.push(formatter);
    return formatter;
  }
}
