// Columns of values of the general path. Each row holds the number of an entry, so what repeats is worked on once.
import type { Real } from '../../numbers/index.js';
import type { Numbers, Texts, Truths } from '../../registry/kernel.js';
import type { AnyValue } from '../../values/compounds.js';
import { truthOf } from '../../values/conversions.js';
import { currencyOf, isAmount } from '../../values/currency.js';
import { isSmall } from '../../values/forms.js';
import { aside, noted } from '../../values/first-law.js';
import { evidentNumber, isBlank, numberIn } from '../../values/reading.js';
import { Scalar } from '../../values/scalar.js';
import type { Origin } from '../../values/origin.js';
import type { Amounts } from '../currencies.js';
import type { Speculation } from '../speculation.js';
import { type Distinct, newSpans, pickIntegers, pickSpans, setText, type Spans, spansOfItems } from '../texts.js';
import {
  aligned,
  AS_PRINTED,
  Column,
  type Identity,
  MOST_PLACES,
  pickNumbers,
  type Rendering,
  UNKNOWN,
} from './column.js';

/** The entries that a column uses, and the number of each row's among those. */
interface Used {
  readonly codes: Int32Array;
  readonly values: readonly AnyValue[];
}

function blankOf(value: AnyValue): number {
  if (value.loss !== undefined) return UNKNOWN;
  return Number(value.type === 'null' || (value.type === 'text' && isBlank(value)));
}

function smallAmountIn(value: Scalar): Real | undefined {
  const { real, loss } = value;
  return isAmount(value) && loss === undefined && real !== undefined && isSmall(real) ? real : undefined;
}

export class ValuesColumn extends Column {
  private alike: Distinct | undefined = undefined;
  private numbers: Numbers | undefined = undefined;

  /** The entries may be added to, and must not otherwise change. */
  constructor(
    speculation: Speculation,
    private readonly codes: Int32Array,
    private readonly entries: readonly AnyValue[],
    private readonly isConstant = false,
  ) {
    super(speculation, codes.length);
  }

  override get constant(): AnyValue | undefined {
    return this.isConstant && this.entries[0].loss === undefined ? this.entries[0] : undefined;
  }

  valueAt(row: number): AnyValue {
    return this.entries[this.codes[row]];
  }

  pick(rows: Int32Array): Column {
    const { speculation, entries } = this;
    if (this.isConstant) return constantColumn(speculation, entries[0], rows.length);
    return new ValuesColumn(speculation, pickIntegers(this.workspace, this.codes, rows), entries);
  }

  override decimals(): Numbers {
    if (this.numbers) return this.numbers;
    const { workspace, length } = this;
    const { codes, values } = this.used();
    const [units, places] = [workspace.numbers(values.length), workspace.octets(values.length)];
    let met = 0;
    values.forEach((value, at) => {
      const real = value instanceof Scalar ? (evidentNumber(value) ?? smallAmountIn(value)) : undefined;
      const fits = real !== undefined && real.scale <= MOST_PLACES;
      units[at] = fits ? real.units : NaN;
      places[at] = fits ? real.scale : 0;
      if (fits) met |= 1 << real.scale;
    });
    const { scale } = aligned(workspace, units, places, met);
    const all = values.length === 1 ? workspace.numbers(length).fill(units[0]) : pickNumbers(workspace, units, codes);
    return (this.numbers = { units: all, scale });
  }

  override amounts(): Amounts {
    const { currencies } = this.speculation;
    return this.used().values.some(isAmount) ? this.octets((value) => currencies.codeOf(currencyOf(value))) : undefined;
  }

  override passedOn(): Column {
    const { codes, values } = this.used();
    if (values.every((value) => value.loss === undefined)) return this;
    return new ValuesColumn(
      this.speculation,
      codes,
      values.map((value) => value.withLoss(value.loss)),
    );
  }

  override truths(): Truths {
    return this.octets((value) =>
      this.speculation.cell(undefined, () => truthIfSure(value, this.speculation.environment.origin)),
    );
  }

  override blanks(): Truths {
    return this.octets(blankOf);
  }

  override words(): Truths {
    const { speculation } = this;
    const isWord = (value: AnyValue): boolean =>
      value.type === 'text' && blankOf(value) === 0 && numberIn(value, speculation.environment.origin) === undefined;
    return this.octets((value) => Number(speculation.cell(undefined, () => isWord(value))));
  }

