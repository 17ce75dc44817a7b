// What all the work of one interpreter shares.
import type { Budget } from '../numbers/index.js';
import type { Hooks, Notice } from '../registry/plugin.js';

/** The first cause of an approximate value. Its message is the value's `why`. */
export type Loss = Notice;

export interface Settings {
  readonly strict: boolean;
  readonly digits: number | undefined;
  readonly bytes: boolean;
  readonly numbers: string | undefined;
  readonly configured: (name: string) => string | undefined;
}

/** Something that a call can change and a later call can read. One loss spoils it for good. */
export interface Memory<Content = unknown> {
  readonly content: Content;
  loss: Loss | undefined;
}

export class Environment {
  /**
   * The first loss that the running call has met: in an argument, a conversion, or anything else that it read. The
   * values do the noting, so a function cannot forget to.
   */
  noted: Loss | undefined = undefined;
  /** The loss that the running call declared itself. It holds under every policy, and is noted too. */
  admitted: Loss | undefined = undefined;
  vouched = false;
  /** Whether an evaluation or a cycle is under way. */
  busy = false;
  /** The state that functions keep for the life of the interpreter. */
  readonly states = new Map<() => unknown, Memory>();

  constructor(
    readonly settings: Settings,
    readonly budget: Budget,
    readonly hooks: Hooks,
  ) {}

  /** Runs an evaluation. One that starts inside a call shares its budget, and leaves what it has noted alone. */
  enter<Argument, Result>(evaluate: (argument: Argument) => Result, argument: Argument): Result {
    const { busy, noted, admitted, vouched } = this;
    if (!busy) this.budget.reset();
    this.busy = true;
    this.admitted = undefined;
    this.vouched = false;
    try {
      return evaluate(argument);
    } finally {
      this.busy = busy;
      this.noted = noted;
      this.admitted = admitted;
      this.vouched = vouched;
    }
  }
}
