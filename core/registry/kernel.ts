// What a registration may offer so that large input is worked on many rows at a time. A kernel is only ever a quicker
// way to the result of `call`, `add`, `read` or `write`, and nothing promises that it is used.
import type { Real } from '../numbers/index.js';
import type { Value } from '../values/value.js';
import type { Call, RangeUnit } from './call.js';

/**
 * For each row, the exact number `units / 10^scale`, further divided by `divisors` if there are any. Units are safe
 * integers, and divisors positive ones. Anything else, such as NaN, marks a row that is left to `call`.
 */
export interface Numbers {
  readonly units: Float64Array;
  readonly scale: number;
  readonly divisors?: Float64Array | undefined;
}

/** The same, with the square root of a whole number in place of its units. A negative one is left to `call`. */
export interface Roots extends Omit<Numbers, 'units'> {
  readonly radicands: Float64Array;
}

/**
 * For each row, `(highs + lows) / 10^scale`, with a scale of up to 22. Both are whole, and the high one is their rounded sum
 * and below 2^100. Anything else marks a row that is left to `call`.
 */
export interface Longs {
  readonly highs: Float64Array;
  readonly lows: Float64Array;
  readonly scale: number;
}

/** For each row 0 for false, 1 for true, or 2 if it is left to `call`. */
export type Truths = Uint8Array;

/** For each row, UTF-8 from `starts` up to `ends`. A start of 0 marks a row that is left to `call`. */
export interface Texts {
  readonly bytes: Uint8Array;
  readonly starts: Int32Array;
  readonly ends: Int32Array;
}

/** One argument of many calls. What it gives is exact, must not be changed, and lasts only until the kernel returns. */
export interface Column {
  /** The value, if it is plainly the same in every row, and is not approximate. */
  readonly constant: Value | undefined;
  /** The numbers that it is or spells, with no divisors. */
  decimals(): Numbers;
  /** The same, with divisors where a division has left them. */
  ratios(): Numbers;
  /** Whether some of its decimals may have more digits than those can give. */
  readonly isLong: boolean;
  /** Numbers that round as its own do, at so many places up to 15 and in any mode. It has them for roots and long decimals too. */
  forRounding(places: number): Numbers;
  /** As a condition. */
  truths(): Truths;
  /** Whether it is null or blank text. */
  blanks(): Truths;
  /** 1 where it surely is text that is not blank, and could not be taken for a number. */
  words(): Truths;
  /** Those of its rows that are text. */
  texts(): Texts;
  /** What a parameter of type `text` would receive, in those rows where that is ASCII: a byte for each character. */
  ascii(): Texts;
}

/** `this` inside a kernel. */
export interface Batch extends Pick<Call, 'isQuoted' | 'budget'> {
  readonly length: number;
  /** Room for a result, one item for each row, which is cheaper than a new array. It may hold anything. */
  units(): Float64Array;
  truths(): Uint8Array;
  /** The same for texts. They may be parts of the arguments, or be written in the `size` bytes from `free` on. */
  texts(size?: number): Texts & { readonly free: number };
  /** For each of an argument's texts, how many bytes stand before the first `needle`; -1 if it has none. */
  find(texts: Texts, needle: string): Int32Array;
  /** Of the decimals of two arguments, which may be long. */
  product(x: Column, y: Column): Longs;
  sum(x: Column, y: Column, sign: 1 | -1): Longs;
}

/** Something that a function can tell of a specification's record or run. The last two are of its field identifier. */
export type RecordFact =
  | { readonly unit: RangeUnit; readonly first: number; readonly last: number }
  | `${'word' | 'field'}-count`
  | 'record-number'
  | 'run-in'
  | 'run-out'
  | 'at-break'
  | 'present';

/** For a `pure` function or operator. An argument that is left out is undefined. */
export interface Kernel {
  /** Its results for all rows. Undefined leaves them all to `call`. */
  columns?(this: Batch, ...columns: Column[]): Numbers | Longs | Roots | Truths | Texts | undefined;
  /**
   * For one that gives one of its arguments, and needs only the first to tell which: for each row, the index of that
   * argument. Any other number leaves the row to `call`.
   */
  chooses?(this: Batch, first: Column): Uint8Array;
  /** Hears of calls that are about to be made, so that it can send for all their results at once. */
  expect?(this: Call, calls: readonly (readonly (Value | undefined)[])[]): void;
  /** Says that its result is its first argument, plus the result for 0 in place of that. So it is with `+` and `-`. */
  readonly accumulates?: boolean;
  /** The index of a text that, if it is left out in a specification, is the record. */
  readonly defaultsToRecord?: number;
  /** For a function that is not `pure`: the fact that is its result, given arguments that are whole numbers or left out. */
  tells?(...numbers: (number | undefined)[]): RecordFact | undefined;
  /** Says that it does just what the standard function of this name does. */
  readonly verb?:
    | 'where'
    | 'map'
    | 'extend'
    | 'omit'
    | 'join'
    | 'leftjoin'
    | 'unique'
    | 'any'
    | 'all'
    | 'take'
    | 'drop'
    | 'unnest'
    | 'sort'
    | 'desc'
    | 'group'
    | 'pivot'
    | 'summarize';
}

/** What can be kept of many exact numbers without keeping them. `squares` is the sum of their squares. */
export type Tally = 'count' | 'sum' | 'squares' | 'least' | 'greatest';

/**
 * For an aggregate that has `merge`, takes one number or nothing, ignores blanks, and does not depend on order.
 * One that takes any `value` and needs only the `count` must count text too.
 */
export interface TallyingKernel<State = unknown> {
  readonly tallies: readonly Tally[];
  /** The state of one or more items, from those tallies. */
  state(...tallies: Real[]): State;
  /** With `least` or `greatest` alone, the same for ISO dates, with or without a time, in their order as text. */
  ofDate?(date: string): State;
  /** Its result, if that is a tally or such a date, or the sum divided by the count. */
  readonly gives?: Tally | 'mean';
  /** Otherwise its results for many groups, from their tallies. */
  results?(this: Batch, ...tallies: Numbers[]): Numbers | Roots | undefined;
}

/** For one that has `merge`, keeps every number that it takes, ignores blanks, and does not depend on order. */
export interface KeepingKernel<State = unknown> {
  /** The state of the numbers `units / 10^scale`. It must copy them. */
  ofNumbers(units: Float64Array, scale: number): State;
  /** Its results for many groups. Those of each are the units from its start up to its end, whose order it may change. */
  listResults?(this: Batch, lists: Numbers & Omit<Texts, 'bytes'>, ...settings: Column[]): Numbers | undefined;
}

/** For one that takes one argument, and whose state for all the items is that for those that it needs. */
export interface SievingKernel<State = unknown> {
  /** The first item that is not null, the last, one of each value, or all that are not null. */
  readonly needs: 'first' | 'last' | 'different' | 'all';
  /** Whether its result is that first or last value, or the list of them all. */
  readonly givesValue?: boolean;
  /** If it has `merge`, and its result is how many different values are not blank: the state of some. Words are in NFC. */
  ofDifferent?(numbers: Real[], words: string[]): State;
}

/** It is of just one of these forms. */
export type AggregateKernel<State = unknown> = Partial<
  TallyingKernel<State> & KeepingKernel<State> & SievingKernel<State>
> &
  (TallyingKernel<State> | KeepingKernel<State> | SievingKernel<State>);

export const tallying = (kernel: AggregateKernel | undefined): TallyingKernel | undefined =>
  kernel?.tallies ? (kernel as TallyingKernel) : undefined;
