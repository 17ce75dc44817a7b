// What any thread can do with a chunk of records, in silence, and how the run takes that in.
import { Evaluator } from '../../batches/evaluator.js';
import type { Job } from '../../batches/files/crew.js';
import { firstsOf, Speculation } from '../../batches/speculation.js';
import type { List } from '../../batches/workspace.js';
import { Compiler } from '../../expressions/compiler.js';
import type { Scope } from '../../expressions/scope.js';
import { decode, encode, NO_BYTES } from '../../values/utf8.js';
import type { SpecificationScope } from '../units/scope.js';
import type { Analysis } from './analysis.js';
import { type Cutting, cuttingFor, type Framing } from './cutting.js';
import { RecordBatch } from './record-batch.js';

export interface Prepared {
  readonly output: Uint8Array;
  readonly written: number;
  readonly records: number;
  readonly lines: number;
  /** One for each carrier. */
  readonly summaries: readonly unknown[];
  /** Spellings of numbers, which the general path must have met before. */
  readonly firsts: readonly string[];
  /** Whether it was quicker than the general path would have been. */
  readonly paid: boolean;
}

const LONGEST_PAUSE = 1 << 14;
/** A cell that no kernel can do costs twice as much in a batch as in a cycle. So few for each record still leave a gain. */
const CELLS_THAT_PAY = 0.4;
const FREE_CELLS = 64;
/** Arguments that hardly repeat among so many records take many thousand values, and only a long input repays those. */
const TELLING_RECORDS = 400;

export function unpacked([heading, output]: readonly List[]): Prepared {
  return { ...JSON.parse(decode(heading as Uint8Array, 0, heading.length, false)), output };
}

export class BatchWork {
  readonly speculation: Speculation;
  readonly cutting: Cutting;
  private readonly evaluator: Evaluator;
  private readonly firsts = new Set<string>();
  /** After each batch in a row that fails or does not pay, twice as many chunks are not tried. */
  private pause = 0;
  private skipped = 0;

  constructor(
    private readonly scope: SpecificationScope,
    private readonly analysis: Analysis,
    framing: Framing,
  ) {
    const { environment, origin } = scope.run;
    // The plans of a batch name nothing. A function that asks for the record all the same fails, and so is left to the general path.
    const nothing = { reading: undefined, need: () => undefined } as Partial<Scope> as Scope;
    this.speculation = new Speculation(environment, new Compiler(environment, nothing, { origin }));
    this.evaluator = new Evaluator(this.speculation);
    this.cutting = cuttingFor(this.speculation, scope.catalog, framing);
  }

  readonly job: Job = (bytes) => {
    const prepared = this.prepare(bytes);
    return prepared && [encode(JSON.stringify({ ...prepared, output: undefined })), prepared.output];
  };

  /** It clears the workspace. Undefined leaves the chunk to the general path. */
  prepare(bytes: Uint8Array): Prepared | undefined {
    if (this.skipped++ < this.pause >> 2) return undefined;
    const { speculation } = this;
    const { cells } = speculation;
    const attempt = speculation.attempt(() => this.workOn(bytes));
    const records = attempt?.result.records ?? 0;
    const paid = speculation.isExpected || speculation.cells - cells < FREE_CELLS + records * CELLS_THAT_PAY;
    // Where some arguments repeat, more batches fill the memory of results, and may come to pay.
    const isHopeless = records > 0 && speculation.cells - cells >= 0.95 * records;
    const pause = isHopeless ? 16 * this.pause + (records > TELLING_RECORDS ? 512 : 1) : 2 * this.pause + 1;
    this.skipped = 0;
    this.pause = attempt && paid ? 0 : Math.min(LONGEST_PAUSE, pause);
    return attempt && { ...attempt.result, firsts: attempt.traces.firsts, paid };
  }

  /** If it cannot be taken in, the general path must do its chunk. */
  accepts({ firsts, summaries }: Prepared): boolean {
    const { run } = this.scope;
    if (
      run.program.skipsAhead > 0 ||
      this.analysis.carriers.some((carrier, index) => carrier.isReady?.(summaries[index]) === false)
    )
      return false;
    const areMet = (): boolean => firsts.every((first) => this.firsts.has(first));
    if (!areMet()) for (const first of firstsOf(this.speculation.compiler, run.evaluation)) this.firsts.add(first);
    return areMet();
  }

  takeIn({ output, written, records, summaries }: Prepared): void {
    const { run } = this.scope;
    run.environment.budget.reset();
    this.analysis.carriers.forEach((carrier, index) => carrier.takeIn(summaries[index]));
    run.cycle += records;
    run.inputs.passOver(records);
    if (written > 0) run.outputs.writeFinished(output, written);
    if (this.analysis.carriers.some(({ isFull }) => isFull)) this.settle();
  }

  /** To be called before the general path has another cycle. It may clear the workspace. */
  settle(): void {
    for (const carrier of this.analysis.carriers) carrier.settle?.();
  }

  private workOn(bytes: Uint8Array): Omit<Prepared, 'firsts' | 'paid'> {
    const { speculation } = this;
    const { checks, carriers, placings } = this.analysis;
    speculation.workspace.clear();
    const start = speculation.workspace.addressOf(bytes);
    const records = this.cutting.cut(start, start + bytes.length);
    const batch = new RecordBatch(this.evaluator, records);
    for (const check of checks) check(batch);
    const summaries = carriers.map((carrier) => carrier.summarize(batch));
    const { bytes: output = NO_BYTES, records: written = 0 } = placings?.output(batch) ?? {};
    return { output, written, records: records.length, lines: records.lines, summaries };
  }
}
