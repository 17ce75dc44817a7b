// Numbers that are put in order only when they are asked for, and whether that order is proved.
import { type Call, Real } from '../../core/index.js';
import { Budget } from '../../core/numbers/index.js';

export const GUESSED = 'two numbers could not be told apart within the limits';

/** Up to this many new numbers are inserted one by one, which keeps a running median from sorting every time. */
const FEW = 32;
const COMPARISON_COST = 5;
const MOVED_A_UNIT = 8;

export interface Numbers {
  all: Real[];
  /** How many at the start of `all` are in order. */
  settled: number;
  readonly dropsRepeats: boolean;
  isGuessed: boolean;
}

export const createNumbers = (dropsRepeats: boolean): Numbers => ({
  all: [],
  settled: 0,
  dropsRepeats,
  isGuessed: false,
});

export function addNumber(call: Call, numbers: Numbers, number: Real): Numbers {
  numbers.all.push(number);
  // Dropping repeats whenever the list has doubled keeps it within twice the number of different values.
  if (numbers.dropsRepeats && numbers.all.length > 2 * numbers.settled + 1024) inOrder(call, numbers);
  return numbers;
}

export function mergeNumbers(call: Call, numbers: Numbers, others: Numbers): Numbers {
  numbers.isGuessed ||= others.isGuessed;
  for (const number of others.all) addNumber(call, numbers, number);
  return numbers;
}

function insert({ all, dropsRepeats }: Numbers, number: Real, compare: (left: Real, right: Real) => number): void {
  let [low, high] = [0, all.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    const order = compare(number, all[middle]);
    if (order === 0 && dropsRepeats) return;
    if (order < 0) high = middle;
    else low = middle + 1;
  }
  all.splice(low, 0, number);
}

/** Small decimals are sorted as whole units, with no call for each comparison. Undefined if there is any other number. */
function sortedIfSmall(all: Real[]): Real[] | undefined {
  const scale = all.reduce((most, number) => (number.form === undefined ? Math.max(most, number.scale) : NaN), 0);
  const units = new Float64Array(all.length).map((_, at) => all[at].units * 10 ** (scale - all[at].scale));
  if (!(scale <= 15) || !units.every(Number.isSafeInteger)) return undefined;
  units.sort().forEach((each, at) => (all[at] = each === units[at - 1] ? all[at - 1] : Real.small(each, scale)));
  return all;
}

/** The call's result is approximate if the order rests on a guess. */
export function inOrder(call: Call, numbers: Numbers): readonly Real[] {
  // The work of sorting grows with the input, so each comparison is an evaluation with a budget of its own.
  const budget = new Budget(call.budget.limits);
  const compare = (left: Real, right: Real): number => {
    budget.reset();
    const order = left.compare(right, budget);
    call.chargeToInput(COMPARISON_COST + budget.limits.work - budget.remaining);
    if (order !== 'unknown') return order === 'less' ? -1 : order === 'greater' ? 1 : 0;
    numbers.isGuessed = true;
    call.approximate(GUESSED);
    return left.guessCompare(right, budget);
  };
  if (numbers.all.length - numbers.settled <= FEW) {
    for (const number of numbers.all.splice(numbers.settled)) {
      call.chargeToInput(numbers.all.length / MOVED_A_UNIT);
      insert(numbers, number, compare);
    }
  } else {
    // A list that is mostly in order takes few comparisons.
    const small = 2 * numbers.settled < numbers.all.length ? sortedIfSmall(numbers.all) : undefined;
    if (small) call.chargeToInput(COMPARISON_COST * small.length);
    numbers.all = small ?? numbers.all.sort(compare);
    if (numbers.dropsRepeats)
      numbers.all = numbers.all.filter((number, at, all) => at === 0 || compare(all[at - 1], number) !== 0);
  }
  numbers.settled = numbers.all.length;
  if (numbers.isGuessed) call.approximate(GUESSED);
  return numbers.all;
}
