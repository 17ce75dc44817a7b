// The memory that threads share: a ring of slots, each of which holds a chunk and then what was made of it.
// The main thread fills and empties the slots in order. Any thread may claim one that is waiting.
import { LONGEST_CHUNK } from './chunks.js';
import { bytesOf, type List } from '../workspace.js';

const KINDS = [Uint8Array, Int32Array, Float64Array] as const;
const LONGEST_RESULT = 4 << 20;
const MOST_LISTS = 254;
const HEADING = 8 * (MOST_LISTS + 2);
const SLOT = HEADING + LONGEST_CHUNK + LONGEST_RESULT;

// The counters, which stand before the slots.
const FILLED = 0;
const CLAIMED = 1;
const READY = 2;
const DEAD = 3;
const REPORTS = 4;
const COUNTERS = 64;

// A slot's heading. The kind and length of each list follow.
const STATE = 0;
const LENGTH = 1;
const NUMBER = 2;
const LISTS = 3;
const FIRST_LIST = 4;

const UNFINISHED = 0;
const FINISHED = 1;
const DECLINED = 2;

const rounded = (size: number): number => (size + 7) & -8;

/** Chunks are numbered from 0. */
export class Ring {
  readonly slots: number;
  private readonly counters: Int32Array;
  private isServing = false;

  constructor(readonly buffer: SharedArrayBuffer) {
    this.slots = (buffer.byteLength - COUNTERS) / SLOT;
    this.counters = new Int32Array(buffer, 0, COUNTERS / 4);
  }

  static withSlots(count: number): Ring {
    return new Ring(new SharedArrayBuffer(COUNTERS + count * SLOT));
  }

  /** How many workers have said that they are ready. */
  get ready(): number {
    return Atomics.load(this.counters, READY);
  }

  get hasDeadWorker(): boolean {
    return Atomics.load(this.counters, DEAD) !== 0;
  }

  get reports(): number {
    return Atomics.load(this.counters, REPORTS);
  }

  /** From a worker. One that ends before it is ready has taken no work, and is not missed. */
  report(state: 'ready' | 'ended'): void {
    if (state === 'ready' || this.isServing) Atomics.add(this.counters, state === 'ready' ? READY : DEAD, 1);
    this.isServing = true;
    Atomics.add(this.counters, REPORTS, 1);
    Atomics.notify(this.counters, REPORTS);
  }

  awaitReport(milliseconds: number): void {
    Atomics.wait(this.counters, REPORTS, this.reports, milliseconds);
  }

  /** Offers the next chunk, and gives how many it has been offered. The last chunk of that slot must have been used. */
  offer(bytes: Uint8Array, number: number): number {
    const chunk = Atomics.load(this.counters, FILLED);
    const heading = this.heading(chunk);
    heading[STATE] = UNFINISHED;
    heading[LENGTH] = bytes.length;
    heading[NUMBER] = number;
    this.bytesOf(chunk).set(bytes);
    Atomics.add(this.counters, FILLED, 1);
    Atomics.notify(this.counters, FILLED, 1);
    return chunk + 1;
  }

  /** The oldest chunk that nobody has claimed. */
  claim(): number | undefined {
    for (;;) {
      const chunk = Atomics.load(this.counters, CLAIMED);
      if (chunk === Atomics.load(this.counters, FILLED)) return undefined;
      if (Atomics.compareExchange(this.counters, CLAIMED, chunk, chunk + 1) === chunk) return chunk;
    }
  }

  awaitOffer(): void {
    Atomics.wait(this.counters, FILLED, Atomics.load(this.counters, CLAIMED));
  }

  /** The number that it was offered with. */
  numberOf(chunk: number): number {
    return this.heading(chunk)[NUMBER];
  }

  bytesOf(chunk: number): Uint8Array {
    const heading = this.heading(chunk);
    return new Uint8Array(this.buffer, heading.byteOffset + HEADING, heading[LENGTH]);
  }

  /** With no result, or one that does not fit, the chunk is left to the main thread. */
  finish(chunk: number, result: readonly List[] | undefined): void {
    const heading = this.heading(chunk);
    const size = result?.reduce((sum, list) => sum + rounded(list.byteLength), 0) ?? Infinity;
    const fits = result !== undefined && result.length <= MOST_LISTS && size <= LONGEST_RESULT;
    if (fits) {
      let at = heading.byteOffset + HEADING + LONGEST_CHUNK;
      heading[LISTS] = result.length;
      result.forEach((list, index) => {
        heading.set([KINDS.findIndex((kind) => list instanceof kind), list.length], FIRST_LIST + 2 * index);
        new Uint8Array(this.buffer, at).set(bytesOf(list));
        at += rounded(list.byteLength);
      });
    }
    Atomics.store(heading, STATE, fits ? FINISHED : DECLINED);
    Atomics.notify(heading, STATE);
  }

  /** Whether a chunk is finished, or is within some time. */
  isFinished(chunk: number, milliseconds = 0): boolean {
    const heading = this.heading(chunk);
    if (milliseconds > 0) Atomics.wait(heading, STATE, UNFINISHED, milliseconds);
    return Atomics.load(heading, STATE) !== UNFINISHED;
  }

  resultOf(chunk: number): List[] | undefined {
    const heading = this.heading(chunk);
    if (heading[STATE] === DECLINED) return undefined;
    let at = heading.byteOffset + HEADING + LONGEST_CHUNK;
    return Array.from({ length: heading[LISTS] }, (_, index) => {
      const Kind: new (buffer: SharedArrayBuffer, at: number, length: number) => List =
        KINDS[heading[FIRST_LIST + 2 * index]];
      const list = new Kind(this.buffer, at, heading[FIRST_LIST + 2 * index + 1]);
      at += rounded(list.byteLength);
      return list;
    });
  }

  private heading(chunk: number): Int32Array {
    return new Int32Array(this.buffer, COUNTERS + (chunk % this.slots) * SLOT, HEADING / 4);
  }
}
