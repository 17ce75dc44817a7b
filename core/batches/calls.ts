// One call of a pure function over columns: by its kernel, else once for each different set of arguments, else for each row.
import { FunctionCall, isTerm } from '../expressions/calls/function-call.js';
import { invocation } from '../expressions/calls/invocation.js';
import type { CallPlan } from '../expressions/plan/plan.js';
import { Real } from '../numbers/index.js';
import type { Batch } from '../registry/kernel.js';
import { parameterAt } from '../registry/signature.js';
import type { AnyValue } from '../values/compounds.js';
import { aside } from '../values/first-law.js';
import { TRUTH } from '../values/flags.js';
import { isSmall } from '../values/forms.js';
import type { Origin } from '../values/origin.js';
import { FALSE, NULL, Scalar, TRUE } from '../values/scalar.js';
import { batchFor, type Cells, columnOfCells, fromKernel } from './columns/cells.js';
import { type Column, distinctRows, type Identity, UNKNOWN } from './columns/column.js';
import { patched } from './columns/mixed.js';
import { RatioColumn } from './columns/numbers.js';
import { pickPositions, type Positions } from './columns/objects.js';
import { SpanColumn } from './columns/spans.js';
import { constantColumn, TruthColumn, ValuesColumn, valuesColumn } from './columns/values.js';
import { type Amounts, eitherOf } from './currencies.js';
import { KeyTable } from './key-table.js';
import type { Speculation } from './speculation.js';
import { pickIntegers } from './texts.js';

type Arguments = readonly (Column | undefined)[];

const MOST_REMEMBERED = 1 << 17;
/** So many keys tell whether there are more than can be remembered. */
const ENOUGH_TO_JUDGE = 1 << 13;
/** A way that did not pay is left aside for so many batches. */
const REST = 24;
/** So few are announced together that what they hold is garbage before it is old. */
const CALLS_AT_ONCE = 2000;
const NOT_REMEMBERED = -1;

/** The results of earlier calls, by the bytes of their arguments. */
class Memo {
  readonly keys: KeyTable;
  /** For each key, the index of its result. */
  readonly indexes: number[] = [];
  /** No two are alike, so that what is made of them is made as seldom as can be. */
  readonly results: AnyValue[] = [NULL];
  private readonly byText = new Map<string, number>();

  constructor(
    { workspace }: Speculation,
    readonly kind: readonly unknown[],
  ) {
    this.keys = new KeyTable(workspace);
  }

  /** An approximate value or an object tells the row in which it was made, and so is made for each. */
  indexOf(value: AnyValue): number {
    if (!(value instanceof Scalar) || value.loss !== undefined) return NOT_REMEMBERED;
    if (value.type === 'number' && !(value.real && isSmall(value.real))) return this.results.push(value) - 1;
    const text = `${value.type} ${value.print()}`;
    const index = this.byText.get(text);
    if (index !== undefined && this.results[index].origin === value.origin) return index;
    this.byText.set(text, this.results.length);
    return this.results.push(value) - 1;
  }
}

export const batchOf = (speculation: Speculation, { operands }: CallPlan, length: number): Batch =>
  batchFor(
    speculation,
    length,
    (index) => operands[index]?.kind === 'value' && operands[index].plan.node.kind === 'text',
  );

export class ColumnCall {
  private readonly held: AnyValue[] = [];
  private readonly evaluate: () => AnyValue;
  private truths: readonly AnyValue[];
  private memo: Memo | undefined = undefined;
  private isFirst = true;
  private kernelRests = 0;
  private memoRests = 0;

  constructor(
    private readonly speculation: Speculation,
    private readonly plan: CallPlan,
  ) {
    const { operands, origin } = plan;
    this.evaluate = invocation(
      speculation.compiler,
      plan,
      false,
      operands.map((_, index) => () => this.held[index]),
    );
    this.truths = origin.conventions.hasTruths
      ? [FALSE, TRUE]
      : [Real.ZERO, Real.ONE].map((real) => Scalar.number(real, origin));
  }

