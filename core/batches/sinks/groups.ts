// The groups of `group`. One that only batches have seen is a few bytes of key and some tallies, and no value at all.
import type { Aggregation, Total } from '../../expressions/items/aggregation.js';
import type { CallPlan, PassPlan, Plan, TotalPlan } from '../../expressions/plan/plan.js';
import { Real } from '../../numbers/index.js';
import type { Summary } from '../../registry/parameters.js';
import { type AnyValue, HeldObject } from '../../values/compounds.js';
import { Scalar } from '../../values/scalar.js';
import { Shape } from '../../values/shape.js';
import { encode } from '../../values/utf8.js';
import { type Column, descriptionOf, distinctRows, type Reading } from '../columns/column.js';
import { patched } from '../columns/mixed.js';
import { DecimalColumn } from '../columns/numbers.js';
import { NOWHERE, ObjectColumn } from '../columns/objects.js';
import { SpanColumn } from '../columns/spans.js';
import { valuesColumn } from '../columns/values.js';
import type { Evaluator, Rows } from '../evaluator.js';
import { ABSENT, KeyTable, withRoom } from '../key-table.js';
import { bytesOfKey, KeyRendering, partsOf, valuesAmong } from '../keys.js';
import { uniform } from '../outcome.js';
import { passAt, summaryOf } from '../stages.js';
import type { Gathering } from '../stand-ins.js';
import { packSpans, pickIntegers, pickSpans, type Spans, splitParts, union, unpackSpans } from '../texts.js';
import { decline } from '../workspace.js';
import { Aggregates, type Manners, type Taken } from '../aggregates/aggregates.js';
import type { Share, Sink } from './sink.js';

type General = Gathering & { readonly totals: readonly Total[] };

interface Facts {
  readonly manners: Manners;
  /** Tells the readings by which its keys can be made again from their bytes, if they can. A list names any that cannot. */
  readonly readings: string | null;
}

interface Local {
  readonly samples: Taken | undefined;
  readonly key: Column;
  readonly firsts: Int32Array;
  readonly readings: readonly (Reading | undefined)[];
}

/** What rows are grouped by. A `body` that is an object has a part for each member. */
export interface Key {
  readonly body: Plan;
  of(rows: Rows): Column;
}

export function keyAt(evaluator: Evaluator, plan: CallPlan, index = 1): Key {
  const { body } = passAt(plan, index) as PassPlan;
  return { body, of: (rows) => evaluator.each(body, rows) };
}

/** A summary that is not written in braces is one member, if it is surely no object. */
function membersOf(summary: Column, isInBraces: boolean): Column[] {
  if (isInBraces) return uniform(summary).names.map((_, index) => uniform(summary).member(index));
  const { units } = summary.ratios();
  return units.some((unit, row) => Number.isNaN(unit) && summary.valueAt(row).type === 'object')
    ? decline()
    : [summary];
}

const described = (readings: readonly (Reading | undefined)[]): string | null =>
  readings.includes(undefined) ? null : (readings as Reading[]).map(descriptionOf).join();

export class Groups implements Sink<Facts, Local> {
  /** False once a key has had none. */
  hasBytes = true;
  private readonly table: KeyTable;
  private readonly aggregates: Aggregates;
  /** Those of all the keys that are not held as values. */
  private readings: { readonly each: readonly Reading[]; readonly description: string } | undefined = undefined;
  private readonly keys = new Map<number, AnyValue>();
  private lastHeld = -1;
  private readonly gatherings: (General | undefined)[] = [];
  /** With no summary, the items of each group. */
  private counts = new Float64Array(0);

  constructor(
    private readonly evaluator: Evaluator,
    private readonly plan: CallPlan,
    private readonly summary: Summary | undefined,
    private readonly aggregations: readonly Aggregation[],
    private readonly key: Key = keyAt(evaluator, plan),
  ) {
    this.table = new KeyTable(evaluator.speculation.workspace);
    const existing = (group: number): readonly Total[] | undefined =>
      group < 0 || group >= this.gatherings.length ? undefined : this.gatherings[group]?.totals;
    this.aggregates = new Aggregates(evaluator, aggregations, {
      existing,
      of: (group) => this.gatheringOf(group).totals,
    });
  }

