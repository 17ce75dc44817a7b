// Answers many calls of a pure function from one round trip.
import { type Limits, Real, type Value } from '../../core/index.js';
import { Budget } from '../../core/numbers/index.js';
import { type Callee, type Reader, Request } from './request.js';
import type { Session } from './session.js';

const LONGEST_MESSAGE = 4_000_000;

/**
 * Replies are kept by the text of their requests, and each call still writes its own. So a wrong guess here costs only
 * time, and results, warnings and errors are those of calls made one by one.
 */
export class LookAhead {
  private replies = new Map<string, string | undefined>();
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

  readonly expect = (calls: readonly (readonly (Value | undefined)[])[]): void => {
    const earlier = this.replies;
    const replies = (this.replies = new Map());
    const requests: string[] = [];
    let length = 0;
    for (const values of calls) {
      const request = this.requestFor(values);
      if (request === undefined || replies.has(request)) continue;
      if ((length += request.length) > LONGEST_MESSAGE) break;
      const known = earlier.get(request);
      replies.set(request, known);
      if (known === undefined) requests.push(request);
    }
    this.session.exchangeAll(requests).forEach((reply, at) => replies.set(requests[at], reply));
  };

  replyTo(request: string): string | undefined {
    return this.replies.get(request);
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
