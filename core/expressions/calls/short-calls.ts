// The fast paths of a call with one, two or three plain operands. invocation.ts has the general path.
// Hot tests are spelt `=== true` and `!== undefined`, since V8 turns a test of truth into eight comparisons.
import { Real } from '../../numbers/index.js';
import type { AnyValue } from '../../values/compounds.js';
import { type Conversion, conversions, numberOf, type ValueType } from '../../values/conversions.js';
import { begin, isClean } from '../../values/first-law.js';
import { AMOUNT } from '../../values/flags.js';
import { isLossy, isSmall } from '../../values/forms.js';
import type { Origin } from '../../values/origin.js';
import { evidentNumber } from '../../values/reading.js';
import { Scalar } from '../../values/scalar.js';
import { Binding, type Evaluate, isNumber, type Unboxed } from '../binding.js';
import type { FunctionCall } from './function-call.js';

export type Callee = (this: FunctionCall, ...values: unknown[]) => unknown;

/** An operand that is evaluated before the call. The commonest sources and types take no call of their own. */
export class Argument {
  readonly wantsReal: boolean;
  private readonly wantsValue: boolean;
  readonly binding: Binding;
  private readonly conversion: Conversion;
  private readonly unboxed: () => Unboxed;

  constructor(
    private readonly evaluate: Evaluate,
    type: ValueType,
  ) {
    this.wantsReal = type === 'real';
    this.wantsValue = type === 'value';
    this.binding = evaluate.binding ?? new Binding();
    this.conversion = conversions[type];
    this.unboxed = evaluate.unboxed ?? evaluate;
  }

  /** Says that it will be read with `readNumber` alone. */
  needsOnlyNumber(): void {
    this.binding.valueReaders--;
  }

  read(): AnyValue {
    const { value } = this.binding;
    return value !== undefined ? value : this.evaluate();
  }

  readNumber(): Unboxed {
    const number = this.binding.readNumber();
    if (number !== undefined) return number;
    const value = this.unboxed();
    return value instanceof Scalar ? (evidentNumber(value) ?? value) : value;
  }

  convert(value: AnyValue, step: Origin): unknown {
    if (this.wantsValue === true) return value;
    if (this.wantsReal === true) return value.real !== undefined ? value.real : numberOf(value, step);
    return this.conversion(value, step);
  }
}

abstract class ShortCall {
  constructor(
    protected readonly call: FunctionCall,
    protected readonly callee: Callee,
  ) {}

  boxed(value: Unboxed): AnyValue {
    return isNumber(value) ? Scalar.number(value, this.call.origin) : value;
  }
}

class CallWithOne extends ShortCall {
  constructor(
    call: FunctionCall,
    callee: Callee,
    private readonly first: Argument,
  ) {
    super(call, callee);
  }

  evaluate(): AnyValue {
    return this.apply(this.first.read());
  }

  unboxed(): Unboxed {
    const { call } = this;
    const x = this.first.readNumber();
    if (!isNumber(x)) return this.apply(x);
    begin(undefined);
    try {
      const result = this.callee.call(call, x);
      if (result instanceof Real && isClean()) {
        if (isSmall(result)) return result;
        if (!isLossy(result)) return Scalar.number(result, call.origin);
      }
      return call.settle(result, [this.boxed(x)]);
    } catch (error) {
      return call.recover(error);
    }
  }

  private apply(a: AnyValue): AnyValue {
    const { call } = this;
    begin(a.loss);
    try {
      const x = this.first.convert(a, call.origin);
      if (x === undefined) return call.notANumber();
      const result = this.callee.call(call, x);
      const value = call.accept(result) ?? call.acceptLong(result, a, a) ?? call.settle(result, [a]);
      return (a.flags & AMOUNT) === 0 ? value : call.inCurrencyOf([a], value);
    } catch (error) {
      return call.recover(error);
    }
  }
}

class CallWithTwo extends ShortCall {
  constructor(
    call: FunctionCall,
    callee: Callee,
    private readonly first: Argument,
    private readonly second: Argument,
  ) {
    super(call, callee);
  }

  evaluate(): AnyValue {
    return this.apply(this.first.read(), this.second.read());
  }

  unboxed(): Unboxed {
    const { call } = this;
    const x = this.first.readNumber();
    const y = this.second.readNumber();
    if (!isNumber(x) || !isNumber(y)) return this.apply(this.boxed(x), this.boxed(y));
    begin(undefined);
    try {
      const result = this.callee.call(call, x, y);
      if (result instanceof Real && isClean()) {
        if (isSmall(result)) return result;
        if (!isLossy(result)) return Scalar.number(result, call.origin);
      }
      return call.settle(result, [this.boxed(x), this.boxed(y)]);
    } catch (error) {
      return call.recover(error);
    }
  }

  private apply(a: AnyValue, b: AnyValue): AnyValue {
    const { call } = this;
    begin(a.loss !== undefined ? a.loss : b.loss);
    try {
      const x = this.first.convert(a, call.origin);
      const y = this.second.convert(b, call.origin);
      if (x === undefined || y === undefined) return call.notANumber();
      const result = this.callee.call(call, x, y);
      const value = call.accept(result) ?? call.acceptLong(result, a, b) ?? call.settle(result, [a, b]);
      return ((a.flags | b.flags) & AMOUNT) === 0 ? value : call.inCurrencyOf([a, b], value);
    } catch (error) {
      return call.recover(error);
    }
  }
}

function callWithThree(
  call: FunctionCall,
  callee: Callee,
  first: Argument,
  second: Argument,
  third: Argument,
): Evaluate {
  return () => {
    const a = first.read();
    const b = second.read();
    const c = third.read();
    begin(a.loss ?? b.loss ?? c.loss);
    try {
      const x = first.convert(a, call.origin);
      const y = second.convert(b, call.origin);
      const z = third.convert(c, call.origin);
      if (x === undefined || y === undefined || z === undefined) return call.notANumber();
      const result = callee.call(call, x, y, z);
      const value = call.accept(result) ?? call.settle(result, [a, b, c]);
      return ((a.flags | b.flags | c.flags) & AMOUNT) === 0 ? value : call.inCurrencyOf([a, b, c], value);
    } catch (error) {
      return call.recover(error);
    }
  };
}

/** Where every parameter is a `real`, exact small decimals pass from call to call without becoming values. */
export function shortCall(call: FunctionCall, callee: Callee, operands: readonly Argument[]): Evaluate {
  const [first, second, third] = operands;
  if (third) return callWithThree(call, callee, first, second, third);
  const isNumeric = call.isTrusted && operands.every((operand) => operand.wantsReal);
  if (isNumeric) for (const operand of operands) operand.needsOnlyNumber();
  // The two branches share no closure, so that each of those meets one class and V8 can inline its methods.
  if (second) {
    const short = new CallWithTwo(call, callee, first, second);
    if (!isNumeric) return () => short.evaluate();
    return Object.assign(() => short.boxed(short.unboxed()), { unboxed: () => short.unboxed() });
  }
  const short = new CallWithOne(call, callee, first);
  if (!isNumeric) return () => short.evaluate();
  return Object.assign(() => short.boxed(short.unboxed()), { unboxed: () => short.unboxed() });
}
