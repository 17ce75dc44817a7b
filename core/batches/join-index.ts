// The other list of a join, by its keys.
import type { CallPlan, PassPlan, Plan } from '../expressions/plan/plan.js';
import type { AnyValue, ObjectValue } from '../values/compounds.js';
import { isBlank } from '../values/reading.js';
import { NULL } from '../values/scalar.js';
import { Shape } from '../values/shape.js';
import { type Column, distinctRows } from './columns/column.js';
import { HeldValues } from './columns/held.js';
import { ObjectColumn } from './columns/objects.js';
import type { Evaluator, Rows } from './evaluator.js';
import { ABSENT, KeyTable } from './key-table.js';
import { KeyRendering, partsOf } from './keys.js';
import { spelt } from './outcome.js';
import { passAt, planAt } from './stages.js';
import { joinParts, pickIntegers, type Spans } from './texts.js';
import { decline } from './workspace.js';

const ITEMS_AT_ONCE = 4096;
/** With more keys, too few of a batch's repeat for it to pay to tell them apart first. */
const FEW_KEYS = 2048;

const joinsNothing = (value: AnyValue): boolean => value.type === 'null' || (value.type === 'text' && isBlank(value));

/** It is made in silence. */
export class JoinIndex {
  /** For each item the next that has its key, or `ABSENT`. The last stands for no item, and has only nulls. */
  readonly nexts: Int32Array;
  /** The members that it adds. */
  readonly added: readonly string[];
  readonly isHeaded: boolean;
  hasRepeats = false;
  private readonly items: readonly ObjectValue[];
  private readonly members = new Map<string, HeldValues>();
  private readonly keys: KeyTable;
  /** For each key, its first item. */
  private readonly firsts: Int32Array;

  constructor(
    private readonly evaluator: Evaluator,
    plan: CallPlan,
  ) {
    const other = evaluator.value(planAt(plan, 1) ?? decline());
    const list = other.type === 'list' && other.loss === undefined ? other : decline();
    const items = (this.items = list
      .parts()
      .map((item) => (item.type === 'object' && item.loss === undefined ? item : decline())));
    const own = passAt(plan, 2) as PassPlan;
    const { body, members, label } = passAt(plan, 3) ?? own;
    if ((body.kind === 'object') !== (own.body.kind === 'object')) decline();
    // Without a header, the verb looks at each item to tell which member is the key.
    if (!list.columns && body.kind !== 'word') decline();
    const names = list.columns ?? items.at(0)?.shape.names ?? [];
    if (!items.every(({ shape }) => shape.orWith(names) === shape)) decline();
    const keyNames = (members ?? (label === undefined ? [] : [label])).map((name) => spelt(name, list.columns));
    this.added = names.filter((name) => !keyNames.includes(name));
    this.isHeaded = list.columns !== undefined;
    this.keys = new KeyTable(evaluator.speculation.workspace);
    this.firsts = new Int32Array(items.length).fill(ABSENT);
    this.nexts = new Int32Array(items.length + 1).fill(ABSENT);
    const shape = new Shape(names);
    for (let end = items.length; end > 0; end -= ITEMS_AT_ONCE)
      this.enter(body, shape, Math.max(0, end - ITEMS_AT_ONCE), end);
  }

  /** For each row, the first item that has its key, or `ABSENT`. */
  find(key: Plan, rows: Rows): Int32Array {
    const { workspace } = this.evaluator.speculation;
    const { keys, firsts } = this;
    const parts = partsOf(key, this.evaluator.each(key, rows));
    const distinct = keys.size > FEW_KEYS ? undefined : distinctRows(workspace, parts, (part) => this.bytesOf([part]));
    const found = keys.numbersOf(distinct?.texts ?? this.bytesOf(parts), 'skip');
    for (let at = 0; at < found.length; at++) if (found[at] !== ABSENT) found[at] = firsts[found[at]];
    return distinct ? pickIntegers(workspace, found, distinct.codes) : found;
  }

  /** A member of some items. */
  memberOf(name: string, items: Int32Array): Column {
    const { members } = this;
    const held =
      members.get(name) ??
      new HeldValues(this.evaluator.speculation, [...this.items.map((item) => item.member(name) as AnyValue), NULL]);
    members.set(name, held);
    return held.pick(items);
  }

  private bytesOf(parts: readonly Column[]): Spans {
    const { workspace } = this.evaluator.speculation;
    return joinParts(
      workspace,
      parts.length > 0 ? parts.map((part) => part.render(new KeyRendering(workspace))) : decline(),
    );
  }

  /** Later items have been entered. */
  private enter(key: Plan, shape: Shape, first: number, end: number): void {
    const { evaluator, items, firsts, nexts, isHeaded } = this;
    const { speculation } = evaluator;
    const { workspace } = speculation;
    const some = workspace.counting(end - first, first);
    const positionOf: Rows['positionOf'] = (row) => items[first + row].row;
    const columnOf = (index: number): Column => this.memberOf(shape.names[index], some);
    const objects = new ObjectColumn(speculation, some.length, {
      shape,
      origin: items[first].origin,
      positionOf,
      isHeaded,
      columnOf,
    });
    const parts = partsOf(key, evaluator.each(key, { items: objects, positionOf }));
    const [numbers, blanks] = [this.keys.numbersOf(this.bytesOf(parts), 'add'), parts.map((part) => part.blanks())];
    for (let row = some.length - 1; row >= 0; row--) {
      if (parts.some((part, at) => blanks[at][row] !== 0 && joinsNothing(part.valueAt(row)))) continue;
      this.hasRepeats ||= firsts[numbers[row]] !== ABSENT;
      nexts[first + row] = firsts[numbers[row]];
      firsts[numbers[row]] = first + row;
    }
    workspace.release(some.byteOffset);
  }
}
