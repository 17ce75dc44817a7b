// One aggregate in an expression: it takes samples into a state, and gives the result of one.
import { bottomOf } from '../../numbers/forms.js';
import type { AggregateDefinition } from '../../registry/aggregate.js';
import type { AnyValue } from '../../values/compounds.js';
import { conversionTo, isNumeric, type ValueType } from '../../values/conversions.js';
import { currencyOf, currencyOfSum } from '../../values/currency.js';
import { absorb, Account, type Loss, note, noted, resume, resumeOneOfMany } from '../../values/first-law.js';
import { hasEndingDigits } from '../../values/forms.js';
import { evidentNumber, isBlank, numberIn, numberSpeltBy, realOf } from '../../values/reading.js';
import { Scalar } from '../../values/scalar.js';
import { type Evaluate, isNumber, type Unboxed } from '../binding.js';
import { FunctionCall } from '../calls/function-call.js';
import { Argument } from '../calls/short-calls.js';
import type { TotalPlan } from '../plan/plan.js';

/** An aggregate's state over some items, with all that the first law must know of it. */
export class Total {
  readonly account = new Account();
  sawNaN = false;
  currency: string | undefined = undefined;

  constructor(public state: unknown) {}
}

type Method = (this: FunctionCall, state: unknown, ...values: unknown[]) => unknown;

const MOST_DIVISORS = 1 << 12;
const SKIPPED = Symbol('skipped');

/** What a sample of a type gives: undefined for NaN. Its loss is noted, since that may have decided whether it is skipped. */
export function sampleOf(value: AnyValue, type: ValueType, { origin }: FunctionCall): unknown {
  note(type === 'value' ? value.lossOfKind : value.loss);
  if (value.type === 'null') return SKIPPED;
  if (value.type === 'text' && value.real === undefined) {
    if (type === 'value') numberIn(value, origin);
    // Text that is no number is left out, as in the C++ specs. To read it is a doubtful step, unless it is blank.
    else if (isNumeric(type) && !numberSpeltBy(value))
      return isBlank(value) || realOf(value, origin) ? SKIPPED : undefined;
  }
  return conversionTo(type)(value, origin);
}

export const isSkipped = (sample: unknown): boolean => sample === SKIPPED;

export class Aggregation {
  readonly call: FunctionCall;
  /** The total that it started last. */
  latest: Total | undefined = undefined;
  /** Whether it has taken in a value that is not a number. */
  hasTakenOthers = false;
  /** Whether it has taken in a number as a `value`. */
  hasTakenNumbers = false;
  /** The denominators of the numbers that it has taken and that have no last digit. NaN stands for a long one, or for too many. */
  readonly divisors = new Set<number>();
  private readonly definition: AggregateDefinition;
  /** The one sample, if that is wanted as a `real`. */
  private readonly number: Argument | undefined;
  /** What `addHeld` takes in. */
  private total: Total | undefined = undefined;
  private held: Unboxed | readonly (AnyValue | undefined)[] = [];

  constructor(
    readonly plan: TotalPlan,
    within: Pick<FunctionCall, 'environment'> & { readonly reading: ConstructorParameters<typeof FunctionCall>[1] },
    readonly samples: readonly (Evaluate | undefined)[],
    private readonly settings: readonly (Evaluate | undefined)[],
  ) {
    const { origin, entry } = plan;
    const { parameters, settings: more = [] } = (this.definition = entry.definition);
    this.call = new FunctionCall(within.environment, within.reading, {
      origin,
      entry,
      parameters: [...parameters, ...more],
    });
    this.number =
      samples.length === 1 && samples[0] && parameters[0].type === 'real'
        ? new Argument(samples[0], 'real')
        : undefined;
  }

  /** Whether it takes one number from each item, which should all be of one currency. */
  get addsUp(): boolean {
    return this.number !== undefined;
  }

  start(): Total {
    try {
      return (this.latest = new Total(this.definition.create()));
    } catch (error) {
      return (this.latest = Object.assign(new Total(this.call.recover(error)), { sawNaN: true }));
    }
  }

