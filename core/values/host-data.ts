// A caller's arrays and objects as values. Only what is read is converted, and nothing inherited is reachable.
import type { Real } from '../numbers/index.js';
import { type AnyValue, ListValue, ObjectValue } from './compounds.js';
import { PART_COST } from './folds.js';
import { singleValueOf } from './data.js';
import type { Position } from './errors.js';
import { running } from './evaluation.js';
import { smallDecimalOf } from './forms.js';
import type { Origin } from './origin.js';
import { Shape } from './shape.js';

/** The arrays and objects that lead to one, innermost first. */
interface Path {
  readonly data: object;
  readonly depth: number;
  readonly outer: Path | undefined;
}

function tooDeep(path: Path, origin: Origin): unknown {
  for (let outer = path.outer; outer; outer = outer.outer)
    if (outer.data === path.data) return origin.error('variable', `${origin.title} is cyclic: it holds itself`);
  return origin.locate(origin.budget.exceeded('depth'));
}

function converted(data: unknown, origin: Origin, outer: Path | undefined, row?: Position): AnyValue {
  const value = singleValueOf(data, origin);
  if (value !== undefined) return value;
  const path = { data: data as object, depth: (outer?.depth ?? 0) + 1, outer };
  if (path.depth >= origin.conventions.limits.depth) throw tooDeep(path, origin);
  if (Array.isArray(data)) return new HostList(data, path, origin);
  if (data instanceof Promise) throw origin.error('variable', `${origin.title} is a promise; await it first`);
  const isListLike = data instanceof Set || (ArrayBuffer.isView(data) && Symbol.iterator in data);
  if (!isListLike) return new HostObject(path, origin, row);
  const items = [...(data as Iterable<unknown>)];
  running()?.budget.charge(items.length);
  return new HostList(items, path, origin);
}

/** `row` is where it stood, if a format has read it. */
export const valueOfData = (data: unknown, origin: Origin, row?: Position): AnyValue =>
  converted(data, origin, undefined, row);

/** A member of a `Map`, or an own property. */
export function lookUp(data: object, name: string): unknown {
  if (data instanceof Map) return data.get(name);
  return Object.hasOwn(data, name) ? (data as Record<string, unknown>)[name] : undefined;
}

export const namesIn = (data: object): string[] =>
  data instanceof Map ? [...data.keys()].map(String) : Object.keys(data);

class HostList extends ListValue {
  private all: AnyValue[] | undefined = undefined;

  constructor(
    private readonly array: readonly unknown[],
    private readonly path: Path,
    origin: Origin,
  ) {
    super(origin, undefined);
  }

  override get length(): number {
    return this.array.length;
  }

  override at(index: number): AnyValue {
    return this.all !== undefined ? this.all[index] : converted(this.array[index], this.origin, this.path);
  }

  parts(): readonly AnyValue[] {
    if (this.all !== undefined) return this.all;
    const { budget } = this.origin;
    budget.require('items', this.length);
    budget.charge(this.length * PART_COST);
    return (this.all = Array.from(this.array, (_, index) => this.at(index)));
  }
}

/** As in JSON, a member that is undefined or a function is not there. */
const isData = (member: unknown): boolean =>
  member !== undefined && typeof member !== 'function' && typeof member !== 'symbol';

class HostObject extends ObjectValue {
  private names: Shape | undefined = undefined;

  constructor(
    private readonly path: Path,
    origin: Origin,
    row: Position | undefined,
  ) {
    super(origin, undefined, row);
  }

  get shape(): Shape {
    if (this.names !== undefined) return this.names;
    const { data } = this.path;
    if (data instanceof Map) {
      for (const key of data.keys())
        if (typeof key !== 'string')
          throw this.origin.error('variable', `${this.origin.title} is a Map whose keys are not all strings`);
    }
    const names = namesIn(data);
    running()?.budget.charge(names.length * PART_COST);
    return (this.names = new Shape(names.filter((name) => isData(lookUp(data, name)))));
  }

  member(name: string): AnyValue | undefined {
    const member = lookUp(this.path.data, name);
    return isData(member) ? converted(member, this.origin.member(name), this.path) : undefined;
  }

  override unboxedMember(name: string): Real | AnyValue | undefined {
    const member = lookUp(this.path.data, name);
    const number = typeof member === 'number' ? smallDecimalOf(member) : undefined;
    if (number !== undefined) return number;
    return isData(member) ? converted(member, this.origin.member(name), this.path) : undefined;
  }

  parts(): readonly AnyValue[] {
    return this.shape.names.map((name) => converted(lookUp(this.path.data, name), this.origin.member(name), this.path));
  }
}
