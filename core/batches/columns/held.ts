// Values of the general path that many batches draw on, such as a column of the table that is joined.
import type { AnyValue } from '../../values/compounds.js';
import type { Origin } from '../../values/origin.js';
import { Scalar } from '../../values/scalar.js';
import { encode, isUtf8 } from '../../values/utf8.js';
import type { Speculation } from '../speculation.js';
import { pickIntegers, pickSpans, type Spans } from '../texts.js';
import type { Column } from './column.js';
import { patched } from './mixed.js';
import { SpanColumn } from './spans.js';
import { ValuesColumn } from './values.js';

/** Text remembers the number that it spells, and what is read in silence must not be remembered. */
const copyOf = (value: AnyValue): AnyValue =>
  value.type === 'text' && value.bytes
    ? Scalar.span(value.bytes, value.start, value.end, value.flags, value.origin, value.loss)
    : value;

/** Undefined unless it is well-formed text of this origin. */
function bytesOf(value: AnyValue, origin: Origin | undefined): Uint8Array | undefined {
  if (value.type !== 'text' || value.loss !== undefined || value.origin !== origin) return undefined;
  const { bytes, start, end } = value;
  if (bytes) return isUtf8(bytes, start, end) ? bytes.subarray(start, end) : undefined;
  return /\p{Cs}/u.test(value.print()) ? undefined : encode(value.print());
}

export class HeldValues {
  /** That of the first text. Its like stay in the workspace as bytes, while there is room. */
  private readonly origin: Origin | undefined;
  /** A start of 0 marks one of the `others`. */
  private readonly spans: Spans | undefined;
  private readonly others: AnyValue[] = [];

  constructor(
    private readonly speculation: Speculation,
    values: readonly AnyValue[],
  ) {
    const { workspace } = speculation;
    const origin = (this.origin = values.find(({ type }) => type === 'text')?.origin);
    const address = origin && workspace.setAside(8 * values.length);
    const spans = (this.spans = address
      ? {
          starts: workspace.integers(values.length, address),
          ends: workspace.integers(values.length, address + 4 * values.length),
        }
      : undefined);
    values.forEach((value, at) => {
      const bytes = spans && bytesOf(value, origin);
      const start = bytes ? workspace.setAside(bytes.length) : 0;
      if (bytes && start !== 0) workspace.bytes.set(bytes, start);
      if (spans) [spans.starts[at], spans.ends[at]] = [start, start && start + (bytes?.length ?? 0)];
      this.others.push(start === 0 ? copyOf(value) : value);
    });
  }

  /** Those at some indexes. */
  pick(indexes: Int32Array): Column {
    const { speculation, spans, origin, others } = this;
    const { workspace } = speculation;
    if (!spans || !origin) return new ValuesColumn(speculation, indexes, others);
    const picked = pickSpans(workspace, spans, indexes);
    const rest = workspace.zerosAmong(picked.starts);
    const texts = new SpanColumn(speculation, picked, { kind: 'text', origin });
    return patched(
      speculation,
      texts,
      rest,
      () => new ValuesColumn(speculation, pickIntegers(workspace, indexes, rest), others),
    );
  }
}
