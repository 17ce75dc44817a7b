// A join with a list that is held, over columns.
import type { CallPlan, PassPlan } from '../expressions/plan/plan.js';
import type { AnyValue, ObjectValue } from '../values/compounds.js';
import { isBlank } from '../values/reading.js';
import { NULL, Scalar } from '../values/scalar.js';
import { distinctRows } from './columns/column.js';
import { ValuesColumn } from './columns/values.js';
import type { Evaluator } from './evaluator.js';
import { ABSENT, KeyTable } from './key-table.js';
import { bytesOfKey, KeyRendering, partsOf } from './keys.js';
import { columnsOf, membersOf, type Outcome, pickOutcome, remade, spelt, uniform } from './outcome.js';
import { passAt, planAt, verbOf } from './stages.js';
import { pickIntegers } from './texts.js';
import { decline, type Workspace } from './workspace.js';

/** A batch that grows more than this is left to the general path, which holds one item at a time. */
const MOST_ITEMS = 1 << 17;

/** Its different values, and which is that of each item. */
interface Member {
  readonly codes: Int32Array;
  readonly values: readonly AnyValue[];
}

interface Index {
  readonly keys: KeyTable;
  /** For each key its first item, and for each item the next that has its key, or `ABSENT`. */
  readonly firsts: readonly number[];
  readonly nexts: Int32Array;
  /** The members that it adds: that of each item, and then null. */
  readonly added: ReadonlyMap<string, Member>;
  readonly isHeaded: boolean;
}

const joinsNothing = (value: AnyValue): boolean => value.type === 'null' || (value.type === 'text' && isBlank(value));

/** Text remembers the number that it spells, and what is read in silence must not be remembered. */
const copyOf = (value: AnyValue): AnyValue =>
  value.type === 'text' && value.bytes
    ? Scalar.span(value.bytes, value.start, value.end, value.flags, value.origin, value.loss)
    : value;

function memberOf(all: readonly AnyValue[]): Member {
  const [values, byText]: [AnyValue[], Map<string, number>] = [[], new Map()];
  const codes = Int32Array.from(all, (value) => {
    const text = value.type === 'text' && value.loss === undefined ? value.print() : undefined;
    const known = text === undefined ? undefined : byText.get(text);
    if (known !== undefined && values[known].origin === value.origin) return known;
    if (text !== undefined) byText.set(text, values.length);
    return values.push(copyOf(value)) - 1;
  });
  return { codes, values };
}

function codesOf(workspace: Workspace, codes: Int32Array, items: Int32Array): Int32Array {
  const picked = workspace.integers(items.length);
  for (let row = 0; row < items.length; row++) picked[row] = codes[items[row]];
  return picked;
}

/** Each row with each of its matches, and the rows that have none. `found` has the first match of each. */
function paired(
  workspace: Workspace,
  found: Int32Array,
  nexts: Int32Array,
  keepsAll: boolean,
): Record<'rows' | 'matches' | 'lonely', Int32Array> {
  const [rows, matches, lonely] = [MOST_ITEMS, MOST_ITEMS, found.length].map((length) => workspace.integers(length));
  let count = 0;
  let lonelyCount = 0;
  for (let row = 0; row < found.length; row++) {
    if (found[row] === ABSENT && !keepsAll) lonely[lonelyCount++] = row;
    for (
      let item = found[row] === ABSENT && keepsAll ? nexts.length - 1 : found[row];
      item !== ABSENT;
      item = nexts[item]
    ) {
      if (count === MOST_ITEMS) decline();
      rows[count] = row;
      matches[count++] = item;
    }
  }
  return {
    rows: rows.subarray(0, count),
    matches: matches.subarray(0, count),
    lonely: lonely.subarray(0, lonelyCount),
  };
}

export class Join {
  private index: Index | undefined = undefined;
  private wasTried = false;
  private readonly key: PassPlan;