  /** They are numbered from 0, in the order of their first items. */
  get size(): number {
    return this.table.size;
  }

  prepare(rows: Rows): Share<Facts, Local> {
    const { evaluator } = this;
    const { workspace } = evaluator.speculation;
    const key = this.key.of(rows);
    const parts = partsOf(this.key.body, key);
    const renderings = parts.map(() => new KeyRendering(workspace));
    const { codes, firsts, texts } = distinctRows(workspace, parts, (part, at) => part.render(renderings[at]));
    // The digits of a computed amount do not tell its currency.
    const readings = renderings.map(({ reading }, at) =>
      reading?.kind === 'number' && parts[at].amounts() ? undefined : reading,
    );
    const odd = union(
      parts.flatMap((part, at) => (renderings[at].isMixed ? valuesAmong(workspace, part.pick(firsts)) : [])),
    );
    const counts = workspace.integers(this.summary ? 0 : firsts.length).fill(0);
    if (!this.summary) for (let row = 0; row < codes.length; row++) counts[codes[row]]++;
    const { lists, facts, local } = this.aggregates.prepare(rows, codes, firsts.length);
    return {
      lists: [...packSpans(workspace, texts), odd, counts, ...lists],
      facts: { manners: facts, readings: described(readings) },
      local: { samples: local, key, firsts, readings },
    };
  }

  take({ lists: [bytes, bounds, odd, counts, ...lists], facts, local }: Share<Facts, Local>): boolean {
    const { table, aggregates } = this;
    const { workspace } = this.evaluator.speculation;
    const texts = unpackSpans(workspace, [bytes as Uint8Array, bounds as Int32Array]);
    const share = { lists, facts: facts.manners, local: local?.samples };
    if (local && facts.readings !== null)
      this.readings ??= { each: local.readings as Reading[], description: facts.readings };
    const needing =
      facts.readings === this.readings?.description ? (odd as Int32Array) : workspace.counting(texts.starts.length);
    const lacksValues = !local && table.numbersOf(pickSpans(workspace, texts, needing), 'skip').includes(ABSENT);
    if (lacksValues || !aggregates.accepts(share, () => table.numbersOf(texts, 'skip'))) return false;
    const { size } = table;
    const groups = table.numbersOf(texts, 'add');
    for (const at of needing)
      if (local && groups[at] >= size) this.hold(groups[at], local.key.valueAt(local.firsts[at]));
    if (!this.summary) this.counts = withRoom(this.counts, table.size);
    for (let at = 0; at < counts.length; at++) this.counts[groups[at]] += counts[at];
    aggregates.take(share, groups, table.size);
    return true;
  }

  /** The group of a key of the general path. The verb tells apart those that have no bytes, and asks once for each. */
  groupOf(key: AnyValue): number {
    const { size } = this;
    const bytes = bytesOfKey(this.key.body, key);
    this.hasBytes &&= bytes !== undefined;
    const group = this.table.numberOfBytes(bytes ?? encode(`\0#${size}`), 'add');
    if (group === size) this.hold(group, key);
    return group;
  }

  /** Takes an item of the general path. */
  add(group: number, item: AnyValue): void {
    this.aggregates.flush(group, false);
    if (this.summary) this.gatheringOf(group).add(item);
    else (this.counts = withRoom(this.counts, group + 1))[group]++;
  }

  keysOf(groups: Int32Array): AnyValue[] {
    if (groups.every((group) => this.isHeld(group)))
      return Array.from(groups, (group) => this.keys.get(group) as AnyValue);
    const [{ body }, isPlain] = [this.key, (group: number): boolean => !this.isHeld(group)];
    const parts = this.plainParts(groups.filter(isPlain));
    let row = 0;
    return Array.from(groups, (group) => {
      if (!isPlain(group)) return this.keys.get(group) as AnyValue;
      const values = parts.map((part) => part.valueAt(row));
      row++;
      return body.kind === 'object' ? new HeldObject(body.shape, values, body.origin) : values[0];
    });
  }

