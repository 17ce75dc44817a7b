// One call in an expression: the `this` of its function, and what brings its result before the first law.
import { Real } from '../../numbers/index.js';
import type { Call, InputRecord, RunProgress } from '../../registry/call.js';
import type { Computation, FunctionDefinition } from '../../registry/definition.js';
import type { Kernel } from '../../registry/kernel.js';
import type { Parameter } from '../../registry/parameters.js';
import { parameterAt } from '../../registry/signature.js';
import type { Entry } from '../../registry/table.js';
import { isValue } from '../../values/base-value.js';
import type { AnyValue } from '../../values/compounds.js';
import { type Converted, conversions, conversionTo, isNumeric, type ValueType } from '../../values/conversions.js';
import { currencyOf, currencyOfSum } from '../../values/currency.js';
import type { Data } from '../../values/data.js';
import { asSpecsError, messageOf, numberErrorCode, SpecsError } from '../../values/errors.js';
import { type Memory, running } from '../../values/evaluation.js';
import * as law from '../../values/first-law.js';
import { hasEndingDigits, isLossy, isSmall } from '../../values/forms.js';
import type { Origin } from '../../values/origin.js';
import { isBlank, numberIn } from '../../values/reading.js';
import { FALSE, Scalar, TRUE } from '../../values/scalar.js';
import type { Value } from '../../values/value.js';
import type { Environment } from '../environment.js';
import { WAITING } from '../journal.js';
import { Results } from './results.js';

const SHORT_TEXT = 256;
const THROWING_COST = 1000;
const MESSAGE_END = 500;

export type Operands = readonly (AnyValue | undefined)[];

/** What is known of a call before it is made. */
export interface CallOutline {
  readonly origin: Origin;
  readonly entry: Entry<
    Computation & Pick<FunctionDefinition, 'exactDespite' | 'gives'> & { readonly kernel?: object }
  >;
  readonly parameters: readonly Parameter[];
  /** For each argument, whether it is text in quotes. */
  readonly quoted?: readonly boolean[];
  /** Whether a list that it gives may be made only as it is read. */
  readonly flows?: boolean;
}

/** Whether a currency passes from its argument to the result. */
export const isTerm = ({ type }: Parameter): boolean => type in conversions && isNumeric(type);

/** A result that is rounded too takes its `why` from the first such operand. */
const isEndless = (operand: AnyValue | undefined): boolean =>
  operand?.type === 'number' && operand.real !== undefined && !hasEndingDigits(operand.real);

export class FunctionCall implements Call {
  readonly origin: Origin;
  readonly budget: Call['budget'];
  readonly isStrict: boolean;
  readonly signal: AbortSignal | undefined = undefined;
  /** Whether a call that notes no loss has a true result. */
  readonly isTrusted: boolean;
  /** Whether text that it returns may hold the printed digits of a `Real`, which nothing else would note. */
  private readonly mayPrintReal: boolean;
  private readonly yes: Scalar;
  private readonly no: Scalar;
  /** What calls from here have touched, and so may have changed. */
  private memories: Map<object, Memory> | undefined = undefined;
  private converter: Results | undefined = undefined;

  constructor(
    readonly environment: Environment,
    private readonly reading: { readonly record: InputRecord; readonly progress: RunProgress } | undefined,
    private readonly outline: CallOutline,
  ) {
    const { origin, entry, parameters } = outline;
    const { exactness, vouches } = entry.definition;
    const { hasTruths } = origin.conventions;
    this.origin = origin;
    this.budget = environment.budget;
    this.isStrict = environment.isStrict;
    this.isTrusted = exactness !== 'never';
    this.mayPrintReal = exactness === 'input-dependent' && !vouches && parameters.some(({ type }) => type === 'real');
    this.yes = hasTruths ? TRUE : Scalar.number(Real.ONE, origin);
    this.no = hasTruths ? FALSE : Scalar.number(Real.ZERO, origin);
  }

  get record(): InputRecord {
    return this.reading?.record ?? this.noRecord();
  }

  get run(): RunProgress {
    return this.reading?.progress ?? this.noRecord();
  }

  /** Makes values of what the function returns or hands to an argument. */
  get results(): Results {
    const { origin, entry } = this.outline;
    return (this.converter ??= new Results(origin, entry, {
      failure: (thrown) => this.failure(thrown),
      spoil: (loss) => this.spoilMemories(loss),
    }));
  }

  approximate(reason: string): void {
    law.admit(this.origin.lose(`${reason}`));
  }

  approximatePart(part: Data, reason: string): Value {
    return this.results.part(part).withLoss(law.noted() ?? this.origin.cause(`${reason}`));
  }

  doubtful(problem: string, remedy: string): void {
    law.admit(this.origin.doubt(problem, remedy));
  }

