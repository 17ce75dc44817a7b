// A column of decimals that have too many digits for one double.
import { Real } from '../../numbers/index.js';
import { printLong } from '../../numbers/rational/long.js';
import { isSafe } from '../../numbers/rational/small.js';
import type { Longs, Numbers } from '../../registry/kernel.js';
import type { AnyValue } from '../../values/compounds.js';
import type { Origin } from '../../values/origin.js';
import { Scalar } from '../../values/scalar.js';
import { type Amounts, pickAmounts } from '../currencies.js';
import type { Speculation } from '../speculation.js';
import { newSpans, setText, type Spans } from '../texts.js';
import { Column, MOST_PLACES, pickNumbers, type Rendering } from './column.js';
import { inQuarters } from './long-arithmetic.js';

export class LongColumn extends Column {
  constructor(
    speculation: Speculation,
    private readonly numbers: Longs,
    private readonly origin: Origin,
    private readonly codes: Amounts,
  ) {
    super(speculation, numbers.highs.length);
  }

  valueAt(row: number): AnyValue {
    const number = Scalar.number(Real.from(this.textAt(row)), this.origin);
    return this.codes === undefined ? number : number.inCurrency(this.speculation.currencies.names[this.codes[row]]);
  }

  pick(rows: Int32Array): Column {
    const { workspace, numbers } = this;
    const [highs, lows] = [numbers.highs, numbers.lows].map((list) => pickNumbers(workspace, list, rows));
    return new LongColumn(
      this.speculation,
      { highs, lows, scale: numbers.scale },
      this.origin,
      pickAmounts(workspace, this.codes, rows),
    );
  }

  override amounts(): Amounts {
    return this.codes;
  }

  override get isLong(): boolean {
    return true;
  }

  override longs(): Longs {
    return this.numbers;
  }

  override forRounding(places: number): Numbers {
    return inQuarters(this.workspace, this.numbers, places);
  }

  override decimals(): Numbers {
    const { highs, scale } = this.numbers;
    if (scale > MOST_PLACES) return super.decimals();
    const units = this.workspace.numbers(this.length);
    for (let row = 0; row < units.length; row++) units[row] = isSafe(highs[row]) ? highs[row] : NaN;
    return { units, scale };
  }

  override render(rendering: Rendering): Spans {
    if (!rendering.takesLongs) return super.render(rendering);
    const spans = newSpans(this.workspace, this.length);
    for (let row = 0; row < this.length; row++) setText(this.workspace, spans, row, this.textAt(row));
    return rendering.ofSpans(spans, { kind: 'number', origin: this.origin });
  }

  private textAt(row: number): string {
    const { highs, lows, scale } = this.numbers;
    return printLong(highs[row], lows[row], scale);
  }
}
