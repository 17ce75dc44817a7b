// The aggregates of a summary, for any number of groups. What fits is tallied; the rest goes to the general totals.
import { type Aggregation, Total } from '../../expressions/items/aggregation.js';
import { Real } from '../../numbers/index.js';
import { type AggregateKernel, type Numbers, tallying, type TallyingKernel } from '../../registry/kernel.js';
import type { AnyValue } from '../../values/compounds.js';
import { running } from '../../values/evaluation.js';
import { type Column, UNKNOWN } from '../columns/column.js';
import { patched } from '../columns/mixed.js';
import { DecimalColumn, RatioColumn } from '../columns/numbers.js';
import { ObjectColumn, type Positions } from '../columns/objects.js';
import { SpanColumn } from '../columns/spans.js';
import { valuesColumn } from '../columns/values.js';
import type { Evaluator, Rows } from '../evaluator.js';
import { union } from '../texts.js';
import type { List } from '../workspace.js';
import { forDates, numbersOfDates } from './dates.js';
import { codesOfGroups, GroupCurrencies, type Told } from './group-currencies.js';
import { type Intake, intakeFor } from './intakes.js';
import { endRows, SeenSamples } from './sample-sieve.js';
import type { Share } from './sink.js';
import { Tallies } from './tallies.js';

/** How one aggregate takes a batch. */
interface Manner {
  /** Null if it takes the rows one by one. */
  readonly by: 'tallies' | 'dates' | 'intake' | null;
  readonly scale: number;
  /** How many of the share's lists are its own. */
  readonly lists: number;
  /** If its numbers have any. Its last list then tells that of each group. */
  readonly currencies?: Told['names'] | undefined;
}

export type Manners = readonly Manner[];

export interface Samples {
  /** Those of each aggregate. */
  readonly columns: readonly (readonly (Column | undefined)[])[];
  /** For each aggregate, 1 for the rows that it needs, if it can do without some. */
  readonly wanted: readonly (Uint8Array | undefined)[];
  readonly codes: Int32Array;
  readonly positionOf: Positions;
}

/** The general totals of a group: those that it has, and those that it is given if it has none. */
export interface GeneralTotals {
  existing(group: number): readonly Total[] | undefined;
  of(group: number): readonly Total[];
}

type Digest = Pick<Manner, 'by' | 'scale'> & { readonly lists: readonly List[] };

function listsOf({ lists, facts }: Share<Manners, Samples>, index: number): readonly List[] {
  const start = facts.slice(0, index).reduce((sum, manner) => sum + manner.lists, 0);
  return lists.slice(start, start + facts[index].lists);
}

function currenciesOf(share: Share<Manners, Samples>, index: number): Told | undefined {
  const names = share.facts[index].currencies;
  return names && { names, codes: listsOf(share, index).at(-1) as List };
}

export class Aggregates {
  private readonly currencies: readonly GroupCurrencies[];
  private readonly tallies: readonly (Tallies | undefined)[];
  private readonly dates: readonly (Tallies | undefined)[];
  private readonly intakes: readonly (Intake | undefined)[];
  private readonly seen: readonly (SeenSamples | undefined)[];

  constructor(
    private readonly evaluator: Evaluator,
    private readonly aggregations: readonly Aggregation[],
    private readonly totals: GeneralTotals,
  ) {
    const { workspace, environment, currencies } = evaluator.speculation;
    this.currencies = aggregations.map(
      (_, index) => new GroupCurrencies(currencies, (group) => totals.existing(group)?.[index].currency),
    );
    const kernels = aggregations.map((_, index) => this.kernelOf(index));
    const talliesFor = (kernel: TallyingKernel | undefined, index: number): Tallies | undefined =>
      kernel && new Tallies(kernel, (group, state) => this.merge(index, group, state));
    this.tallies = kernels.map(tallying).map(talliesFor);
    this.dates = kernels.map(tallying).map(forDates).map(talliesFor);
    this.intakes = kernels.map((kernel) => intakeFor(kernel, workspace, environment.budget));
    this.seen = kernels.map((kernel, index) =>
      kernel?.needs === 'different' || this.tallies[index]?.onlyExtremes ? new SeenSamples(workspace) : undefined,
    );
  }

