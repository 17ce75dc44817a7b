// What the expressions of a specification read from outside themselves, over a batch, and the counters that they set.
import type { Range } from '../../../grammar/specification-tree.js';
import type { NameNode } from '../../../grammar/tree.js';
import type { Column } from '../../batches/columns/column.js';
import { DecimalColumn } from '../../batches/columns/numbers.js';
import { TruthColumn } from '../../batches/columns/values.js';
import { soFar } from '../../batches/running.js';
import { isFollowed } from '../../batches/stages.js';
import { decline } from '../../batches/workspace.js';
import type {
  AssignmentPlan,
  CallPlan,
  CounterPlan,
  NamePlan,
  Operand,
  Plan,
  TotalPlan,
} from '../../expressions/plan/plan.js';
import { Real } from '../../numbers/index.js';
import type { RecordFact } from '../../registry/kernel.js';
import type { Origin } from '../../values/origin.js';
import { FALSE, Scalar, TRUE } from '../../values/scalar.js';
import type { Identifier } from '../records/identifiers.js';
import type { Splitting } from '../records/record-view.js';
import type { SpecificationScope } from '../units/scope.js';
import { IdentifierHistory } from './breaks.js';
import { Counter } from './counters.js';
import { heldAt, MOST_SETTINGS } from './history.js';
import { countPieces } from './ranges.js';
import { among, everyRecord, type Lazy, lazy, type Reader, type RecordBatch, type Rows } from './record-batch.js';
import { readerOfConstant, readerOfRange } from './sources.js';
import { readerOfPlan } from './terms.js';

const WHOLE_RECORD: Range = { unit: 'character', first: 1, last: -1 };

const truthsFor = (origin: Origin): Scalar[] =>
  origin.conventions.hasTruths ? [FALSE, TRUE] : [Real.ZERO, Real.ONE].map((real) => Scalar.number(real, origin));

/** The counter that a sum such as `#0 + a - b` starts with. */
function startOfSum(plan: Plan): CounterPlan | undefined {
  let first = plan;
  while (first.kind === 'call' && first.signature.kernel?.accumulates && first.operands[0].kind === 'value')
    first = first.operands[0].plan;
  return first !== plan && first.kind === 'counter' ? first : undefined;
}

/** It is told of the units in their order, and so knows what stands before each. What it cannot do, it declines. */
export class Memories {
  readonly counters = new Map<string, Counter>();
  readonly histories = new Map<Identifier, IdentifierHistory>();
  /** Whether a `CONTINUE` may leave a record out of the aggregates. */
  leavesRecords = false;
  /** Whether a batch must know of the record before it, or of how many there were. */
  looksBack = false;
  private order = 0;

  /** `check` is given all that must be worked out, whether or not it is used, since it may warn or fail. */
  constructor(
    private readonly scope: SpecificationScope,
    public splitting: Splitting,
    private readonly check: (rows: Lazy<Rows>, reader: Reader) => Lazy<Column>,
  ) {}

  history(identifier: Identifier): IdentifierHistory {
    let history = this.histories.get(identifier);
    if (!history) this.histories.set(identifier, (history = new IdentifierHistory(identifier, this.scope.run.origin)));
    return history;
  }

  set(identifier: Identifier, rows: Lazy<Rows>, values: Lazy<Column>): void {
    if (this.history(identifier).settings.push({ order: this.order++, rows, values }) > MOST_SETTINGS) decline();
  }

  identifier(name: string): Reader {
    const [{ settings }, order] = [this.history(this.scope.run.identifiers.named(name)), this.order++];
    return (batch, rows) => heldAt(batch, settings, order, rows);
  }

  cell(index: number, origin: Origin): Reader {
    return readerOfRange({ unit: 'field', first: index + 1, last: index + 1 }, this.splitting, origin);
  }

  /** Whether any of some identifiers has changed. */
  changes(matters: (identifier: Identifier) => boolean, origin: Origin): Reader {
    const [order, values] = [this.order++, truthsFor(origin)];
    this.looksBack = true;
    return (batch, rows) => {
      const truths = batch.workspace.octets(rows.length).fill(0);
      for (const [identifier, history] of this.histories)
        if (matters(identifier)) history.markChanges(batch, order, rows, truths);
      return new TruthColumn(batch.speculation, truths, values);
    };
  }

  /** Carries out the statements of an expression in some records, for their effects alone. */
  carryOut(plan: Plan, rows: Lazy<Rows>): void {
    if (plan.kind === 'sequence') for (const statement of plan.statements) this.carryOut(statement, rows);
    else if (plan.kind === 'assignment') this.assign(plan, rows);
    else this.check(rows, this.reader(plan));
  }

  /** The same, and its value. */
  evaluate(plan: Plan, rows: Lazy<Rows>): Reader {
    if (plan.kind === 'assignment') return this.assign(plan, rows).readerAt(this.order++);
    if (plan.kind !== 'sequence') return this.reader(plan);
    for (const statement of plan.statements.slice(0, -1)) this.carryOut(statement, rows);
    return this.evaluate(plan.statements[plan.statements.length - 1], rows);
  }

  /** For an expression that assigns nothing. `given` stands in for one of its parts. */
  reader(plan: Plan, given?: { readonly part: Plan; readonly reader: Reader }): Reader {
    return readerOfPlan(
      plan,
      (part) => (part === given?.part ? given.reader : this.outside(part)),
      this.scope.run.origin,
    );
  }

  private counter({ name, start, end }: CounterPlan['node']): Counter {
    const { scope, counters } = this;
    let counter = counters.get(name);
    if (!counter)
      counters.set(
        name,
        (counter = new Counter(scope.counter(name), scope.origin({ start, end }, 'the counter', 'literal'))),
      );
    return counter;
  }

