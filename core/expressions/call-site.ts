// One call in an expression: the `this` of its function, and the judge of its result. The first law is kept here.
import { Real } from '../numbers/index.js';
import type { Call, InputRecord, RunProgress } from '../registry/call.js';
import type { Converted, Parameter, ValueType } from '../registry/definition.js';
import type { Entry } from '../registry/table.js';
import { conversions, conversionTo, isNumeric } from '../values/conversions.js';
import { Datum } from '../values/datum.js';
import type { Loss, Memory } from '../values/environment.js';
import { messageOf, type Place } from '../values/errors.js';
import { hasEndingDigits, isSmall } from '../values/forms.js';
import { isBlank, numberIn } from '../values/reading.js';
import { asSpecsError, numberErrorCode, Site, type Stage } from '../values/site.js';
import { encodedLength } from '../values/utf8.js';
import type { Value } from '../values/value.js';

const SHORT_TEXT = 256;
const MESSAGE_END = 500;

const isFraction = (result: object): result is Converted['rational'] =>
  ['s', 'n', 'd'].every((part) => typeof Reflect.get(result, part) === 'bigint');

/** A result that is rounded too takes its `why` from the first such operand. */
const isEndless = (operand: Datum | undefined): boolean =>
  operand?.kind === 'number' && operand.real !== undefined && !hasEndingDigits(operand.real);

export class CallSite extends Site implements Call {
  /** Whether a call that notes no loss has a true result. */
  readonly isTrusted: boolean;
  /** Whether text that it returns may hold the printed digits of a `Real`, which nothing else would note. */
  private readonly mayPrintReal: boolean;
  private readonly yes: Datum;
  private readonly no: Datum;
  /** What calls from here have touched, and so may have changed. */
  private readonly memories = new Map<object, Memory>();

  constructor(
    stage: Stage,
    place: Place | undefined,
    private readonly entry: Entry,
    private readonly parameters: readonly Parameter[],
    noun?: string,
  ) {
    const { name, exactness, vouches } = entry.definition;
    super(
      stage,
      place,
      noun ? `the ${noun} ${name}` : /^\w/.test(name) ? `${name}()` : `the operator ${name}`,
      'computed',
    );
    this.isTrusted = exactness !== 'never';
    this.mayPrintReal = exactness === 'input-dependent' && !vouches && parameters.some(({ type }) => type === 'real');
    this.yes = Datum.number(Real.ONE, this);
    this.no = Datum.number(Real.ZERO, this);
  }

  get record(): InputRecord {
    return this.stage.input;
  }

  get run(): RunProgress {
    return this.stage.run;
  }

  approximate(reason: string): void {
    this.environment.admitted = this.lose(`${reason}`);
  }

  doubtful(problem: string, remedy: string): void {
    this.environment.admitted = this.doubt(problem, remedy);
  }

  vouch(): void {
    if (!this.entry.definition.vouches) throw new Error("it calls vouch(), but does not declare 'vouches'");
    if (!this.isTrusted) this.environment.vouched = true;
  }

  fail(message: string): never {
    // A message may quote an argument, which can be of any length.
    const shown =
      message.length > 2 * MESSAGE_END ? `${message.slice(0, MESSAGE_END)}...${message.slice(-MESSAGE_END)}` : message;
    throw this.error('function', `${this.title}: ${shown}`);
  }

  state<State>(create: () => State, lifetime: 'run' | 'interpreter' = 'run'): State {
    const { states } = lifetime === 'run' ? this.stage : this.environment;
    let memory = states.get(create);
    if (!memory) {
      if (!this.memories.has(create)) this.checkNewState(create, lifetime);
      states.set(create, (memory = { content: create(), loss: undefined }));
    }
    this.touch(create, memory);
    return memory.content as State;
  }

  /** A formula's memories are made anew for each evaluation, and `key` lets the new one take the place of the old. */
  touch(key: object, memory: Memory): void {
    this.memories.set(key, memory);
    this.environment.noted ??= memory.loss;
  }

