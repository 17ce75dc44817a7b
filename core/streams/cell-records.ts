// The rows of a table, as the records of a specification.
import type { CellReader } from '../registry/cells.js';
import type { FormatInput } from '../registry/format.js';
import { Chunk, NO_CHUNK } from '../values/chunk.js';
import { WordCache } from '../values/word-cache.js';
import type { RecordBytes, RecordReader } from './source.js';

/** More rows than a specification can look ahead, and a power of two. */
const REMEMBERED_ROWS = 1024;
/** Fewer bytes are likely to be those of a single row, which would not repay the making of a chunk. */
const LEAST_CHUNK = 2048;

export class CellRecords implements RecordReader {
  private count = 0;
  private readonly lines = new Float64Array(REMEMBERED_ROWS);
  private readonly words = new WordCache();
  private chunk = NO_CHUNK;

  constructor(
    readonly table: CellReader,
    private readonly input: FormatInput,
  ) {}

  read(into: RecordBytes): boolean {
    if (!this.table.read(into)) return false;
    this.lines[++this.count & (REMEMBERED_ROWS - 1)] = this.input.line ?? 0;
    if (into.chunk.bytes !== into.bytes) this.adopt(into);
    return true;
  }

  /** Counts rows that were cut elsewhere. */
  passOver(count: number): void {
    this.count += count;
  }

  /** The line on which a recent record began. Both count from 1. */
  lineOf(record: number): number | undefined {
    const isRecent = record <= this.count && record > this.count - REMEMBERED_ROWS;
    return (isRecent && this.lines[record % REMEMBERED_ROWS]) || undefined;
  }

  private adopt(record: RecordBytes): void {
    const { bytes } = record;
    if (bytes !== this.chunk.bytes && bytes.length >= LEAST_CHUNK)
      this.chunk = new Chunk(bytes, bytes.length, this.words);
    record.chunk = bytes === this.chunk.bytes ? this.chunk : NO_CHUNK;
    record.table = this.table;
  }
}
