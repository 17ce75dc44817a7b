// Makes values of what a function returns. Unlike a caller's data, a float here is not believed, and all is copied.
import { Real } from '../../numbers/index.js';
import type { Computation } from '../../registry/definition.js';
import type { Entry } from '../../registry/table.js';
import { isValue } from '../../values/base-value.js';
import { type AnyValue, HeldList, HeldObject } from '../../values/compounds.js';
import { PART_COST } from '../../values/folds.js';
import { isOwn, singleValueOf } from '../../values/data.js';
import { type Account, isVouched, keep, type Loss, noted, resume, verdict } from '../../values/first-law.js';
import { Flow, type Producer } from '../../values/flow.js';
import { isLossy } from '../../values/forms.js';
import type { Origin } from '../../values/origin.js';
import { Scalar } from '../../values/scalar.js';
import { Shape } from '../../values/shape.js';
import type { Items } from '../../values/traversal.js';
import { encodedLength } from '../../values/utf8.js';

type Operands = readonly (AnyValue | undefined)[];
type Listed = Iterable<unknown> | Iterator<unknown>;

/** What the call does when more of its work has been done. */
interface Aftermath {
  failure(thrown: unknown): unknown;
  spoil(loss: Loss | undefined): void;
}

const iteratorOf = (list: Listed): Iterator<unknown> => (Symbol.iterator in list ? list[Symbol.iterator]() : list);

/** A generator goes on with its call at each step, on that call's account. */
class Production implements Producer {
  loss: Loss | undefined;
  private readonly account: Account = keep();
  private readonly iterator: Iterator<unknown>;

  /** Without `isCharged`, whoever reads the items pays for them. */
  constructor(
    private readonly list: Listed,
    private readonly results: Results,
    private readonly operands: Operands,
    private readonly isCharged: boolean,
  ) {
    this.iterator = iteratorOf(list);
    this.loss = results.judge();
  }

  atMost(count: number): void {
    (this.list as Items).atMost?.(count);
  }

  next(): AnyValue | undefined {
    return resume(this.account, Production.step, this);
  }

  close(): void {
    resume(this.account, () => this.results.guarded(() => this.iterator.return?.()), undefined);
    this.results.finish(this.operands);
  }

  private static step(production: Production): AnyValue | undefined {
    const { results } = production;
    try {
      const { done, value } = production.iterator.next();
      const item = done === true ? undefined : results.part(value);
      if (production.isCharged) results.origin.budget.charge(PART_COST);
      production.loss ??= results.judge();
      if (done === true) results.finish(production.operands);
      return item;
    } catch (error) {
      throw results.aftermath.failure(error);
    }
  }
}

export class Results {
  /** That of the last object, which the next is likely to have too. */
  private shape = new Shape([]);

  constructor(
    readonly origin: Origin,
    private readonly entry: Entry<Computation>,
    readonly aftermath: Aftermath,
  ) {}

  isList(result: unknown): result is Listed {
    if (typeof result !== 'object' || result === null || result instanceof Map || result instanceof Uint8Array)
      return false;
    if (Symbol.asyncIterator in result) throw this.wrong('an async iterator');
    return Symbol.iterator in result || typeof (result as Partial<Iterator<unknown>>).next === 'function';
  }

  list(result: Listed, operands: Operands, flows: boolean): AnyValue {
    const { columns } = result as { columns?: unknown };
    const isInput = operands.some((operand) => operand?.type === 'list' && operand.isInput);
    const names = Array.isArray(columns) ? columns.map(String) : undefined;
    const isLazy = flows && !Array.isArray(result);
    const flow = new Flow(new Production(result, this, operands, !isLazy && !isInput), this.origin, names, isInput);
    return isLazy ? flow : flow.holding(flow.parts(), flow.loss);
  }