  /** With no summary. */
  countOf(group: number): number {
    return this.counts[group];
  }

  /** It can be asked for only once. */
  resultOf(group: number, key: Parameters<Gathering['result']>[0]): ReturnType<Gathering['result']> {
    const { origin } = this.plan;
    this.aggregates.flush(group, true);
    if (!this.summary) return HeldObject.of([['count', Scalar.number(Real.from(this.counts[group]), origin)]], origin);
    const gathering = this.gatheringOf(group);
    this.gatherings[group] = undefined;
    return gathering.result(key);
  }

  /** What the verb would give for some groups, in silence. `names` are those of the key and then of the summary. */
  rowsOf(groups: Int32Array, names: readonly string[], isHeaded: boolean): Rows {
    const keys = this.keyColumns(groups);
    if (keys.length === 0) decline();
    const summaries = this.summariesOf(groups, this.objectsOf(new Shape(names.slice(0, keys.length)), keys, isHeaded));
    const results = this.summary ? membersOf(summaries, this.summary.members !== undefined) : [summaries];
    return this.objectsOf(new Shape(names), [...keys, ...results], isHeaded);
  }

  /** In silence. With no summary, their counts. */
  summariesOf(groups: Int32Array, keys: Rows): Column {
    const pass = summaryOf(this.plan);
    const totalOf = (total: TotalPlan): Column => this.aggregates.results(total, groups, keys);
    return pass ? this.evaluator.each(pass.body.isPure ? pass.body : decline(), keys, totalOf) : this.countsOf(groups);
  }

  /** Objects as the verb makes them. */
  objectsOf(shape: Shape, columns: readonly Column[], isHeaded: boolean): Rows {
    const members = {
      shape,
      origin: this.plan.origin,
      positionOf: NOWHERE,
      isHeaded,
      columnOf: (index: number) => columns[index],
    };
    return { items: new ObjectColumn(this.evaluator.speculation, columns[0].length, members), positionOf: NOWHERE };
  }

  bytesOf(groups: Int32Array): Spans {
    return this.table.textsOf(groups);
  }

  private hold(group: number, key: AnyValue): void {
    this.keys.set(group, key);
    this.lastHeld = group;
  }

  private isHeld(group: number): boolean {
    return group <= this.lastHeld && this.keys.has(group);
  }

  private countsOf(groups: Int32Array): Column {
    const units = this.evaluator.speculation.workspace.numbers(groups.length);
    for (let row = 0; row < groups.length; row++) units[row] = this.counts[groups[row]];
    return new DecimalColumn(this.evaluator.speculation, { units, scale: 0 }, this.plan.origin);
  }

  private plainParts(groups: Int32Array): Column[] {
    const { speculation } = this.evaluator;
    const readings = this.readings?.each ?? [];
    const parts = splitParts(speculation.workspace, this.table.textsOf(groups), readings.length);
    return readings.map((reading, part) => new SpanColumn(speculation, parts[part], reading));
  }

  keyColumns(groups: Int32Array): Column[] {
    const { speculation } = this.evaluator;
    const { workspace } = speculation;
    const { body } = this.key;
    const areHeld = workspace.octets(groups.length);
    for (let row = 0; row < groups.length; row++) areHeld[row] = +this.isHeld(groups[row]);
    const held = workspace.indexesOf(areHeld, 1);
    const keys = this.keysOf(pickIntegers(workspace, groups, held)).map((key) =>
      body.kind === 'object' && key.type === 'object' ? key.parts() : [key],
    );
    const valuesOf = (part: number): Column =>
      valuesColumn(
        speculation,
        keys.map((key) => (key[part] instanceof Scalar ? key[part] : decline())),
      );
    if (held.length === groups.length) return keys[0].map((_, part) => valuesOf(part));
    return this.plainParts(groups).map((column, part) => patched(speculation, column, held, () => valuesOf(part)));
  }

  private gatheringOf(group: number): General {
    const { gatherings } = this;
    while (gatherings.length <= group) gatherings.push(undefined);
    return (gatherings[group] ??= {
      ...(this.summary as Summary).start(),
      totals: this.aggregations.map(({ latest }) => latest as Total),
    });
  }
}