  /** `codes` number the groups of the rows, from 0 up to `count`. */
  prepare(rows: Rows, codes: Int32Array, count: number): Share<Manners, Samples> {
    const { evaluator } = this;
    const { speculation } = evaluator;
    const all: List[] = [];
    const columns: (Column | undefined)[][] = [];
    const wanted: (Uint8Array | undefined)[] = [];
    const facts = this.aggregations.map(({ plan, addsUp }, index): Manner => {
      columns.push(plan.samples.map((sample) => sample && evaluator.each(sample, rows)));
      const [sample] = columns[index];
      wanted.push(this.endRows(index, sample, codes, count));
      const digest = this.digest(index, sample, codes, count);
      const amounts = digest && addsUp ? sample?.amounts() : undefined;
      const told = amounts && codesOfGroups(speculation.workspace, amounts, codes, count);
      if (!digest || (amounts && !told)) return { by: null, scale: 0, lists: 0 };
      const lists = told ? [...digest.lists, told] : digest.lists;
      all.push(...lists);
      return { ...digest, lists: lists.length, currencies: told && speculation.currencies.names };
    });
    const shared = (each: (Column | undefined)[], index: number): (Column | undefined)[] =>
      facts[index].by !== null || wanted[index] || this.seen[index]
        ? each
        : each.map((column) => (column instanceof SpanColumn ? column.shared() : column));
    return { lists: all, facts, local: { columns: columns.map(shared), wanted, codes, positionOf: rows.positionOf } };
  }

  /** `groups` are those of the batch, with a negative number for one that is new. */
  accepts(share: Share<Manners, Samples>, groups: () => Int32Array): boolean {
    const { facts, local } = share;
    const fits = ({ by }: Manner, index: number): boolean => {
      if (by === null) return local !== undefined;
      if (by === 'dates') return !this.aggregations[index].hasTakenNumbers;
      if (this.isPastTallies(index)) return false;
      return by === 'tallies' || this.intakes[index]?.admits(listsOf(share, index)) === true;
    };
    if (!facts.every(fits)) return false;
    if (facts.every(({ currencies }) => !currencies)) return true;
    const numbers = groups();
    return facts.every((_, index) => {
      const told = currenciesOf(share, index);
      return !told || this.currencies[index].accepts(told, numbers);
    });
  }

  /** `groups` has the number, among `count` in all, of each group of the batch. */
  take(share: Share<Manners, Samples>, groups: Int32Array, count: number): void {
    const { facts, local } = share;
    facts.forEach(({ by, scale }, index) => {
      const lists = listsOf(share, index);
      const told = currenciesOf(share, index);
      if (told) this.currencies[index].take(told, groups, count);
      const aggregation = this.aggregations[index];
      aggregation.hasTakenOthers ||= by === 'dates';
      aggregation.hasTakenNumbers ||= by === 'tallies' && (lists[1] as Float64Array).some(Boolean);
      if (by === 'tallies' || by === 'dates')
        this[by][index]?.add(
          { groups: lists[0] as Int32Array, tallies: lists[1] as Float64Array, scale },
          groups,
          count,
        );
      if (by !== 'intake') return;
      for (const [code, state] of this.intakes[index]?.statesOf(lists, scale) ?? []) {
        this.evaluator.speculation.environment.budget.reset();
        this.merge(index, groups[code], state);
      }
    });
    const others = [...facts.keys()].filter((index) => facts[index].by === null);
    if (local && others.length > 0) this.takeOneByOne(others, local, groups);
  }

  /** Brings the general totals of a group up to date. */
  flush(group: number): void {
    for (const tallies of this.tallies) tallies?.flush(group);
    for (const dates of this.dates) dates?.flush(group);
  }

  /** In silence. */
  results(index: number, groups: Int32Array): Column {
    const { speculation } = this.evaluator;
    const aggregation = this.aggregations[index];
    const tallies = this.tallies[index];
    const resultOf = (group: number): AnyValue => {
      const state = this.totals.existing(group)
        ? undefined
        : (tallies?.stateAt(group) ?? this.dates[index]?.stateAt(group));
      if (state === undefined) this.flush(group);
      return aggregation.result(state === undefined ? this.totals.of(group)[index] : this.totalOf(index, group, state));
    };
    const inGeneral = (rows: Int32Array): Column =>
      valuesColumn(
        speculation,
        Array.from(rows, (group) => speculation.cell(undefined, () => resultOf(group))),
      );
    const numbers = tallies?.results(speculation.workspace, groups);
    if (!numbers) return inGeneral(groups);
    const { units, scale, divisors } = numbers;
    for (let row = 0; row < groups.length; row++) if (this.totals.existing(groups[row])) units[row] = NaN;
    const { origin } = aggregation.plan;
    const amounts = this.currencies[index].amountsOf(speculation.workspace, groups);
    const column = divisors
      ? new RatioColumn(speculation, { units, scale, divisors }, origin, (row) => resultOf(groups[row]), amounts)
      : new DecimalColumn(speculation, numbers, origin, amounts);
    const misfits = speculation.workspace.misfitsAmong(units);
    return patched(speculation, column, misfits, () => inGeneral(misfits.map((row) => groups[row])));
  }

  private kernelOf(index: number): AggregateKernel | undefined {
    const { kernel, parameters } = this.aggregations[index].plan.entry.definition;
    return parameters.length <= 1 ? kernel : undefined;
  }

  private merge(index: number, group: number, state: unknown): void {
    this.aggregations[index].merge(this.totals.of(group)[index], this.totalOf(index, group, state));
  }

