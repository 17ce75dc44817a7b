// Answers many calls of a pure function from one round trip.
import type { Call, Value } from '../../core/index.js';
import { type Callee, Request } from './request.js';
import type { Session } from './session.js';

const LONGEST_MESSAGE = 4_000_000;

/**
 * Each call still writes its own request, and takes a reply only if that is the same. So a wrong forecast costs only
 * time, and results, warnings and errors are those of calls made one by one.
 */
export class LookAhead {
  private requests: readonly string[] = [];
  private replies: readonly string[] = [];
  private next = 0;

  constructor(
    private readonly session: Session,
    private readonly callee: Callee,
  ) {}

  /** The calls then come in this order. */
  expect(call: Call, calls: readonly (readonly (Value | undefined)[])[]): void {
    const requests: string[] = [];
    try {
      for (let length = 0; requests.length < calls.length && length < LONGEST_MESSAGE;) {
        const { text } = new Request(call, this.callee, calls[requests.length]);
        requests.push(text);
        length += text.length;
      }
    } catch {
      // The call that is to blame will meet this error itself.
    }
    this.replies = this.session.exchangeAll(requests);
    this.requests = requests;
    this.next = 0;
  }

  replyTo(request: string): string | undefined {
    if (this.next >= this.replies.length) return undefined;
    const at = this.next++;
    return this.requests[at] === request ? this.replies[at] : undefined;
  }
}
