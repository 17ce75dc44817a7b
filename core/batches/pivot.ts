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
import type { Evaluator, Rows } from './evaluator.js';
import { partsOf } from './keys.js';
import { type Groups, type Key, keyAt } from './sinks/groups.js';
import type { Verb } from './stages.js';
import { begin, type Gathering, like, listed } from './stand-ins.js';
import { decline, type Workspace } from './workspace.js';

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

/** The verb reads what the general path brings, to tell its cells apart. Then it is shown one item for each cell. */
export function* pivoted(
  call: Call,
  verb: Verb,
  { groups, key, workspace }: { readonly groups: Groups; readonly key: CellKey; readonly workspace: Workspace },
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

  function* cells(): Generator<number, void> {
    for (let first = 0; first < groups.size; first += CELLS_AT_ONCE) {
      workspace.clear();
      const numbers = new Int32Array(Math.min(CELLS_AT_ONCE, groups.size - first)).map((_, at) => first + at);
      for (const [at, cell] of groups.keysOf(numbers).entries()) {
        [row, name] = key.parted(cell);
        running()?.renew();
        yield first + at;
      }
    }
  }
  const finish = (group = 0): Gathering => ({
    add: (index) => void (group = index as unknown as number),
    result: (members) =>
      summary ? groups.resultOf(group, members) : Scalar.number(Real.from(groups.countOf(group)), key.body.origin),
  });
  yield* verb.call(
    call,
    listed(cells(), list.columns),
    like(() => row, rowOf),
    () => name,
    { start: finish },
  );
}
