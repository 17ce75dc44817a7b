// The first law: a result is called true only if that is proved. This module alone keeps the account that decides it.
//
// A call opens an account with `begin`. Whatever could spoil its result is then noted there: an approximate argument, a
// conversion that rounds, a part of a value that is read. Values and numbers do the noting, so a function cannot forget
// to. `verdict` closes the account under the function's policy. Work that interrupts a call, such as a lazy argument,
// runs `aside`; work that goes on later, as a generator or an aggregate does, keeps its `Account` and uses `resume`.
import type { ApproximationKind } from '../numbers/watch.js';
import type { Notice } from './errors.js';

/** The first cause of an approximate value. Its message is the value's `why`. */
export type Loss = Notice;

/**
 * When the result is the true value: `always`, `never`, or (`input-dependent`) when every argument arrived without
 * loss and the function lost nothing.
 */
export type Policy = 'always' | 'never' | 'input-dependent';

/** The function said itself that it lost something. That holds under every policy. */
const ADMITTED = 1;
/** The function answers for its floats, its text and its guesses. */
const VOUCHED = 2;

/** What leaves no trace in a result, and so spoils any that is not vouched for. The gravest is first. */
const SUSPICIONS: Readonly<Record<ApproximationKind, readonly [mark: number, reason: string]>> = {
  guess: [4, 'it guessed the order of two numbers that could not be told apart'],
  'rounded-text': [8, 'it used a rounded number as text'],
  'rounded-float': [16, 'it rounded a number to a binary float'],
  float: [32, 'it computed in binary floats, and did not vouch for the result'],
};

export class Account {
  loss: Loss | undefined = undefined;
  marks = 0;
}

/** That of the running call. Every evaluation leaves it as it found it. */
const open = new Account();

/** `loss` is the first among the arguments. */
export function begin(loss: Loss | undefined): void {
  open.loss = loss;
  open.marks = 0;
}

/** Only the first loss is kept. */
export function note(loss: Loss | undefined): void {
  if (open.loss === undefined) open.loss = loss;
}

export const noted = (): Loss | undefined => open.loss;

/** Whether nothing at all has been noted, so that the policy alone decides. */
export const isClean = (): boolean => open.loss === undefined && open.marks === 0;

export function admit(loss: Loss): void {
  note(loss);
  open.marks |= ADMITTED;
}

export function vouch(): void {
  open.marks |= VOUCHED;
}

export const isVouched = (): boolean => (open.marks & VOUCHED) !== 0;

export function suspect(kind: ApproximationKind): void {
  open.marks |= SUSPICIONS[kind][0];
}

/** Whether the call met a loss only in what it was given, so that a rule of its own may excuse it. */
export const isExcusable = (): boolean => (open.marks & ~VOUCHED) === 0 || (isVouched() && !(open.marks & ADMITTED));

/** The loss of the call's result. `blame` notes a new one, and gives the first. */
export function verdict(policy: Policy, blame: { lose(reason: string): Loss }): Loss | undefined {
  const { loss, marks } = open;
  if (policy === 'always') return marks & ADMITTED ? loss : undefined;
  if (marks & VOUCHED) return loss;
  if (policy === 'never') return blame.lose('its policy says that it is never exact');
  const suspicion = marks === 0 ? undefined : Object.values(SUSPICIONS).find(([mark]) => marks & mark);
  return suspicion ? blame.lose(suspicion[1]) : loss;
}

/** Does work on an account of its own, which is then thrown away. */
export function aside<Argument, Result>(work: (argument: Argument) => Result, argument: Argument): Result {
  const { loss, marks } = open;
  begin(undefined);
  try {
    return work(argument);
  } finally {
    open.loss = loss;
    open.marks = marks;
  }
}

/** The open account as it stands, for `resume`. */
export const keep = (): Account => Object.assign(new Account(), open);

/** Does more of the work of an earlier call, and brings its account up to date. */
export function resume<Argument, Result>(
  account: Account,
  work: (argument: Argument) => Result,
  argument: Argument,
): Result {
  const { loss, marks } = open;
  open.loss = account.loss;
  open.marks = account.marks;
  try {
    return work(argument);
  } finally {
    account.loss = open.loss;
    account.marks = open.marks;
    open.loss = loss;
    open.marks = marks;
  }
}

/** The same, where the call is one of many that build a result, and so can vouch only for its own work. */
export function resumeOneOfMany<Argument>(
  account: Account,
  work: (argument: Argument) => void,
  argument: Argument,
): void {
  const earlier = account.marks;
  account.marks = 0;
  try {
    resume(account, work, argument);
  } finally {
    account.marks = earlier | (account.marks & VOUCHED ? account.marks & ADMITTED : account.marks);
  }
}

/** Adds another part's account to the open one, as when two states of an aggregate are merged. */
export function absorb({ loss, marks }: Account): void {
  note(loss);
  open.marks |= marks;
}