  convert<Type extends ValueType>(value: Value, type: Type): Converted[Type] | undefined {
    if (!(value instanceof Datum) && !Datum.isValue(value))
      throw new TypeError("convert() needs a value, as a parameter of type 'value' gives");
    const datum = value instanceof Datum ? value : Datum.adopt(value, this);
    this.environment.noted ??= datum.loss;
    return conversionTo(type)(datum, this);
  }

  numberIn(value: Value): Real | undefined {
    return value.number ?? (value instanceof Datum ? numberIn(value, this) : undefined);
  }

  configured(name: string): string | undefined {
    return this.environment.settings.configured(name);
  }

  /** The common results of a call that lost nothing. Undefined leaves the case to `settle`. */
  accept(result: unknown): Datum | undefined {
    if (this.environment.noted !== undefined || this.isTrusted === false) return undefined;
    if (result === true) return this.yes;
    if (result === false) return this.no;
    if (typeof result === 'string')
      return result.length <= SHORT_TEXT && this.mayPrintReal === false ? Datum.text(result, this) : undefined;
    if (result instanceof Real) return isSmall(result) ? Datum.number(result, this) : undefined;
    if (Number.isSafeInteger(result)) return Datum.number(Real.small((result as number) + 0, 0), this);
    if (result instanceof Datum && result.site.environment === this.environment) return result;
    return undefined;
  }

  /** Likewise for a number that is no small decimal, in a call with one or two operands. */
  acceptLong(result: unknown, first: Datum, second: Datum): Datum | undefined {
    if (this.environment.noted !== undefined || this.isTrusted === false) return undefined;
    if (!(result instanceof Real) || result.loss !== undefined) return undefined;
    return Datum.number(result, isEndless(first) ? first.site : isEndless(second) ? second.site : this);
  }

  /** The value of any result, with the state that the policy and the noted losses give it. */
  settle(result: unknown, operands: readonly (Datum | undefined)[]): Datum {
    const { environment } = this;
    const { exactness, exactDespite } = this.entry.definition;
    if (this.mayPrintReal && typeof result === 'string' && this.gotRoundedReal(operands))
      this.approximate("it made text from a rounded number, and does not declare 'vouches'");
    const { noted, admitted, vouched } = environment;
    environment.admitted = undefined;
    environment.vouched = false;
    let loss = exactness === 'always' ? admitted : noted;
    if (!this.isTrusted && !vouched) loss = this.lose('its policy says that it is never exact');
    else if (loss && !admitted && exactDespite && this.isExcused(operands)) loss = undefined;
    this.spoilMemories(noted ?? loss);
    environment.noted = loss;
    return this.datumOf(result, loss, operands);
  }

  /** The result of a call that is not made, because a number that it needs is NaN. */
  notANumber(reason = 'an argument is NaN'): Datum {
    const spoils = this.environment.noted !== undefined;
    this.environment.admitted = undefined;
    this.environment.vouched = false;
    const loss = this.lose(reason);
    // The state lacks what this call would have done to it, or holds half of that.
    if (spoils) this.spoilMemories(loss);
    return Datum.nan(this, loss);
  }

  /** A step outside its domain gives NaN. Anything else that a function throws is an error. */
  recover(thrown: unknown): Datum {
    const code = numberErrorCode(thrown);
    if (code === 'domain') return this.notANumber(`it is NaN: ${messageOf(thrown)}`);
    // State may outlast the error, with whatever this call had put into it.
    this.spoilMemories(this.environment.noted);
    if (asSpecsError(thrown)) throw this.locate(thrown);
    if (code !== undefined) throw this.error('function', `${this.title}: ${messageOf(thrown)}`, thrown);
    throw this.error('plugin', `${this.title} of the plugin '${this.entry.set}' failed: ${messageOf(thrown)}`, thrown);
  }

  /** A `create` that is written inside `call` is a new function each time, and its state would never be found again. */
  private checkNewState(create: () => unknown, lifetime: string): void {
    if (lifetime !== 'run' && lifetime !== 'interpreter')
      throw new TypeError("state lasts for a 'run' or an 'interpreter'");
    const twins = [...this.memories.keys()].filter(
      (known) => typeof known === 'function' && `${known}` === `${create}`,
    );
    if (twins.length > 0) throw new TypeError('state() needs the same function each time, so define it outside call()');
  }

