// The aggregates of a summary, for any number of groups. What fits is tallied; the rest goes to the general totals.
import { type Aggregation, Total } from '../../expressions/items/aggregation.js';
import { Real } from '../../numbers/index.js';
import type { Numbers } from '../../registry/kernel.js';
import type { AnyValue } from '../../values/compounds.js';
import { running } from '../../values/evaluation.js';
import { type Column, UNKNOWN } from '../columns/column.js';
import { patched } from '../columns/mixed.js';
import { DecimalColumn, RatioColumn } from '../columns/numbers.js';
import type { Positions } from '../columns/objects.js';
import { SpanColumn } from '../columns/spans.js';
import { valuesColumn } from '../columns/values.js';
import type { Evaluator, Rows } from '../evaluator.js';
import { ABSENT, KeyTable } from '../key-table.js';
import type { Currencies } from '../speculation.js';
import { joinParts, pickIntegers, spansOfItems } from '../texts.js';
import type { List } from '../workspace.js';
import type { Share, Sink } from './sink.js';
import { Tallies } from './tallies.js';

/** What one aggregate takes of a batch. */
interface Intake {
  /** That of its tallies, or null if it takes the rows one by one. */
  readonly scale: number | null;
  /** Those that the general path may count as its own. */
  readonly currencies: readonly string[];
}

export type Intakes = readonly Intake[];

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

const MOST_SEEN = 1 << 17;

export class Aggregates {
  private readonly seen: (KeyTable | undefined)[] = [];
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
  prepare(rows: Rows, codes: Int32Array, count: number): Share<Intakes, Samples> {
    const { evaluator } = this;
    const { speculation } = evaluator;
    const lists: List[] = [];
    const columns: (Column | undefined)[][] = [];
    const facts = this.aggregations.map(({ plan, addsUp }, index): Intake => {
      const tallies = this.isPastTallies(index) ? undefined : this.tallies[index];
      const own: Currencies = new Map();
      const numbers = speculation.apart(() => {
        columns.push(plan.samples.map((sample) => sample && evaluator.each(sample, rows)));
        return (
          tallies && this.numbersOf(columns[index][0], codes.length, tallies.onlyCounts && !this.takesNumber(index))
        );
      }, own);
      const entries = numbers && tallies?.of(speculation.workspace, numbers, codes, count);
      if (entries) lists.push(entries.groups, entries.tallies);
      const [sample] = columns[index];
      const isText = sample instanceof SpanColumn && sample.reading.kind === 'text';
      const read = addsUp ? [...own.values(), ...(isText ? [] : speculation.currencies.values())] : [];
      return { scale: entries?.scale ?? null, currencies: read.map(([, currency]) => currency) };
    });
    const shared = (each: (Column | undefined)[], index: number): (Column | undefined)[] =>
      each.map((column) =>
        facts[index].scale === null && !this.tallies[index]?.onlyExtremes && column instanceof SpanColumn
          ? column.shared()
          : column,
      );
    return { lists, facts, local: { columns: columns.map(shared), codes, positionOf: rows.positionOf } };
  }

  /** `groups` are those of the batch, with a negative number for one that is new. */
  accepts({ facts, local }: Share<Intakes, Samples>, groups: () => Int32Array): boolean {
    if (facts.some(({ scale }, index) => (scale === null ? !local : this.isPastTallies(index)))) return false;
    if (facts.every(({ currencies }) => currencies.length === 0)) return true;
    // A sum warns when it meets a second currency, and quotes its first amount. So it must have met that amount aloud.
    return groups().every((group) =>
      facts.every(({ currencies }, index) =>
        currencies.every((currency) => currency === this.totals.existing(group)?.[index].denomination?.currency),
      ),
    );
  }

