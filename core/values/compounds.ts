// Lists, objects and functions.
import type { Real } from '../numbers/index.js';
import { BaseValue } from './base-value.js';
import type { Position } from './errors.js';
import { running } from './evaluation.js';
import { type Loss, note } from './first-law.js';
import { type Fold, folded, INEXACT, LOST, PART_COST, PLAIN, toFormula, toJson, UNSURE } from './folds.js';
import { jsonOfScalar } from './numerals.js';
import type { Origin } from './origin.js';
import { Scalar } from './scalar.js';
import { Shape } from './shape.js';
import type { Exactness, Plain, Value } from './value.js';

export type AnyValue = Scalar | ListValue | ObjectValue | FunctionValue;

/** The units of work in handing on an item that is there already. */
const COPY_COST = 4;

const SETTLED: Fold<AnyValue> = {
  scalar: (value) => value,
  compound(value, parts) {
    const isHeld = value instanceof HeldList || value instanceof HeldObject;
    return isHeld && value.parts().every((part, at) => part === parts[at]) ? value : (value as Compound).holding(parts);
  },
};

abstract class Compound extends BaseValue implements Value {
  /** It is no number. These fields spare a test where one is hoped for. */
  declare readonly real: undefined;
  readonly flags = 0;

  constructor(
    readonly origin: Origin,
    public loss: Loss | undefined,
  ) {
    super();
  }

  /** Its items, or the values of its members. Each has any loss of the structure. */
  abstract parts(): readonly AnyValue[];

  /** The same, with these in place of its parts. */
  abstract holding(parts: readonly AnyValue[], loss?: Loss): AnyValue;

  withLoss(loss: Loss | undefined): AnyValue {
    if (loss === undefined || this.loss !== undefined) return this as Compound as AnyValue;
    return this.holding(this.parts(), loss);
  }

  /** The same, with nothing left to be read from a caller's data or a generator. */
  settled(): AnyValue {
    return this.fold(SETTLED);
  }

  /** The first loss at any depth. It is not noted. */
  anyLoss(): Loss | undefined {
    return this.fold(LOST)?.loss;
  }

  get json(): string {
    return this.fold(toJson());
  }

  get text(): string {
    return this.json;
  }

  get number(): undefined {
    return void note(this.loss);
  }

  get value(): Plain {
    return this.fold(PLAIN);
  }

  get symbolic(): string {
    return this.fold(toFormula());
  }

  get approximate(): boolean {
    return this.anyLoss() !== undefined;
  }

  get exact(): boolean {
    return this.fold(INEXACT) === undefined;
  }

  get exactness(): Exactness {
    return this.exact ? 'exact' : this.fold(UNSURE) ? 'approximate' : 'rounded';
  }

  get why(): string {
    const worst = this.fold(UNSURE) ?? this.fold(INEXACT);
    return worst instanceof Scalar ? worst.why : (worst?.loss?.message ?? '');
  }

  /** To be called only when the parts are asked for: a few lists that share their items can stand for very many. */
  protected tainted(parts: readonly AnyValue[]): readonly AnyValue[] {
    const { loss } = this;
    if (loss === undefined) return parts;
    if (!(this instanceof ListValue && this.isInput)) running()?.budget.charge(parts.length * PART_COST);
    return parts.map((part) => part.withLoss(loss));
  }

  private fold<Result>(fold: Fold<Result>): Result {
    try {
      return folded(this, fold, this.origin.budget, 1);
    } catch (error) {
      throw this.origin.locate(error);
    }
  }
}

/** Hands out the items of a list in turn, and then undefined. */
export interface Cursor {
  next(): AnyValue | undefined;
}

export abstract class ListValue extends Compound {
  readonly type = 'list';

  /**
   * `columns` are the names that every item has, where a header tells them. A list `isInput` if it is a file's rows or
   * was made from them, so that the limits on size and work hold for each row and not for all.
   */
  constructor(
    origin: Origin,
    loss: Loss | undefined,
    readonly columns: readonly string[] | undefined = undefined,
    readonly isInput = false,
  ) {
    super(origin, loss);
  }

  get length(): number {
    return this.parts().length;
  }

  /** `index` is within the list. */
  at(index: number): AnyValue {
    return this.parts()[index];
  }

  cursor(): Cursor {
    const { length } = this;
    let index = 0;
    return { next: () => (index < length ? this.at(index++) : undefined) };
  }

