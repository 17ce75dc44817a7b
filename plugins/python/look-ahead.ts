// Answers many calls of a pure function from few round trips.
import type { Call, Value } from '../../core/index.js';
import { type Callee, Request } from './request.js';
import type { Session } from './session.js';

const LONGEST_MESSAGE = 4_000_000;
/** Python answers so many requests while we take in the replies before. */
const PART = 250;

/**
 * Each call still writes its own request, and takes a reply only if that is the same. So a wrong forecast costs only
 * time, and results, warnings and errors are those of calls made one by one.
 */
export class LookAhead {
  private requests: readonly string[] = [];
  /** Those of the part that is in use, and what waits for those of the next. */
  private replies: readonly string[] = [];
  private coming = (): readonly string[] => [];
  private next = 0;

  constructor(
    private readonly session: Session,
    private readonly callee: Callee,
  ) {}

  /** The calls then come in this order. */
  expect(call: Call, calls: readonly (readonly (Value | undefined)[])[]): void {
    const requests: string[] = [];
    [this.requests, this.next] = [requests, 0];
    try {
      for (let length = 0; requests.length < calls.length && length < LONGEST_MESSAGE;) {
        const { text } = new Request(call, this.callee, calls[requests.length]);
        if (requests.push(text) === PART) this.ask(0);
        length += text.length;
      }
    } catch {
      // The call that is to blame will meet this error itself.
    }
    if (requests.length < PART) this.ask(0);
  }

  replyTo(request: string): string | undefined {
    if (this.next >= this.requests.length) return undefined;
    const at = this.next++;
    if (at % PART === 0) {
      this.replies = this.coming();
      if (this.replies.length === 0) this.requests = [];
      this.ask(at + PART);
    }
    return this.requests[at] === request ? this.replies[at % PART] : undefined;
  }

  private ask(first: number): void {
    if (first < this.requests.length) this.coming = this.session.askAll(this.requests.slice(first, first + PART));
  }
}