  private spoilMemories(loss: Loss | undefined): void {
    if (loss) for (const memory of this.memories.values()) memory.loss ??= loss;
  }

  /** A rest parameter takes all later arguments. */
  private typeAt(index: number): Parameter['type'] {
    return this.parameters[Math.min(index, this.parameters.length - 1)].type;
  }

  private gotRoundedReal(operands: readonly (Datum | undefined)[]): boolean {
    return operands.some((each, index) => each && this.typeAt(index) === 'real' && !each.loss && each.isRounded());
  }

  /** Whether the function's own rule proves the result true, from true values alone. */
  private isExcused(operands: readonly (Datum | undefined)[]): boolean {
    for (const memory of this.memories.values()) if (memory.loss) return false;
    const seen = operands.map((each, index) => each && this.seenAs(each, index));
    this.environment.noted = undefined;
    return this.entry.definition.exactDespite?.apply(this, seen) === true && this.environment.noted === undefined;
  }

  /** An operand as `exactDespite` sees it: approximate if it did not reach the function whole. */
  private seenAs(operand: Datum, index: number): Datum {
    const type = this.typeAt(index);
    if (type === 'value' || type === 'identifier' || (type === 'real' && operand.kind === 'number')) return operand;
    const { environment } = this;
    const { noted } = environment;
    let seen = operand;
    if (operand.kind === 'text' && isNumeric(type)) {
      const real = operand.real ?? (isBlank(operand) ? Real.ZERO : undefined);
      seen = Datum.number(real ?? Real.ZERO, this, real ? operand.loss : noted);
    }
    if (type === 'real' || seen.loss) return seen;
    // A call notes only its first loss, so the conversion is made again to learn whether it has one.
    environment.noted = undefined;
    conversions[type](seen, this);
    const isWhole = environment.noted === undefined;
    environment.noted = noted;
    return isWhole ? seen : seen.withLoss(noted);
  }

  private datumOf(result: unknown, loss: Loss | undefined, operands: readonly (Datum | undefined)[]): Datum {
    if (result instanceof Datum && result.site.environment === this.environment) return result.withLoss(loss);
    if (typeof result === 'string' || result instanceof Uint8Array) {
      this.budget.require('textLength', result.length);
      this.budget.charge(result.length);
      if (typeof result === 'string' && 3 * result.length > this.budget.limits.textLength) {
        this.budget.require('textLength', encodedLength(result));
      }
      return typeof result === 'string'
        ? Datum.text(result, this, loss)
        : Datum.ofBytes(new Uint8Array(result), this, loss);
    }
    if (result === null || (typeof result === 'number' && !Number.isFinite(result)))
      return this.notANumber('it is NaN');
    if (typeof result === 'number') {
      const isTrue = Number.isSafeInteger(result) || this.entry.definition.exactness === 'always';
      return Datum.number(Real.from(result), this, isTrue ? loss : this.lose('it returned a binary float'));
    }
    if (typeof result === 'boolean') return (result ? this.yes : this.no).withLoss(loss);
    if (Datum.isValue(result)) return Datum.adopt(result, this).withLoss(loss);
    if (typeof result !== 'bigint' && !Real.isReal(result) && !(typeof result === 'object' && isFraction(result))) {
      throw this.wrongResult(result);
    }
    const real = Real.from(result, this.budget);
    const earlier = operands.find(isEndless);
    return Datum.number(real, earlier?.site ?? this, real.loss === undefined ? loss : this.lose(real.loss));
  }

  private wrongResult(result: unknown): Error {
    if (result instanceof Promise) result.catch(() => undefined);
    const article =
      result === undefined ? 'nothing' : `a value of the type ${Array.isArray(result) ? 'array' : typeof result}`;
    const what = result instanceof Promise ? 'a promise, but calls are synchronous' : article;
    const rule = 'it must return a string, number, bigint, boolean, Fraction, Real, value, or null for NaN';
    return this.error('plugin', `${this.title} of the plugin '${this.entry.set}' returned ${what}; ${rule}`);
  }
}
