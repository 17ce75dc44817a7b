// The bytes by which keys are told apart. They are equal just when the keys of a verb match: text is itself, and a
// number is its plain spelling. A key of any other kind is left to the verb.
import type { AnyValue } from '../values/compounds.js';
import { AMOUNT, SPELT } from '../values/flags.js';
import { isSmall } from '../values/forms.js';
import type { Real } from '../numbers/index.js';
import type { Column, Reading, Rendering } from './columns/column.js';
import { ObjectColumn } from './columns/objects.js';
import { BETWEEN_PARTS, copySpans, emptySpans, type Spans } from './texts.js';
import { decline, type Workspace } from './workspace.js';
import { encode } from '../values/utf8.js';
import type { Plan } from '../expressions/plan/plan.js';

const [MINUS, POINT, ZERO] = [45, 46, 48];
const LONGEST_NUMERAL = 16;
/** In bytes. A longer one might not fit the workspace. */
const LONGEST_PART = 1 << 20;

/** It takes no notice of a loss. */
function codeOf(value: AnyValue): string | undefined {
  if (value.type === 'null') return '\0null';
  if (value.type === 'text') {
    const text = value.print();
    const isTooLong = 3 * text.length > LONGEST_PART && encode(text).length > LONGEST_PART;
    return isTooLong || /^\0|\p{Cs}/u.test(text) ? undefined : text;
  }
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

/** The rows of a column that hold values, and not spans. */
export function valuesAmong(workspace: Workspace, column: Column): Int32Array {
  const { starts } = column.render({
    ofSpans: (spans) => emptySpans(workspace, spans.starts.length),
    ofValue: () => '',
  });
  return workspace.counting(starts.length).filter((row) => starts[row] !== 0);
}

/** For one column. */
export class KeyRendering implements Rendering {
  /** Of the spans and of the values that it has met: how each key can be made again from its code, or null if not all alike. */
  private readonly readings: Partial<Record<'spans' | 'values', Reading | null>> = {};

  constructor(private readonly workspace: Workspace) {}

  ofSpans(spans: Spans, reading: Reading): Spans {
    const codes = reading.kind === 'numeral' ? this.plainly(spans) : spans;
    const { bytes } = this.workspace;
    const { starts, ends } = spans;
    if (reading.kind === 'text')
      for (let row = 0; row < starts.length; row++) {
        const length = ends[row] - starts[row];
        if ((bytes[starts[row]] === 0 && length > 0) || length > LONGEST_PART) decline();
      }
    this.meet('spans', codes === spans ? reading : undefined);
    return codes;
  }

  ofValue(value: AnyValue): string {
    const { type, origin, flags } = value;
    const isPlain =
      type === 'text' || (type === 'number' && (flags & (SPELT | AMOUNT)) === 0 && isSmall(value.real as Real));
    this.meet('values', isPlain ? { kind: type, origin } : undefined);
    return (value.loss === undefined ? codeOf(value) : undefined) ?? decline();
  }

  /** How keys can be made again from their codes, if they can in one way. If it `isMixed`, that holds only for spans. */
  get reading(): Reading | undefined {
    const { spans, values } = this.readings;
    return (spans === undefined ? values : spans) ?? undefined;
  }

  get isMixed(): boolean {
    return this.readings.spans !== undefined && this.readings.values !== undefined;
  }

  private meet(source: 'spans' | 'values', reading: Reading | undefined): void {
    const known = this.readings[source];
    const isSame = known === undefined || (reading?.kind === known?.kind && reading?.origin === known?.origin);
    this.readings[source] = (isSame && reading) || null;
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
