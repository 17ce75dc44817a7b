// The values of one expression in the rows of a batch. Each kind of column holds them in its own way.
import { POWERS } from '../../numbers/rational/small.js';
import type { Column as Argument, Longs, Numbers, Texts, Truths } from '../../registry/kernel.js';
import type { AnyValue } from '../../values/compounds.js';
import { Scalar } from '../../values/scalar.js';
import type { Origin } from '../../values/origin.js';
import type { Amounts } from '../currencies.js';
import type { Speculation } from '../speculation.js';
import {
  asciiSpans,
  type Distinct,
  emptySpans,
  findDistinct,
  joinParts,
  newSpans,
  pickIntegers,
  pickSpans,
  setText,
  type Spans,
} from '../texts.js';
import { decline, type Workspace } from '../workspace.js';

/** Among truths, for a row that is left to the general path. */
export const UNKNOWN = 2;

/** A number with more decimal places is left to the general path. */
export const MOST_PLACES = 15;

/** What the bytes of a cell are: text, a number that keeps this spelling, or the digits of one that was computed. */
export interface Reading {
  readonly kind: 'text' | 'numeral' | 'number';
  readonly origin: Origin;
}

/** The same on any thread for readings that make the same values. */
export const descriptionOf = ({ kind, origin }: Reading): string =>
  JSON.stringify([kind, origin.title, origin.place?.start, origin.isCell, origin.plainIsSafe]);

/** A way to turn any value into bytes, such as a cell of CSV. */
export interface Rendering {
  /** Whether `ofSpans` may be given the digits of numbers that printing rounds. */
  readonly takesRounded?: boolean;
  /** Whether it may be given those of numbers that are not small. */
  readonly takesLongs?: boolean;
  /** If it writes a list or an object from its JSON: what makes that of the parts, and what then becomes of the whole. */
  readonly json?: { readonly ofParts: Rendering; ofWhole(spans: Spans): Spans };
  /** The spans must not be changed. */
  ofSpans(spans: Spans, reading: Reading): Spans;
  ofValue(value: AnyValue): string;
}

/** Bytes that are the same only for the same value, among the columns that have the same `kind`. */
export interface Identity {
  readonly spans: Spans;
  readonly kind: readonly unknown[];
}

/** What is not exact stands as a text that is not ASCII. */
export const AS_PRINTED: Rendering = {
  ofSpans: (spans) => spans,
  ofValue: (value) => (value instanceof Scalar && value.type !== 'null' && value.exact ? value.print() : '…'),
};

export abstract class Column implements Argument {
  protected readonly workspace: Workspace;

  constructor(
    protected readonly speculation: Speculation,
    readonly length: number,
  ) {
    this.workspace = speculation.workspace;
  }

  get constant(): AnyValue | undefined {
    return undefined;
  }

  /** It outlives the batch. */
  abstract valueAt(row: number): AnyValue;

  abstract pick(rows: Int32Array): Column;

  decimals(): Numbers {
    return { units: this.workspace.numbers(this.length).fill(NaN), scale: 0 };
  }

  ratios(): Numbers {
    return this.decimals();
  }

  get isLong(): boolean {
    return false;
  }

  longs(): Longs {
    const { units, scale } = this.decimals();
    return { highs: units, lows: this.workspace.numbers(this.length).fill(0), scale };
  }

  forRounding(places: number): Numbers;
  forRounding(): Numbers {
    return this.ratios();
  }

  /** The currencies of the numbers that `ratios` gives. */
  amounts(): Amounts {
    return undefined;
  }

  /** What a function gives if it passes these on. Of an approximate value, not even the kind is then sure. */
  passedOn(): Column {
    return this;
  }

  truths(): Truths {
    const { units } = this.ratios();
    const truths = this.workspace.octets(this.length);
    for (let row = 0; row < units.length; row++)
      truths[row] = units[row] === 0 ? 0 : units[row] === units[row] ? 1 : UNKNOWN;
    return truths;
  }

  blanks(): Truths {
    return this.workspace.octets(this.length).fill(0);
  }

  /** Whether each row is surely blank that has no safe integer among these numbers of its own. */
  isBlankBesides({ units }: Numbers): boolean {
    return this.isBlankAt(this.workspace.misfitsAmong(units));
  }

  /** Whether each of some rows is surely blank. */
  isBlankAt(rows: Int32Array): boolean {
    const blanks = rows.length === 0 ? rows : this.pick(rows).blanks();
    return !blanks.includes(0) && !blanks.includes(UNKNOWN);
  }

  words(): Truths {
    return this.workspace.octets(this.length).fill(0);
  }

  /** Its members, if every row is an object. */
  objects(): Column | undefined {
    return undefined;
  }

  texts(): Texts {
    return { bytes: this.workspace.bytes, ...emptySpans(this.workspace, this.length) };
  }

  ascii(): Texts {
    return { bytes: this.workspace.bytes, ...asciiSpans(this.workspace, this.render(AS_PRINTED)) };
  }

  render(rendering: Rendering): Spans {
    const spans = newSpans(this.workspace, this.length);
    const { budget } = this.speculation.environment;
    for (let row = 0; row < this.length; row++) {
      budget.reset();
      setText(this.workspace, spans, row, rendering.ofValue(this.valueAt(row)));
    }
    return spans;
  }

  /** The same, for one who will ask for every value. Rows that are alike may share one, which is then read just once. */
  shared(): Column {
    return this;
  }

  /** Rows that are known to be alike, if that takes no comparing. */
  distinct(): Distinct | undefined {
    return undefined;
  }

  identity(): Identity | undefined {
    return undefined;
  }
}

/** The different rows of some columns, as told by their bytes, and those bytes for each. */
export function distinctRows(
  workspace: Workspace,
  columns: readonly Column[],
  bytesOf: (column: Column, index: number) => Spans,
): Distinct & { readonly texts: Spans } {
  if (columns.length === 0) decline();
  const known = columns.length === 1 ? columns[0].distinct() : undefined;
  const all = joinParts(workspace, (known ? [columns[0].pick(known.firsts)] : columns).map(bytesOf));
  const { codes, firsts } = findDistinct(workspace, all);
  const texts = pickSpans(workspace, all, firsts);
  if (!known) return { codes, firsts, texts };
  return {
    codes: pickIntegers(workspace, codes, known.codes),
    firsts: pickIntegers(workspace, known.firsts, firsts),
    texts,
  };
}

/** Brings numbers to the most places that any has. `met` has a bit for each count of places. */
export function aligned(workspace: Workspace, units: Float64Array, places: Uint8Array, met: number): Numbers {
  const scale = Math.max(0, 31 - Math.clz32(met));
  if (met === 0 || met === 1 << scale) return { units, scale };
  const factors = workspace.numbers(scale + 1);
  for (let own = 0; own <= scale; own++) factors[own] = POWERS[scale - own];
  workspace.routines.alignDecimals(units.byteOffset, places.byteOffset, units.length, factors.byteOffset);
  return { units, scale };
}

export function pickNumbers(workspace: Workspace, list: Float64Array, rows: Int32Array): Float64Array {
  return workspace.pick(list, rows, workspace.numbers(rows.length));
}
