// Where records come from: bytes, a buffer that is refilled, and the span of one record.
import type { Budget } from '../numbers/index.js';
import type { ByteSource, CellReader, CellRow } from '../registry/cells.js';
import { Chunk, NO_CHUNK } from '../values/chunk.js';
import { WordCache } from '../values/word-cache.js';
import { replayed } from './replay.js';

export type { ByteSource };

/** One record, as a span of a buffer. A reader fills the same object again for each record. */
export class RecordBytes implements CellRow {
  bytes: Uint8Array = new Uint8Array(0);
  start = 0;
  end = 0;
  /** True only if no byte of the record is above 127. */
  ascii = true;
  /** A quicker way to the bytes. It is either `NO_CHUNK` or a chunk of `bytes`. */
  chunk: Chunk = NO_CHUNK;
  /**
   * Set by whoever keeps a span of `bytes` beyond this record. The reader must then never overwrite those bytes: it
   * passes the flag to `InputBuffer.refill`. Copying each kept span would cost more than a new buffer now and then.
   */
  pinned = false;
  /** In a table, how many cells the row has; otherwise -1. */
  cellCount = -1;
  cells: Int32Array = new Int32Array(64);
  /** The table of which it is a row. */
  table: CellReader | undefined = undefined;
}

export interface RecordReader {
  /** Fills `into` with the next record. False at the end, and ever after. */
  read(into: RecordBytes): boolean;
}

const CHUNK = 1 << 16;

/** A window on a source: `bytes[start..end)` is read but not yet used. */
export class InputBuffer {
  bytes = new Uint8Array(CHUNK);
  start = 0;
  end = 0;
  /** Whether the source has ended. */
  exhausted = false;
  /** Of `bytes` as the latest refill left them. */
  chunk = NO_CHUNK;
  private readonly words = new WordCache();
  private pinned = false;

  constructor(
    private source: ByteSource,
    private readonly budget: Budget,
  ) {}

  /**
   * Reads more, and returns false if the source has ended. It may replace `bytes` and move the unused bytes to its
   * front, so callers keep their offsets relative to `start`. Unused bytes past the limit `recordLength` are an error.
   */
  refill(record: RecordBytes): boolean {
    if (this.exhausted) return false;
    this.pinned ||= record.pinned;
    record.pinned = false;
    const unused = this.end - this.start;
    this.budget.require('recordLength', unused);
    if (this.bytes.length - this.end < CHUNK >> 3) this.makeRoom(unused);
    const count = this.source.read(this.bytes, this.end);
    this.end += count;
    this.exhausted = count === 0;
    this.chunk = new Chunk(this.bytes, this.end, this.words);
    return !this.exhausted;
  }

  /** Gives up the bytes that are not yet used, and those of the source. */
  release(): ByteSource {
    const rest = replayed(this.bytes.slice(this.start, this.end), this.exhausted ? undefined : this.source);
    this.start = this.end;
    this.exhausted = true;
    return rest;
  }

  /** Goes on with another source, once this one is used up. */
  resume(source: ByteSource): void {
    this.source = source;
    this.exhausted = false;
  }

  /** Leaves at least half of the buffer free, so that a long record is moved only a logarithmic number of times. */
  private makeRoom(unused: number): void {
    if (this.pinned || unused * 2 > this.bytes.length) {
      const fresh = new Uint8Array(Math.max(CHUNK, unused * 2));
      fresh.set(this.bytes.subarray(this.start, this.end));
      this.bytes = fresh;
      this.pinned = false;
    } else {
      this.bytes.copyWithin(0, this.start, this.end);
    }
    this.start = 0;
    this.end = unused;
  }
}