  /** `groups` has the number, among `count` in all, of each group of the batch. */
  take({ lists, facts, local }: Share<Intakes, Samples>, groups: Int32Array, count: number): void {
    let at = 0;
    facts.forEach(({ scale }, index) => {
      if (scale === null) return;
      this.tallies[index]?.add(
        { groups: lists[at++] as Int32Array, tallies: lists[at++] as Float64Array, scale },
        groups,
        count,
      );
    });
    const others = [...facts.keys()].filter((index) => facts[index].scale === null);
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
    const tallies = this.tallies[index];
    const resultOf = (group: number): AnyValue => {
      const state = this.totals.existing(group) ? undefined : tallies?.stateAt(group);
      if (state === undefined) this.flush(group);
      return aggregation.result(state === undefined ? this.totals.of(group)[index] : new Total(state));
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
    const column = divisors
      ? new RatioColumn(speculation, { units, scale, divisors }, origin, (row) => resultOf(groups[row]))
      : new DecimalColumn(speculation, numbers, origin);
    const misfits = speculation.workspace.misfitsAmong(units);
    return patched(speculation, column, misfits, () => inGeneral(misfits.map((row) => groups[row])));
  }

  private takesNumber(index: number): boolean {
    return this.aggregations[index].plan.entry.definition.parameters.at(0)?.type === 'real';
  }

  /** To merge numbers with what else it has taken could be a doubtful step, which must be told of its row. */
  private isPastTallies(index: number): boolean {
    return this.aggregations[index].hasTakenOthers && this.tallies[index]?.onlyCounts === false;
  }

  /** Undefined unless each row is a small decimal or is blank; or, if they are only counted, is a word. */
  private numbersOf(column: Column | undefined, length: number, onlyCounts: boolean): Numbers | undefined {
    const { speculation } = this.evaluator;
    if (!column) return { units: speculation.workspace.numbers(length).fill(0), scale: 0 };
    const numbers = onlyCounts && column instanceof SpanColumn ? this.withWords(column) : column.decimals();
    const misfits = speculation.workspace.misfitsAmong(numbers.units);
    const blanks = misfits.length === 0 ? misfits : column.pick(misfits).blanks();
    return blanks.includes(0) || blanks.includes(UNKNOWN) ? undefined : numbers;
  }

  private withWords(column: SpanColumn): Numbers {
    const { units, words } = column.decimals();
    const [blanks, counted] = [column.blanks(), this.evaluator.speculation.workspace.numbers(units.length)];
    for (let row = 0; row < units.length; row++)
      counted[row] = words?.[row] === 1 && blanks[row] === 0 ? 0 : units[row];
    return { units: counted, scale: 0 };
  }

  /** For an aggregate that keeps only extremes, such as the latest date: 0 for a row whose group has had its cell before. */
  private newRows(
    index: number,
    column: Column | undefined,
    codes: Int32Array,
    groups: Int32Array,
  ): Uint8Array | undefined {
    const { workspace } = this.evaluator.speculation;
    if (!(column instanceof SpanColumn) || !this.tallies[index]?.onlyExtremes) return undefined;
    const seen = (this.seen[index] ??= new KeyTable(workspace));
    const keys = joinParts(workspace, [spansOfItems(workspace, pickIntegers(workspace, groups, codes)), column.spans]);
    let next = seen.size;
    const numbers = seen.numbersOf(keys, next < MOST_SEEN ? 'add' : 'skip');
    const areNew = workspace.octets(numbers.length);
    for (let row = 0; row < numbers.length; row++)
      areNew[row] = +(numbers[row] === ABSENT || (numbers[row] === next && ++next > 0));
    return areNew;
  }

  /** Aloud, and in the order of the general path. */
  private takeOneByOne(indexes: readonly number[], { columns, codes, positionOf }: Samples, groups: Int32Array): void {
    const { aggregations, totals, tallies } = this;
    const evaluation = running();
    const numbers = columns.map(([only, ...more], index) => {
      return more.length === 0 && this.takesNumber(index) && only instanceof DecimalColumn
        ? only.decimals()
        : undefined;
    });
    const wanted = columns.map(([only], index) =>
      indexes.includes(index) ? this.newRows(index, only, codes, groups) : undefined,
    );
    for (let row = 0; row < codes.length && evaluation; row++) {
      if (indexes.every((index) => wanted[index]?.[row] === 0)) continue;
      const group = groups[codes[row]];
      const own = totals.of(group);
      evaluation.row = positionOf(row);
      evaluation.budget.reset();
      for (const index of indexes) {
        if (wanted[index]?.[row] === 0) continue;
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
export class WholeSummary implements Sink<Intakes, Samples> {
  private readonly aggregates: Aggregates;

  constructor(
    private readonly evaluator: Evaluator,
    aggregations: readonly Aggregation[],
  ) {
    const totals = aggregations.map(({ latest }) => latest as Total);
    this.aggregates = new Aggregates(evaluator, aggregations, { existing: () => totals, of: () => totals });
  }

  prepare(rows: Rows): Share<Intakes, Samples> {
    return this.aggregates.prepare(rows, this.evaluator.speculation.workspace.integers(rows.items.length).fill(0), 1);
  }

  take(share: Share<Intakes, Samples>): boolean {
    const only = Int32Array.of(0);
    if (!this.aggregates.accepts(share, () => only)) return false;
    this.aggregates.take(share, only, 1);
    this.aggregates.flush(0);
    return true;
  }
}