  private totalOf(index: number, group: number, state: unknown): Total {
    return Object.assign(new Total(state), { currency: this.currencies[index].of(group) });
  }

  /** All that an aggregate needs of a batch, unless it must take the rows one by one. */
  private digest(index: number, column: Column | undefined, codes: Int32Array, count: number): Digest | undefined {
    const [tallies, intake] = [this.tallies[index], this.intakes[index]];
    const { workspace } = this.evaluator.speculation;
    const dates = this.aggregations[index].hasTakenNumbers ? undefined : this.dates[index];
    const days = dates && column && numbersOfDates(workspace, column);
    const latest = days && dates.of(workspace, days, codes, count);
    if (latest?.tallies.some(Boolean)) return { by: 'dates', scale: 0, lists: [latest.groups, latest.tallies] };
    if ((!tallies && !intake) || this.isPastTallies(index)) return undefined;
    const numbers = this.numbersOf(column, codes.length, tallies?.onlyCounts === true && !this.takesNumber(index));
    const entries = numbers && tallies?.of(workspace, numbers, codes, count);
    if (entries) return { by: 'tallies', scale: entries.scale, lists: [entries.groups, entries.tallies] };
    const others = numbers ?? (column instanceof RatioColumn ? column.ratios() : undefined);
    const lists = others && intake?.listsOf(others, codes, count);
    return lists && { by: 'intake', scale: others.scale, lists };
  }

  /** Undefined unless it needs only an end of each group, and no other row would be doubtful. */
  private endRows(index: number, column: Column | undefined, codes: Int32Array, count: number): Uint8Array | undefined {
    const needs = this.kernelOf(index)?.needs;
    if (!column || (needs !== 'first' && needs !== 'last') || !this.numbersOf(column, codes.length, true))
      return undefined;
    return endRows(this.evaluator.speculation.workspace, column, codes, count, needs);
  }

  private takesNumber(index: number): boolean {
    return this.aggregations[index].plan.entry.definition.parameters.at(0)?.type === 'real';
  }

  /** To merge numbers with what else it has taken could be a doubtful step, which must be told of its row. */
  private isPastTallies(index: number): boolean {
    return this.aggregations[index].hasTakenOthers && this.tallies[index]?.onlyCounts === false;
  }

  /** Undefined unless each row is a small decimal or is blank; or, if they are only counted, is a word or an object. */
  private numbersOf(column: Column | undefined, length: number, onlyCounts: boolean): Numbers | undefined {
    const { speculation } = this.evaluator;
    if (!column || (onlyCounts && column instanceof ObjectColumn))
      return { units: speculation.workspace.numbers(length).fill(0), scale: 0 };
    const numbers = onlyCounts && column instanceof SpanColumn ? this.withWords(column) : column.decimals();
    const misfits = speculation.workspace.misfitsAmong(numbers.units);
    const blanks = misfits.length === 0 ? misfits : column.pick(misfits).blanks();
    return blanks.includes(0) || blanks.includes(UNKNOWN) ? undefined : numbers;
  }

  private withWords(column: SpanColumn): Numbers {
    const [{ units }, words] = [column.decimals(), column.words()];
    const counted = this.evaluator.speculation.workspace.numbers(units.length);
    for (let row = 0; row < units.length; row++) counted[row] = words[row] === 1 ? 0 : units[row];
    return { units: counted, scale: 0 };
  }

  /** Aloud, and in the order of the general path. */
  private takeOneByOne(indexes: readonly number[], samples: Samples, groups: Int32Array): void {
    const { aggregations, totals, tallies } = this;
    const { columns, codes, positionOf } = samples;
    const evaluation = running();
    if (!evaluation) return;
    const numbers = columns.map(([only, ...more], index) => {
      return more.length === 0 && this.takesNumber(index) && only instanceof DecimalColumn && !only.amounts()
        ? only.decimals()
        : undefined;
    });
    const wanted = columns.map(
      ([only], index) =>
        samples.wanted[index] ??
        (only && indexes.includes(index) ? this.seen[index]?.newRows(only, codes, groups) : undefined),
    );
    const masks = indexes.map((index) => wanted[index]);
    const rows = masks.every((mask) => mask !== undefined)
      ? union(masks.map((mask) => this.evaluator.speculation.workspace.indexesOf(mask, 1)))
      : codes.keys();
    for (const row of rows) {
      const group = groups[codes[row]];
      const own = totals.of(group);
      evaluation.row = positionOf(row);
      evaluation.budget.reset();
      for (const index of indexes) {
        if (wanted[index]?.[row] === 0) continue;
        const number = numbers[index];
        tallies[index]?.flush(group);
        this.dates[index]?.flush(group);
        const taken = number
          ? Real.small(number.units[row] + 0, number.scale)
          : columns[index].map((column) => column?.valueAt(row));
        aggregations[index].take(own[index], taken);
      }
    }
  }
}
