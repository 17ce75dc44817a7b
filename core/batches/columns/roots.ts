// A column of square roots.
import { printEstimate } from '../../numbers/filter/digits.js';
import { Register } from '../../numbers/filter/estimate.js';
import { POWERS } from '../../numbers/rational/small.js';
import type { Numbers, Roots } from '../../registry/kernel.js';
import type { AnyValue } from '../../values/compounds.js';
import type { Amounts } from '../currencies.js';
import type { Speculation } from '../speculation.js';
import { findDistinct, newSpans, setText, type Spans, spansOfItems } from '../texts.js';
import { Column, type Identity, pickNumbers, type Rendering } from './column.js';
import { patched } from './mixed.js';
import { type Computation, pickComputation, RatioColumn } from './numbers.js';
import { SpanColumn } from './spans.js';
import { sharing } from './values.js';

export class RootColumn extends Column {
  constructor(
    speculation: Speculation,
    private readonly cells: Roots,
    private readonly computation: Computation,
  ) {
    super(speculation, cells.radicands.length);
  }

  valueAt(row: number): AnyValue {
    return this.computation.valueAt(row);
  }

  pick(rows: Int32Array): RootColumn {
    const { workspace } = this;
    const { radicands, scale, divisors } = this.cells;
    const picked = {
      radicands: pickNumbers(workspace, radicands, rows),
      scale,
      divisors: divisors && pickNumbers(workspace, divisors, rows),
    };
    return new RootColumn(this.speculation, picked, pickComputation(workspace, this.computation, rows));
  }

  override amounts(): Amounts {
    return this.computation.amounts;
  }

  /** Four roundings leave a double within 2^-50 of its size. So most are surely between two halves of a unit. */
  override forRounding(places: number): Numbers {
    const { workspace, length } = this;
    const { radicands, scale, divisors } = this.cells;
    const units = workspace.numbers(length);
    for (let row = 0; row < length; row++) {
      const halves =
        (2 * Math.sqrt(radicands[row]) * POWERS[places]) / POWERS[scale] / (divisors === undefined ? 1 : divisors[row]);
      const isSure = Math.abs(halves - Math.round(halves)) > halves * 2 ** -48;
      units[row] = isSure ? 2 * Math.floor(halves) + 1 : NaN;
    }
    const near = workspace.misfitsAmong(units);
    const quarters = new RatioColumn(
      this.speculation,
      { units, scale: places, divisors: workspace.numbers(length).fill(4) },
      this.computation,
    );
    return patched(this.speculation, quarters, near, () => this.pick(near)).ratios();
  }

  override ratios(): Numbers & { readonly divisors: Float64Array } {
    const { radicands, scale, divisors = this.workspace.numbers(this.length).fill(1) } = this.cells;
    const units = this.workspace.numbers(this.length);
    for (let row = 0; row < units.length; row++) {
      const root = Math.round(Math.sqrt(radicands[row]));
      units[row] = root * root === radicands[row] ? root : NaN;
    }
    return { units, scale, divisors };
  }

  override identity(): Identity | undefined {
    const { radicands, scale, divisors } = this.cells;
    const { origin, amounts } = this.computation;
    return divisors || amounts
      ? undefined
      : { spans: spansOfItems(this.workspace, radicands), kind: [origin, scale, RootColumn] };
  }

  override render(rendering: Rendering): Spans {
    const { speculation, workspace } = this;
    if (!rendering.takesRounded) return this.shared().render(rendering);
    const ratios = this.ratios();
    const irrational = workspace.misfitsAmong(ratios.units);
    const rational = new RatioColumn(speculation, ratios, this.computation);
    return patched(speculation, rational, irrational, () => this.pick(irrational).printed()).render(rendering);
  }

  override shared(): Column {
    const [identity, all] = [this.identity(), this.workspace.counting(this.length)];
    return sharing(
      this.speculation,
      this,
      identity ? findDistinct(this.workspace, identity.spans) : { codes: all, firsts: all },
    );
  }

  /** For irrational ones: their digits, as far as estimates settle them. */
  private printed(): Column {
    const { speculation, workspace, length } = this;
    const { radicands, scale, divisors } = this.cells;
    const { origin } = this.computation;
    const [root, factor, spans] = [new Register(), new Register(), newSpans(workspace, length)];
    const areOpen = workspace.octets(length);
    for (let row = 0; row < length; row++) {
      root.exactly(radicands[row]).squareRoot().divide(factor.exactly(POWERS[scale]));
      if (divisors) root.divide(factor.exactly(divisors[row]));
      const text = printEstimate(root, origin.conventions.digits);
      areOpen[row] = +(text === undefined);
      setText(workspace, spans, row, text ?? '0');
    }
    const open = workspace.indexesOf(areOpen, 1);
    return patched(speculation, new SpanColumn(speculation, spans, { kind: 'number', origin }), open, () =>
      this.pick(open).shared(),
    );
  }
}
