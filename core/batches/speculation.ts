// Work that is tried in silence. If it would warn or fail, nothing comes of it, and the general path does it aloud.
import type { Compiler } from '../expressions/compiler.js';
import { type Environment, Frame } from '../expressions/environment.js';
import type { AnyValue } from '../values/compounds.js';
import { asSpecsError, type Position } from '../values/errors.js';
import { Evaluation, type Surroundings } from '../values/evaluation.js';
import { sightingsOf } from '../values/witness.js';
import { Currencies } from './currencies.js';
import { decline, Declined, Workspace } from './workspace.js';

/** What is done aloud with a batch needs this much more of the workspace, at most. */
const RESERVE = 12 << 20;
const PAGE = 1 << 12;

/** What a batch did that the general path would have remembered. It is plain data. */
export interface Traces {
  /** Each is harmless if the general path has done the same before. */
  readonly firsts: readonly string[];
}

const ofSpelling = (column: string, evidence: string): string => `${evidence} in ${column}`;

/** The first times of some closures and their evaluation: a word that was found, or a kind of spelling in a column. */
export function firstsOf(compiler: Compiler, evaluation: Evaluation, orMissed = false): string[] {
  const words = [...compiler.words.values()].filter((word) => word.wasFound || (orMissed && word.complaint));
  const spellings = sightingsOf(evaluation).map(([column, evidence]) => ofSpelling(column, evidence));
  return [...words.filter(({ plan }) => !plan.isCovered).map(({ plan }) => `${plan.node.start}`), ...spellings];
}

export class Speculation {
  readonly workspace = new Workspace();
  readonly currencies = new Currencies();
  /** Whether a function has been told of calls in advance, and so has its own way to share out its work. */
  isExpected = false;
  /** How many cells it has left to the general path. */
  cells = 0;
  private readonly surroundings: Surroundings;
  private readonly firsts = new Set<string>();
  private readonly lasting = new WeakMap<object, unknown>();
  private evaluation: Evaluation;
  /** The frame that its stages stand in. */
  private outer: Frame | undefined = undefined;
  private isSpoilt = false;
  private page = new Uint8Array(0);
  private pageUsed = 0;

  /** The closures of `compiler` are its own, so that what they remember is not the general path's. */
  constructor(
    readonly environment: Environment,
    readonly compiler: Compiler,
    /** A worker's batches come in their order, but it never hears which are taken. */
    readonly isOnWorker = false,
  ) {
    const { budget, isStrict } = environment;
    const onWarning = (): void => this.spoil();
    this.surroundings = {
      budget,
      isStrict,
      isBusy: true,
      pulse: undefined,
      onLoss: () => undefined,
      onWarning,
      witnessed: [],
    };
    this.evaluation = new Evaluation(this.surroundings);
  }

  /** Undefined if the work declined, warned or failed. */
  attempt<Result>(work: () => Result): { readonly result: Result; readonly traces: Traces } | undefined {
    const { compiler, environment } = this;
    const evaluation = (this.evaluation = new Evaluation(this.surroundings));
    const frame = (this.outer = environment.frame);
    this.isSpoilt = false;
    this.firsts.clear();
    compiler.forgetWords();
    try {
      const result = evaluation.enter(work, undefined);
      if (this.isSpoilt || this.workspace.free < RESERVE) return undefined;
      const firsts = [...this.firsts, ...firstsOf(compiler, evaluation, true)];
      return { result, traces: { firsts } };
    } catch (error) {
      if (error instanceof Declined || error instanceof RangeError || asSpecsError(error)) return undefined;
      throw error;
    } finally {
      environment.frame = frame;
      // The general path may hold these texts too, as the keys of groups, and must witness them for itself.
      for (const text of this.surroundings.witnessed?.splice(0) ?? []) text.real = undefined;
    }
  }

  /** Makes the attempt come to nothing, even if a function catches what is thrown. */
  spoil(): void {
    this.isSpoilt = true;
  }

  sawSpelling(column: string, evidence: string): void {
    this.firsts.add(ofSpelling(column, evidence));
  }

  /** The general path for one cell. */
  cell<Result>(position: Position | undefined, work: () => Result): Result {
    const { evaluation } = this;
    this.cells++;
    evaluation.row = position;
    evaluation.budget.reset();
    const result = work();
    return this.isSpoilt === true ? decline() : result;
  }

  /** The same, for a part of an expression that reads the item and the locals. It must assign none. */
  cellOfItem(
    position: Position | undefined,
    item: AnyValue,
    locals: readonly (AnyValue | undefined)[],
    work: () => AnyValue,
  ): AnyValue {
    const frame = new Frame(this.outer, item);
    frame.locals = [...locals];
    const value = this.cell(position, () => this.environment.within(frame, work));
    return frame.locals.every((local, index) => local === locals[index]) ? value : decline();
  }

  /** What lasts from batch to batch for some key. */
  kept<Content>(key: object, create: () => Content): Content {
    if (!this.lasting.has(key)) this.lasting.set(key, create());
    return this.lasting.get(key) as Content;
  }

  /** Copies some bytes of the workspace to where they never change, and gives their start in `copies`. */
  copy(start: number, end: number): number {
    const { bytes } = this.workspace;
    if (this.pageUsed + end - start > this.page.length) {
      this.page = new Uint8Array(Math.max(PAGE, end - start));
      this.pageUsed = 0;
    }
    const { page, pageUsed } = this;
    for (let at = start; at < end; at++) page[pageUsed + at - start] = bytes[at];
    this.pageUsed += end - start;
    return pageUsed;
  }

  get copies(): Uint8Array {
    return this.page;
  }
}
