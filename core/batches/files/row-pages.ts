// The bytes of many rows, in pages that all threads can read.
import { AT_ONCE } from '../key-table.js';
import type { Workspace } from '../workspace.js';

const PAGE_BITS = 24;
const PAGE = 1 << PAGE_BITS;
/** Rows are copied a word at a time, and so read up to a word past their end. */
const WORD = 8;
const BLOCK_BITS = 18;
const BLOCK = 1 << BLOCK_BITS;

/** It can be sent to another thread. */
export interface HeldRows {
  readonly pages: DataView[];
  /** For each row of a block two numbers: its start in its page, and its page and length. */
  readonly blocks: Int32Array[];
}

/** A row is shorter than this, however its chunk was tidied. */
const LENGTH_BITS = 22;

/** For each of some rows, its two numbers. Gives the sum of their lengths. */
function measure(blocks: readonly Int32Array[], rows: Int32Array, places: Int32Array): number {
  let size = 0;
  for (let at = 0; at < rows.length; at++) {
    const block = blocks[rows[at] >> BLOCK_BITS];
    const index = 2 * (rows[at] & (BLOCK - 1));
    places[2 * at] = block[index];
    size += (places[2 * at + 1] = block[index + 1]) & ~(-1 << LENGTH_BITS);
  }
  return size;
}

/** In a loop with no branch, the processor waits for many lines of memory at once. The result means nothing. */
function fetch(pages: readonly DataView[], places: Int32Array): number {
  let sum = 0;
  for (let at = 0; at < places.length; at += 2) {
    const page = pages[places[at + 1] >>> LENGTH_BITS];
    sum ^= page.getInt8(places[at]) ^ page.getInt8(places[at] + (places[at + 1] & ~(-1 << LENGTH_BITS)));
  }
  return sum;
}

/** No eight bytes of UTF-8 are a NaN, so these doubles keep all their bits. */
function copy(from: DataView, start: number, length: number, to: DataView, at: number): void {
  for (let done = 0; done < length; done += WORD) to.setFloat64(at + done, from.getFloat64(start + done, true), true);
}

/** Gives the end of the copies. */
function copyRows(pages: readonly DataView[], places: Int32Array, to: DataView, first: number): number {
  let end = first;
  to.setInt8(end, fetch(pages, places));
  for (let at = 0; at < places.length; at += 2) {
    const length = places[at + 1] & ~(-1 << LENGTH_BITS);
    copy(pages[places[at + 1] >>> LENGTH_BITS], places[at], length, to, end);
    end += length;
  }
  return end;
}

/** Some rows, one after another in the workspace. */
export function gathered(workspace: Workspace, { pages, blocks }: HeldRows, rows: Int32Array): Uint8Array {
  const places = workspace.integers(2 * rows.length);
  const bytes = workspace.octets(measure(blocks, rows, places));
  const to = new DataView(bytes.buffer);
  for (let at = 0, end = bytes.byteOffset; at < places.length; at += 2 * AT_ONCE)
    end = copyRows(pages, places.subarray(at, at + 2 * AT_ONCE), to, end);
  return bytes;
}

export class RowPages {
  length = 0;
  readonly held: HeldRows = { pages: [], blocks: [] };
  /** Of the last page. */
  private used = PAGE;

  get isFull(): boolean {
    return this.held.pages.length === 1 << (32 - LENGTH_BITS);
  }

  /** The rows of one chunk. */
  add(bytes: Uint8Array, bounds: Int32Array): void {
    const { pages, blocks } = this.held;
    if (this.used + bytes.length + WORD > PAGE) {
      pages.push(new DataView(new SharedArrayBuffer(PAGE)));
      this.used = 0;
    }
    // To `set` shared memory goes byte by byte, unless both sides are aligned alike. What follows the bytes is not UTF-8.
    const [last, whole] = [pages[pages.length - 1], bytes.length & -WORD];
    copy(new DataView(bytes.buffer), bytes.byteOffset, whole, last, this.used);
    new Uint8Array(last.buffer).set(bytes.subarray(whole), this.used + whole);
    const [shift, page] = [this.used - bounds[0], (pages.length - 1) << LENGTH_BITS];
    for (let at = 0, row = this.length; at + 1 < bounds.length; at++, row++) {
      const block = (blocks[row >> BLOCK_BITS] ??= new Int32Array(new SharedArrayBuffer(8 * BLOCK)));
      block[2 * (row & (BLOCK - 1))] = bounds[at] + shift;
      block[2 * (row & (BLOCK - 1)) + 1] = page | (bounds[at + 1] - bounds[at]);
    }
    this.length += bounds.length - 1;
    this.used += bytes.length;
  }
}
