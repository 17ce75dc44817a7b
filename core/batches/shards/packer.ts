// Values and the states of aggregates in their stored form, with all that `why` and later errors will need.
import type { Total } from '../../expressions/items/aggregation.js';
import { Real } from '../../numbers/index.js';
import type { RealJson } from '../../numbers/json.js';
import { BaseValue } from '../../values/base-value.js';
import type { AnyValue, ObjectValue } from '../../values/compounds.js';
import { isFraction } from '../../values/data.js';
import type { Notice } from '../../values/errors.js';
import type { Loss } from '../../values/first-law.js';
import { NUMERIC, SPELT, TRUTH } from '../../values/flags.js';
import { isSmall } from '../../values/forms.js';
import { Cause, Origin } from '../../values/origin.js';
import type { Scalar } from '../../values/scalar.js';
import type { Definition, StoredData, StoredNotice, StoredOrigin, StoredTotal, StoredValue } from './stored.js';

const packReal = (real: Real): RealJson =>
  isSmall(real) ? `${real.units}${real.scale === 0 ? '' : `e-${real.scale}`}` : real.toJSON();

export function packNotice({ message, place, record, file, line, option }: Notice): StoredNotice {
  return { message, place: place && [place.start, place.end], record, file, line, option };
}

function packOrigin({ title, kind, isCell, place, spelling, conventions, currency }: Origin): StoredOrigin {
  const hasSemicolons = conventions.numbers === undefined && spelling?.plainIsSafe === false;
  const spelt = hasSemicolons ? 'semicolons' : spelling ? 'file' : 'plain';
  return { title, kind, isCell, place: place ? [place.start, place.end] : null, spelling: spelt, currency };
}

/** Numbers the definitions of one kind, and writes each when it is first needed. */
class Numbering {
  private readonly numbers = new Map<string, number>();

  constructor(private readonly write: (definition: Definition) => void) {}

  of(key: string, define: () => Definition): number {
    let number = this.numbers.get(key);
    if (number !== undefined) return number;
    this.write(define());
    this.numbers.set(key, (number = this.numbers.size));
    return number;
  }
}

export class Packer {
  private readonly origins: Numbering;
  private readonly layouts: Numbering;
  private readonly known = new WeakMap<Origin | Loss, number>();
  private lossCount = 0;

  constructor(private readonly write: (definition: Definition) => void) {
    [this.origins, this.layouts] = [new Numbering(write), new Numbering(write)];
  }

  value(value: AnyValue): StoredValue {
    if (value.type === 'function')
      throw value.origin.error('output', 'a function cannot be kept in the state of a shard');
    if (value.type === 'object') return this.object(value);
    const [origin, loss] = [this.origin(value.origin), this.optionalLoss(value.loss)];
    if (value.type === 'list') return ['list', origin, loss, value.parts().map((part) => this.value(part))];
    return packScalar(value, origin, loss);
  }

  /** `aggregate` is where an error is marked. */
  total({ state, sawNaN, account, currency }: Total, aggregate: Origin): StoredTotal {
    return {
      state: sawNaN ? undefined : this.data(state, aggregate),
      loss: account.loss && this.loss(account.loss),
      marks: account.marks || undefined,
      amount: currency === undefined ? undefined : { currency },
    };
  }

  loss(loss: Loss): number {
    const known = this.known.get(loss);
    if (known !== undefined) return known;
    const cause = loss instanceof Cause && { ...loss.position, origin: this.origin(loss.origin), reason: loss.reason };
    this.write(['loss', cause || packNotice(loss)]);
    this.known.set(loss, this.lossCount);
    return this.lossCount++;
  }

  private optionalLoss(loss: Loss | undefined): number | null {
    return loss ? this.loss(loss) : null;
  }

  private origin(origin: Origin): number {
    let number = this.known.get(origin);
    if (number !== undefined) return number;
    const stored = origin === Origin.ANYWHERE ? null : packOrigin(origin);
    this.known.set(origin, (number = this.origins.of(JSON.stringify(stored), () => ['origin', stored])));
    return number;
  }

  private object(object: ObjectValue): StoredValue {
    const { row, shape } = object;
    const parts = object.parts();
    const layout = {
      origin: this.origin(object.origin),
      file: row?.file,
      names: shape.names,
      origins: parts.map((part) => this.origin(part.origin)),
    };
    const number = this.layouts.of(JSON.stringify(layout), () => ['layout', layout]);
    const members = parts.map((part) => (part.type === 'text' && !part.loss ? part.print() : this.value(part)));
    const stored = ['object', number, this.optionalLoss(object.loss), members] as const;
    if (row?.record === undefined) return stored;
    return row.line === undefined ? [...stored, row.record] : [...stored, row.record, row.line];
  }

  private data(data: unknown, aggregate: Origin, depth = 1): StoredData {
    if (data === null || typeof data === 'string' || typeof data === 'boolean') return data;
    if (data === undefined) return ['undefined'];
    if (typeof data === 'number') return Number.isFinite(data) ? data : ['float', `${data}`];
    if (typeof data === 'bigint') return ['bigint', `${data}`];
    if (Real.isReal(data)) return ['real', packReal(Real.from(data))];
    if (data instanceof BaseValue) return ['value', this.value(data as AnyValue)];
    const inner = (part: unknown): StoredData => this.data(part, aggregate, depth + 1);
    const pairs = (entries: Iterable<readonly [unknown, unknown]>): [StoredData, StoredData][] =>
      Array.from(entries, ([key, part]) => [inner(key), inner(part)]);
    if (typeof data === 'object' && depth <= aggregate.conventions.limits.depth) {
      if (Array.isArray(data)) return ['array', Array.from(data, inner)];
      if (data instanceof Set) return ['set', Array.from(data, inner)];
      if (data instanceof Map) return ['map', pairs(data)];
      if ([Object.prototype, null].includes(Object.getPrototypeOf(data))) return ['plain', pairs(Object.entries(data))];
      if (isFraction(data)) return ['fraction', Real.from(data).toJSON()];
    }
    const rule =
      "it must be made of strings, numbers, Reals, values, arrays, Sets, Maps and plain objects, or have no 'merge'";
    throw aggregate.error('plugin', `the state of ${aggregate.title} cannot be written for a shard; ${rule}`);
  }
}

function packScalar(value: Scalar, origin: number, loss: number | null): StoredValue {
  const { type, real, flags } = value;
  if (type === 'text') return ['text', origin, loss, value.print()];
  if (type === 'null') return ['null', origin, loss];
  if ((flags & TRUTH) !== 0) return ['truth', origin, loss, value.print() === 'true'];
  if (real && (flags & SPELT) !== 0) return ['numeral', origin, loss, packReal(real), value.print()];
  return [(flags & NUMERIC) === 0 ? 'number' : 'estimate', origin, loss, real ? packReal(real) : null];
}