  holding(parts: readonly AnyValue[], loss = this.loss): HeldList {
    return new HeldList(parts, this.origin, loss, this.columns, this.isInput);
  }

  override get items(): readonly Value[] {
    const parts = this.parts();
    note(this.loss);
    if (!this.isInput) running()?.budget.charge(parts.length * COPY_COST);
    return [...parts];
  }
}

export class HeldList extends ListValue {
  private shown: readonly AnyValue[] | undefined = undefined;

  constructor(
    private readonly held: readonly AnyValue[],
    origin: Origin,
    loss?: Loss,
    columns?: readonly string[],
    isInput?: boolean,
  ) {
    super(origin, loss, columns, isInput);
  }

  parts(): readonly AnyValue[] {
    return this.loss === undefined ? this.held : (this.shown ??= this.tainted(this.held));
  }
}

export abstract class ObjectValue extends Compound {
  readonly type = 'object';

  /** `row` is where it, or the row that it was made from, stood in a file. */
  constructor(
    origin: Origin,
    loss: Loss | undefined,
    readonly row: Position | undefined,
  ) {
    super(origin, loss);
  }

  abstract readonly shape: Shape;

  /** It has any loss of the structure. */
  abstract member(name: string): AnyValue | undefined;

  /** The same, but an exact small decimal need not be made a value. */
  unboxedMember(name: string): Real | AnyValue | undefined {
    return this.member(name);
  }

  holding(parts: readonly AnyValue[], loss = this.loss): HeldObject {
    return new HeldObject(this.shape, parts, this.origin, loss, this.row);
  }

  override get members(): ReadonlyMap<string, Value> {
    const { names } = this.shape;
    const parts = this.parts();
    const members = new Map<string, Value>();
    for (let at = 0; at < names.length; at++) members.set(names[at], parts[at]);
    note(this.loss);
    running()?.budget.charge(names.length * PART_COST);
    return members;
  }
}

export class HeldObject extends ObjectValue {
  constructor(
    readonly shape: Shape,
    private readonly held: readonly AnyValue[],
    origin: Origin,
    loss?: Loss,
    row = running()?.row,
  ) {
    super(origin, loss, row);
  }

  static of(members: Iterable<readonly [string, AnyValue]>, origin: Origin): HeldObject {
    const map = new Map(members);
    return new HeldObject(new Shape([...map.keys()]), [...map.values()], origin);
  }

  parts(): readonly AnyValue[] {
    return this.tainted(this.held);
  }

  member(name: string): AnyValue | undefined {
    const index = this.shape.indexOf(name);
    return index < 0 ? undefined : this.held[index].withLoss(this.loss);
  }
}

/** What `(a, b) => a * b` gives. It alone among values stays with the interpreter that made it. */
export class FunctionValue extends Compound {
  readonly type = 'function';

  constructor(
    readonly source: string,
    readonly arity: number,
    private readonly body: (values: readonly AnyValue[]) => AnyValue,
    origin: Origin,
    loss?: Loss,
  ) {
    super(origin, loss);
  }

  /** If an approximate value chose the function, no result of it is true. */
  apply(values: readonly AnyValue[]): AnyValue {
    return this.body(values).withLoss(this.loss);
  }

  parts(): readonly AnyValue[] {
    return [];
  }

  holding(_: readonly AnyValue[], loss = this.loss): FunctionValue {
    return new FunctionValue(this.source, this.arity, this.body, this.origin, loss);
  }

  override get text(): string {
    note(this.loss);
    return this.source;
  }

  override get symbolic(): string {
    return this.text;
  }
}

/** Compact JSON, in which numbers keep their digits. */
export const jsonOf = (value: AnyValue): string => (value instanceof Scalar ? jsonOfScalar(value) : value.json);

/** `a list`, `text`, `null`: for a message. */
export function nounOf({ type }: AnyValue): string {
  return type === 'text' || type === 'null'
    ? type
    : type === 'nan'
      ? 'NaN'
      : `${type === 'object' ? 'an' : 'a'} ${type}`;
}

/** What `print` places. A list or an object becomes its JSON. */
export function printed(value: AnyValue): Scalar {
  if (value instanceof Scalar) return value;
  const { origin } = value;
  const loss = value.exact
    ? undefined
    : (value.anyLoss() ?? origin.cause('a number in it is rounded when it is printed'));
  return Scalar.text(value.text, origin.computed, loss);
}