  over(columns: Arguments, length: number, positionOf: Positions): Column {
    const { speculation } = this;
    if (columns.every((column) => !column || column.constant)) {
      const value = speculation.cell(positionOf(0), () => this.valueAt(columns, 0));
      if (value instanceof Scalar && value.loss === undefined) return constantColumn(speculation, value, length);
    }
    if (this.isFirst && this.plan.signature.kernel?.columns) this.tryOut(columns, positionOf);
    const computed = this.kernelRests-- > 0 ? undefined : this.byKernel(columns, length);
    if (!computed) return this.byMemo(columns, length, positionOf);
    const [column, misfits] = computed;
    if (misfits.length === length && length > 64) this.kernelRests = REST;
    return patched(speculation, column, misfits, () =>
      this.byMemo(
        columns.map((each) => each?.pick(misfits)),
        misfits.length,
        pickPositions(positionOf, misfits),
      ),
    );
  }

  /**
   * A kernel may build on what a call has prepared, such as a compiled pattern, and on a worker none has been made. A
   * call also shows whether the function spells its truths where others give 1 and 0.
   */
  private tryOut(columns: Arguments, positionOf: Positions): void {
    const { flags } = this.speculation.cell(positionOf(0), () => this.valueAt(columns, 0));
    if ((flags & TRUTH) !== 0) this.truths = [FALSE, TRUE];
    this.isFirst = false;
  }

  /** What it gives, and the rows that did not fit. */
  private byKernel(columns: Arguments, length: number): [Column, Int32Array] | undefined {
    const { speculation, plan } = this;
    const { workspace } = speculation;
    if (plan.entry.definition.exactness === 'never') return undefined;
    const cells = fromKernel(() =>
      plan.signature.kernel?.columns?.apply(batchOf(speculation, plan, length), columns as Column[]),
    );
    if (cells instanceof Uint8Array)
      return cells.length === length
        ? [new TruthColumn(speculation, cells, this.truths), workspace.indexesOf(cells, UNKNOWN)]
        : undefined;
    if (cells && 'starts' in cells) {
      const isOwn = (list: Int32Array): boolean => list.buffer === workspace.bytes.buffer && list.length === length;
      if (!isOwn(cells.starts) || !isOwn(cells.ends)) return undefined;
      const column = new SpanColumn(speculation, cells, { kind: 'text', origin: plan.origin });
      return [column, workspace.zerosAmong(cells.starts)];
    }
    const valueAt = (row: number): AnyValue => {
      speculation.cells++;
      return aside(() => this.valueAt(columns, row), undefined);
    };
    return (
      cells &&
      columnOfCells(speculation, cells, length, {
        origin: plan.origin,
        amounts: this.amountsOf(columns),
        endless: this.endlessOf(columns, cells),
        valueAt,
      })
    );
  }

  /** A call hands on the origin of an operand that has no last digit. */
  private endlessOf(columns: Arguments, cells: Cells): Origin | undefined {
    const divisors = 'divisors' in cells ? cells.divisors : undefined;
    const quotients = divisors ? columns.filter((column) => column?.ratios().divisors) : [];
    if (quotients.length === 0) return this.plan.origin;
    const [only] = quotients;
    const isHandedOn = quotients.length === 1 && only instanceof RatioColumn && only.ratios().divisors === divisors;
    return isHandedOn && columns.indexOf(only) < 2 ? only.computation.endless : undefined;
  }

  private amountsOf(columns: Arguments): Amounts {
    const { signature, entry } = this.plan;
    const areAdded = entry.definition.kernel?.accumulates === true;
    return columns
      .map((column, index) => (isTerm(parameterAt(signature, index)) ? column?.amounts() : undefined))
      .reduce((first, second) => eitherOf(this.speculation.workspace, first, second, areAdded), undefined);
  }