  override texts(): Texts {
    const isText = (value: AnyValue): value is Scalar => value.type === 'text' && value.loss === undefined;
    return { bytes: this.workspace.bytes, ...this.spans((value) => (isText(value) ? value.print() : undefined)) };
  }

  override ascii(): Texts {
    const asciiOf = (text: string): string | undefined => (/^[\0-\x7f]*$/.test(text) ? text : undefined);
    return { bytes: this.workspace.bytes, ...this.spans((value) => asciiOf(AS_PRINTED.ofValue(value))) };
  }

  override render(rendering: Rendering): Spans {
    return this.spans((value) => rendering.ofValue(value));
  }

  override identity(): Identity {
    return { spans: spansOfItems(this.workspace, this.codes), kind: [this.entries] };
  }

  override distinct(): Distinct | undefined {
    const { workspace, entries, length } = this;
    if (this.alike || entries.length > 16 * length) return this.alike;
    const [codes, firsts] = [workspace.integers(length), workspace.integers(length)];
    const [numbers, slots] = [workspace.addressOf(this.codes), workspace.reserve(4 * entries.length)];
    const found = workspace.routines.renumber(
      numbers,
      length,
      slots,
      entries.length,
      codes.byteOffset,
      firsts.byteOffset,
    );
    workspace.trim(firsts.byteOffset + 4 * found);
    return (this.alike = { codes, firsts: firsts.subarray(0, found) });
  }

  private used(): Used {
    const { workspace, codes, entries, length } = this;
    if (entries.length <= 2) return { codes, values: entries };
    const { codes: own, firsts } = this.distinct() ?? {
      codes: workspace.counting(length),
      firsts: workspace.counting(length),
    };
    const values = new Array<AnyValue>(firsts.length);
    for (let at = 0; at < values.length; at++) values[at] = entries[codes[firsts[at]]];
    return { codes: own, values };
  }

  private octets(of: (value: AnyValue) => number): Uint8Array {
    const { codes, values } = this.used();
    return this.workspace.pick(Uint8Array.from(values, of), codes, this.workspace.octets(this.length));
  }

  private spans(of: (value: AnyValue) => string | undefined): Spans {
    const { workspace } = this;
    const { budget } = this.speculation.environment;
    const { codes, values } = this.used();
    const spans = newSpans(workspace, values.length);
    values.forEach((value, at) => {
      budget.reset();
      const text = of(value);
      if (text === undefined) spans.starts[at] = spans.ends[at] = 0;
      else setText(workspace, spans, at, text);
    });
    return pickSpans(workspace, spans, codes);
  }
}

/** Unknown if an approximate value would decide. */
export function truthIfSure(value: AnyValue, step: Origin): number {
  if (value.loss !== undefined) return UNKNOWN;
  return aside(() => {
    const holds = truthOf(value, step);
    return noted() === undefined ? Number(holds) : UNKNOWN;
  }, undefined);
}

export const constantColumn = (speculation: Speculation, value: AnyValue, length: number): Column =>
  new ValuesColumn(speculation, speculation.workspace.integers(length).fill(0), [value], true);

export const valuesColumn = (speculation: Speculation, values: readonly AnyValue[]): Column =>
  new ValuesColumn(speculation, speculation.workspace.counting(values.length), values);

/** The same column, with one value for the rows that are alike. */
export const sharing = (speculation: Speculation, column: Column, { codes, firsts }: Distinct): Column =>
  new ValuesColumn(
    speculation,
    codes,
    Array.from(firsts, (row) => column.valueAt(row)),
  );

/** `values` are those of false and of true. */
export class TruthColumn extends Column {
  constructor(
    speculation: Speculation,
    private readonly holds: Truths,
    private readonly values: readonly AnyValue[],
  ) {
    super(speculation, holds.length);
  }

  valueAt(row: number): AnyValue {
    return this.values[this.holds[row]];
  }

  pick(rows: Int32Array): Column {
    const picked = this.workspace.pick(this.holds, rows, this.workspace.octets(rows.length));
    return new TruthColumn(this.speculation, picked, this.values);
  }

  override truths(): Truths {
    return this.holds;
  }

  override decimals(): Numbers {
    const units = this.workspace.numbers(this.length);
    units.set(this.holds);
    return { units, scale: 0 };
  }

  override render(rendering: Rendering): Spans {
    return this.asValues().render(rendering);
  }

  override identity(): Identity {
    return this.asValues().identity();
  }

  private asValues(): ValuesColumn {
    const codes = this.workspace.integers(this.length);
    codes.set(this.holds);
    return new ValuesColumn(this.speculation, codes, this.values);
  }
}
