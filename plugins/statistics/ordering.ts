// Numbers that are put in order only when they are asked for, and whether that order is proved.
import { type Call, Real } from '../../core/index.js';
import { Budget } from '../../core/numbers/index.js';
import { select } from './selection.js';

export const GUESSED = 'two numbers could not be told apart within the limits';

/** Up to this many new numbers are inserted one by one, which keeps a running median from sorting every time. */
const FEW = 32;
const COMPARISON_COST = 5;
const MOVED_A_UNIT = 8;

const MOST_PLACES = 15;

export interface Numbers {
  all: Real[];
  /** While all are small decimals, they stand here in place of `all`, each as `units / 10^scale`. */
  small?: { units: number[]; scale: number; wasAsked?: boolean } | undefined;
  /** How many at the start are in order. */
  settled: number;
  readonly dropsRepeats: boolean;
  isGuessed: boolean;
}

interface Sorted {
  readonly length: number;
  at(index: number): Real;
}

export const createNumbers = (dropsRepeats: boolean): Numbers => ({
  all: [],
  small: { units: [], scale: 0 },
  settled: 0,
  dropsRepeats,
  isGuessed: false,
});

export function numbersOfUnits(given: Float64Array, scale: number): Numbers {
  const units = new Array<number>(given.length);
  for (let at = 0; at < given.length; at++) units[at] = given[at];
  return { ...createNumbers(false), small: { units, scale } };
}

const realsOf = ({ all, small }: Numbers): Real[] => small?.units.map((each) => Real.small(each, small.scale)) ?? all;

/** False, with nothing changed in meaning, if it is not small or does not fit beside the others. */
function addSmall({ small }: Numbers, units: number, scale: number): boolean {
  if (!small || scale > MOST_PLACES) return false;
  if (scale > small.scale) {
    const finer = small.units.map((each) => each * 10 ** (scale - small.scale));
    if (!finer.every(Number.isSafeInteger)) return false;
    [small.units, small.scale] = [finer, scale];
  }
  const scaled = scale === small.scale ? units : units * 10 ** (small.scale - scale);
  return Number.isSafeInteger(scaled) && small.units.push(scaled) > 0;
}

export function addNumber(call: Call, numbers: Numbers, number: Real): Numbers {
  if (number.form !== undefined || !addSmall(numbers, number.units, number.scale)) {
    [numbers.all, numbers.small] = [realsOf(numbers), undefined];
    numbers.all.push(number);
  }
  // Dropping repeats whenever the list has doubled keeps it within twice the number of different values.
  const { length } = numbers.small?.units ?? numbers.all;
  if (numbers.dropsRepeats && length > 2 * numbers.settled + 1024) inOrder(call, numbers);
  return numbers;
}

export function mergeNumbers(call: Call, numbers: Numbers, other: Numbers): Numbers {
  const { all, small, isGuessed } = other;
  const isFewer = numbers.small && small && numbers.small.units.length < small.units.length;
  if (isFewer && numbers.settled + other.settled === 0) return mergeNumbers(call, other, numbers);
  numbers.isGuessed ||= isGuessed;
  for (const number of all) addNumber(call, numbers, number);
  for (let at = 0; small && at < small.units.length; at++)
    if (numbers.dropsRepeats || !addSmall(numbers, small.units[at], small.scale))
      addNumber(call, numbers, Real.small(small.units[at], small.scale));
  return numbers;
}

function insert<Item>(
  all: Item[],
  item: Item,
  dropsRepeats: boolean,
  compare: (left: Item, right: Item) => number,
): void {
  let [low, high] = [0, all.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    const order = compare(item, all[middle]);
    if (order === 0 && dropsRepeats) return;
    if (order < 0) high = middle;
    else low = middle + 1;
  }
  all.splice(low, 0, item);
}

/** Puts in order what has come since the last time. */
function settled<Item>(
  call: Call,
  numbers: Numbers,
  given: Item[],
  compare: (left: Item, right: Item) => number,
  sort: (all: Item[]) => void,
): Item[] {
  let all = given;
  if (all.length - numbers.settled <= FEW) {
    for (const item of all.splice(numbers.settled)) {
      call.chargeToInput(all.length / MOVED_A_UNIT);
      insert(all, item, numbers.dropsRepeats, compare);
    }
  } else {
    sort(all);
    if (numbers.dropsRepeats) all = given.filter((item, at) => at === 0 || compare(given[at - 1], item) !== 0);
  }
  numbers.settled = all.length;
  return all;
}

/** A typed array is sorted with no call for each comparison. */
function sortUnits(call: Call, units: number[]): void {
  call.chargeToInput(COMPARISON_COST * units.length);
  const sorted = new Float64Array(units).sort();
  for (let at = 0; at < sorted.length; at++) units[at] = sorted[at];
}

/** The call's result is approximate if the order rests on a guess. */
export function inOrder(call: Call, numbers: Numbers): Sorted {
  const { small } = numbers;
  // Most are asked just once, at the end, and that needs no sorting.
  if (small && !small.wasAsked && !numbers.dropsRepeats && small.units.length > FEW) {
    small.wasAsked = true;
    call.chargeToInput(COMPARISON_COST * small.units.length);
    const units = new Float64Array(small.units);
    return { length: units.length, at: (index) => Real.small(select(units, index) + 0, small.scale) };
  }
  if (small) {
    const sort = (units: number[]): void => sortUnits(call, units);
    small.units = settled(call, numbers, small.units, (left, right) => left - right, sort);
    return { length: small.units.length, at: (index) => Real.small(small.units[index] + 0, small.scale) };
  }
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
  const all = (numbers.all = settled(call, numbers, numbers.all, compare, (reals) => reals.sort(compare)));
  if (numbers.isGuessed) call.approximate(GUESSED);
  return { length: all.length, at: (index) => all[index] };
}
