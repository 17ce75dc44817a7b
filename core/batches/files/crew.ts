// Shares chunks among threads, and gives what was made of them in their order.
import { SpecsError } from '../../values/errors.js';
import type { List } from '../workspace.js';
import { Ring } from './ring.js';

/** How a host that has threads lends them. */
export interface Threads<Given> {
  /** How many workers to have, now that so many bytes have taken so long. */
  wanted(bytes: number, milliseconds: number): number;
  /** Each runs the same command, and calls `serve` in place of reading its input. */
  start(count: number, ring: SharedArrayBuffer, given: Given): void;
  /** Gives each some plain data, in which shared memory stays shared. It can be heard at once. */
  tell(news: unknown): void;
  /** For tests: the workers are waited for, and are left every chunk. */
  readonly isPatient: boolean;
}

export interface Chunk {
  readonly bytes: Uint8Array;
  readonly number: number;
  readonly wasShared?: boolean;
  readonly result?: readonly List[] | undefined;
}

/** What any thread does with a chunk, in silence. Undefined leaves the chunk to the main thread. */
export type Job = (bytes: Uint8Array, number: number) => readonly List[] | undefined;

const SLOTS_A_THREAD = 4;
const NAP = 50;
/** A worker that is silent for so long may have been stopped with no word, as for want of memory. */
const PATIENCE = 5000;
/** Threads are given up once so many more of their chunks have had to be done again than not. */
const MOST_WASTED = 32;

/** Does the chunks that the main thread offers, for ever. */
export function serve(ring: Ring, job: Job): never {
  for (ring.report('ready'); ; ring.awaitOffer()) while (workOnOne(ring, job));
}

function workOnOne(ring: Ring, job: Job): boolean {
  const chunk = ring.claim();
  if (chunk !== undefined) ring.finish(chunk, job(ring.bytesOf(chunk), ring.numberOf(chunk)));
  return chunk !== undefined;
}

export class Crew<Given> {
  private readonly ring: Ring;
  private offered = 0;
  private used = 0;
  private wasted = 0;
  private isDismissed = false;

  constructor(
    private readonly threads: Threads<Given>,
    count: number,
    given: Given,
    readonly job: Job,
  ) {
    const ring = (this.ring = Ring.withSlots(SLOTS_A_THREAD * (count + 1)));
    threads.start(count, ring.buffer, given);
    const deadline = Date.now() + 4 * PATIENCE;
    while (threads.isPatient && ring.reports < count && Date.now() < deadline) ring.awaitReport(NAP);
  }

  get isReady(): boolean {
    return !this.isDismissed && this.ring.ready > 0;
  }

  tell(news: unknown): void {
    this.threads.tell(news);
  }

  /** Hears whether what was made of a chunk could be used. */
  judge(wasUseful: boolean): void {
    this.wasted = Math.max(0, this.wasted + (wasUseful ? -1 : 1));
    this.isDismissed ||= this.wasted > MOST_WASTED && !this.threads.isPatient;
  }

  /** Reads ahead with `next`, until that has no more or the crew is dismissed. Returns whether it has no more. */
  *share(next: () => Chunk | undefined): Generator<Chunk, boolean> {
    const { ring } = this;
    let hasEnded = false;
    let failure: { readonly error: unknown } | undefined;
    for (;;) {
      try {
        while (!hasEnded && !this.isDismissed && this.offered - this.used < ring.slots) {
          const chunk = next();
          hasEnded = chunk === undefined;
          if (chunk) this.offered = ring.offer(chunk.bytes, chunk.number);
        }
      } catch (error) {
        [hasEnded, failure] = [true, { error }];
      }
      if (this.used === this.offered) break;
      const result = this.awaited(this.used) ? ring.resultOf(this.used) : undefined;
      yield { bytes: ring.bytesOf(this.used), number: ring.numberOf(this.used), wasShared: true, result };
      this.used++;
    }
    if (failure) throw failure.error;
    return hasEnded;
  }

  /** False if it is not coming. */
  private awaited(chunk: number): boolean {
    const { ring } = this;
    for (let waited = 0; ;) {
      if (ring.hasDeadWorker)
        throw new SpecsError('function', 'a worker thread has ended unexpectedly; try --threads 1');
      if (ring.isFinished(chunk)) return true;
      if (!this.threads.isPatient && workOnOne(ring, this.job)) continue;
      if (waited >= PATIENCE) return !(this.isDismissed = true);
      if (!ring.isFinished(chunk, NAP)) waited += NAP;
    }
  }
}