  private assign({ target, value, node }: AssignmentPlan, rows: Lazy<Rows>): Counter {
    if (
      typeof target === 'number' ||
      target.kind !== 'counter' ||
      (node.kind === 'assignment' && node.operator === '||')
    )
      return decline();
    const [counter, first] = [this.counter(target), startOfSum(value)];
    const sum = value.kind === 'call' && first?.node.name === target.name ? value.origin : undefined;
    const given = sum && first && { part: first, reader: readerOfConstant(Scalar.number(Real.ZERO, sum)) };
    const operands = this.check(rows, this.reader(value, given));
    counter.change(this.order++, rows, operands, sum);
    return counter;
  }

  private outside(plan: Plan): Reader | undefined {
    switch (plan.kind) {
      case 'name':
        return this.name(plan);
      case 'counter':
        return this.counter(plan.node).readerAt(this.order++);
      case 'total':
        return this.total(plan);
      case 'record':
        if (plan.node.which !== 'working' && plan.node.which !== 0) return decline();
        return readerOfRange(WHOLE_RECORD, this.splitting, this.scope.origin(plan.node, 'the record', 'input'));
      case 'call': {
        if (plan.column) return this.column(plan.column);
        const fact = this.factOf(plan);
        return fact && this.told(fact, plan);
      }
      default:
        return undefined;
    }
  }

  /** To ask for a result takes the record's sample early. That must be the sample that it would give in any case. */
  private total(plan: TotalPlan): Reader {
    const aggregate = this.scope.aggregates.find(({ aggregation }) => aggregation.plan === plan) ?? decline();
    const [sample] = plan.samples;
    const isSetOnce = (identifier: Identifier): boolean => {
      const { settings } = this.history(identifier);
      return settings.length === 1 && settings[0].rows === everyRecord;
    };
    if (
      !aggregate.identifiers.every(isSetOnce) ||
      sample?.isPure === false ||
      !isFollowed(plan.entry.definition.kernel?.gives)
    )
      decline();
    const reader = sample && this.reader(sample);
    const { aggregation, total } = aggregate;
    const results = lazy(
      (batch) => soFar(batch.speculation, aggregation, total, reader?.(batch, batch.all), batch.all.length).column,
    );
    this.looksBack = true;
    // Later units have been told of by then.
    return (batch, rows) =>
      this.leavesRecords || !aggregate.identifiers.every(isSetOnce) ? decline() : among(results(batch), rows);
  }

  private name(plan: NamePlan): Reader {
    const { scope } = this;
    const { columns, options } = scope.run;
    const { name } = plan.node;
    if (scope.letters.has(name) && !plan.otherwise) return this.identifier(name);
    if (plan.otherwise) return decline();
    return columns && !options.variables?.has(name) ? this.column(plan.node) : readerOfConstant(scope.name(plan)());
  }

  private column(node: NameNode): Reader {
    const { columns = decline() } = this.scope.run;
    const index = columns.indexOf(node.name);
    return this.cell(index, this.scope.origin(node, columns.titleOf(index), 'input'));
  }

  private factOf({ signature, operands }: CallPlan): RecordFact | undefined {
    const numberOf = (operand: Operand): number | undefined => {
      if (operand.kind !== 'value') return undefined;
      const { plan } = operand;
      const text =
        plan.kind === 'constant' ? plan.value.print() : plan.kind === 'call' ? this.scope.textOf(plan.node) : '';
      return /^-?\d{1,9}$/.test(text) ? Number(text) : NaN;
    };
    const numbers = signature.kernel?.tells && operands.map(numberOf);
    return numbers && !numbers.includes(NaN) ? signature.kernel?.tells?.(...numbers) : undefined;
  }

  private told(fact: RecordFact, plan: CallPlan): Reader {
    const { splitting } = this;
    const { origin } = plan;
    const { record, inputs } = this.scope.run;
    const numbers = (batch: RecordBatch, units: Float64Array): Column =>
      new DecimalColumn(batch.speculation, { units, scale: 0 }, origin);
    if (typeof fact === 'object')
      return readerOfRange(fact, splitting, record.originOf(fact.unit, fact.first, fact.last));
    switch (fact) {
      case 'run-in':
      case 'run-out':
        return readerOfConstant(truthsFor(origin)[0]);
      case 'word-count':
      case 'field-count': {
        const counts = lazy((batch) =>
          numbers(batch, countPieces(batch, fact === 'word-count' ? 'word' : 'field', splitting)),
        );
        return (batch, rows) => counts(batch).pick(rows);
      }
      case 'record-number':
        this.looksBack = true;
        return (batch, rows) => {
          const [units, first] = [batch.workspace.numbers(rows.length), inputs.recordNumber + 1];
          for (let at = 0; at < rows.length; at++) units[at] = first + rows[at];
          return numbers(batch, units);
        };
      case 'at-break': {
        const own = this.identifierOf(plan);
        return this.changes((other) => (own.level < 0 ? other === own : other.level >= own.level), origin);
      }
      case 'present': {
        const [history, order, values] = [this.history(this.identifierOf(plan)), this.order++, truthsFor(origin)];
        return (batch, rows) => new TruthColumn(batch.speculation, history.presence(batch, order, rows), values);
      }
    }
  }

  private identifierOf({ operands: [operand] }: CallPlan): Identifier {
    const { run, letters, watchedColumns } = this.scope;
    const { node } = operand?.kind === 'identifier' ? operand : decline();
    const isColumn = run.columns && (node.isQuoted || !letters.has(node.name));
    return isColumn
      ? (watchedColumns.get(run.columns.indexOf(node.name)) ?? decline())
      : run.identifiers.named(node.name);
  }
}