  warn(message: string): void {
    if (running()?.isFirst(this)) this.origin.warn(`${message}`);
  }

  vouch(): void {
    if (!this.outline.entry.definition.vouches) throw new Error("it calls vouch(), but does not declare 'vouches'");
    law.vouch();
  }

  fail(message: string): never {
    // A message may quote an argument, which can be of any length.
    const shown =
      message.length > 2 * MESSAGE_END ? `${message.slice(0, MESSAGE_END)}...${message.slice(-MESSAGE_END)}` : message;
    throw this.origin.error('function', `${this.origin.title}: ${shown}`);
  }

  state<State>(create: () => State, lifetime: 'run' | 'interpreter' = 'run'): State {
    const { states } = (lifetime === 'run' ? running() : undefined) ?? this.environment;
    let memory = states.get(create);
    if (!memory) {
      if (!this.memories?.has(create)) this.checkNewState(create, lifetime);
      states.set(create, (memory = { content: create(), loss: undefined }));
    }
    this.touch(create, memory);
    return memory.content as State;
  }

  /** A formula's memories are made anew for each evaluation, and `key` lets the new one take the place of the old. */
  touch(key: object, memory: Memory): void {
    (this.memories ??= new Map()).set(key, memory);
    law.note(memory.loss);
    memory.loss ??= law.noted();
  }

  chargeToInput(units: number): void {
    running()?.chargeToInput(units);
  }

  convert<Type extends ValueType>(value: Value, type: Type): Converted[Type] | undefined {
    if (!(value instanceof Scalar) && !isValue(value))
      throw new TypeError("convert() needs a value, as a parameter of type 'value' gives");
    const own = value instanceof Scalar ? value : this.results.part(value);
    law.note(own.loss);
    return conversionTo(type)(own, this.origin);
  }

  numberIn(value: Value): Real | undefined {
    return value.number ?? (value instanceof Scalar ? numberIn(value, this.origin) : undefined);
  }

  isQuoted(index: number): boolean {
    return this.outline.quoted?.[index] === true;
  }

  configured(name: string): string | undefined {
    return this.environment.configured(name);
  }

  /** The common results of a call that lost nothing. Undefined leaves the case to `settle`. */
  accept(result: unknown): Scalar | undefined {
    const { origin } = this;
    if (law.isClean() === false || this.isTrusted === false) return undefined;
    if (result === true) return this.yes;
    if (result === false) return this.no;
    if (typeof result === 'string')
      return result.length <= SHORT_TEXT && this.mayPrintReal === false ? Scalar.text(result, origin) : undefined;
    if (result instanceof Real) return isSmall(result) ? Scalar.number(result, origin) : undefined;
    if (Number.isSafeInteger(result)) return Scalar.number(Real.small((result as number) + 0, 0), origin);
    return result instanceof Scalar && result.origin.conventions === origin.conventions ? result : undefined;
  }

  /** Likewise for a number that is no small decimal, in a call with one or two operands. */
  acceptLong(result: unknown, first: AnyValue, second: AnyValue): Scalar | undefined {
    if (law.isClean() === false || this.isTrusted === false) return undefined;
    if (!(result instanceof Real) || isLossy(result)) return undefined;
    return Scalar.number(result, isEndless(first) ? first.origin : isEndless(second) ? second.origin : this.origin);
  }

  /** The value of any result, with the state that the policy and the noted losses give it. */
  settle(result: unknown, operands: Operands): AnyValue {
    const { origin, results } = this;
    const { exactness, exactDespite } = this.outline.entry.definition;
    if (this.mayPrintReal && typeof result === 'string' && this.gotRoundedReal(operands))
      this.approximate("it made text from a rounded number, and does not declare 'vouches'");
    if (!(result instanceof Real) && results.isList(result))
      return results.list(result, operands, this.outline.flows === true);
    const isNaN = result === null || (typeof result === 'number' && !Number.isFinite(result));
    const value = isNaN
      ? undefined
      : typeof result === 'boolean'
        ? result
          ? this.yes
          : this.no
        : results.whole(result, operands.find(isEndless)?.origin);
    const met = law.noted();
    let loss = law.verdict(exactness, origin);
    if (loss && exactDespite && (this.isTrusted || law.isVouched()) && law.isExcusable() && this.isExcused(operands))
      loss = undefined;
    this.spoilMemories(met ?? loss);
    results.finish(operands);
    if (value)
      return Real.isReal(result) || typeof result !== 'object' ? this.computed(value, loss) : value.withLoss(loss);
    law.begin(loss);
    return this.notANumber('it is NaN');
  }

