// Takes each operation down the cheapest path that can do it: safe integers, a deferred estimate, or the general one.
import { defer, isLong } from './filter/deferred.js';
import { held, isDefined, small, topOf, type Deferred, type Held } from './forms.js';
import { collapsed, toBall } from './general/collapse.js';
import { operations, type Operation } from './general/operations.js';
import { compare } from './general/order.js';
import { lower, Working, ZERO, type Value } from './general/value.js';
import { Budget } from './limits.js';
import * as fractions from './rational/fraction.js';
import * as rationals from './rational/rational.js';
import { isSafe, MAX_SCALE } from './rational/small.js';
import { fromRatio, operateShort } from './short.js';

/** What the general path costs before it does any arithmetic. */
const OVERHEAD = 60;

function workOut(x: Deferred, working: Working): Value {
  if (x.value !== undefined) return x.value.kind === 'sum' ? lower(x.value) : x.value;
  const value = operations[x.operation](open(x.left, working), open(x.right, working), working);
  if (working.loss === undefined && value.kind !== 'collapsed') x.value = value;
  return value;
}

/** The value of a number for the general path. The working takes on its loss. */
export function open({ units, scale, form }: Held, working: Working): Value {
  working.budget.charge(OVERHEAD);
  if (form === undefined) return rationals.decimal(BigInt(units), scale);
  switch (form.kind) {
    case 'ratio':
      return { kind: 'fraction', fraction: fractions.reduceSafe(form.top, form.bottom) };
    case 'deferred':
      return workOut(form, working);
    case 'sum':
      return lower(form);
    case 'lossy':
      working.loss ??= form.loss;
      working.guessed ||= form.guessed;
      working.mayBeUndefined ||= form.mayBeUndefined;
      return form.value;
    default:
      return form;
  }
}

/** Where only the digits of a deferred number matter, as beside a collapsed value, it is not simplified. */
export function openDigits(x: Held, working: Working): Value {
  if (x.form?.kind !== 'deferred') return open(x, working);
  const { operation, left, right } = x.form;
  const first = collapsed(toBall(openDigits(left, working), working), working.budget);
  return operations[operation](
    first,
    right.form && right.form === left.form ? first : openDigits(right, working),
    working,
  );
}

/** A value in the cheapest form that holds it, with what the step lost. */
export function close(value: Value, { loss, guessed, mayBeUndefined }: Omit<Working, 'budget' | 'guess'>): Held {
  if (loss !== undefined || value.kind === 'collapsed') {
    return held({ kind: 'lossy', value, loss: loss ?? '', guessed, mayBeUndefined });
  }
  if (value.kind === 'decimal') {
    const units = Number(value.units);
    return isSafe(units) && value.scale <= MAX_SCALE ? small(units, value.scale) : held(value);
  }
  if (value.kind === 'sum') return held(value);
  const { s, n, d } = value.fraction;
  return (d <= Number.MAX_SAFE_INTEGER ? fromRatio(Number(s * n), Number(d)) : undefined) ?? held(value);
}

export const hold = (value: Value): Held => close(value, { loss: undefined, guessed: false, mayBeUndefined: false });

const isCollapsed = ({ form }: Held): boolean => form?.kind === 'lossy' && form.value.kind === 'collapsed';

/** Whether a number without loss is proved to be 0, which makes up for a loss in an operand that is defined. */
function isTrueZero(x: Held, other: Held, budget: Budget): boolean {
  if (other.form?.kind !== 'lossy' || !isDefined(other)) return false;
  if (x.form?.kind === 'lossy' || x.form?.kind === 'deferred') return false;
  const working = new Working(budget);
  return compare(open(x, working), ZERO, working) === 0 && !working.guessed;
}

const TOTAL: readonly Operation[] = ['add', 'sub', 'mul', 'abs', 'exp', 'sin', 'cos', 'arctan'];

/** Whether an operation that gave a result would have had one whatever was guessed on the way. */
function isSurelyDefined(operation: Operation, x: Held, y: Held): boolean {
  // A divisor whose sign is open counts as 0, and gives no result.
  if (operation === 'div' || operation === 'quot' || operation === 'mod')
    return !(y.form?.kind === 'lossy' && y.form.guessed);
  return operation === 'pow' ? topOf(x) > 0 || (y.scale === 0 && y.units >= 0) : TOTAL.includes(operation);
}

function operateGenerally(operation: Operation, x: Held, y: Held, budget = new Budget()): Held {
  if (operation === 'mul' && (isTrueZero(x, y, budget) || isTrueZero(y, x, budget))) return small(0, 0);
  if (operation === 'pow' && isTrueZero(y, x, budget)) return small(1, 0);
  const working = new Working(budget);
  const left = isCollapsed(y) ? openDigits(x, working) : open(x, working);
  const right = isCollapsed(x) ? openDigits(y, working) : open(y, working);
  const result = operations[operation](left, right, working);
  working.mayBeUndefined ||= working.guessed && !isSurelyDefined(operation, x, y);
  return close(result, working);
}

/** Keeps a running sum of long fractions one step behind at most, so that formulas of it can still be deferred. */
function caughtUp(x: Held, budget: Budget | undefined): Held {
  const { form } = x;
  if (form?.kind !== 'deferred' || form.operation !== 'add' || !isLong(form.left) || !isLong(form.right)) return x;
  const working = new Working(budget ?? new Budget());
  return close(open(x, working), working);
}

/** A function of one operand takes 0 as its second. */
export function operate(operation: Operation, x: Held, y: Held, budget: Budget | undefined): Held {
  const short = operateShort(operation, x, y);
  if (short !== undefined) return short;
  const left = operation === 'add' ? caughtUp(x, budget) : x;
  return defer(operation, left, y) ?? operateGenerally(operation, left, y, budget);
}
