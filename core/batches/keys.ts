// The bytes by which keys are told apart. They are equal just when the keys of a verb match: text is itself, and a
// number is its plain spelling. A key of any other kind is left to the verb.
import type { AnyValue } from '../values/compounds.js';
import { AMOUNT, SPELT } from '../values/flags.js';
import { isSmall } from '../values/forms.js';
import type { Real } from '../numbers/index.js';
import type { Column, Reading, Rendering } from './columns/column.js';
import { ObjectColumn } from './columns/objects.js';
import { BETWEEN_PARTS, copySpans, type Spans } from './texts.js';
import { decline, type Workspace } from './workspace.js';
import { encode } from '../values/utf8.js';
import type { Plan } from '../expressions/plan/plan.js';

const [MINUS, POINT, ZERO] = [45, 46, 48];
const LONGEST_NUMERAL = 16;

/** It takes no notice of a loss. */
function codeOf(value: AnyValue): string | undefined {
  if (value.type === 'null') return '\0null';
  if (value.type === 'text') return /^\0|\p{Cs}/u.test(value.print()) ? undefined : value.print();
  const printed = value.type === 'number' ? value.real?.print(undefined, value.origin.budget) : undefined;
  return printed?.exact ? printed.text : undefined;
}

/** A key in braces has a part for each member. */
export const partsOf = (plan: Plan, key: Column): Column[] =>
  plan.kind === 'object' && key instanceof ObjectColumn ? key.names.map((_, index) => key.member(index)) : [key];

/** What `joinParts` makes of the codes of a key's parts. */
export function bytesOfParts(values: readonly AnyValue[]): Uint8Array | undefined {
  const codes = values.map(codeOf);
  if (codes.includes(undefined)) return undefined;
  const parts = codes.map((code) => encode(code as string));
  return parts.length === 1 ? parts[0] : Uint8Array.from(parts.flatMap((part) => [...part, BETWEEN_PARTS]));
}

export const bytesOfKey = (plan: Plan, key: AnyValue): Uint8Array | undefined =>
  bytesOfParts(plan.kind === 'object' && key.type === 'object' ? key.parts() : [key]);

/** For one column. */
export class KeyRendering implements Rendering {
  /** How each key can be made again from its code, if all can in one way. */
  reading: Reading | undefined = undefined;
  private isFirst = true;

  constructor(private readonly workspace: Workspace) {}

  ofSpans(spans: Spans, reading: Reading): Spans {
    const codes = reading.kind === 'numeral' ? this.plainly(spans) : spans;
    const { bytes } = this.workspace;
    const { starts, ends } = spans;
    if (reading.kind === 'text')
      for (let row = 0; row < starts.length; row++) if (bytes[starts[row]] === 0 && starts[row] < ends[row]) decline();
    this.meet(codes === spans ? reading : undefined);
    return codes;
  }

  ofValue(value: AnyValue): string {
    const { type, origin, flags } = value;
    const isPlain =
      type === 'text' || (type === 'number' && (flags & (SPELT | AMOUNT)) === 0 && isSmall(value.real as Real));
    this.meet(isPlain ? { kind: type, origin } : undefined);
    return (value.loss === undefined ? codeOf(value) : undefined) ?? decline();
  }

  private meet(reading: Reading | undefined): void {
    const isSame = this.isFirst || (reading?.kind === this.reading?.kind && reading?.origin === this.reading?.origin);
    [this.reading, this.isFirst] = [isSame ? reading : undefined, false];
  }

  /** Without the zeros after the last decimal. */
  private plainly(spans: Spans): Spans {
    const { bytes } = this.workspace;
    let plain = spans;
    for (let row = 0; row < spans.starts.length; row++) {
      const start = spans.starts[row];
      let end = spans.ends[row];
      let point = start;
      while (point < end && bytes[point] !== POINT) point++;
      if (point < end && end - start > LONGEST_NUMERAL) decline();
      while (end > point && (bytes[end - 1] === ZERO || end === point + 1)) end--;
      if (end - start === 2 && bytes[start] === MINUS && bytes[start + 1] === ZERO) decline();
      if (end === spans.ends[row]) continue;
      if (plain === spans) plain = copySpans(this.workspace, spans);
      plain.ends[row] = end;
    }
    return plain;
  }
}
