// What all the work of one interpreter shares.
import type { Budget } from '../numbers/index.js';
import type { Hooks } from '../registry/plugin.js';
import type { AnyValue } from '../values/compounds.js';
import type { Notice } from '../values/errors.js';
import type { Memory, Surroundings } from '../values/evaluation.js';
import { aside, type Loss } from '../values/first-law.js';
import type { Conventions, Origin } from '../values/origin.js';
import type { Journal } from './journal.js';

const NO_LOCALS: (AnyValue | undefined)[] = [];

/** The locals of one call of a function, or of the work on one item or one summary. */
export class Frame<Total = unknown> {
  locals = NO_LOCALS;
  /** Which running aggregates have taken this item in. */
  added: boolean[] | undefined = undefined;
  /** How often a frame within it has read from it. */
  readings = 0;
  /** Whether it is that of a whole list's summary, and stands among no items and in no function. */
  isOnce = false;

  /** `loss` is what has been lost of which items the `totals` have seen. */
  constructor(
    readonly outer: Frame | undefined,
    readonly item?: AnyValue,
    readonly totals?: readonly Total[],
    readonly loss?: Loss,
  ) {}

  assign(index: number, value: AnyValue): void {
    if (this.locals === NO_LOCALS) this.locals = [];
    this.locals[index] = value;
  }
}

/** Whether what stands in a frame is evaluated just once, so that the rows of a file may each renew its budget. */
export const isOnce = (frame: Frame | undefined): boolean => frame === undefined || frame.isOnce;

export class Environment implements Surroundings {
  isBusy = false;
  witnessed: Surroundings['witnessed'] = undefined;
  /** The innermost frame of what is being evaluated. */
  frame: Frame | undefined = undefined;
  /** How many calls of a formula's own functions are under way. */
  recursion = 0;
  /** It grows whenever a variable may have changed. */
  version = 0;
  /** That of the async evaluation whose turn it is. */
  journal: Journal | undefined = undefined;
  /** The state that functions keep for the life of the interpreter. */
  readonly states = new Map<() => unknown, Memory>();
  readonly conventions: Conventions;

  /** `origin` lends its conventions to those of all values. */
  constructor(
    readonly origin: Origin,
    readonly isStrict: boolean,
    readonly budget: Budget,
    readonly hooks: Hooks,
    readonly configured: (name: string) => string | undefined,
  ) {
    this.conventions = origin.conventions;
  }

  get pulse(): (() => void) | undefined {
    return this.budget.pulse;
  }

  set pulse(pulse: (() => void) | undefined) {
    this.budget.pulse = pulse;
  }

  onLoss(loss: Loss): void {
    if (this.hooks.loss.isUsed()) this.hooks.loss.call(loss);
  }

  onWarning(warning: Notice): void {
    this.hooks.warning.call(warning);
  }

  /** The frame so many hops out from the innermost. The plan sees to it that there is one. */
  frameAt(hops: number): Frame {
    let frame = this.frame as Frame;
    if (hops === 0) return frame;
    for (let left = hops; left > 0; left--) frame = frame.outer as Frame;
    frame.readings++;
    return frame;
  }

  /** Does work in a frame, and leaves what the running call has noted alone. */
  within<Result>(frame: Frame | undefined, work: () => Result): Result {
    const outer = this.frame;
    this.frame = frame;
    try {
      return aside(work, undefined);
    } finally {
      this.frame = outer;
    }
  }
}
