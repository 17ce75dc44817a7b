// A column of lists, whose items are the rows of another column.
import { type AnyValue, HeldList } from '../../values/compounds.js';
import type { Origin } from '../../values/origin.js';
import { encode } from '../../values/utf8.js';
import type { Speculation } from '../speculation.js';
import { emptySpans, pickSpans, type Spans, spansBetween, weave } from '../texts.js';
import { Column, type Rendering } from './column.js';

export class ListColumn extends Column {
  /** `places` tells which of the `items` each list has. */
  constructor(
    speculation: Speculation,
    private readonly items: Column,
    private readonly places: Spans,
    private readonly origin: Origin,
  ) {
    super(speculation, places.starts.length);
  }

  valueAt(row: number): AnyValue {
    const { starts, ends } = this.places;
    const values: AnyValue[] = [];
    for (let at = starts[row]; at < ends[row]; at++) values.push(this.items.valueAt(at));
    return new HeldList(values, this.origin);
  }

  pick(rows: Int32Array): Column {
    return new ListColumn(this.speculation, this.items, pickSpans(this.workspace, this.places, rows), this.origin);
  }

  override render(rendering: Rendering): Spans {
    const { workspace, length, places } = this;
    if (!rendering.json) return super.render(rendering);
    const bounds = weave(workspace, [[this.items.render(rendering.json.ofParts), encode(',')]]);
    const inner = emptySpans(workspace, length);
    for (let row = 0; row < length; row++) {
      inner.starts[row] = bounds[places.starts[row]];
      inner.ends[row] = Math.max(inner.starts[row], bounds[places.ends[row]] - 1);
    }
    const whole = weave(workspace, [
      [emptySpans(workspace, length), encode('[')],
      [inner, encode(']')],
    ]);
    return rendering.json.ofWhole(spansBetween(whole));
  }
}