  /** Evaluates the samples where it now stands, and takes them in. It does not keep the running call's account. */
  add(total: Total): void {
    this.take(total, this.number !== undefined ? this.number.readNumber() : this.samples.map((sample) => sample?.()));
  }

  /** Takes in a sample for its one parameter. */
  takeOne(total: Total, value: Scalar): void {
    this.take(total, (this.number !== undefined ? evidentNumber(value) : undefined) ?? value);
  }

  /** Takes in one sample, or one for each parameter. */
  take(total: Total, samples: Unboxed | readonly (AnyValue | undefined)[]): void {
    this.total = total;
    this.held = samples;
    resumeOneOfMany(total.account, Aggregation.addHeld, this);
  }

  /** `earlier` becomes the total of both. The aggregate must have `merge`. */
  merge(earlier: Total, later: Total): void {
    const { call } = this;
    earlier.sawNaN ||= later.sawNaN;
    earlier.currency = currencyOfSum(earlier.currency, later.currency, call.origin);
    const merge = (): void => {
      try {
        if (!earlier.sawNaN)
          earlier.state = this.checked(this.definition.merge?.call(call, earlier.state, later.state), 'merge');
      } catch (error) {
        earlier.sawNaN = Boolean(call.recover(error));
      }
    };
    resume(earlier.account, absorb, later.account);
    resumeOneOfMany(earlier.account, merge, undefined);
  }

  /** `loss` is what has been lost of which items it has seen. `values` are those of its settings. */
  result(total: Total, loss?: Loss, values = this.settings.map((setting) => setting?.())): AnyValue {
    const { call, definition } = this;
    const finish = (): AnyValue => {
      absorb(total.account);
      note(loss);
      try {
        if (total.sawNaN) return call.notANumber('one of its values was NaN');
        const converted = values.map(
          (value, at) =>
            value && (note(value.loss), conversionTo(definition.settings?.[at].type ?? 'value')(value, call.origin)),
        );
        if (converted.some((each, at) => values[at] && each === undefined)) return call.notANumber();
        const result = (definition.result as Method).call(call, total.state, ...converted);
        const value = call.accept(result) ?? call.settle(result, []);
        return value instanceof Scalar ? value.inCurrency(total.currency) : value;
      } catch (error) {
        return call.recover(error);
      }
    };
    return resume(new Account(), finish, undefined);
  }

  private static addHeld(aggregation: Aggregation): void {
    const { call, held } = aggregation;
    const total = aggregation.total as Total;
    const add = aggregation.definition.add as Method;
    try {
      if (isNumber(held as Unboxed)) total.state = aggregation.checked(add.call(call, total.state, held), 'add');
      else aggregation.addValues(total, Array.isArray(held) ? held : [held]);
    } catch (error) {
      call.recover(error);
      total.sawNaN = true;
    }
    call.spoilMemories(noted());
  }

  private addValues(total: Total, values: readonly (AnyValue | undefined)[]): void {
    const { call, definition } = this;
    const samples = values.map((value, at) => value && sampleOf(value, definition.parameters[at].type, call));
    if (samples.includes(SKIPPED)) return;
    const [first] = values;
    if (first && first.real === undefined && !(first.type === 'text' && isBlank(first))) this.hasTakenOthers = true;
    else if (first?.real !== undefined) this.hasTakenNumbers = true;
    if (this.addsUp && first?.real && !hasEndingDigits(first.real))
      this.divisors.add(this.divisors.size < MOST_DIVISORS ? bottomOf(first.real) : NaN);
    if (this.addsUp) total.currency = currencyOfSum(total.currency, currencyOf(first), call.origin);
    if (samples.some((sample, at) => sample === undefined && values[at] instanceof Scalar)) total.sawNaN = true;
    else total.state = this.checked((definition.add as Method).call(call, total.state, ...samples), 'add');
  }

  private checked(state: unknown, method: string): unknown {
    if (state === undefined) throw new TypeError(`its '${method}' must return the state`);
    return state;
  }
}
