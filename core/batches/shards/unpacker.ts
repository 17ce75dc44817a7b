// Makes again what one state has stored.
import { Total } from '../../expressions/items/aggregation.js';
import { Budget, Real } from '../../numbers/index.js';
import type { RealJson } from '../../numbers/json.js';
import { type AnyValue, HeldList, HeldObject } from '../../values/compounds.js';
import type { Notice, Place, Position } from '../../values/errors.js';
import type { Loss } from '../../values/first-law.js';
import { numberSpelling } from '../../values/number-spelling.js';
import { Cause, type Conventions, Origin } from '../../values/origin.js';
import { FALSE, Scalar, TRUE } from '../../values/scalar.js';
import { Shape } from '../../values/shape.js';
import type {
  Definition,
  StoredData,
  StoredLayout,
  StoredNotice,
  StoredOrigin,
  StoredPosition,
  StoredTotal,
  StoredValue,
} from './stored.js';

export class Unpacker {
  /** What is added to a position in the standard input, which is taken to go on from that of the shard before. */
  shift = { lines: 0, rows: 0 };
  readonly losses: Loss[] = [];
  private readonly origins: Origin[] = [];
  private readonly layouts: (StoredLayout & { readonly shape: Shape })[] = [];
  /** Each number has it to itself. */
  private readonly budget: Budget;

  /** `source` is the query. */
  constructor(
    private readonly source: string,
    private readonly conventions: Conventions,
  ) {
    this.budget = new Budget(conventions.limits);
  }

  define([kind, stored]: Definition): void {
    if (kind === 'origin') this.origins.push(stored ? this.origin(stored) : Origin.ANYWHERE);
    else if (kind === 'layout') this.layouts.push({ ...stored, shape: new Shape(stored.names) });
    else if ('reason' in stored)
      this.losses.push(new Cause(this.origins[stored.origin], stored.reason, this.position(stored)));
    else this.losses.push(this.notice(stored));
  }

  notice(stored: StoredNotice): Notice {
    return {
      message: stored.message,
      option: stored.option,
      place: this.place(stored.place),
      ...this.position(stored),
    };
  }

  value(stored: StoredValue): AnyValue {
    const origin = this.origins[stored[1]];
    const loss = stored[2] === null ? undefined : this.losses[stored[2]];
    switch (stored[0]) {
      case 'text':
        return Scalar.text(stored[3], origin, loss);
      case 'number':
      case 'estimate': {
        const number =
          stored[3] === null ? Scalar.nan(origin, loss as Loss) : Scalar.number(this.real(stored[3]), origin, loss);
        return (stored[0] === 'estimate' && loss ? Scalar.estimate(number, loss) : number).inCurrency(origin.currency);
      }
      case 'numeral':
        return Scalar.numeral(this.real(stored[3]), stored[4], origin).withLoss(loss);
      case 'truth':
        return (stored[3] ? TRUE : FALSE).withLoss(loss);
      case 'null':
        return Scalar.null(origin).withLoss(loss);
      case 'list':
        return new HeldList(
          stored[3].map((item) => this.value(item)),
          origin,
          loss,
        );
      case 'object':
        return this.object(stored, loss);
    }
  }

  total({ state, loss, marks = 0, amount }: StoredTotal): Total {
    const total = new Total(state === undefined ? undefined : this.data(state));
    total.sawNaN = state === undefined;
    total.account.loss = loss === undefined ? undefined : this.losses[loss];
    total.account.marks = marks;
    total.currency = amount?.currency;
    return total;
  }

  origin({ title, kind, isCell, place, spelling, currency }: StoredOrigin): Origin {
    const { conventions } = this;
    const separator = spelling === 'semicolons' ? ';' : undefined;
    const spelt = spelling === 'plain' ? undefined : numberSpelling({ locale: conventions.numbers, separator });
    return new Origin(conventions, spelt, this.place(place), title, kind, isCell, currency);
  }

  private object([, number, , members, record, line]: StoredValue & { 0: 'object' }, loss: Loss | undefined): AnyValue {
    const { origin, file, shape, origins } = this.layouts[number];
    const values = members.map((member, at) =>
      typeof member === 'string' ? Scalar.text(member, this.origins[origins[at]]) : this.value(member),
    );
    const object = new HeldObject(shape, values, this.origins[origin], loss);
    // It is not of the row at which the merge stands, which an object takes by default.
    return Object.assign(object, { row: record === undefined ? undefined : this.position({ record, file, line }) });
  }

  private data(stored: StoredData): unknown {
    if (typeof stored !== 'object' || stored === null) return stored;
    switch (stored[0]) {
      case 'undefined':
        return undefined;
      case 'float':
        return Number(stored[1]);
      case 'bigint':
        return BigInt(stored[1]);
      case 'real':
        return this.real(stored[1]);
      case 'fraction':
        return this.real(stored[1]).toFraction();
      case 'value':
        return this.value(stored[1]);
      case 'array':
      case 'set': {
        const items = stored[1].map((item) => this.data(item));
        return stored[0] === 'set' ? new Set(items) : items;
      }
      case 'map':
      case 'plain': {
        const map = new Map(stored[1].map(([key, part]) => [this.data(key), this.data(part)]));
        return stored[0] === 'map' ? map : Object.fromEntries(map);
      }
    }
  }

  private real(json: RealJson): Real {
    this.budget.reset();
    return Real.fromJSON(json, this.budget);
  }

  private place(extent: StoredNotice['place'] | null): Place | undefined {
    return extent ? { source: this.source, start: extent[0], end: extent[1] } : undefined;
  }

  private position({ record, file, line }: StoredPosition): Position {
    if (file !== undefined) return { record, file, line };
    return { record: record && record + this.shift.rows, line: line && line + this.shift.lines };
  }
}
