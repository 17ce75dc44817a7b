// Watches a long job: stops it before it runs out of memory, and shows how far it has come.
import type * as Os from 'node:os';
import type * as V8 from 'node:v8';
import type * as Vm from 'node:vm';
import { type Budget, defaultLimits, type Limits } from '../../numbers/index.js';
import { SpecsError } from '../../values/errors.js';
import { isTerminal, STDERR } from '../files.js';
import { builtIn } from '../node-modules.js';
import type { Reporter } from '../reporter.js';

const QUIET_MILLISECONDS = 2000;
/** To ask for the memory in use takes a while, so where there is ample room, it is done only this often. */
const MILLISECONDS_UNWATCHED = 20;
/** What is held may nearly double when it is sorted or written. */
const SHARE_OF_HEAP = 0.6;
/** The part of the heap's limit that is only for new objects. */
const YOUNG_HEAP = 48 << 20;
/** A text is copied a few times on its way from a file to the output. */
const HEAP_FOR_A_CHARACTER = 16;
/** With this much, Node's own choice of a heap has room for the longest text. */
const AMPLE_MEMORY = 4e9;

/** Below this, the heap's limit need not be asked for, unless the user has lowered that. */
const FITS_ANY_HEAP = /old.space/.test(`${process.execArgv} ${process.env.NODE_OPTIONS}`) ? 0 : 64 << 20;

const heapLimit = (): number => builtIn<typeof V8>('node:v8').getHeapStatistics().heap_size_limit;

/** The defaults for work on files. What it holds is bounded by memory and not by a count, and one text must fit the heap. */
export function limitsForFiles(): Partial<Limits> {
  const installed = builtIn<typeof Os>('node:os').totalmem();
  const machine = Math.min(installed, process.constrainedMemory() || installed);
  const limits = { memory: Math.floor(machine / 2), items: Number.MAX_SAFE_INTEGER };
  if (machine > AMPLE_MEMORY && FITS_ANY_HEAP > 0) return limits;
  const text = Math.floor((heapLimit() - YOUNG_HEAP) / HEAP_FOR_A_CHARACTER);
  const { recordLength, textLength } = defaultLimits;
  return { ...limits, recordLength: Math.min(recordLength, text), textLength: Math.min(textLength, text) };
}

function collectGarbage(): void {
  builtIn<typeof V8>('node:v8').setFlagsFromString('--expose-gc');
  builtIn<typeof Vm>('node:vm').runInNewContext('gc')();
}

export class Meter {
  /** The bytes that have been read, and those of all the input, if that is known. */
  bytes = 0;
  size: number | undefined = 0;
  private readonly start = Date.now();
  private shownAt = 0;
  private checkedAt = 0;
  private heap: number | undefined;
  /** What was in use before the job began to hold anything. */
  private base: number | undefined;
  /** Garbage is not collected again until this much is in use. */
  private tolerated = 0;

  constructor(
    private readonly budget: Budget,
    private readonly reporter: Reporter,
    private readonly isAsked: boolean,
  ) {}

  /** To be called every few milliseconds of work. */
  check(): void {
    const now = Date.now();
    const isAmple = FITS_ANY_HEAP > 0 && this.budget.limits.memory >= 4 * FITS_ANY_HEAP;
    if (isAmple && Math.abs(now - this.checkedAt) < MILLISECONDS_UNWATCHED) return;
    this.checkedAt = now;
    this.checkMemory();
    if (
      now - this.start < (this.isAsked ? 1000 : QUIET_MILLISECONDS) ||
      now - this.shownAt < (isTerminal(STDERR) ? 200 : 1000)
    )
      return;
    this.shownAt = now;
    const share = this.size ? ` (${Math.min(100, Math.floor((100 * this.bytes) / this.size))}%)` : '';
    const text = `Read ${(this.bytes / 1e6).toFixed(1)} MB${share} in ${Math.round((now - this.start) / 1000)} s`;
    if (isTerminal(STDERR)) this.reporter.showStatus(text);
    else if (this.isAsked) this.reporter.write(`${text}.\n`);
  }

  checkMemory(): void {
    const { budget } = this;
    const usage = (): { inHeap: number; held: number } => {
      const { heapUsed, arrayBuffers } = process.memoryUsage();
      return { inHeap: heapUsed, held: heapUsed + arrayBuffers - (this.base ??= Math.min(heapUsed, 16e6)) };
    };
    const before = usage();
    if (before.held <= budget.limits.memory && before.inHeap < FITS_ANY_HEAP) return;
    const heap = (this.heap ??= SHARE_OF_HEAP * (heapLimit() - YOUNG_HEAP));
    if ((before.held <= budget.limits.memory && before.inHeap <= heap) || before.held <= this.tolerated) return;
    collectGarbage();
    const { inHeap, held } = usage();
    budget.require('memory', held);
    if (inHeap <= heap) return void (this.tolerated = 1.1 * held);
    const remedy = 'raise it with NODE_OPTIONS=--max-old-space-size=MEGABYTES, or hold less';
    throw new SpecsError(
      'limit',
      `the limit 'memory' was met at what Node allows (${Math.round(heap / 1e6)} MB); ${remedy}`,
    );
  }
}
