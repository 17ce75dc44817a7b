// A column of JSON objects within rows. They are read only if they are asked for, and their members as lines are.
import type { AnyValue } from '../../values/compounds.js';
import { Column, type Rendering } from '../columns/column.js';
import type { Speculation } from '../speculation.js';
import { pickSpans, type Spans, textAt, weave } from '../texts.js';

const LF = 10;

interface Reader {
  valueOf(text: string): AnyValue;
  scan(start: number, end: number): Column | undefined;
}

export class InnerObjects extends Column {
  private scanned: Column | undefined = undefined;

  constructor(
    speculation: Speculation,
    private readonly spans: Spans,
    private readonly reader: Reader,
  ) {
    super(speculation, spans.starts.length);
  }

  valueAt(row: number): AnyValue {
    return this.reader.valueOf(textAt(this.workspace, this.spans, row));
  }

  pick(rows: Int32Array): Column {
    return new InnerObjects(this.speculation, pickSpans(this.workspace, this.spans, rows), this.reader);
  }

  override render(rendering: Rendering): Spans {
    return (rendering.json && this.objects()?.render(rendering)) ?? super.render(rendering);
  }

  override objects(): Column | undefined {
    if (this.scanned) return this.scanned;
    const bounds = weave(this.workspace, [[this.spans, Uint8Array.of(LF)]]);
    return (this.scanned = this.reader.scan(bounds[0], bounds[this.length]));
  }
}
