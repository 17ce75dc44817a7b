// Turns the arguments of a call into a request. wire.ts describes the items.
import { type Budget, type Call, Real, type Value } from '../../core/index.js';
import type { PythonType } from './session.js';
import { floatEquals, integerItem, textItem } from './wire.js';

const NEARBY_DIGITS = 50;

interface Encoded {
  readonly item: string;
  /** What the number became, if that is not the same number. */
  readonly lostAs?: string;
}

function floatItem(number: Real, budget: Budget): Encoded {
  const float = number.toNumber(budget);
  return { item: `f${float}`, ...(!floatEquals(float, number, budget) && { lostAs: 'the nearest float' }) };
}

function fractionItem(number: Real, budget: Budget): Encoded {
  const fraction = number.toFraction(budget);
  if (fraction) return { item: `q${(fraction.s * fraction.n).toString(16)}/${fraction.d.toString(16)}` };
  return {
    ...fractionItem(number.roundToDigits(NEARBY_DIGITS, 'half-even', budget), budget),
    lostAs: 'a nearby fraction',
  };
}

/** Text keeps its places, as in `Decimal('1.50')`. */
function decimalItem(number: Real, spelling: string, budget: Budget): Encoded {
  if (/^-?\d+\.\d+$/.test(spelling) && Real.parse(spelling, budget)?.compare(number, budget) === 'equal')
    return { item: `d${spelling}` };
  // If a decimal ends, it has no more places than its denominator has bits.
  const places = number.toFraction(budget)?.d.toString(2).length;
  if (places && number.round(places, 'down', budget).compare(number, budget) === 'equal')
    return {
      item: `d${number
        .toFixed(places, 'down', budget)
        .replace(/(?<!0)0+$/, '')
        .replace(/\.$/, '')}`,
    };
  const nearby = number.roundToDigits(NEARBY_DIGITS, 'half-even', budget);
  return { ...decimalItem(nearby, '', budget), lostAs: 'a nearby Decimal' };
}

/** What encoding needs to know of the function. */
export interface Callee {
  readonly index: number;
  /** It has a policy, so that a number with no annotation travels as a fraction. */
  readonly isDeclared: boolean;
  readonly takesPairs: boolean;
  /** The types that a parameter's annotation admits. They hold for the items and members of its argument too. */
  typesAt(position: number): readonly PythonType[];
}

/** The request for one call, and what befell its arguments. */
export class Request {
  readonly text: string;
  /** What the first number that did not arrive whole became. */
  lostAs: string | undefined;
  hasFloat = false;

  constructor(
    private readonly call: Call,
    private readonly callee: Callee,
    values: readonly (Value | undefined)[],
  ) {
    let text = `${callee.index}`;
    // A left-out argument at the end is simply not passed.
    let count = values.length;
    while (count > 0 && values[count - 1] === undefined) count--;
    for (let at = 0; at < count; at++) text += `\t${this.argument(values[at], callee.typesAt(at))}`;
    this.text = text;
  }

  private argument(value: Value | undefined, types: readonly PythonType[]): string {
    if (value === undefined) return '_';
    if (!this.callee.takesPairs) return this.items(value, types, 1);
    const earlier = this.lostAs;
    this.lostAs = undefined;
    const items = this.items(value, types, 1);
    const flag = this.lostAs || value.approximate ? '-' : '+';
    this.lostAs = earlier ?? this.lostAs;
    return flag + items;
  }

  private items(value: Value, types: readonly PythonType[], depth: number): string {
    const { kind } = value;
    if (kind === 'function') this.call.fail('a function cannot be passed to Python');
    if (kind === 'list' || kind === 'object') return this.compound(value, types, depth);
    const wantsNumber = types.length > 0 && !types.includes('str');
    const number = kind !== 'text' ? value.number : wantsNumber ? this.call.numberIn(value) : undefined;
    if (!number) return kind === 'text' ? textItem(value.text) : 'n';
    if (kind === 'number' && !wantsNumber && typeof value.value === 'boolean') return value.value ? 'b1' : 'b0';
    const { item, lostAs } = this.encode(number, kind === 'text' ? value.text : undefined, types);
    this.lostAs ??= lostAs;
    this.hasFloat ||= item[0] === 'f';
    return item;
  }

  private compound({ items, members }: Value, types: readonly PythonType[], depth: number): string {
    const { budget } = this.call;
    budget.require('depth', depth);
    let text = members ? `o${members.size}` : `l${items?.length}`;
    for (const [name, part] of members ?? items?.entries() ?? []) {
      text += `${typeof name === 'string' ? `\t${textItem(name)}` : ''}\t${this.items(part, types, depth + 1)}`;
      budget.require('textLength', text.length);
    }
    return text;
  }

  /** `spelling` is given if the number came as text. */
  private encode(number: Real, spelling: string | undefined, types: readonly PythonType[]): Encoded {
    const { budget } = this.call;
    const whole = number.definitelyWhole(budget) ? integerItem(number.toBigInt(budget)) : undefined;
    if (whole && types.includes('int')) return { item: whole };
    if (types.includes('Fraction')) return fractionItem(number, budget);
    if (types.includes('Decimal')) return decimalItem(number, spelling ?? '', budget);
    if (spelling !== undefined && types.includes('float')) return floatItem(number, budget);
    if (whole) return { item: whole };
    return this.callee.isDeclared ? fractionItem(number, budget) : floatItem(number, budget);
  }
}
