// The fast paths of a call with one, two or three plain operands. invocation.ts has the general path.
// Hot tests are spelt `=== true` and `!== undefined`, since V8 turns a test of truth into eight comparisons.
import { Real } from '../numbers/index.js';
import type { ValueType } from '../registry/definition.js';
import { type Conversion, conversions } from '../values/conversions.js';
import { Datum } from '../values/datum.js';
import type { Environment } from '../values/environment.js';
import { isSmall } from '../values/forms.js';
import { evidentNumber, realOf } from '../values/reading.js';
import type { CallSite } from './call-site.js';
import type { Evaluate } from './scope.js';
import { type Bare, isBare, Slot } from './slot.js';

export type Callee = (this: CallSite, ...values: unknown[]) => unknown;

/** An operand that is evaluated before the call. The commonest sources and types take no call of their own. */
export class Eager {
  readonly wantsReal: boolean;
  private readonly wantsValue: boolean;
  private readonly slot: Slot;
  private readonly conversion: Conversion;
  private readonly bare: () => Bare;

  constructor(
    private readonly evaluate: Evaluate,
    type: ValueType,
  ) {
    this.wantsReal = type === 'real';
    this.wantsValue = type === 'value';
    this.slot = evaluate.slot ?? new Slot();
    this.conversion = conversions[type];
    this.bare = evaluate.bare ?? evaluate;
  }

  /** Says that it will be read with `readNumber` alone. */
  needsOnlyNumber(): void {
    this.slot.valueReaders--;
  }

  read(): Datum {
    const { value } = this.slot;
    return value !== undefined ? value : this.evaluate();
  }

  readNumber(): Bare {
    const { number } = this.slot;
    if (number !== undefined) return number;
    const value = this.bare();
    return isBare(value) ? value : (evidentNumber(value) ?? value);
  }

  convert(value: Datum, site: CallSite): unknown {
    if (this.wantsValue === true) return value;
    if (this.wantsReal === true) return value.real !== undefined ? value.real : realOf(value, site);
    return this.conversion(value, site);
  }
}

abstract class ShortCall {
  protected readonly environment: Environment;

  constructor(
    protected readonly site: CallSite,
    protected readonly callee: Callee,
  ) {
    this.environment = site.environment;
  }

  boxed(value: Bare): Datum {
    return isBare(value) ? Datum.number(value, this.site) : value;
  }
}

class CallWithOne extends ShortCall {
  constructor(
    site: CallSite,
    callee: Callee,
    private readonly first: Eager,
  ) {
    super(site, callee);
  }

  evaluate(): Datum {
    return this.apply(this.first.read());
  }

  bare(): Bare {
    const { site, environment } = this;
    const x = this.first.readNumber();
    if (!isBare(x)) return this.apply(x);
    environment.noted = undefined;
    try {
      const result = this.callee.call(site, x);
      if (result instanceof Real && environment.noted === undefined) {
        if (isSmall(result)) return result;
        if (result.loss === undefined) return Datum.number(result, site);
      }
      return site.settle(result, [this.boxed(x)]);
    } catch (error) {
      return site.recover(error);
    }
  }

  private apply(a: Datum): Datum {
    const { site } = this;
    this.environment.noted = a.loss;
    try {
      const x = this.first.convert(a, site);
      if (x === undefined) return site.notANumber();
      const result = this.callee.call(site, x);
      return site.accept(result) ?? site.acceptLong(result, a, a) ?? site.settle(result, [a]);
    } catch (error) {
      return site.recover(error);
    }
  }
}

class CallWithTwo extends ShortCall {
  constructor(
    site: CallSite,
    callee: Callee,
    private readonly first: Eager,
    private readonly second: Eager,
  ) {
    super(site, callee);
  }

  evaluate(): Datum {
    return this.apply(this.first.read(), this.second.read());
  }

  bare(): Bare {
    const { site, environment } = this;
    const x = this.first.readNumber();
    const y = this.second.readNumber();
    if (!isBare(x) || !isBare(y)) return this.apply(this.boxed(x), this.boxed(y));
    environment.noted = undefined;
    try {
      const result = this.callee.call(site, x, y);
      if (result instanceof Real && environment.noted === undefined) {
        if (isSmall(result)) return result;
        if (result.loss === undefined) return Datum.number(result, site);
      }
      return site.settle(result, [this.boxed(x), this.boxed(y)]);
    } catch (error) {
      return site.recover(error);
    }
  }

  private apply(a: Datum, b: Datum): Datum {
    const { site } = this;
    this.environment.noted = a.loss !== undefined ? a.loss : b.loss;
    try {
      const x = this.first.convert(a, site);
      const y = this.second.convert(b, site);
      if (x === undefined || y === undefined) return site.notANumber();
      const result = this.callee.call(site, x, y);
      return site.accept(result) ?? site.acceptLong(result, a, b) ?? site.settle(result, [a, b]);
    } catch (error) {
      return site.recover(error);
    }
  }
}

function callWithThree(site: CallSite, callee: Callee, first: Eager, second: Eager, third: Eager): Evaluate {
  return () => {
    const a = first.read();
    const b = second.read();
    const c = third.read();
    site.environment.noted = a.loss ?? b.loss ?? c.loss;
    try {
      const x = first.convert(a, site);
      const y = second.convert(b, site);
      const z = third.convert(c, site);
      if (x === undefined || y === undefined || z === undefined) return site.notANumber();
      const result = callee.call(site, x, y, z);
      return site.accept(result) ?? site.settle(result, [a, b, c]);
    } catch (error) {
      return site.recover(error);
    }
  };
}

/** Where every parameter is a `real`, exact small decimals pass from call to call without becoming values. */
export function shortCall(site: CallSite, callee: Callee, operands: readonly Eager[]): Evaluate {
  const [first, second, third] = operands;
  if (third) return callWithThree(site, callee, first, second, third);
  const isNumeric = site.isTrusted && operands.every((operand) => operand.wantsReal);
  if (isNumeric) for (const operand of operands) operand.needsOnlyNumber();
  // The two branches share no closure, so that each of those meets one class and V8 can inline its methods.
  if (second) {
    const call = new CallWithTwo(site, callee, first, second);
    if (!isNumeric) return () => call.evaluate();
    return Object.assign(() => call.boxed(call.bare()), { bare: () => call.bare() });
  }
  const call = new CallWithOne(site, callee, first);
  if (!isNumeric) return () => call.evaluate();
  return Object.assign(() => call.boxed(call.bare()), { bare: () => call.bare() });
}
