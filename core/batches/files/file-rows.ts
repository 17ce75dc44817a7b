// The rows of a table, less those that batches have taken. The general path reads this in place of the table.
import type { Catalog } from '../../registry/catalog.js';
import { replayed } from '../../streams/replay.js';
import type { Table } from '../../streams/table.js';
import type { TableFile } from '../../streams/table-file.js';
import type { AnyValue } from '../../values/compounds.js';
import type { Course } from '../course.js';
import type { Speculation } from '../speculation.js';
import { ChunkWork, type PreparedChunk, scannerFor, type Start, unpacked } from './chunk-work.js';
import { Chunks, filling, LONGEST_CHUNK } from './chunks.js';
import { type Chunk, Crew, type Threads } from './crew.js';
import type { Layout } from './layout.js';
import type { RowArchive } from './row-archive.js';

/** The first chunk is small, since the general path takes it: it must do some things first, such as write a header. */
const FIRST_CHUNK = 1 << 10;
const GROWTH = 8;
/** Enough to pay for the work that each batch takes, and few enough for its lists to stay in the cache. */
const USUAL_ROWS = 12_000;
const MOST_BYTES = 1 << 19;
/** A smaller one, as from a slow pipe, is quicker by the general path. */
const LEAST_CHUNK = 1 << 11;

export interface FileOptions {
  readonly catalog: Catalog;
  readonly threads: Threads<Layout> | undefined;
  /** Whether no finished row could be held back by a wait for more input. */
  readonly mayReadAhead: boolean;
  /** For tests, the size of every chunk. */
  readonly chunkBytes: number | undefined;
}

function layoutOf(file: TableFile, isHeaded: boolean): Layout | undefined {
  const facts = file.cells?.delimited?.facts;
  const fits = file.cells ? facts && facts.width > 0 && file.format.ordinaryRows : file.format.kernel?.readJsonLines;
  return fits
    ? { format: file.format.name, facts, names: file.shape.names, indexes: file.indexes, isHeaded }
    : undefined;
}

function* rowsLeftIn(file: TableFile): Generator<AnyValue, void> {
  for (let row = file.next(); row !== undefined; row = file.next()) yield row;
}

export class FileRows {
  private readonly area: Uint8Array;
  private readonly works = new Map<string, ChunkWork>();
  private crew: Crew<Layout> | undefined = undefined;
  private count = 0;
  private size = FIRST_CHUNK;
  private usualSize = MOST_BYTES >> 3;
  /** How many bytes batches have taken, and since when. */
  private taken = 0;
  private readonly since = Date.now();

  constructor(
    private readonly speculation: Speculation,
    private readonly course: Course,
    private readonly archive: RowArchive,
    private readonly options: FileOptions,
  ) {
    this.area = speculation.workspace.octets(LONGEST_CHUNK);
    speculation.workspace.keep();
  }

  *rowsOf(table: Table): Generator<AnyValue, void> {
    for (let file = table.current; file !== undefined; table.advance(), file = table.current) {
      const layout = layoutOf(file, table.columns !== undefined);
      yield* layout ? this.rowsIn(file, layout) : rowsLeftIn(file);
    }
    this.course.finish();
  }

  private *rowsIn(file: TableFile, layout: Layout): Generator<AnyValue, void> {
    const { workspace } = this.speculation;
    const work = this.workFor(layout);
    const rest = file.rest();
    const source = this.options.mayReadAhead ? filling(rest.source) : rest.source;
    const chunks = new Chunks(this.area, source, (start, end) => work.scanner.endOfRows(start, end));
    let { line } = rest;
    for (const chunk of this.chunksOf(chunks, layout, work)) {
      const { bytes } = chunk;
      const start = { file: file.file, line, record: file.count };
      this.archive.current = { scanner: work.scanner, start };
      const taken = yield* this.tryToTake(file, work, chunk, start);
      if (taken) {
        const items = taken.survivors.length === 0 ? undefined : (taken.scanned ?? work.scan(bytes, start)).items;
        file.count += taken.rows;
        line += taken.lines;
        this.taken += bytes.length;
        this.usualSize = Math.min(MOST_BYTES, Math.ceil((USUAL_ROWS * bytes.length) / taken.lines));
        // The stage that they go to may clear the workspace.
        if (items) yield* Array.from(taken.survivors, (row) => items.valueAt(row));
      } else {
        file.feed(replayed(bytes), line);
        workspace.clear();
        const address = workspace.addressOf(bytes);
        line += work.scanner.countLines(address, address + bytes.length);
        yield* rowsLeftIn(file);
      }
    }
    file.feed(chunks.rest(), line);
    yield* rowsLeftIn(file);
    file.end();
    yield* rowsLeftIn(file);
  }

  /** Tries what another thread has prepared, and then this one. It gives any rows that the reader was holding back. */
  private *tryToTake(
    file: TableFile,
    work: ChunkWork,
    chunk: Chunk,
    start: Start,
  ): Generator<AnyValue, PreparedChunk | undefined> {
    const { bytes, number } = chunk;
    const shared = chunk.result && unpacked(chunk.result);
    if (this.options.chunkBytes === undefined && bytes.length < LEAST_CHUNK) return undefined;
    this.speculation.workspace.clear();
    let prepared = shared ?? work.prepare(bytes, number, start);
    if (prepared && prepared.rows > 0) {
      file.passOver();
      yield* rowsLeftIn(file);
    }
    // Those rows have counted as records, so the chunk was prepared with the wrong start.
    if (file.count !== start.record) return undefined;
    const isTaken = prepared !== undefined && this.course.take(prepared);
    if (chunk.wasShared) this.crew?.judge(isTaken && shared !== undefined);
    if (isTaken || !shared) return isTaken ? prepared : undefined;
    prepared = work.prepare(bytes, number, start);
    return prepared && this.course.take(prepared) ? prepared : undefined;
  }

  private workFor(layout: Layout): ChunkWork {
    const { speculation, works } = this;
    const key = JSON.stringify(layout);
    const work =
      works.get(key) ?? new ChunkWork(speculation, this.course, scannerFor(speculation, this.options.catalog, layout));
    works.set(key, work);
    return work;
  }

  private *chunksOf(chunks: Chunks, layout: Layout, work: ChunkWork): Generator<Chunk, void> {
    const { threads, chunkBytes } = this.options;
    const next = (): Chunk | undefined => {
      const bytes = chunks.next(chunkBytes ?? this.size);
      this.size = Math.min(this.usualSize, GROWTH * this.size);
      return bytes && { bytes, number: this.count++ };
    };
    for (;;) {
      const wanted = threads && !this.crew && this.taken > 0 ? threads.wanted(this.taken, Date.now() - this.since) : 0;
      if (threads && wanted > 0) {
        this.crew = new Crew(threads, wanted, layout, work.job);
        this.archive.helpers = { crew: this.crew, work };
      }
      if (this.crew?.job === work.job && this.crew.isReady && (yield* this.crew.share(next))) return;
      const chunk = next();
      if (!chunk) return;
      yield chunk;
    }
  }
}
