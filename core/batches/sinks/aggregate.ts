// One aggregate, for any number of groups. What it can digest of a batch, it holds in lists. That is always later than what
// a group's general total has, and is flushed into that before the total takes anything more.
import { type Aggregation, Total } from '../../expressions/items/aggregation.js';
import { type AggregateKernel, type Numbers, tallying, type TallyingKernel } from '../../registry/kernel.js';
import type { AnyValue } from '../../values/compounds.js';
import { type Column, descriptionOf, type Reading } from '../columns/column.js';
import { patched } from '../columns/mixed.js';
import { DecimalColumn, RatioColumn } from '../columns/numbers.js';
import { ObjectColumn } from '../columns/objects.js';
import { SpanColumn } from '../columns/spans.js';
import { valuesColumn } from '../columns/values.js';
import type { Speculation } from '../speculation.js';
import { pickIntegers } from '../texts.js';
import type { List } from '../workspace.js';
import { forDates, numbersOfDates, textsOfDates } from './dates.js';
import { EndValues } from './end-values.js';
import { codesOfGroups, GroupCurrencies, type Told } from './group-currencies.js';
import { type Intake, intakeFor } from './intakes.js';
import { endRows, SeenSamples } from './sample-sieve.js';
import { Tallies } from './tallies.js';

/** How it takes a batch. This is plain data. */
export interface Manner {
  readonly by: 'tallies' | 'dates' | 'intake' | 'ends';
  readonly scale: number;
  /** If its numbers have any. Its last list then tells that of each group. */
  readonly currencies?: Told['names'] | undefined;
  /** Describes how the bytes of `ends` are read. */
  readonly description?: string;
}

/** All that it needs of a batch. */
export interface Digest {
  readonly manner: Manner;
  readonly lists: readonly List[];
  /** Only on the thread that made it. */
  readonly reading?: Reading | undefined;
}

/** Its general total in a group: the one that there is, and one that is made if there is none. */
export interface GeneralTotal {
  existing(group: number): Total | undefined;
  of(group: number): Total;
}

const toldBy = ({ manner, lists }: Digest): Told | undefined =>
  manner.currencies && { names: manner.currencies, codes: lists.at(-1) as List };

export class BatchedAggregate {
  /** If a value that comes again is nothing to it. */
  readonly seen: SeenSamples | undefined;
  readonly takesNumber: boolean;
  private readonly kernel: AggregateKernel | undefined;
  private readonly currencies: GroupCurrencies;
  private readonly tallies: Tallies | undefined;
  private readonly dates: Tallies | undefined;
  private readonly intake: Intake | undefined;
  private readonly ends: EndValues | undefined;

  constructor(
    private readonly speculation: Speculation,
    readonly aggregation: Aggregation,
    private readonly total: GeneralTotal,
  ) {
    const { workspace, environment, currencies } = speculation;
    const { parameters, kernel: given } = aggregation.plan.entry.definition;
    const kernel = (this.kernel = parameters.length <= 1 ? given : undefined);
    const talliesFor = (own: TallyingKernel | undefined): Tallies | undefined =>
      own && new Tallies(own, (group, state) => this.merge(group, state));
    const needs = kernel?.needs;
    this.takesNumber = parameters.at(0)?.type === 'real';
    this.currencies = new GroupCurrencies(currencies, (group) => total.existing(group)?.currency);
    this.tallies = talliesFor(tallying(kernel));
    this.dates = talliesFor(forDates(tallying(kernel)));
    this.intake = intakeFor(kernel, workspace, environment.budget);
    this.ends =
      (needs === 'first' || needs === 'last') && parameters.at(0)?.type === 'value'
        ? new EndValues(speculation, needs)
        : undefined;
    this.seen = needs === 'different' || this.tallies?.onlyExtremes ? new SeenSamples(workspace) : undefined;
  }

