// One formula, query or run of a specification at work. Values reach the running one, and never hold it.
import type { Budget } from '../numbers/index.js';
import { watchApproximations } from '../numbers/watch.js';
import type { Notice, Position } from './errors.js';
import { aside, type Loss, suspect } from './first-law.js';

/** What the evaluations of one interpreter share. */
export interface Surroundings {
  readonly budget: Budget;
  readonly isStrict: boolean;
  /** Whether one of its evaluations is under way. */
  isBusy: boolean;
  /** Called every few milliseconds of a long walk over items. */
  pulse: (() => void) | undefined;
  /**
   * Only once a caller holds rows, which outlive an evaluation: the texts that remember a number which had to be
   * witnessed. They forget it when the evaluation ends, so that the next has the same doubts.
   */
  witnessed?: { real: unknown }[] | undefined;
  onLoss(loss: Loss): void;
  onWarning(warning: Notice): void;
}

/** Something that a call can change and a later call can read. One loss spoils it for good. */
export interface Memory<Content = unknown> {
  readonly content: Content;
  loss: Loss | undefined;
}

const ROW_WORK = 200;
const PULSE_WORK = 1_000_000;

const innermost: { evaluation: Evaluation | undefined } = { evaluation: undefined };

/** Undefined where a caller reads a result. */
export const running = (): Evaluation | undefined => innermost.evaluation;

/** For after an evaluation was killed, which runs no `finally`. */
export function abandonEvaluations(): void {
  innermost.evaluation = undefined;
  watchApproximations(undefined);
}

export class Evaluation {
  readonly budget: Budget;
  /** What is kept until the next `restart`, by the function that makes it. */
  readonly states = new Map<() => unknown, Memory>();
  /** Where the item that is being worked on stood in its file. */
  row: Position | undefined = undefined;
  /** The work that its rows of input may still take, beyond the limit. It is bounded where a caller holds the rows. */
  reserve = Infinity;
  private sincePulse = 0;
  private readonly seen = new Set<object>();

  /** `record` counts the records of a specification. */
  constructor(
    readonly surroundings: Surroundings,
    private readonly record?: () => number | undefined,
  ) {
    this.budget = surroundings.budget;
  }

  get position(): Position {
    return this.row ?? { record: this.record?.() };
  }

  restart(): void {
    if (this.states.size > 0) this.states.clear();
    this.row = undefined;
  }

  /** Starts the work on one more row of input, with a new budget while the reserve lasts. */
  renew(): void {
    const { budget } = this;
    const spent = ROW_WORK + budget.limits.work - budget.remaining;
    this.sincePulse += spent;
    budget.reset();
    if (this.reserve !== Infinity) this.chargeToInput(spent);
    if (this.sincePulse < PULSE_WORK) return;
    this.sincePulse = 0;
    this.surroundings.pulse?.();
  }

  chargeToInput(units: number): void {
    const paid = Math.min(units, this.reserve);
    this.reserve -= paid;
    this.budget.charge(units - paid);
  }

  /** True just once for each key, so that a place warns once. */
  isFirst(key: object): boolean {
    return !this.seen.has(key) && Boolean(this.seen.add(key));
  }

  memory<Content>(create: () => Content): Memory<Content> {
    let memory = this.states.get(create);
    if (!memory) this.states.set(create, (memory = { content: create(), loss: undefined }));
    return memory as Memory<Content>;
  }

  /** Work that starts inside a call of the same interpreter shares its budget. */
  enter<Argument, Result>(work: (argument: Argument) => Result, argument: Argument): Result {
    const { surroundings } = this;
    const { isBusy } = surroundings;
    const outer = innermost.evaluation;
    const listener = watchApproximations(suspect);
    if (isBusy === false) this.budget.reset();
    surroundings.isBusy = true;
    innermost.evaluation = this;
    try {
      return aside(work, argument);
    } finally {
      if (isBusy === false && surroundings.witnessed !== undefined)
        for (const text of surroundings.witnessed.splice(0)) text.real = undefined;
      surroundings.isBusy = isBusy;
      innermost.evaluation = outer;
      watchApproximations(listener);
    }
  }
}
