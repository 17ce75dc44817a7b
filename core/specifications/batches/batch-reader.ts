// The records of the first input, less those that batches have taken. The general path reads this in place of the input.
// It is asked for a record only between two cycles, so that is when a batch is taken in.
import { Chunks, LONGEST_CHUNK } from '../../batches/files/chunks.js';
import { type Chunk, Crew, type Threads } from '../../batches/files/crew.js';
import { CellRecords } from '../../streams/cell-records.js';
import { LineReader } from '../../streams/line-reader.js';
import { replayed } from '../../streams/replay.js';
import type { ByteSource, RecordBytes, RecordReader } from '../../streams/source.js';
import type { Run } from '../records/run.js';
import { type BatchWork, type Prepared, unpacked } from './batch-work.js';
import type { Framing } from './cutting.js';

/** Chunks grow while their batches pay, and shrink while they do not, so that one odd record costs few others. */
const SHORT_CHUNK = 1 << 15;
/** It only tries the work out, in code that V8 has yet to optimise. */
const FIRST_CHUNK = 1 << 12;
const LONG_CHUNK = 1 << 19;
/** With more, the lists of a batch do not fit the cache of a core. */
const MOST_RECORDS = 1 << 14;
/** A smaller one, as from a slow pipe, is quicker by the general path. */
const LEAST_CHUNK = 1 << 11;
/** The milliseconds that the first batches take over later ones. */
const WARM_UP = 50;
/** Reading, writing and copying for a worker stay with the main thread, and are about half the time of a batch. */
const SHARE_SPARED = 0.5;

/** A reader that can give up its input, and then be handed stretches of it. */
export interface Stretches {
  readonly reader: RecordReader;
  readonly framing: Framing;
  rest(): { readonly source: ByteSource; readonly line: number };
  feed(source: ByteSource, line: number): void;
  /** The next stretch is one of ordinary rows. It may then give rows that it was holding back. */
  passOver?(): void;
  count?(records: number): void;
  end?(): void;
}

export function stretchesOf(reader: RecordReader | undefined, format: string): Stretches | undefined {
  if (reader instanceof LineReader) {
    return {
      reader,
      framing: undefined,
      rest: () => ({ source: reader.rest(), line: 0 }),
      feed: (source) => reader.feed(source),
    };
  }
  if (!(reader instanceof CellRecords) || !reader.table.delimited) return undefined;
  const { delimited } = reader.table;
  return {
    reader,
    framing: { format, facts: delimited.facts },
    rest: () => delimited.rest(),
    feed: (source, line) => delimited.feed(source, line),
    passOver: () => delimited.passOver(),
    count: (records) => reader.passOver(records),
    end: () => delimited.end(),
  };
}

export interface BatchOptions {
  readonly threads: Threads<Framing> | undefined;
  /** For tests, the size of every chunk. */
  readonly chunkBytes: number | undefined;
}

export class BatchReader implements RecordReader {
  /** It has no record until the first turn. */
  private reader: RecordReader = { read: () => false };
  /** It pauses whenever the reader has been handed something. */
  private readonly turns = this.handOver();
  private crew: Crew<Framing> | undefined = undefined;
  private size = FIRST_CHUNK;
  /** How many bytes have been read, and how many batches in a row have paid. */
  private position = 0;
  private streak = 0;

  constructor(
    private readonly run: Run,
    private readonly work: BatchWork,
    private readonly stretches: Stretches,
    private readonly options: BatchOptions,
  ) {}

  read(into: RecordBytes): boolean {
    while (this.reader.read(into) === false) if (this.turns.next().done) return false;
    return true;
  }

  private *handOver(): Generator<void, void> {
    const { work, stretches } = this;
    const { workspace } = work.speculation;
    const rest = stretches.rest();
    const area = workspace.octets(LONGEST_CHUNK);
    workspace.keep();
    const chunks = new Chunks(area, rest.source, (start, end) => work.cutting.endOfRecords(start, end));
    let { line } = rest;
    this.reader = stretches.reader;
    // It may have rows in hand.
    yield;
    for (const chunk of this.chunksOf(chunks)) {
      const { bytes } = chunk;
      const prepared = yield* this.acceptable(chunk);
      if (chunk.wasShared) this.crew?.judge(prepared?.paid === true);
      this.position += bytes.length;
      this.streak = prepared?.paid ? this.streak + 1 : 0;
      const wanted = prepared?.paid
        ? Math.min(2 * this.size, (MOST_RECORDS * bytes.length) / prepared.records)
        : this.size / 4;
      this.size = Math.max(SHORT_CHUNK, Math.min(LONG_CHUNK, Math.floor(wanted)));
      if (prepared) {
        work.takeIn(prepared);
        stretches.count?.(prepared.records);
        line += prepared.lines;
        this.run.environment.pulse?.();
      } else {
        work.settle();
        stretches.feed(replayed(bytes), line);
        workspace.clear();
        const address = workspace.addressOf(bytes);
        line += work.cutting.countLines(address, address + bytes.length);
        yield;
      }
    }
    work.settle();
    stretches.feed(chunks.rest(), line);
    yield;
    stretches.end?.();
    yield;
  }

  private *acceptable({ bytes, result, wasShared }: Chunk): Generator<void, Prepared | undefined> {
    const { work, stretches, run } = this;
    if (this.options.chunkBytes === undefined && bytes.length < LEAST_CHUNK) return undefined;
    const prepared = wasShared ? result && unpacked(result) : work.prepare(bytes);
    const { cycle } = run;
    if (prepared && stretches.passOver) yield stretches.passOver();
    // A row that was held back has had its cycle since, and may have changed what the batch started from.
    return prepared && run.cycle === cycle && work.accepts(prepared) ? prepared : undefined;
  }

  private *chunksOf(chunks: Chunks): Generator<Chunk, void> {
    const { threads, chunkBytes } = this.options;
    const since = Date.now();
    let count = 0;
    const next = (): Chunk | undefined => {
      const bytes = chunks.next(chunkBytes ?? this.size);
      return bytes && { bytes, number: count++ };
    };
    for (;;) {
      const mayStart =
        threads && !this.crew && this.streak > (threads.isPatient ? 0 : 4) && !this.work.speculation.isExpected;
      const wanted = mayStart ? threads.wanted(this.position, (Date.now() - since - WARM_UP) * SHARE_SPARED) : 0;
      if (threads && wanted > 0) this.crew = new Crew(threads, wanted, this.stretches.framing, this.work.job);
      if (this.crew?.isReady && (yield* this.crew.share(next))) return;
      const chunk = next();
      if (!chunk) return;
      yield chunk;
    }
  }
}