  /** A result that is no list. A number takes the origin `endless`, if there is one. */
  whole(result: unknown, endless: Origin | undefined): AnyValue {
    if (result === undefined) throw this.wrong('nothing');
    if (!Real.isReal(result)) return this.part(result);
    const real = Real.from(result, this.origin.budget);
    return Scalar.number(
      real,
      endless ?? this.origin,
      isLossy(real) ? (noted() ?? this.origin.cause(real.loss as string)) : undefined,
    );
  }

  /** An item, a member, or the argument of a function. */
  part(data: unknown, depth = 1): AnyValue {
    const { origin } = this;
    if (isOwn(data, origin)) return data;
    if (typeof data === 'string' || data instanceof Uint8Array) return this.text(data);
    if (typeof data === 'number' && Number.isFinite(data) && !Number.isSafeInteger(data)) {
      const isBelieved = this.entry.definition.exactness === 'always' || isVouched();
      return Scalar.number(Real.from(data), origin, isBelieved ? undefined : this.floatLoss());
    }
    if (typeof data === 'function' || typeof data === 'symbol') throw this.wrong(`a value of the type ${typeof data}`);
    if (data instanceof Promise) {
      data.catch(() => undefined);
      throw this.wrong("a promise, but does not declare 'async'");
    }
    return (data instanceof Map ? undefined : singleValueOf(data, origin)) ?? this.compound(data as object, depth);
  }

  /** The loss of what the call has made so far. */
  judge(): Loss | undefined {
    const loss = verdict(this.entry.definition.exactness, this.origin);
    this.aftermath.spoil(noted());
    return loss;
  }

  /** Tells the lists that were flowing into the call that no more of them is needed. */
  finish(operands: Operands): void {
    for (const operand of operands) if (operand instanceof Flow) operand.finish();
  }

  guarded(work: () => unknown): void {
    try {
      work();
    } catch (error) {
      throw this.aftermath.failure(error);
    }
  }

  private floatLoss(): Loss {
    const isNever = this.entry.definition.exactness === 'never';
    return (
      noted() ??
      (isNever
        ? this.origin.lose('its policy says that it is never exact')
        : this.origin.cause('it returned a binary float'))
    );
  }

  private text(data: string | Uint8Array): Scalar {
    const { budget } = this.origin;
    budget.require('textLength', data.length);
    budget.charge(data.length);
    if (typeof data !== 'string') return Scalar.ofBytes(new Uint8Array(data), this.origin);
    if (3 * data.length > budget.limits.textLength) budget.require('textLength', encodedLength(data));
    return Scalar.text(data, this.origin);
  }

  private compound(data: object, depth: number): AnyValue {
    const { origin } = this;
    const { budget } = origin;
    budget.require('depth', depth);
    const values: AnyValue[] = [];
    if (this.isList(data)) {
      const iterator = iteratorOf(data);
      for (let step = iterator.next(); step.done !== true; step = iterator.next()) {
        budget.charge(PART_COST);
        budget.require('items', values.push(this.part(step.value, depth + 1)));
      }
      return new HeldList(values, origin);
    }
    if (data instanceof Error || data instanceof RegExp || isValue(data))
      throw this.wrong(`an instance of ${data.constructor.name}`);
    const names: string[] = [];
    for (const [name, member] of data instanceof Map ? data : Object.entries(data)) {
      if (member === undefined) continue;
      if (typeof name !== 'string') throw this.wrong('a Map whose keys are not all strings');
      names.push(name);
      values.push(this.part(member, depth + 1));
    }
    budget.charge(names.length * PART_COST);
    return new HeldObject((this.shape = this.shape.orWith(names)), values, origin);
  }

  private wrong(what: string): Error {
    const rule =
      'it must return a string, number, bigint, boolean, Fraction, Real, value, array, iterator, Map, object, or null for NaN';
    return this.origin.error(
      'plugin',
      `${this.origin.title} of the plugin '${this.entry.set}' returned ${what}; ${rule}`,
    );
  }
}
