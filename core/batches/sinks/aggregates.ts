// The aggregates of a summary, for any number of groups. What fits is tallied; the rest goes to the general totals.
import { type Aggregation, Total } from '../../expressions/items/aggregation.js';
import { Real } from '../../numbers/index.js';
import type { Numbers } from '../../registry/kernel.js';
import { running } from '../../values/evaluation.js';
import { type Column, UNKNOWN } from '../columns/column.js';
import { patched } from '../columns/mixed.js';
import { DecimalColumn } from '../columns/numbers.js';
import type { Positions } from '../columns/objects.js';
import { valuesColumn } from '../columns/values.js';
import type { Evaluator, Rows } from '../evaluator.js';
import type { Traces } from '../speculation.js';
import type { List } from '../workspace.js';
import type { Share, Sink } from './sink.js';
import { Tallies } from './tallies.js';

/** For each aggregate the scale of its tallies, or null if it takes the rows one by one. */
export type Scales = readonly (number | null)[];

export interface Samples {
  /** Those of each aggregate. */
  readonly columns: readonly (readonly (Column | undefined)[])[];
  readonly codes: Int32Array;
  readonly positionOf: Positions;
}

/** The general totals of a group: those that it has, and those that it is given if it has none. */
export interface GeneralTotals {
  existing(group: number): readonly Total[] | undefined;
  of(group: number): readonly Total[];
}

export class Aggregates {
  private readonly tallies: readonly (Tallies | undefined)[];

  constructor(
    private readonly evaluator: Evaluator,
    private readonly aggregations: readonly Aggregation[],
    private readonly totals: GeneralTotals,
  ) {
    this.tallies = aggregations.map((aggregation, index) => {
      const { kernel, parameters } = aggregation.plan.entry.definition;
      const spill = (group: number, state: unknown): void =>
        aggregation.merge(totals.of(group)[index], new Total(state));
      return kernel && parameters.length <= 1 ? new Tallies(kernel, spill) : undefined;
    });
  }

  /** `codes` number the groups of the rows, from 0 up to `count`. */
  prepare(rows: Rows, codes: Int32Array, count: number): Share<Scales, Samples> {
    const { evaluator } = this;
    const { workspace } = evaluator.speculation;
    const lists: List[] = [];
    const columns = this.aggregations.map(({ plan }) =>
      plan.samples.map((sample) => sample && evaluator.each(sample, rows)),
    );
    const facts = this.tallies.map((tallies, index) => {
      const numbers =
        tallies && !this.aggregations[index].hasTakenOthers
          ? this.numbersOf(columns[index][0], codes.length)
          : undefined;
      const entries = numbers && tallies?.of(workspace, numbers, codes, count);
      if (entries) lists.push(entries.groups, entries.tallies);
      return entries?.scale ?? null;
    });
    return { lists, facts, local: { columns, codes, positionOf: rows.positionOf } };
  }

  /** `groups` are those of the batch, with a negative number for one that is new. */
  accepts({ facts, local }: Share<Scales, Samples>, { currencies }: Traces, groups: () => Int32Array): boolean {
    const isStale = facts.some((scale, index) => (scale === null ? !local : this.aggregations[index].hasTakenOthers));
    if (isStale || currencies.length === 0) return !isStale;
    if (!this.aggregations.some(({ plan }) => plan.entry.definition.parameters.at(0)?.type === 'real')) return true;
    // A sum warns when it meets a second currency, and quotes its first amount. So it must have met that amount aloud.
    if (new Set(currencies.map(([column]) => column)).size < currencies.length) return false;
    const isRead = (currency: string): boolean => currencies.some(([, read]) => read === currency);
    return groups().every((group) => {
      const met = this.totals.existing(group)?.flatMap(({ denomination }) => denomination?.currency ?? []) ?? [];
      return met.length > 0 && met.every(isRead);
    });
  }

