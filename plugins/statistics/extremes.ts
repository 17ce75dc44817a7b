// min and max: as aggregates, and of several values.
import {
  type AggregateDefinition,
  type Call,
  defineAggregate,
  defineFunction,
  type FunctionDefinition,
  type Real,
  type Value,
} from '../../core/index.js';
import { furthest } from '../math/kernels.js';
import { overSamples } from './example.js';
import { GUESSED } from './ordering.js';

/** -1 for the least, 1 for the greatest. */
type Direction = -1 | 1;

/** A number, or an ISO date. It is null before the first, and false after NaN. */
type Extreme = Real | string | null | false;

const ISO_DATE = /^\d{4}-\d\d-\d\d(?:$|[T ]\d)/;

function further(call: Call, best: Real, other: Real, direction: Direction): Real {
  const order = other.compare(best, call.budget);
  if (order !== 'unknown') return order === (direction < 0 ? 'less' : 'greater') ? other : best;
  call.approximate(GUESSED);
  return other.guessCompare(best, call.budget) === direction ? other : best;
}

function merged(call: Call, best: Extreme, other: Extreme, direction: Direction): Extreme {
  if (best === false || other === false) return false;
  if (best === null || other === null) return best ?? other;
  if (typeof best !== 'string' && typeof other !== 'string') return further(call, best, other, direction);
  if (typeof best === 'string' && typeof other === 'string')
    return (direction < 0 ? other < best : other > best) ? other : best;
  call.doubtful('both numbers and dates are among the values', 'keep to one kind');
  return typeof best === 'string' ? other : best;
}

/** Other text is left out. To read it is a doubtful step, unless it is blank. */
function extremeOf(call: Call, x: Value): Extreme {
  const { number } = x;
  if (number !== undefined) return number;
  if (x.kind === 'text' && ISO_DATE.test(x.text)) return x.text;
  return call.convert(x, 'real') === undefined ? false : null;
}

const EXTREMES = [
  ['min', -1, 'least', '0.3', '9'],
  ['max', 1, 'greatest', '0.333333333333333', '11'],
] as const;

export const extremeAggregates = EXTREMES.map(([name, direction, which, , text]): AggregateDefinition =>
  defineAggregate({
    name,
    sharesName: true,
    summary: `Gives the ${which} of numbers or of ISO dates, or NaN if there are none.`,
    description: `With two or more values it gives the ${which} of those, so over a list write items |> ${name}(price).`,
    parameters: [{ name: 'x', type: 'value' }],
    exactness: 'input-dependent',
    examples: [overSamples(`${name}(a)`, ['10', '9', '11'], text)],
    create: (): Extreme => null,
    add(best, x) {
      return merged(this, best, extremeOf(this, x), direction);
    },
    merge(best, other) {
      return merged(this, best, other, direction);
    },
    kernel: { tallies: [which], state: (best): Extreme => best, ofDate: (best) => best, gives: which },
    result: (best) => (best === false ? null : best),
  }),
);

export const extremeFunctions = EXTREMES.map(([name, direction, which, text]): FunctionDefinition =>
  defineFunction({
    name,
    set: 'math',
    pure: true,
    summary: `Gives the ${which} of two or more numbers, or as an aggregate, of the values so far.`,
    parameters: [
      { name: 'x', type: 'real' },
      { name: 'y', type: 'real', rest: true },
    ],
    exactness: 'input-dependent',
    examples: [{ expression: `${name}(1/3, 0.3, 0.33)`, text, exactness: direction < 0 ? 'exact' : 'rounded' }],
    kernel: furthest(direction),
    call(...values) {
      return values.reduce((best, other) => further(this, best, other, direction));
    },
  }),
);
