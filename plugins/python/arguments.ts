// Turns the arguments of a call into the items of a request. wire.ts describes the items.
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

/** The arguments of one call, and what befell them. */
export class Arguments {
  /** What the first number that did not arrive whole became. */
  lostAs: string | undefined;
  hasFloat = false;

  /** `isDeclared`: the function has a policy, so that a number with no annotation travels as a fraction. */
  constructor(
    private readonly call: Call,
    private readonly isDeclared: boolean,
  ) {}

  /** `types` are those that the parameter's annotation admits. */
  item(value: Value | undefined, types: readonly PythonType[], asPair: boolean): string {
    if (value === undefined) return '_';
    const { item, lostAs } = this.encode(value, types);
    this.lostAs ??= lostAs;
    this.hasFloat ||= item[0] === 'f';
    return !asPair ? item : `${lostAs || value.approximate ? '-' : '+'}${item}`;
  }

  private encode(value: Value, types: readonly PythonType[]): Encoded {
    const { budget } = this.call;
    const isText = value.kind === 'text';
    const number = !isText ? value.number : types.length > 0 && !types.includes('str') && this.call.numberIn(value);
    if (!number) return { item: isText ? textItem(value.text) : 'n' };
    const whole = number.toFraction(budget)?.d === 1n ? integerItem(number.toBigInt(budget)) : undefined;
    if (whole && types.includes('int')) return { item: whole };
    if (types.includes('Fraction')) return fractionItem(number, budget);
    if (types.includes('Decimal')) return decimalItem(number, isText ? value.text : '', budget);
    if (isText && types.includes('float')) return floatItem(number, budget);
    if (whole) return { item: whole };
    return this.isDeclared ? fractionItem(number, budget) : floatItem(number, budget);
  }
}
