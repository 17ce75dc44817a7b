// One aggregate, for any number of groups. What it can digest of a batch, its holders keep. That is always later than what
// a group's general total has, and unless order is nothing to it, is flushed into that before the total takes anything more.
import { type Aggregation, Total } from '../../expressions/items/aggregation.js';
import type { AggregateKernel } from '../../registry/kernel.js';
import type { AnyValue } from '../../values/compounds.js';
import type { Origin } from '../../values/origin.js';
import { columnOfCells } from '../columns/cells.js';
import { Column } from '../columns/column.js';
import { patched } from '../columns/mixed.js';
import type { Computation } from '../columns/numbers.js';
import { valuesColumn } from '../columns/values.js';
import type { Speculation } from '../speculation.js';
import type { List } from '../workspace.js';
import { codesOfGroups, GroupCurrencies, type Told } from './group-currencies.js';
import type { GroupTable, Intake } from './group-table.js';
import type { Digest, Holder, Owner, Samples, Settings } from './holder.js';
import { holdersFor } from './holders.js';
import { endRows, SeenSamples } from './sample-sieve.js';
import { countedIn } from './tallied.js';

/** A digest, with the index of the holder that made it. */
export interface Portion extends Digest {
  readonly by: number;
  /** If its numbers have any. Its last list then tells that of each group. */
  readonly currencies?: Told['names'] | undefined;
}

/** Its general total in a group: the one that there is, and one that is made if there is none. */
export interface GeneralTotal {
  existing(group: number): Total | undefined;
  of(group: number): Total;
}

const toldBy = ({ currencies, lists }: Portion): Told | undefined =>
  currencies && { names: currencies, codes: lists.at(-1) as List };

export class BatchedAggregate implements Owner {
  readonly origin: Origin;
  /** If a value that comes again is nothing to it. */
  readonly seen: SeenSamples | undefined;
  private readonly kernel: AggregateKernel | undefined;
  private readonly currencies: GroupCurrencies;
  private readonly holders: readonly Holder[];
  /** Those that have taken a batch, the latest first. */
  private used: readonly Holder[] = [];

  constructor(
    readonly speculation: Speculation,
    readonly aggregation: Aggregation,
    private readonly total: GeneralTotal,
    readonly table: GroupTable,
  ) {
    const { workspace, currencies } = speculation;
    const { parameters, kernel: given } = aggregation.plan.entry.definition;
    const kernel = (this.kernel = parameters.length <= 1 ? given : undefined);
    this.origin = aggregation.plan.origin;
    this.currencies = new GroupCurrencies(currencies, (group) => total.existing(group)?.currency);
    this.holders = kernel ? holdersFor(this, kernel, aggregation.plan.entry.definition) : [];
    const onlyExtremes = kernel?.tallies?.every((name) => name === 'least' || name === 'greatest');
    this.seen = kernel?.needs === 'different' || onlyExtremes ? new SeenSamples(workspace) : undefined;
  }

  /** Undefined if it must take the rows one by one. */
  digest(samples: Samples): Portion | undefined {
    for (const [by, holder] of this.holders.entries()) {
      const digest = holder.digest(samples);
      if (digest) return this.withCurrencies({ ...digest, by }, samples);
    }
    return undefined;
  }

  /** 1 for the rows that it needs, if it needs only an end of each group, and no other row would be doubtful. */
  wanted(samples: Samples): Uint8Array | undefined {
    const [needs, { workspace }] = [this.kernel?.needs, this.speculation];
    const { column, codes, count } = samples;
    if (!column || (needs !== 'first' && needs !== 'last') || !countedIn(workspace, samples)) return undefined;
    return endRows(workspace, column, codes, count, needs);
  }

  /** `groups` are those of the batch, with a negative number for one that is new. */
  accepts(portion: Portion, groups: () => Int32Array): boolean {
    const told = toldBy(portion);
    return this.holders[portion.by].admits(portion) && (!told || this.currencies.accepts(told, groups()));
  }

