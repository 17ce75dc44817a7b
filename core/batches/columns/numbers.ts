// Columns of numbers that kernels have computed.
import { Real } from '../../numbers/index.js';
import { POWERS } from '../../numbers/rational/small.js';
import type { Numbers } from '../../registry/kernel.js';
import type { AnyValue } from '../../values/compounds.js';
import type { Origin } from '../../values/origin.js';
import { Scalar } from '../../values/scalar.js';
import { type Amounts, pickAmounts } from '../currencies.js';
import type { Speculation } from '../speculation.js';
import { newSpans, type Spans, spansOfItems } from '../texts.js';
import type { Workspace } from '../workspace.js';
import { Column, type Identity, MOST_PLACES, pickNumbers, type Rendering } from './column.js';
import { patched } from './mixed.js';
import { SpanColumn } from './spans.js';
import { valuesColumn } from './values.js';

/** Dividing by 2, 4, 5, 8, 100 and the like ends within so many more places. */
const MOST_ADDED_PLACES = 4;

/** Every row holds a small decimal. */
export class DecimalColumn extends Column {
  constructor(
    speculation: Speculation,
    private readonly numbers: Numbers,
    private readonly origin: Origin,
    private readonly codes: Amounts = undefined,
  ) {
    super(speculation, numbers.units.length);
  }

  valueAt(row: number): AnyValue {
    const number = Scalar.number(Real.small(this.numbers.units[row] + 0, this.numbers.scale), this.origin);
    return this.codes === undefined ? number : number.inCurrency(this.speculation.currencies.names[this.codes[row]]);
  }

  pick(rows: Int32Array): Column {
    const { units, scale } = this.numbers;
    return new DecimalColumn(
      this.speculation,
      { units: pickNumbers(this.workspace, units, rows), scale },
      this.origin,
      pickAmounts(this.workspace, this.codes, rows),
    );
  }

  override amounts(): Amounts {
    return this.codes;
  }

  override decimals(): Numbers {
    return this.numbers;
  }

  override render(rendering: Rendering): Spans {
    const { workspace, length, numbers } = this;
    const spans = newSpans(workspace, length);
    const [units, text] = [workspace.addressOf(numbers.units), workspace.reserve(32 * length)];
    workspace.routines.printDecimals(
      units,
      length,
      numbers.scale,
      text,
      spans.starts.byteOffset,
      spans.ends.byteOffset,
    );
    return rendering.ofSpans(spans, { kind: 'number', origin: this.origin });
  }

  override identity(): Identity | undefined {
    if (this.codes) return undefined;
    return { spans: spansOfItems(this.workspace, this.numbers.units), kind: [this.origin, this.numbers.scale] };
  }
}

/** Where some numbers come from. Their values are left to that, which knows where a `why` points. */
export interface Computation {
  readonly origin: Origin;
  readonly amounts: Amounts;
  /** That of each value whose digits have no end, if they all have one. */
  readonly endless?: Origin | undefined;
  valueAt(row: number): AnyValue;
}

export const pickComputation = (
  workspace: Workspace,
  { origin, amounts, endless, valueAt }: Computation,
  rows: Int32Array,
): Computation => ({
  origin,
  endless,
  amounts: pickAmounts(workspace, amounts, rows),
  valueAt: (row) => valueAt(rows[row]),
});

/** Every row holds a quotient. */
export class RatioColumn extends Column {
  constructor(
    speculation: Speculation,
    private readonly numbers: Numbers & { readonly divisors: Float64Array },
    readonly computation: Computation,
  ) {
    super(speculation, numbers.units.length);
  }

  valueAt(row: number): AnyValue {
    return this.computation.valueAt(row);
  }

  pick(rows: Int32Array): RatioColumn {
    const { workspace, numbers } = this;
    const [units, divisors] = [numbers.units, numbers.divisors].map((list) => pickNumbers(workspace, list, rows));
    return new RatioColumn(
      this.speculation,
      { units, divisors, scale: numbers.scale },
      pickComputation(workspace, this.computation, rows),
    );
  }

  override amounts(): Amounts {
    return this.computation.amounts;
  }

  override ratios(): Numbers {
    return this.numbers;
  }

  /** A quotient of safe integers is a whole double only if it is whole. */
  override decimals(): Numbers {
    const { units, divisors, scale } = this.numbers;
    const most = Math.min(MOST_ADDED_PLACES, MOST_PLACES - scale);
    const quotients = this.workspace.numbers(this.length);
    let added = 0;
    for (let row = 0; row < units.length; row++) {
      while (added < most && !Number.isInteger((units[row] * POWERS[added]) / divisors[row])) added++;
      if (added === most) break;
    }
    for (let row = 0, factor = POWERS[added]; row < units.length; row++) {
      const scaled = units[row] * factor;
      const quotient = scaled / divisors[row];
      quotients[row] =
        Math.abs(scaled) <= Number.MAX_SAFE_INTEGER && Math.floor(quotient) === quotient ? quotient : NaN;
    }
    return { units: quotients, scale: scale + added };
  }

  override render(rendering: Rendering): Spans {
    const { workspace, length, numbers } = this;
    const { origin } = this.computation;
    if (!rendering.takesRounded || origin.conventions.digits !== undefined) return this.asDecimals().render(rendering);
    const { starts, ends } = newSpans(workspace, length);
    const lists = [workspace.addressOf(numbers.units), workspace.addressOf(numbers.divisors), length] as const;
    const text = workspace.reserve(48 * length);
    workspace.routines.printQuotients(...lists, POWERS[numbers.scale], text, starts.byteOffset, ends.byteOffset);
    const long = workspace.zerosAmong(starts);
    const printed = new SpanColumn(this.speculation, { starts, ends }, { kind: 'number', origin });
    return patched(this.speculation, printed, long, () => this.pick(long).asDecimals()).render(rendering);
  }

  /** With values for those that are not small decimals. */
  private asDecimals(): Column {
    const { speculation } = this;
    const numbers = this.decimals();
    const endless = speculation.workspace.misfitsAmong(numbers.units);
    const others = (): Column =>
      valuesColumn(
        speculation,
        Array.from(endless, (row) => this.valueAt(row)),
      );
    return patched(speculation, new DecimalColumn(speculation, numbers, this.computation.origin), endless, others);
  }
}