  constructor(
    private readonly evaluator: Evaluator,
    private readonly plan: CallPlan,
  ) {
    this.key = passAt(plan, 2) as PassPlan;
  }

  step(outcome: Outcome): Outcome {
    const { evaluator, plan } = this;
    const { speculation } = evaluator;
    const { workspace } = speculation;
    const { keys, firsts, nexts, added, isHeaded } = this.indexed();
    const parts = partsOf(this.key.body, evaluator.each(this.key.body, outcome));
    const distinct = distinctRows(workspace, parts, (part) => part.render(new KeyRendering(workspace)));
    const numbers = keys.numbersOf(distinct.texts, 'skip');
    for (let at = 0; at < numbers.length; at++) if (numbers[at] !== ABSENT) numbers[at] = firsts[numbers[at]];
    const found = pickIntegers(workspace, numbers, distinct.codes);
    const { rows, matches, lonely } = paired(workspace, found, nexts, verbOf(plan) === 'leftjoin');
    // The general path would give the other items of such a row a second time.
    if (lonely.length > 0 && outcome.hasRepeats) decline();
    const isSame = lonely.length === 0 && rows.length === found.length;
    const joined = isSame ? outcome : pickOutcome(evaluator, outcome, rows);
    const objects = uniform(joined.items);
    const members = membersOf(objects);
    for (const [name, { codes, values }] of added)
      members.set(
        members.has(name) ? decline() : name,
        () => new ValuesColumn(speculation, codesOf(workspace, codes, matches), values),
      );
    return {
      ...joined,
      items: remade(evaluator, plan, joined, isHeaded && columnsOf(objects) !== undefined, members),
      unmatched: [...outcome.unmatched, pickIntegers(workspace, outcome.sources, lonely)],
      hasRepeats: outcome.hasRepeats || rows.length + lonely.length > found.length,
    };
  }

  private indexed(): Index {
    if (this.wasTried) return this.index ?? decline();
    this.wasTried = true;
    const { evaluator, plan } = this;
    const { speculation } = evaluator;
    const other = evaluator.value(planAt(plan, 1) ?? decline());
    if (other.type !== 'list' || other.loss !== undefined) return decline();
    const items = other.parts().map((item) => (item.type === 'object' && item.loss === undefined ? item : decline()));
    const { body, members, label } = passAt(plan, 3) ?? this.key;
    if ((body.kind === 'object') !== (this.key.body.kind === 'object')) decline();
    const keys = new KeyTable(speculation.workspace);
    const [firsts, nexts]: [number[], Int32Array] = [[], new Int32Array(items.length + 1).fill(ABSENT)];
    const keyOf = evaluator.closureOf(body);
    for (let at = items.length - 1; at >= 0; at--) {
      const key = speculation.cellOfItem(items[at].row, items[at], [], keyOf);
      const parts = body.kind === 'object' && key.type === 'object' ? key.parts() : [key];
      const bytes = (key.approximate ? undefined : bytesOfKey(body, key)) ?? decline();
      if (parts.some(joinsNothing)) continue;
      const number = keys.numberOfBytes(bytes, 'add');
      nexts[at] = firsts[number] ?? ABSENT;
      firsts[number] = at;
    }
    const keyNames = (members ?? (label === undefined ? [] : [label])).map((name) => spelt(name, other.columns));
    // Without a header, the verb looks at each item to tell which member is the key.
    if (!other.columns && body.kind !== 'word') decline();
    const names = other.columns ?? items.at(0)?.shape.names ?? [];
    const isAlike = ({ shape }: ObjectValue): boolean => shape.orWith(names) === shape;
    if (!items.every(isAlike)) decline();
    const valuesOf = (name: string): Member => memberOf([...items.map((item) => item.member(name) as AnyValue), NULL]);
    const added = new Map(names.filter((name) => !keyNames.includes(name)).map((name) => [name, valuesOf(name)]));
    return (this.index = { keys, firsts, nexts, added, isHeaded: other.columns !== undefined });
  }
}