  private byMemo(columns: Arguments, length: number, positionOf: Positions): Column {
    const { speculation } = this;
    const { workspace } = speculation;
    const varying = columns.filter((column): column is Column => column !== undefined && !column.constant);
    const identities = this.memoRests-- > 0 ? [] : varying.flatMap((column) => column.identity() ?? []);
    if (identities.length === 0 || identities.length < varying.length)
      return valuesColumn(speculation, this.valuesAt(columns, workspace.counting(length), positionOf));
    // A constant that was computed is a new value in each batch.
    const constants = columns.map((column) =>
      column?.constant ? [column.constant.origin, column.constant.symbolic, column.constant.text] : [0],
    );
    const memo = this.memoFor([...identities.flatMap(({ kind }) => kind), ...constants.flat()]);
    const { codes, firsts, texts } = distinctRows(
      workspace,
      varying,
      (column) => (column.identity() as Identity).spans,
    );
    const known = memo.indexes.length;
    const numbers = memo.keys.numbersOf(texts, 'add');
    const fresh = memo.keys.size === known ? firsts.subarray(0, 0) : firsts.filter((_, at) => numbers[at] >= known);
    // If this attempt comes to nothing, the keys are ahead of the results.
    this.memo = undefined;
    const values = this.valuesAt(columns, fresh, positionOf);
    for (const value of values) memo.indexes.push(memo.indexOf(value));
    this.memo = memo;
    const shareKnown = 1 - fresh.length / length;
    if (known > ENOUGH_TO_JUDGE && known > shareKnown * MOST_REMEMBERED)
      [this.memo, this.memoRests] = [undefined, REST];
    const indexes = numbers;
    for (let at = 0; at < numbers.length; at++) indexes[at] = memo.indexes[numbers[at]];
    const all = pickIntegers(workspace, indexes, codes);
    if (!indexes.includes(NOT_REMEMBERED)) return new ValuesColumn(speculation, all, memo.results);
    const alone = workspace.counting(length).filter((row) => all[row] === NOT_REMEMBERED);
    if (alone.length === length) this.memoRests = REST;
    const others = (): Column => valuesColumn(speculation, this.valuesAt(columns, alone, positionOf));
    return patched(speculation, new ValuesColumn(speculation, all, memo.results), alone, others);
  }

  private memoFor(kind: readonly unknown[]): Memo {
    const { memo } = this;
    const serves = memo && memo.indexes.length < MOST_REMEMBERED && memo.kind.length === kind.length;
    return serves && kind.every((part, at) => part === memo.kind[at]) ? memo : new Memo(this.speculation, kind);
  }

  private valuesAt(columns: Arguments, rows: Int32Array, positionOf: Positions): AnyValue[] {
    const { speculation, plan } = this;
    const { kernel, parameters } = plan.signature;
    speculation.isExpected ||= kernel?.expect !== undefined;
    if (kernel?.expect && rows.length > CALLS_AT_ONCE) {
      const first = this.valuesAt(columns, rows.subarray(0, rows.length >> 1), positionOf);
      return first.concat(this.valuesAt(columns, rows.subarray(rows.length >> 1), positionOf));
    }
    if (kernel?.expect && rows.length > 1) {
      const call = new FunctionCall(speculation.environment, undefined, { ...plan, parameters });
      const calls = Array.from(rows, (row) => columns.map((column) => column?.valueAt(row)));
      speculation.cell(undefined, () => aside(() => kernel.expect?.call(call, calls), undefined));
    }
    let row = 0;
    const work = (): AnyValue => this.valueAt(columns, row);
    const values = new Array<AnyValue>(rows.length);
    for (let at = 0; at < rows.length; at++) values[at] = speculation.cell(positionOf((row = rows[at])), work);
    return values;
  }

  private valueAt(columns: Arguments, row: number): AnyValue {
    const { held } = this;
    for (let index = 0; index < columns.length; index++) held[index] = columns[index]?.valueAt(row) ?? NULL;
    return this.evaluate();
  }
}
