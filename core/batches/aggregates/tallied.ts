// What holds tallies: of numbers, and of dates.
import type { Numbers, TallyingKernel } from '../../registry/kernel.js';
import { batchFor, fromKernel } from '../columns/cells.js';
import type { Column } from '../columns/column.js';
import { ObjectColumn } from '../columns/objects.js';
import { SpanColumn } from '../columns/spans.js';
import type { Workspace } from '../workspace.js';
import { forDates, numbersOfDates, textsOfDates } from './dates.js';
import type { Intake } from './group-table.js';
import { type Digest, type Holder, numbersIn, type Owner, type Samples, type Settings } from './holder.js';
import { Tallies } from './tallies.js';

/** A number for each row that is not blank. Undefined unless each is surely a small decimal, a word, an object or blank. */
export function countedIn(workspace: Workspace, { column, codes }: Omit<Samples, 'count'>): Numbers | undefined {
  if (!column || column instanceof ObjectColumn) return { units: workspace.numbers(codes.length).fill(0), scale: 0 };
  if (!(column instanceof SpanColumn)) return numbersIn(column);
  const [{ units }, words] = [column.decimals(), column.words()];
  const counted = { units: workspace.numbers(units.length), scale: 0 };
  for (let row = 0; row < units.length; row++) counted.units[row] = words[row] === 1 ? 0 : units[row];
  return column.isBlankBesides(counted) ? counted : undefined;
}

abstract class Tallied implements Holder {
  protected readonly tallies: Tallies;
  protected readonly workspace: Workspace;

  constructor(
    protected readonly owner: Owner,
    protected readonly kernel: TallyingKernel,
  ) {
    this.tallies = new Tallies(kernel, (group, state) => owner.merge(group, state), owner.table);
    this.workspace = owner.speculation.workspace;
  }

  abstract admits(): boolean;
  abstract results(groups: Int32Array, settings: Settings): ReturnType<Holder['results']>;
  protected abstract numbersOf(samples: Samples): Numbers | undefined;

  digest(samples: Samples): Digest | undefined {
    const numbers = this.admits() ? this.numbersOf(samples) : undefined;
    const entries = numbers && this.tallies.of(this.workspace, numbers, samples.codes, samples.count);
    return entries && { lists: [entries.groups, entries.tallies], scale: entries.scale };
  }

  take({ lists: [groups, tallies], scale }: Digest, numbers: Int32Array, count: number): Intake {
    return this.tallies.intakeOf(
      { groups: groups as Int32Array, tallies: tallies as Float64Array, scale },
      numbers,
      count,
    );
  }

  has(group: number): boolean {
    return this.tallies.has(group);
  }

  stateOf(group: number): unknown {
    return this.tallies.stateAt(group);
  }

  spill(group: number): void {
    this.tallies.flush(group);
  }
}

export class TalliedNumbers extends Tallied {
  /** To merge numbers with what else it has taken could be a doubtful step, which must be told of its row. */
  admits(): boolean {
    return !this.owner.aggregation.hasTakenOthers || this.tallies.onlyCounts;
  }

  override take(digest: Digest, groups: Int32Array, count: number): Intake {
    this.owner.aggregation.hasTakenNumbers ||= (digest.lists[1] as Float64Array).some(Boolean);
    return super.take(digest, groups, count);
  }

  results(groups: Int32Array, settings: Settings): ReturnType<Holder['results']> {
    const { kernel, tallies, workspace } = this;
    const { gives } = kernel;
    const listOf = (name: TallyingKernel['tallies'][number]): Numbers => tallies.listOf(workspace, name, groups);
    if (gives === 'mean') return { ...listOf('sum'), divisors: listOf('count').units };
    if (gives) return listOf(gives);
    const batch = batchFor(this.owner.speculation, groups.length);
    return settings.length > 0 ? undefined : fromKernel(() => kernel.results?.apply(batch, kernel.tallies.map(listOf)));
  }

  protected numbersOf(samples: Samples): Numbers | undefined {
    const onlyCounts = this.tallies.onlyCounts && !this.owner.aggregation.addsUp;
    return onlyCounts || !samples.column ? countedIn(this.workspace, samples) : numbersIn(samples.column);
  }
}

export class TalliedDates extends Tallied {
  constructor(owner: Owner, kernel: TallyingKernel) {
    super(owner, forDates(kernel));
  }

  admits(): boolean {
    return !this.owner.aggregation.hasTakenNumbers;
  }

  override take(digest: Digest, groups: Int32Array, count: number): Intake {
    this.owner.aggregation.hasTakenOthers = true;
    return super.take(digest, groups, count);
  }

  results(groups: Int32Array): Column | undefined {
    const { kernel, tallies, workspace, owner } = this;
    if (kernel.gives !== 'least' && kernel.gives !== 'greatest') return undefined;
    const texts = textsOfDates(workspace, tallies.listOf(workspace, kernel.gives, groups).units);
    return new SpanColumn(owner.speculation, texts, { kind: 'text', origin: owner.origin }, true);
  }

  protected numbersOf({ column }: Samples): Numbers | undefined {
    const days = column && numbersOfDates(this.workspace, column);
    return days?.units.some((day) => day === day) ? days : undefined;
  }
}
