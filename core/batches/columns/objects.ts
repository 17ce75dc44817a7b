// A column of objects, held as a column for each member. A member is made only if it is asked for.
import { type AnyValue, HeldObject } from '../../values/compounds.js';
import type { Position } from '../../values/errors.js';
import type { Origin } from '../../values/origin.js';
import { Shape } from '../../values/shape.js';
import { encode } from '../../values/utf8.js';
import type { Speculation } from '../speculation.js';
import { emptySpans, pickIntegers, type Spans, spansBetween, weave } from '../texts.js';
import { Column, type Rendering } from './column.js';

/** Where each row stood in its file. */
export type Positions = (row: number) => Position | undefined;

export const NOWHERE: Positions = () => undefined;

export const pickPositions =
  (positionOf: Positions, rows: Int32Array): Positions =>
  (row) =>
    positionOf(rows[row]);

export interface Members {
  readonly shape: Shape;
  readonly origin: Origin;
  readonly positionOf: Positions;
  /** Whether the list of these objects tells its `columns`. */
  readonly isHeaded: boolean;
  /** In a row that lacks the member, it holds anything. */
  columnOf(index: number): Column;
  /** If rows differ in their names: for a member, a number for each row that gives its order there, or 0 if it is absent. */
  readonly placesOf?: ((index: number) => Int32Array) | undefined;
}

export class ObjectColumn extends Column {
  private readonly columns: (Column | undefined)[] = [];
  private readonly places: (Int32Array | undefined)[] = [];

  constructor(
    speculation: Speculation,
    length: number,
    readonly members: Members,
  ) {
    super(speculation, length);
  }

  get names(): readonly string[] {
    return this.members.shape.names;
  }

  /** Whether all its rows have the same names in the same order. */
  get isUniform(): boolean {
    return this.members.placesOf === undefined;
  }

  member(index: number): Column {
    return (this.columns[index] ??= this.members.columnOf(index));
  }

  placesOf(index: number): Int32Array | undefined {
    return (this.places[index] ??= this.members.placesOf?.(index));
  }

  valueAt(row: number): AnyValue {
    const { shape, origin, positionOf } = this.members;
    const { names } = shape;
    if (this.isUniform) {
      const values = new Array<AnyValue>(names.length);
      for (let index = 0; index < values.length; index++) values[index] = this.member(index).valueAt(row);
      return new HeldObject(shape, values, origin, undefined, positionOf(row));
    }
    const placeOf = (index: number): number => this.placesOf(index)?.[row] ?? 0;
    const present = [...names.keys()].filter(placeOf).sort((one, other) => placeOf(one) - placeOf(other));
    const values = present.map((index) => this.member(index).valueAt(row));
    return new HeldObject(new Shape(present.map((index) => names[index])), values, origin, undefined, positionOf(row));
  }

  override objects(): ObjectColumn {
    return this;
  }

  override render(rendering: Rendering): Spans {
    const { json } = rendering;
    if (!json || !this.isUniform || this.names.length === 0) return super.render(rendering);
    return json.ofWhole(spansBetween(weave(this.workspace, this.asJson(json.ofParts, '', ''))));
  }

  /** What `weave` makes its JSON of, between two texts. It must be uniform, and have a member. */
  asJson(rendering: Rendering, before: string, after: string): [Spans, Uint8Array][] {
    const labels = [
      ...this.names.map((name, at) => `${at === 0 ? `${before}{` : ','}${JSON.stringify(name)}:`),
      `}${after}`,
    ];
    return labels.map((label, at) => [
      at === 0 ? emptySpans(this.workspace, this.length) : this.member(at - 1).render(rendering),
      encode(label),
    ]);
  }

  pick(rows: Int32Array): ObjectColumn {
    const { members, workspace } = this;
    return new ObjectColumn(this.speculation, rows.length, {
      ...members,
      positionOf: pickPositions(members.positionOf, rows),
      columnOf: (index) => this.member(index).pick(rows),
      placesOf: members.placesOf && ((index) => pickIntegers(workspace, this.placesOf(index) as Int32Array, rows)),
    });
  }
}
