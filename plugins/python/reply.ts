// Turns a reply into a result, and judges each of its numbers alone. wire.ts describes the items.
import type { Call, Data, Result } from '../../core/index.js';
import { isFaithful, readItem } from './wire.js';

const DISOWNED = 'it said that its result is not exact';

class Reply {
  private readonly items: readonly string[];
  private position = 0;

  constructor(
    text: string,
    private readonly call: Call,
    private readonly isJudged: boolean,
  ) {
    this.items = text.includes('\t') ? text.split('\t') : [text];
  }

  /** The word of a pair `(value, True)` holds for all that the value holds. */
  read(depth: number, isVouched: boolean): Data {
    const marked = this.items[this.position++];
    const mark = marked[0];
    const item = mark === '+' || mark === '-' ? marked.slice(1) : marked;
    isVouched ||= mark === '+';
    const data = this.content(item, depth, isVouched);
    const loss = mark === '-' ? DISOWNED : this.isJudged ? this.lossIn(item, isVouched) : undefined;
    if (loss === undefined) return data;
    if (depth > 0) return this.call.approximatePart(data, loss);
    this.call.approximate(loss);
    return data;
  }

  private content(item: string, depth: number, isVouched: boolean): Data {
    const { budget } = this.call;
    if (item[0] !== 'l' && item[0] !== 'o') return readItem(item, budget);
    const length = Number(item.slice(1));
    budget.require('depth', depth + 1);
    budget.require('items', length);
    const next = (): Data => this.read(depth + 1, isVouched);
    if (item[0] === 'l') return Array.from({ length }, next);
    return new Map(Array.from({ length }, () => [next(), next()]));
  }

  private lossIn(item: string, isVouched: boolean): string | undefined {
    if (item[0] === 'r') return isVouched ? undefined : 'its Decimal arithmetic rounded';
    if (item[0] !== 'f' || (isVouched && isFaithful(Number(item.slice(1)), this.call.budget))) return undefined;
    return 'it returned a binary float';
  }
}

/** `isJudged` is false where the policy alone decides: `always` and `never`. */
export const resultOf = (reply: string, call: Call, isJudged: boolean): Result =>
  new Reply(reply, call, isJudged).read(0, false);
