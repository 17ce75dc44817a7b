// A column whose rows come from several: the two sides of a choice, or a kernel's results and those that did not fit.
import { POWERS } from '../../numbers/rational/small.js';
import type { Longs, Numbers, Texts, Truths } from '../../registry/kernel.js';
import type { AnyValue } from '../../values/compounds.js';
import type { Amounts } from '../currencies.js';
import type { Speculation } from '../speculation.js';
import { newSpans, pickIntegers, type Spans } from '../texts.js';
import { Column, type Rendering } from './column.js';
import { finer } from './long-arithmetic.js';

/** A column, and the row of the whole that each of its own is. */
export type Part = readonly [column: Column, rows: Int32Array];

export const MOST_PARTS = 256;

class MixedColumn extends Column {
  /** For each row, its part and its row there. */
  private places: { readonly parts: Uint8Array; readonly rows: Int32Array } | undefined = undefined;

  constructor(
    speculation: Speculation,
    length: number,
    private readonly parts: readonly Part[],
  ) {
    super(speculation, length);
  }

  valueAt(row: number): AnyValue {
    const { parts, rows } = this.placed();
    return this.parts[parts[row]][0].valueAt(rows[row]);
  }

  pick(rows: Int32Array): Column {
    const { workspace } = this;
    const places = this.placed();
    const chosen = workspace.pick(places.parts, rows, workspace.octets(rows.length));
    const within = pickIntegers(workspace, places.rows, rows);
    const parts = this.parts.map(([column], part): Part => {
      const own = workspace.indexesOf(chosen, part);
      return [column.pick(pickIntegers(workspace, within, own)), own];
    });
    return mixed(this.speculation, rows.length, parts);
  }

  override decimals(): Numbers {
    return this.numbers(this.parts.map(([column]) => column.decimals()));
  }

  override ratios(): Numbers {
    return this.numbers(this.parts.map(([column]) => column.ratios()));
  }

  override forRounding(places: number): Numbers {
    return this.numbers(this.parts.map(([column]) => column.forRounding(places)));
  }

  override get isLong(): boolean {
    return this.parts.some(([column]) => column.isLong);
  }

  override longs(): Longs {
    const { workspace, length } = this;
    const parts = this.parts.map(([column]) => column.longs());
    const all = {
      highs: workspace.numbers(length),
      lows: workspace.numbers(length),
      scale: Math.max(...parts.map(({ scale }) => scale)),
    };
    this.parts.forEach(([, rows], index) => {
      const { highs, lows } = finer(workspace, parts[index], all.scale);
      for (let at = 0; at < rows.length; at++) {
        all.highs[rows[at]] = highs[at];
        all.lows[rows[at]] = lows[at];
      }
    });
    return all;
  }

  override amounts(): Amounts {
    const { workspace, parts } = this;
    const amounts = new Map(parts.map(([column]) => [column, column.amounts()]));
    if (parts.every(([column]) => amounts.get(column) === undefined)) return undefined;
    return this.octets((column) => amounts.get(column) ?? workspace.octets(column.length).fill(0));
  }

  override passedOn(): Column {
    return new MixedColumn(
      this.speculation,
      this.length,
      this.parts.map(([column, rows]) => [column.passedOn(), rows]),
    );
  }

  override truths(): Truths {
    return this.octets((column) => column.truths());
  }

  override blanks(): Truths {
    return this.octets((column) => column.blanks());
  }

  override words(): Truths {
    return this.octets((column) => column.words());
  }

  override texts(): Texts {
    return { bytes: this.workspace.bytes, ...this.spans((column) => column.texts()) };
  }

  override render(rendering: Rendering): Spans {
    return this.spans((column) => column.render(rendering));
  }

  private numbers(parts: readonly Numbers[]): Numbers {
    const { workspace, length } = this;
    const scale = Math.max(...parts.map((part) => part.scale));
    const units = workspace.numbers(length);
    const divisors = parts.some((part) => part.divisors) ? workspace.numbers(length).fill(1) : undefined;
    parts.forEach((part, index) => {
      const [rows, factor] = [this.parts[index][1], POWERS[scale - part.scale]];
      for (let at = 0; at < rows.length; at++) {
        const scaled = part.units[at] * factor;
        units[rows[at]] = Math.abs(scaled) <= Number.MAX_SAFE_INTEGER ? scaled : NaN;
      }
      if (divisors && part.divisors) for (let at = 0; at < rows.length; at++) divisors[rows[at]] = part.divisors[at];
    });
    return { units, scale, divisors };
  }

  private octets(of: (column: Column) => Uint8Array): Uint8Array {
    const octets = this.workspace.octets(this.length);
    for (const [column, rows] of this.parts) this.workspace.scatter(of(column), rows, octets);
    return octets;
  }

  private spans(of: (column: Column) => Spans): Spans {
    const spans = newSpans(this.workspace, this.length);
    for (const [column, rows] of this.parts) {
      const { starts, ends } = of(column);
      this.workspace.scatter(starts, rows, spans.starts);
      this.workspace.scatter(ends, rows, spans.ends);
    }
    return spans;
  }

  private placed(): NonNullable<MixedColumn['places']> {
    if (this.places) return this.places;
    const places = { parts: this.workspace.octets(this.length), rows: this.workspace.integers(this.length) };
    this.parts.forEach(([, rows], part) => {
      for (let at = 0; at < rows.length; at++) {
        places.parts[rows[at]] = part;
        places.rows[rows[at]] = at;
      }
    });
    return (this.places = places);
  }
}

/** Each row is in just one part, and the rows of a part rise. */
export function mixed(speculation: Speculation, length: number, parts: readonly Part[]): Column {
  const filled = parts.filter(([, rows]) => rows.length > 0);
  return filled.length > 1 ? new MixedColumn(speculation, length, filled) : (filled[0] ?? parts[0])[0];
}

/** A column with others in place of some rows, in which it may hold anything. */
export function patched(speculation: Speculation, column: Column, rows: Int32Array, patch: () => Column): Column {
  if (rows.length === 0) return column;
  if (rows.length === column.length) return patch();
  const { workspace } = speculation;
  const isPatched = workspace.octets(column.length).fill(0);
  for (let at = 0; at < rows.length; at++) isPatched[rows[at]] = 1;
  const kept = workspace.indexesOf(isPatched, 0);
  return new MixedColumn(speculation, column.length, [
    [column.pick(kept), kept],
    [patch(), rows],
  ]);
}
