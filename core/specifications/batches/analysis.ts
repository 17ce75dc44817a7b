// Turns the units of a specification into work on whole batches, if its records are independent enough for that.
// A unit that cannot be done so is left out, and a batch in which any record reaches it takes the general path.
import type { Command, DataField, Source, Specification, Unit } from '../../../grammar/specification-tree.js';
import type { Extent } from '../../../grammar/tree.js';
import { type Column, UNKNOWN } from '../../batches/columns/column.js';
import { pickIntegers } from '../../batches/texts.js';
import { decline, Declined } from '../../batches/workspace.js';
import type { Plan } from '../../expressions/plan/plan.js';
import type { Collector } from '../../registry/parameters.js';
import { levelOf } from '../records/identifiers.js';
import { flatten } from '../units/compiler.js';
import { columnOf, placementOf } from '../units/placements.js';
import type { RunningAggregate, SpecificationScope } from '../units/scope.js';
import { compileSource, separatorsOf, titleOf } from '../units/sources.js';
import type { Carrier } from './carrier.js';
import { Frequencies } from './frequencies.js';
import { carrierOfAggregate, type Samples } from './gathering.js';
import { Memories } from './memories.js';
import { MUTE, NEXT_CELL, type Placing, Placings, WRITE } from './placing.js';
import { countsOf, everyRecord, type Lazy, lazy, noRecord, type Reader, type Rows, unionOf } from './record-batch.js';
import {
  readerOfConstant,
  readerOfNumbering,
  readerOfRange,
  readerOfSubstring,
  scalarsOf,
  strippedColumn,
} from './sources.js';

export interface Analysis {
  /** What must be worked out for each batch, since it may warn or fail. */
  readonly checks: readonly Lazy<unknown>[];
  readonly placings: Placings | undefined;
  readonly carriers: readonly Carrier[];
  /** Whether a batch can be worked on only when all before it are done. */
  readonly isSequential: boolean;
}

/** The records that come out at the end of some units, and those that still look for a `BREAK` that is met. */
interface Exits {
  readonly rows: Lazy<Rows>;
  readonly unmet: readonly Lazy<Rows>[];
}

const SPACE = 0x20;
/** These change what is read, or what later cycles do. */
const BEYOND_A_CYCLE: readonly Unit['kind'][] = ['read', 'readstop', 'unread', 'redo', 'context', 'select', 'keep'];

const isSetting = (unit: Unit): unit is Command & { kind: 'separator' | 'pad' } =>
  unit.kind === 'separator' || unit.kind === 'pad';

class Analyser {
  private readonly checks: Lazy<unknown>[] = [];
  private readonly placings: Placing[] = [];
  private readonly carriers: Carrier[] = [];
  private readonly memories: Memories;
  /** The records that reach a `CONTINUE`, and those that place or set something. */
  private readonly leaving: Lazy<Rows>[] = [];
  private readonly acting: Lazy<Rows>[] = [];
  private pad = SPACE;
  private branches = 0;

  constructor(private readonly scope: SpecificationScope) {
    this.memories = new Memories(scope, { ...scope.run.splitting }, (rows, reader) => this.checked(rows, reader));
  }