  /** A number takes the currency of the first operand that was wanted as a number and has one. */
  inCurrencyOf(operands: Operands, result: AnyValue): AnyValue {
    if (!(result instanceof Scalar) || result === this.yes || result === this.no) return result;
    const { accumulates }: Kernel = this.outline.entry.definition.kernel ?? {};
    let currency: string | undefined;
    operands.forEach((operand, index) => {
      const own = isTerm(parameterAt(this.outline, index)) ? currencyOf(operand) : undefined;
      currency = accumulates ? currencyOfSum(currency, own, this.origin) : (currency ?? own);
    });
    return result.inCurrency(currency);
  }

  /** The result of a call that is not made, because a number that it needs is NaN. */
  notANumber(reason = 'an argument is NaN'): Scalar {
    const spoils = law.noted() !== undefined;
    const loss = this.origin.lose(reason);
    // The state lacks what this call would have done to it, or holds half of that.
    if (spoils) this.spoilMemories(loss);
    return this.computed(Scalar.nan(this.origin, loss), loss);
  }

  private computed<Made extends AnyValue>(value: Made, loss: law.Loss | undefined): Made | Scalar {
    const first = value.loss ?? loss;
    if (first === undefined) return value;
    const isNumber =
      this.outline.entry.definition.gives === 'number' && (value.type === 'number' || value.type === 'nan');
    return isNumber ? Scalar.estimate(value, first) : (value.withLoss(first) as Made);
  }

  /** A step outside its domain gives NaN. Anything else that a function throws is an error. */
  recover(thrown: unknown): Scalar {
    if (numberErrorCode(thrown) !== 'domain') throw this.failure(thrown);
    this.budget.charge(THROWING_COST);
    return this.notANumber(`it is NaN: ${messageOf(thrown)}`);
  }

  private failure(thrown: unknown): unknown {
    const { origin } = this;
    if (thrown === WAITING) return thrown;
    // State may outlast the error, with whatever this call had put into it.
    this.spoilMemories(law.noted());
    if (asSpecsError(thrown)) return origin.locate(thrown);
    if (numberErrorCode(thrown) !== undefined)
      return origin.error('function', `${origin.title}: ${messageOf(thrown)}`, thrown);
    return origin.error(
      'plugin',
      `${origin.title} of the plugin '${this.outline.entry.set}' failed: ${messageOf(thrown)}`,
      thrown,
    );
  }

  private noRecord(): never {
    throw new SpecsError('function', 'there is no record outside a specification');
  }

  /** A `create` that is written inside `call` is a new function each time, and its state would never be found again. */
  private checkNewState(create: () => unknown, lifetime: string): void {
    if (lifetime !== 'run' && lifetime !== 'interpreter')
      throw new TypeError("state lasts for a 'run' or an 'interpreter'");
    const isTwin = (known: object): boolean => typeof known === 'function' && `${known}` === `${create}`;
    if ([...(this.memories?.keys() ?? [])].some(isTwin))
      throw new TypeError('state() needs the same function each time, so define it outside call()');
  }

  spoilMemories(loss: law.Loss | undefined): void {
    if (loss && this.memories) for (const memory of this.memories.values()) memory.loss ??= loss;
  }

  private gotRoundedReal(operands: Operands): boolean {
    return operands.some(
      (each, index) =>
        each instanceof Scalar && parameterAt(this.outline, index).type === 'real' && !each.loss && each.isRounded(),
    );
  }

  /** Whether the function's own rule proves the result true, from true values alone. */
  private isExcused(operands: Operands): boolean {
    for (const memory of this.memories?.values() ?? []) if (memory.loss) return false;
    const seen = operands.map((each, index) => (each instanceof Scalar ? this.seenAs(each, index) : each));
    const { definition } = this.outline.entry;
    return law.aside(() => definition.exactDespite?.apply(this, seen) === true && law.isClean(), undefined);
  }

  /** An operand as `exactDespite` sees it: approximate if it did not reach the function whole. */
  private seenAs(operand: Scalar, index: number): Scalar {
    const { type } = parameterAt(this.outline, index);
    if (type === 'value' || !(type in conversions) || (type === 'real' && operand.type === 'number')) return operand;
    const loss = law.noted();
    let seen = operand;
    if (operand.type !== 'number' && operand.type !== 'nan' && isNumeric(type)) {
      const real = operand.real ?? (isBlank(operand) ? Real.ZERO : undefined);
      seen = Scalar.number(real ?? Real.ZERO, this.origin, real ? operand.loss : loss);
    }
    if (type === 'real' || seen.loss) return seen;
    // A call notes only its first loss, so the conversion is made again to learn whether it has one.
    const isWhole = law.aside(
      () => (conversions[type as ValueType](seen, this.origin), law.noted() === undefined),
      undefined,
    );
    return isWhole ? seen : seen.withLoss(loss);
  }
}
