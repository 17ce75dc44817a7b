// The verbs that summarize.
import { type Call, defineFunction, type Each, type Items, Null, type Summary, type Value } from '../../core/index.js';
import { KeyCodes } from './keys.js';
import { reviewKeys } from './slips.js';
import { example, KEY, LIST, listOf, namesOfKey, SALES, VERB } from './verb.js';

type Row = Map<string, Value | number>;
type Members = ReadonlyMap<string, Value>;
type Gathering = { add(item: Value): void; result(key: Members): Value | number };

const GROUP_COST = 300;
const SUMMARY = { name: 'summary', type: 'summary' } as const;

function counting(): Gathering {
  let count = 0;
  return { add: () => void count++, result: () => count };
}

/** A key of several members is spread, unless it has a name of its own. */
function membersOfKey(value: Value, key: Each<Value>, name: string): Members {
  return (key.label === undefined ? value.members : undefined) ?? new Map([[name, value]]);
}

function put(call: Call, row: Row, name: string, value: Value | number): void {
  if (row.has(name)) call.fail(`'${name}' names both a key and a summary; give one another name`);
  row.set(name, value);
}

/** By the code of their keys, in the order of their first items. */
function grouped<Group>(
  call: Call,
  list: Items,
  key: Each<Value>,
  create: () => Group,
  add: (group: Group, item: Value) => void,
): Iterable<[Members, Group]> {
  const [codes, groups] = [new KeyCodes(call), new Map<string, [Members, Group]>()];
  const [name] = namesOfKey(key, list);
  for (const item of list) {
    const value = key(item);
    const code = codes.of(value);
    let group = groups.get(code);
    if (!group) {
      call.budget.charge(GROUP_COST);
      groups.set(code, (group = [membersOfKey(value, key, name), create()]));
    }
    add(group[1], item);
  }
  return groups.values();
}

function* groupRows(call: Call, list: Items, key: Each<Value>, summary: Summary | undefined): Generator<Row> {
  const create = (): Gathering => summary?.start() ?? counting();
  for (const [members, gathering] of grouped(call, list, key, create, (group, item) => group.add(item))) {
    const [row, result]: [Row, Value | number] = [new Map(members), gathering.result(members)];
    if (typeof result === 'number') put(call, row, 'count', result);
    else for (const [name, value] of result.members ?? [['value', result]]) put(call, row, name, value);
    yield row;
  }
}

function* pivotRows(
  call: Call,
  list: Items,
  key: Each<Value>,
  column: Each<string>,
  summary: Summary | undefined,
): Generator<Row> {
  const names = new Set<string>();
  const add = (cells: Map<string, Gathering>, item: Value): void => {
    const name = column(item);
    let cell = cells.get(name);
    if (!cell) cells.set(name, (cell = summary?.start() ?? counting()));
    names.add(name);
    cell.add(item);
  };
  for (const [members, cells] of grouped(call, list, key, () => new Map<string, Gathering>(), add)) {
    const row: Row = new Map(members);
    for (const name of names) put(call, row, name, cells.get(name)?.result(members) ?? Null);
    yield row;
  }
}

export const groupVerbs = [
  defineFunction({
    ...VERB,
    name: 'group',
    review: reviewKeys(1),
    kernel: { verb: 'group' },
    summary:
      'Gives one object for each key, in the order of first appearance: the key, and then a summary of its items.',
    description:
      'The key may be an object of several. A bare word or a member keeps its name, and any other key is named key. ' +
      'The default summary is {count: count()}, and one that is no object is named value.',
    parameters: [LIST, KEY, { ...SUMMARY, optional: true }],
    examples: example(`group(${SALES}, item, {qty: sum(qty)})`, '[{"item":"nut","qty":5},{"item":"bolt","qty":1}]'),
    call(list, key, summary) {
      const names = summary ? summary.members : ['count'];
      const isKnown = names && (key.members ?? key.label ?? list.columns);
      return listOf(groupRows(this, list, key, summary), {
        columns: isKnown ? [...namesOfKey(key, list), ...names] : undefined,
      });
    },
  }),
  defineFunction({
    name: 'summarize',
    kernel: { verb: 'summarize' },
    summary: 'Gives one summary of a whole list.',
    parameters: [LIST, SUMMARY],
    exactness: 'input-dependent',
    examples: example(`summarize(${SALES}, {lines: count(), mean: sum(qty) / lines})`, '{"lines":3,"mean":2}'),
    call(list, summary) {
      const gathering = summary.start();
      for (const item of list) gathering.add(item);
      return gathering.result();
    },
  }),
  defineFunction({
    ...VERB,
    name: 'pivot',
    review: reviewKeys(1, 2),
    kernel: { verb: 'pivot' },
    summary:
      'Gives a cross table: an object for each row key, with a summary under each column key, and null where nothing fell.',
    description: 'The default summary is count().',
    parameters: [
      LIST,
      { ...KEY, name: 'row' },
      { name: 'column', type: 'text', each: true },
      { ...SUMMARY, optional: true },
    ],
    examples: example(
      `pivot(${SALES}, item, qty > 1 ? 'many' : 'one', sum(qty))`,
      '[{"item":"nut","many":5,"one":null},{"item":"bolt","many":null,"one":1}]',
    ),
    call(list, row, column, summary) {
      return pivotRows(this, list, row, column, summary);
    },
  }),
];