  /** `groups` has the number, among `count` in all, of each group of the batch. */
  take(portion: Portion, groups: Int32Array, count: number): Intake | undefined {
    const [told, holder] = [toldBy(portion), this.holders[portion.by]];
    if (told) this.currencies.take(told, groups, count);
    this.used = [...new Set([holder, ...this.used])];
    return holder.take(portion, groups, count);
  }

  /** Makes the general total of a group fit to take more; or, once all the items have come, to give its result. */
  flush(group: number, isLast: boolean): void {
    for (const holder of this.used) {
      if (!isLast && holder.isOrderless) this.total.of(group).currency ??= this.currencies.of(group);
      else if (holder.has(group)) holder.spill(group);
    }
  }

  /** In silence. */
  results(groups: Int32Array, settings: Settings): Column {
    const { speculation, total, used } = this;
    const { workspace } = speculation;
    const valueAt = (row: number): AnyValue =>
      this.resultOf(
        groups[row],
        settings.map((setting) => setting?.valueAt(row)),
      );
    const inGeneral = (rows: Int32Array): Column =>
      valuesColumn(
        speculation,
        Array.from(rows, (row) => speculation.cell(undefined, () => valueAt(row))),
      );
    const [column, misfits] = this.columnOf(used.at(0)?.results(groups, settings), groups, valueAt) ?? [];
    if (!column) return inGeneral(workspace.counting(groups.length));
    const areLeft = workspace.octets(groups.length);
    for (let row = 0; row < groups.length; row++)
      areLeft[row] = +(total.existing(groups[row]) !== undefined || this.onlyHolderOf(groups[row]) !== used[0]);
    for (const row of misfits ?? []) areLeft[row] = 1;
    const left = workspace.indexesOf(areLeft, 1);
    return patched(speculation, column, left, () => inGeneral(left));
  }

  merge(group: number, state: unknown): void {
    this.speculation.environment.budget.reset();
    this.aggregation.merge(this.total.of(group), this.totalOf(group, state));
  }

  add(group: number, value: AnyValue | undefined): void {
    this.aggregation.take(this.total.of(group), [value]);
  }

  private withCurrencies(portion: Portion, { column, codes, count }: Samples): Portion | undefined {
    const { workspace, currencies } = this.speculation;
    const amounts = this.aggregation.addsUp ? column?.amounts() : undefined;
    if (!amounts) return portion;
    const told = codesOfGroups(workspace, amounts, codes, count);
    return told && { ...portion, currencies: currencies.names, lists: [...portion.lists, told] };
  }

  /** With the rows that it has left. */
  private columnOf(
    results: ReturnType<Holder['results']>,
    groups: Int32Array,
    valueAt: Computation['valueAt'],
  ): [Column, Int32Array?] | undefined {
    const { speculation, origin } = this;
    if (!results || results instanceof Column) return results && [results];
    const amounts = this.currencies.amountsOf(speculation.workspace, groups);
    return columnOfCells(speculation, results, groups.length, { origin, amounts, valueAt });
  }

  private onlyHolderOf(group: number): Holder | undefined {
    const { used } = this;
    let only: Holder | undefined;
    for (let at = 0; at < used.length; at++) {
      if (!used[at].has(group)) continue;
      if (only) return undefined;
      only = used[at];
    }
    return only;
  }

  private resultOf(group: number, settings: (AnyValue | undefined)[]): AnyValue {
    const { total } = this;
    const state = total.existing(group) ? undefined : this.onlyHolderOf(group)?.stateOf?.(group);
    if (state === undefined) this.flush(group, true);
    return this.aggregation.result(
      state === undefined ? total.of(group) : this.totalOf(group, state),
      undefined,
      settings,
    );
  }

  private totalOf(group: number, state: unknown): Total {
    return Object.assign(new Total(state), { currency: this.currencies.of(group) });
  }
}
