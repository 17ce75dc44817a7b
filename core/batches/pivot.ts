// What stands in for `pivot` while batches are running. Each cell is a group, whose key is its row's and its column's name.
import type { CallPlan, ObjectPlan } from '../expressions/plan/plan.js';
import { Real } from '../numbers/index.js';
import type { Call } from '../registry/call.js';
import type { Each, Summary } from '../registry/parameters.js';
import { type AnyValue, HeldObject } from '../values/compounds.js';
import { running } from '../values/evaluation.js';
import { NULL, Scalar } from '../values/scalar.js';
import { Shape } from '../values/shape.js';
import type { Items } from '../values/traversal.js';
import type { Value } from '../values/value.js';
import type { Rendering } from './columns/column.js';
import { ObjectColumn } from './columns/objects.js';
import { SpanColumn } from './columns/spans.js';
import { CrossTable, NO_CELL } from './cross-table.js';
import type { Evaluator, Rows } from './evaluator.js';
import { partsOf } from './keys.js';
import { handedOn, type Onward } from './onward.js';
import { type Groups, type Key, keyAt } from './sinks/groups.js';
import type { Verb } from './stages.js';
import { begin, type Gathering, like, listed, namesOfKey } from './stand-ins.js';
import { decline } from './workspace.js';

export type PivotArguments = [row: Each<Value>, column: Each<string>, summary: Summary | undefined];

const CELLS_AT_ONCE = 4096;

const AS_NAME: Rendering = {
  ofSpans: (spans) => spans,
  ofValue: (value) => (value instanceof Scalar && value.type !== 'null' && value.exact ? value.print() : decline()),
};

export class CellKey implements Key {
  readonly body: ObjectPlan;
  private readonly row: Key;
  private readonly column: Key;

  constructor(
    private readonly evaluator: Evaluator,
    plan: CallPlan,
  ) {
    [this.row, this.column] = [keyAt(evaluator, plan, 1), keyAt(evaluator, plan, 2)];
    const { body } = this.row;
    const values = [...(body.kind === 'object' ? body.values : [body]), this.column.body];
    const shape = new Shape(values.map((_, at) => `${at}`));
    this.body = { kind: 'object', node: plan.node, isPure: true, shape, values, origin: plan.origin };
  }

  of(rows: Rows): ObjectColumn {
    const { speculation } = this.evaluator;
    const { shape, origin } = this.body;
    const names = new SpanColumn(speculation, this.column.of(rows).render(AS_NAME), { kind: 'text', origin });
    const parts = [...partsOf(this.row.body, this.row.of(rows)), names];
    const members = { shape, origin, positionOf: rows.positionOf, isHeaded: true, columnOf: (at: number) => parts[at] };
    return new ObjectColumn(speculation, names.length, members);
  }

  joined(row: AnyValue, name: string): AnyValue {
    const { shape, origin } = this.body;
    const parts = this.row.body.kind === 'object' && row.type === 'object' ? row.parts() : [row];
    return new HeldObject(shape, [...parts, Scalar.text(name, origin)], origin);
  }

  parted(cell: AnyValue): [row: AnyValue, name: string] {
    const { body } = this.row;
    const parts = (cell as HeldObject).parts();
    const row = body.kind === 'object' ? new HeldObject(body.shape, parts.slice(0, -1), body.origin) : parts[0];
    return [row, (parts.at(-1) as Scalar).print()];
  }
}

/** The verb reads what the general path brings, to tell its cells apart. Then it is shown one item for each cell that batches leave. */
export function* pivoted(
  call: Call,
  verb: Verb,
  { groups, key, onward }: { readonly groups: Groups; readonly key: CellKey; readonly onward: Onward },
  list: Items,
  [rowOf, nameOf, summary]: PivotArguments,
): Generator<unknown, void> {
  let [row, name]: [Value, string] = [NULL, ''];
  const start = (): Gathering => {
    const group = groups.groupOf(key.joined(row as AnyValue, name));
    return { add: (item) => groups.add(group, item as AnyValue), result: () => NULL };
  };
  const watched = [like((item: Value) => (row = rowOf(item)), rowOf), (item: Value) => (name = nameOf(item))];
  begin(verb.call(call, list, ...watched, { start }));

  function throughVerb(cells: Iterable<[row: AnyValue, name: string, cell: number]>): Items {
    function* shown(): Generator<number, void> {
      for (const each of cells) {
        [row, name] = each;
        running()?.renew();
        yield each[2];
      }
    }
    const resultOf = (cell: number, members: Parameters<Gathering['result']>[0]): Value =>
      summary ? groups.resultOf(cell, members) : Scalar.number(Real.from(groups.countOf(cell)), key.body.origin);
    const finish = (cell = NO_CELL): Gathering => ({
      add: (index) => void (cell = index as unknown as number),
      result: (members) => (cell === NO_CELL ? NULL : resultOf(cell, members)),
    });
    return verb.call(
      call,
      listed(shown(), list.columns),
      like(() => row, rowOf),
      () => name,
      { start: finish },
    );
  }

  function* allCells(): Generator<[AnyValue, string, number], void> {
    for (let first = 0; first < groups.size; first += CELLS_AT_ONCE) {
      onward.speculation.workspace.clear();
      const numbers = new Int32Array(Math.min(CELLS_AT_ONCE, groups.size - first)).map((_, at) => first + at);
      for (const [at, cell] of groups.keysOf(numbers).entries()) yield [...key.parted(cell), first + at];
    }
  }

  // Only the verb can tell which cells are of one row, unless all keys have bytes.
  if (!groups.hasBytes) return yield* throughVerb(allCells());
  const [table, keyNames] = [new CrossTable(onward.speculation, groups), namesOfKey(rowOf, list)];
  function* cellsOf(rows: Int32Array): Generator<[AnyValue, string, number], void> {
    for (const [at, first] of groups.keysOf(table.firstsOf(rows)).entries()) {
      const [own] = key.parted(first);
      for (const [column, cell] of table.cellsOf(rows[at]).entries()) yield [own, table.names[column], cell];
    }
  }
  yield* handedOn(onward, {
    length: table.length,
    names: [...keyNames, ...table.names],
    rowsOf: (rows) => table.rowsOf(rows, keyNames),
    inGeneral: (rows) => throughVerb(cellsOf(rows)),
  });
}
