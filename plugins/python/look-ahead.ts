// Answers many calls of a pure function from one round trip.
import { type Limits, Real, type Value } from '../../core/index.js';
import { Budget } from '../../core/numbers/index.js';
import { type Callee, type Reader, Request } from './request.js';
import type { Session } from './session.js';

const LONGEST_MESSAGE = 4_000_000;

/**
 * Each call still writes its own request, and takes a reply only if that is the same. So a wrong guess here costs only
 * time, and results, warnings and errors are those of calls made one by one.
 */
export class LookAhead {
  private requests: readonly string[] = [];
  private replies: readonly string[] = [];
  private next = 0;
  private readonly reader: Reader;

  constructor(
    private readonly session: Session,
    private readonly callee: Callee,
    limits: Limits,
  ) {
    const budget = new Budget(limits);
    const fail = (message: string): never => {
      throw new Error(message);
    };
    // Reading a cell in its locale's spelling may give a warning, which must wait for the call.
    this.reader = { budget, fail, numberIn: ({ text }) => Real.parse(text, budget) };
  }

  /** The calls then come in this order. */
  readonly expect = (calls: readonly (readonly (Value | undefined)[])[]): void => {
    const requests: string[] = [];
    for (let length = 0; requests.length < calls.length && length < LONGEST_MESSAGE;) {
      const request = this.requestFor(calls[requests.length]);
      if (request === undefined) break;
      requests.push(request);
      length += request.length;
    }
    this.replies = this.session.exchangeAll(requests);
    this.requests = requests;
    this.next = 0;
  };

  replyTo(request: string): string | undefined {
    if (this.next >= this.replies.length) return undefined;
    const at = this.next++;
    return this.requests[at] === request ? this.replies[at] : undefined;
  }

  /** Undefined where the call itself will meet an error. */
  private requestFor(values: readonly (Value | undefined)[]): string | undefined {
    this.reader.budget.reset();
    try {
      return new Request(this.reader, this.callee, values).text;
    } catch {
      return undefined;
    }
  }
}
