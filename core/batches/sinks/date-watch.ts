// The verb `sort` warns of a date that it orders as text. So it is shown, in silence, each text that could be one.
import { FunctionCall } from '../../expressions/calls/function-call.js';
import type { CallPlan } from '../../expressions/plan/plan.js';
import type { Texts } from '../../registry/kernel.js';
import { Scalar } from '../../values/scalar.js';
import { mayStartSpace } from '../columns/spans.js';
import type { Speculation } from '../speculation.js';
import type { Verb } from '../stages.js';
import { textAt } from '../texts.js';

const [SPACE, ZERO] = [32, 48];
const LONGEST_MONTH = 10;
const MOST_CLEARED = 1 << 16;

const isDigit = (byte: number): boolean => (byte - ZERO) >>> 0 <= 9;

/** It starts with a number that is no year, or with one word and a number. */
function couldBeDate(bytes: Uint8Array, start: number, end: number): boolean {
  let at = start;
  while (at < end && isDigit(bytes[at])) at++;
  if (at > start) return at - start < 4;
  while (at < end && at - start < LONGEST_MONTH && bytes[at] !== SPACE) at++;
  return mayStartSpace(bytes[start]) || (at + 1 < end && bytes[at] === SPACE && isDigit(bytes[at + 1]));
}

export class DateWatch {
  /** Texts of which the verb has said nothing, with a 0 for each digit. */
  private readonly cleared = new Set<string>();
  private readonly call: FunctionCall;

  constructor(
    private readonly speculation: Speculation,
    private readonly sort: CallPlan,
  ) {
    this.call = new FunctionCall(speculation.environment, undefined, {
      ...sort,
      parameters: sort.signature.parameters,
    });
  }

  check(texts: Texts, isText: (row: number) => boolean): void {
    const { speculation, cleared, sort } = this;
    const { bytes, starts, ends } = texts;
    for (let row = 0; row < starts.length; row++) {
      if (!couldBeDate(bytes, starts[row], ends[row]) || !isText(row)) continue;
      const text = textAt(speculation.workspace, texts, row);
      const pattern = text.replace(/\d/g, '0');
      if (cleared.has(pattern)) continue;
      speculation.cell(undefined, () => [
        ...(sort.signature.call as Verb).call(this.call, [Scalar.text(text, sort.origin)]),
      ]);
      if (cleared.size < MOST_CLEARED) cleared.add(pattern);
    }
  }
}