  /** Undefined if it must take the rows one by one. `codes` number their groups, from 0 up to `count`. */
  digest(column: Column | undefined, codes: Int32Array, count: number): Digest | undefined {
    const { workspace, currencies } = this.speculation;
    const digest = this.endsOf(column, codes, count) ?? this.tallied(column, codes, count);
    const amounts = digest && this.aggregation.addsUp ? column?.amounts() : undefined;
    if (!digest || !amounts) return digest;
    const told = codesOfGroups(workspace, amounts, codes, count);
    return told && { manner: { ...digest.manner, currencies: currencies.names }, lists: [...digest.lists, told] };
  }

  /** 1 for the rows that it needs, if it needs only an end of each group, and no other row would be doubtful. */
  wanted(column: Column | undefined, codes: Int32Array, count: number): Uint8Array | undefined {
    const needs = this.kernel?.needs;
    if (!column || (needs !== 'first' && needs !== 'last') || !this.numbersOf(column, codes.length, true))
      return undefined;
    return endRows(this.speculation.workspace, column, codes, count, needs);
  }

  /** `groups` are those of the batch, with a negative number for one that is new. */
  accepts(digest: Digest, groups: () => Int32Array): boolean {
    const told = toldBy(digest);
    return this.fits(digest) && (!told || this.currencies.accepts(told, groups()));
  }

  /** `groups` has the number, among `count` in all, of each group of the batch. */
  take(digest: Digest, groups: Int32Array, count: number): void {
    const { aggregation } = this;
    const { manner, lists } = digest;
    const { by, scale } = manner;
    const told = toldBy(digest);
    if (told) this.currencies.take(told, groups, count);
    aggregation.hasTakenOthers ||= by === 'dates';
    aggregation.hasTakenNumbers ||= by === 'tallies' && (lists[1] as Float64Array).some(Boolean);
    if (by === 'ends') return this.ends?.add(lists, groups, count);
    if (by !== 'intake')
      return this[by]?.add({ groups: lists[0] as Int32Array, tallies: lists[1] as Float64Array, scale }, groups, count);
    for (const [code, state] of this.intake?.statesOf(lists, scale) ?? []) {
      this.speculation.environment.budget.reset();
      this.merge(groups[code], state);
    }
  }

  /** Brings the general total of a group up to date. */
  flush(group: number): void {
    const { ends } = this;
    this.tallies?.flush(group);
    this.dates?.flush(group);
    if (!ends?.has(group)) return;
    const { workspace } = this.speculation;
    const groups = workspace.counting(1, group);
    const value = ends.columnOf(groups)?.valueAt(0);
    workspace.release(groups.byteOffset);
    ends.forget(group);
    this.aggregation.take(this.total.of(group), [value]);
  }

  /** In silence. */
  results(groups: Int32Array): Column {
    const { speculation, total } = this;
    const { workspace } = speculation;
    const inGeneral = (some: Int32Array): Column =>
      valuesColumn(
        speculation,
        Array.from(some, (group) => speculation.cell(undefined, () => this.resultOf(group))),
      );
    const held = this.heldResults(groups);
    if (!held) return inGeneral(groups);
    const [column, isHeld] = held;
    const areLeft = workspace.octets(groups.length);
    for (let row = 0; row < groups.length; row++)
      areLeft[row] = Number(!isHeld(row) || total.existing(groups[row]) !== undefined);
    const left = workspace.indexesOf(areLeft, 1);
    return patched(speculation, column, left, () => inGeneral(pickIntegers(workspace, groups, left)));
  }

  /** The results of groups that have no general total, if the kernel tells them, and which rows it has. */
  private heldResults(groups: Int32Array): [Column, (row: number) => boolean] | undefined {
    const { speculation, ends, aggregation } = this;
    const { workspace } = speculation;
    const { origin } = aggregation.plan;
    const values = this.kernel?.givesValue ? ends?.columnOf(groups) : undefined;
    if (ends && values) return [values, (row) => ends.has(groups[row])];
    const areDates = aggregation.hasTakenOthers && !aggregation.hasTakenNumbers && this.dates !== undefined;
    const numbers = (areDates ? this.dates : this.tallies)?.results(workspace, groups);
    if (!numbers) return undefined;
    const { units, scale, divisors } = numbers;
    const isHeld = (row: number): boolean => !Number.isNaN(units[row]);
    if (areDates)
      return [new SpanColumn(speculation, textsOfDates(workspace, units), { kind: 'text', origin }, true), isHeld];
    const amounts = this.currencies.amountsOf(workspace, groups);
    const column = divisors
      ? new RatioColumn(speculation, { units, scale, divisors }, origin, (row) => this.resultOf(groups[row]), amounts)
      : new DecimalColumn(speculation, numbers, origin, amounts);
    return [column, isHeld];
  }