  analyse({ units, runOut = [] }: Specification): Analysis {
    const { scope, memories, carriers, checks } = this;
    const { run } = scope;
    const all = flatten(units);
    if (all.some((unit) => BEYOND_A_CYCLE.includes(unit.kind) || (isSetting(unit) && !units.includes(unit)))) decline();
    if (!/^[^-.\d"\x80-\uffff]$/.test(run.options.cellsOut?.writer.separator ?? ',')) decline();
    // A cycle starts with the separators and the pad that the one before it has left.
    for (const unit of units.filter(isSetting)) this.setting(unit);
    for (const [index, identifier] of scope.watchedColumns) {
      const cell = memories.cell(index, run.record.originOf('field', index + 1, index + 1));
      memories.set(
        identifier,
        everyRecord,
        lazy((batch) => cell(batch, batch.all)),
      );
    }
    const level = all.findLast((unit): unit is Unit & { level: string } => unit.kind === 'printonly')?.level;
    if (flatten(runOut).some(({ kind }) => kind === 'printonly' || kind === 'keep')) decline();
    if (level === 'eof') this.act(everyRecord, MUTE);
    this.block(units, everyRecord);
    if (level !== undefined && level !== 'eof') {
      if (all.some(({ kind }) => kind === 'write')) decline();
      this.act(this.divide(everyRecord, () => this.breakAt(level))[0], MUTE);
    }
    this.gather();
    const counters = [...memories.counters.values()];
    const tracked = [...memories.histories.values()].filter(
      ({ identifier }) => identifier.level >= run.identifiers.lowestBreak,
    );
    return {
      checks,
      placings: this.placings.length > 0 ? new Placings(this.placings, run) : undefined,
      carriers: [...carriers, ...counters, ...tracked],
      isSequential:
        memories.looksBack ||
        carriers.some((each) => each instanceof Frequencies) ||
        counters.some(({ isSequential }) => isSequential),
    };
  }

  private checked(rows: Lazy<Rows>, reader: Reader): Lazy<Column> {
    const values = lazy((batch) => reader(batch, rows(batch)));
    this.checks.push((batch) => rows(batch).length > 0 && values(batch));
    return values;
  }

  private refuse(rows: Lazy<Rows>): Lazy<Rows> {
    if (rows === everyRecord) decline();
    this.checks.push((batch) => rows(batch).length > 0 && decline());
    return noRecord;
  }

  /** Undefined if the units that `work` is for have been refused. */
  private attempt<Result>(rows: Lazy<Rows>, work: () => Result): Result | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof Declined)) throw error;
      return void this.refuse(rows);
    }
  }

  private planOf(extent: Extent): Plan {
    return this.scope.plans.get(extent) ?? decline();
  }

  /** The records for which a condition is false, and those for which it is true. */
  private divide(rows: Lazy<Rows>, condition: () => Reader): readonly [Lazy<Rows>, Lazy<Rows>] {
    const values = this.attempt(rows, () => this.checked(rows, condition()));
    if (!values) return [noRecord, noRecord];
    const truths = lazy((batch) => {
      const found = values(batch).truths();
      return found.includes(UNKNOWN) ? decline() : found;
    });
    this.checks.push((batch) => rows(batch).length > 0 && truths(batch));
    const where = (truth: number): Lazy<Rows> =>
      lazy((batch) => {
        const [reached, { workspace }] = [rows(batch), batch];
        if (reached.length === 0 || !truths(batch).includes(1 - truth)) return reached;
        const indexes = workspace.indexesOf(truths(batch), truth);
        return reached === batch.all ? indexes : pickIntegers(workspace, reached, indexes);
      });
    return [where(0), where(1)];
  }

  private breakAt(letter: string): Reader {
    return this.memories.changes(({ level }) => level >= levelOf(letter), this.scope.run.origin);
  }

  private block(units: readonly Unit[], entering: Lazy<Rows>): Exits {
    let rows = entering;
    let unmet: Lazy<Rows>[] = [];
    for (const unit of units) {
      if (unit.kind === 'if') {
        const exits = this.choice(unit, rows);
        [rows, unmet] = [exits.rows, [...unmet, ...exits.unmet]];
      } else if (unit.kind === 'break') {
        const [notMet, met] = this.divide(unionOf([rows, ...unmet]), () => this.breakAt(unit.level));
        [rows, unmet] = [met, [notMet]];
      } else if (isSetting(unit)) {
        if (rows !== everyRecord) decline();
        this.setting(unit);
      } else rows = this.attempt(rows, () => this.unit(unit, rows)) ?? rows;
    }
    return { rows, unmet };
  }

  private choice({ branches, otherwise }: Extract<Unit, { kind: 'if' }>, entering: Lazy<Rows>): Exits {
    const exits: Exits[] = [];
    let [rest, isWhole] = [entering, true];
    const enter = (units: readonly Unit[], rows: Lazy<Rows>): void => {
      const exit = this.block(units, rows);
      exits.push(exit);
      isWhole &&= exit.rows === rows;
    };
    this.branches++;
    for (const { condition, units } of branches) {
      const [ifFalse, ifTrue] = this.divide(rest, () => this.memories.evaluate(this.planOf(condition), rest));
      enter(units, ifTrue);
      rest = ifFalse;
    }
    enter(otherwise, rest);
    this.branches--;
    return {
      rows: isWhole ? entering : unionOf(exits.map(({ rows }) => rows)),
      unmet: exits.flatMap(({ unmet }) => unmet),
    };
  }

  private setting(unit: Command & { kind: 'separator' | 'pad' }): void {
    const { memories } = this;
    if (unit.kind === 'separator')
      memories.splitting = { ...memories.splitting, [unit.unit]: separatorsOf(this.scope, unit.characters) };
    else this.pad = /^[\0-\x7f]$/.test(unit.text) ? unit.text.charCodeAt(0) : decline();
  }

  /** Returns the records that go on to the next. */
  private unit(unit: Unit, rows: Lazy<Rows>): Lazy<Rows> {
    switch (unit.kind) {
      case 'field':
        this.field(unit, rows);
        return rows;
      case 'set':
        this.memories.carryOut(this.planOf(unit.expression), rows);
        this.acting.push(rows);
        return rows;
      case 'assert':
        this.refuse(this.divide(rows, () => this.memories.evaluate(this.planOf(unit.expression), rows))[0]);
        return rows;
      case 'write':
      case 'nowrite':
        this.act(rows, unit.kind === 'write' ? WRITE : MUTE);
        return rows;
      case 'continue':
        this.leaving.push(rows);
        this.memories.leavesRecords = true;
        return noRecord;
      // No batch is taken until the skips are over.
      case 'skip-while':
      case 'skip-until':
      case 'stop':
      case 'printonly':
      case 'requires':
        return rows;
      default:
        return decline();
    }
  }

  private act(rows: Lazy<Rows>, at: number): void {
    if (at === WRITE) this.acting.push(rows);
    this.placings.push({ rows, at, width: 0, alignment: 'left', pad: this.pad });
  }

  private field(field: DataField, rows: Lazy<Rows>): void {
    const { scope, memories, pad } = this;
    const { columns, options, identifiers, record } = scope.run;
    const { source, conversion } = field;
    const placement = placementOf(field);
    const named = (name: string, values: Lazy<Column>): void => {
      const scalars = lazy((batch) => scalarsOf(values(batch)));
      memories.set(identifiers.named(name), rows, scalars);
      if (this.branches > 0) this.acting.push(rows);
    };
    const placeCell = (values: Lazy<Column>): number =>
      this.placings.push({ rows, values, at: NEXT_CELL, width: 0, alignment: 'left', pad });
    const reader = source.kind === 'split' ? decline() : this.source(source, rows);
    let values = source.kind === 'range' ? lazy((batch) => reader(batch, rows(batch))) : this.checked(rows, reader);
    if (field.identifier !== undefined) named(field.identifier, values);
    if (field.strip) {
      const whole = values;
      values = lazy((batch) => strippedColumn(batch, whole(batch)));
    }
    if (conversion) {
      const [plan, data] = [this.planOf(conversion), values];
      const [first] = plan.kind === 'call' ? plan.operands : [];
      const part = first.kind === 'value' ? first.plan : decline();
      values = this.checked(rows, memories.reader(plan, { part, reader: (batch) => scalarsOf(data(batch)) }));
    }
    if (placement.kind === 'nowhere') return;
    if (placement.kind === 'identifier') return named(placement.name, values);
    this.acting.push(rows);
    if (field.isFiltered && columns && options.cellsOut) {
      for (let index = 0; index < (columns.names.length || decline()); index++) {
        const cell = memories.cell(index, record.originOf('field', index + 1, index + 1));
        placeCell(
          lazy((batch) => (batch.records.table?.width === columns.names.length ? cell(batch, rows(batch)) : decline())),
        );
      }
    } else if (options.cellsOut) placeCell(values);
    else if (placement.kind === 'composed') decline();
    else
      this.placings.push({
        rows,
        values,
        at: columnOf(scope, placement),
        width: placement.width,
        alignment: placement.alignment,
        pad,
      });
  }

  private source(source: Source, rows: Lazy<Rows>): Reader {
    const { scope, memories } = this;
    switch (source.kind) {
      case 'range':
        return readerOfRange(source.range, memories.splitting, scope.origin(source, titleOf(scope, source), 'input'));
      case 'literal':
        return readerOfConstant(compileSource(scope, source)());
      case 'expression':
        return memories.evaluate(this.planOf(source.expression), rows);
      case 'identifier':
        return memories.identifier(source.name);
      case 'substring':
        return readerOfSubstring(scope, source, this.source(source.of, rows), memories.splitting);
      case 'number': {
        const numbering = scope.numberings.get(source) ?? decline();
        memories.looksBack = true;
        this.carriers.push({
          summarize: (batch) => rows(batch).length,
          takeIn: (count: number) => void (numbering.count += count),
        });
        return readerOfNumbering(numbering, scope.origin(source, 'NUMBER', 'literal'));
      }
      case 'output':
        return decline();
    }
  }

  /** Aggregates and collectors take their samples whether or not any unit of a batch asks for their results. */
  private gather(): void {
    const { scope, memories, carriers, leaving, acting } = this;
    const counted = lazy((batch) => {
      if (leaving.length === 0) return batch.all;
      const [left, acted] = [countsOf(batch, leaving), countsOf(batch, acting)];
      return batch.all.filter((row) => left[row] === 0 || acted[row] > 0);
    });
    for (const aggregate of scope.aggregates)
      carriers.push(carrierOfAggregate(aggregate, this.samplesOf(aggregate, counted)));
    for (const identifier of scope.run.identifiers.all) {
      const { settings } = memories.history(identifier);
      for (const { collection, content } of settings.length === 0 ? [] : identifier.samples) {
        if (collection.type !== 'text' || settings.length > 1 || !content.addRepeated) decline();
        const rows = identifier.level < 0 ? counted : settings[0].rows;
        carriers.push(new Frequencies(content as Collector<string>, rows, memories.identifier(identifier.name)));
      }
    }
  }

  private samplesOf(
    { aggregation, identifiers, isOfIdentifier }: RunningAggregate,
    counted: Lazy<Rows>,
  ): readonly Samples[] {
    const settings = identifiers.map((identifier) => this.memories.history(identifier).settings);
    const [sample, ...more] = aggregation.plan.samples;
    if (isOfIdentifier) return settings[0];
    if (more.length > 0 || settings.some(({ length }) => length > 1)) return decline();
    // A sample waits until all its identifiers are set.
    const needed = [...new Set(settings.map(([setting]) => setting?.rows ?? noRecord))];
    const inAll = lazy((batch) => {
      const counts = countsOf(batch, needed);
      return batch.all.filter((row) => counts[row] === needed.length);
    });
    const rows = needed.length > 1 ? inAll : (needed[0] ?? counted);
    return [{ rows, values: sample && this.checked(rows, this.memories.reader(sample)) }];
  }
}

/** Undefined if no batch could be taken. */
export function analyse(specification: Specification, scope: SpecificationScope): Analysis | undefined {
  try {
    return scope.run.inputs.looksAround ? undefined : new Analyser(scope).analyse(specification);
  } catch (error) {
    if (error instanceof Declined) return undefined;
    throw error;
  }
}