  /** `groups` has the number, among `count` in all, of each group of the batch. */
  take({ lists, facts, local }: Share<Scales, Samples>, groups: Int32Array, count: number): void {
    let at = 0;
    facts.forEach((scale, index) => {
      if (scale === null) return;
      this.tallies[index]?.add(
        { groups: lists[at++] as Int32Array, tallies: lists[at++] as Float64Array, scale },
        groups,
        count,
      );
    });
    const others = [...facts.keys()].filter((index) => facts[index] === null);
    if (local && others.length > 0) this.takeOneByOne(others, local, groups);
  }

  /** Brings the general totals of a group up to date. */
  flush(group: number): void {
    for (const tallies of this.tallies) tallies?.flush(group);
  }

  /** In silence. */
  results(index: number, groups: Int32Array): Column {
    const { speculation } = this.evaluator;
    const aggregation = this.aggregations[index];
    const resultOf = (group: number): ReturnType<Aggregation['result']> => {
      this.flush(group);
      return speculation.cell(undefined, () => aggregation.result(this.totals.of(group)[index]));
    };
    const numbers = this.tallies[index]?.results(speculation.workspace, groups);
    if (!numbers) return valuesColumn(speculation, Array.from(groups, resultOf));
    for (let row = 0; row < groups.length; row++) if (this.totals.existing(groups[row])) numbers.units[row] = NaN;
    const misfits = speculation.workspace.misfitsAmong(numbers.units);
    const others = (): Column =>
      valuesColumn(
        speculation,
        Array.from(misfits, (row) => resultOf(groups[row])),
      );
    return patched(speculation, new DecimalColumn(speculation, numbers, aggregation.plan.origin), misfits, others);
  }

  /** Undefined unless each row is a small decimal or is blank. */
  private numbersOf(column: Column | undefined, length: number): Numbers | undefined {
    const { speculation } = this.evaluator;
    if (!column) return { units: speculation.workspace.numbers(length).fill(0), scale: 0 };
    const numbers = column.decimals();
    const misfits = speculation.workspace.misfitsAmong(numbers.units);
    const blanks = misfits.length === 0 ? misfits : column.pick(misfits).blanks();
    return blanks.includes(0) || blanks.includes(UNKNOWN) ? undefined : numbers;
  }

  /** Aloud, and in the order of the general path. */
  private takeOneByOne(indexes: readonly number[], { columns, codes, positionOf }: Samples, groups: Int32Array): void {
    const { aggregations, totals, tallies } = this;
    const evaluation = running();
    const numbers = columns.map(([only, ...more], index) => {
      const isNumber = more.length === 0 && aggregations[index].plan.entry.definition.parameters.at(0)?.type === 'real';
      return isNumber && only instanceof DecimalColumn ? only.decimals() : undefined;
    });
    for (let row = 0; row < codes.length && evaluation; row++) {
      const group = groups[codes[row]];
      const own = totals.of(group);
      evaluation.row = positionOf(row);
      evaluation.budget.reset();
      for (const index of indexes) {
        const number = numbers[index];
        tallies[index]?.flush(group);
        const samples = number
          ? Real.small(number.units[row] + 0, number.scale)
          : columns[index].map((column) => column?.valueAt(row));
        aggregations[index].take(own[index], samples);
      }
    }
  }
}

/** A summary of a whole list. The stage itself has started the totals, and gives their result. */
export class WholeSummary implements Sink<Scales, Samples> {
  private readonly aggregates: Aggregates;

  constructor(
    private readonly evaluator: Evaluator,
    aggregations: readonly Aggregation[],
  ) {
    const totals = aggregations.map(({ latest }) => latest as Total);
    this.aggregates = new Aggregates(evaluator, aggregations, { existing: () => totals, of: () => totals });
  }

  prepare(rows: Rows): Share<Scales, Samples> {
    return this.aggregates.prepare(rows, this.evaluator.speculation.workspace.integers(rows.items.length).fill(0), 1);
  }

  take(share: Share<Scales, Samples>, traces: Traces): boolean {
    const only = Int32Array.of(0);
    if (!this.aggregates.accepts(share, traces, () => only)) return false;
    this.aggregates.take(share, only, 1);
    this.aggregates.flush(0);
    return true;
  }
}