  private resultOf(group: number): AnyValue {
    const { total } = this;
    const state = total.existing(group) ? undefined : (this.tallies?.stateAt(group) ?? this.dates?.stateAt(group));
    if (state === undefined) this.flush(group);
    return this.aggregation.result(state === undefined ? total.of(group) : this.totalOf(group, state));
  }

  private fits({ manner, lists, reading }: Digest): boolean {
    const { by, description = '' } = manner;
    if (by === 'ends') return this.ends?.admits(description, reading) === true;
    if (by === 'dates') return !this.aggregation.hasTakenNumbers;
    return !this.isPastTallies && (by === 'tallies' || this.intake?.admits(lists) === true);
  }

  private merge(group: number, state: unknown): void {
    this.aggregation.merge(this.total.of(group), this.totalOf(group, state));
  }

  private totalOf(group: number, state: unknown): Total {
    return Object.assign(new Total(state), { currency: this.currencies.of(group) });
  }

  private endsOf(column: Column | undefined, codes: Int32Array, count: number): Digest | undefined {
    const ends =
      column && this.ends && this.numbersOf(column, codes.length, true) && this.ends.of(column, codes, count);
    return ends && { ...ends, manner: { by: 'ends', scale: 0, description: descriptionOf(ends.reading) } };
  }

  private tallied(column: Column | undefined, codes: Int32Array, count: number): Digest | undefined {
    const { tallies, intake } = this;
    const { workspace } = this.speculation;
    const dates = this.aggregation.hasTakenNumbers ? undefined : this.dates;
    const days = dates && column && numbersOfDates(workspace, column);
    const latest = days && dates.of(workspace, days, codes, count);
    if (latest?.tallies.some(Boolean))
      return { manner: { by: 'dates', scale: 0 }, lists: [latest.groups, latest.tallies] };
    if ((!tallies && !intake) || this.isPastTallies) return undefined;
    const numbers = this.numbersOf(column, codes.length, tallies?.onlyCounts === true && !this.takesNumber);
    const entries = numbers && tallies?.of(workspace, numbers, codes, count);
    if (entries) return { manner: { by: 'tallies', scale: entries.scale }, lists: [entries.groups, entries.tallies] };
    const others = numbers ?? (column instanceof RatioColumn ? column.ratios() : undefined);
    const lists = others && intake?.listsOf(others, codes, count);
    return lists && { manner: { by: 'intake', scale: others.scale }, lists };
  }

  /** To merge numbers with what else it has taken could be a doubtful step, which must be told of its row. */
  private get isPastTallies(): boolean {
    return this.aggregation.hasTakenOthers && this.tallies?.onlyCounts === false;
  }

  /** Undefined unless each row is a small decimal or is blank; or, if they are only counted, is a word or an object. */
  private numbersOf(column: Column | undefined, length: number, onlyCounts: boolean): Numbers | undefined {
    const { workspace } = this.speculation;
    if (!column || (onlyCounts && column instanceof ObjectColumn))
      return { units: workspace.numbers(length).fill(0), scale: 0 };
    const numbers = onlyCounts && column instanceof SpanColumn ? this.withWords(column) : column.decimals();
    return column.isBlankBesides(numbers) ? numbers : undefined;
  }

  private withWords(column: SpanColumn): Numbers {
    const [{ units }, words] = [column.decimals(), column.words()];
    const counted = this.speculation.workspace.numbers(units.length);
    for (let row = 0; row < units.length; row++) counted[row] = words[row] === 1 ? 0 : units[row];
    return { units: counted, scale: 0 };
  }
}
