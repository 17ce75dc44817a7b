// The verbs that take one item at a time.
import { type Call, defineFunction, type Items, suggestion, type Value } from '../../core/index.js';
import { KeyCodes } from './keys.js';
import { reviewKeys, reviewTest } from './slips.js';
import { example, KEY, LIST, listOf, membersOf, SALES, spelt, VERB } from './verb.js';

function* mapped<Item>(list: Items, make: (item: Value) => Item): Generator<Item> {
  for (const item of list) yield make(item);
}

function* kept(list: Items, passes: (item: Value) => boolean): Generator<Value> {
  for (const item of list) if (passes(item)) yield item;
}

function* taken(list: Items, count: number): Generator<Value> {
  let left = count;
  if (left === 0) return;
  for (const item of list) {
    yield item;
    if (--left === 0) return;
  }
}

function* unnested(
  call: Call,
  list: Items,
  inner: (item: Value) => Value,
  label = 'value',
): Generator<Value | Map<string, Value>> {
  for (const item of list) {
    const within = inner(item);
    if (within.kind !== 'list' && within.kind !== 'null')
      call.fail(`what is unnested must be a list, not ${within.text.slice(0, 40) || 'blank'}`);
    const { members } = item;
    const isObject = members !== undefined;
    const outer = [...(members ?? [])].filter(([name, value]) => name !== label || value.kind !== 'list');
    for (const part of within.items ?? []) {
      const own = isObject ? part.members : undefined;
      if (!isObject) yield part;
      else
        yield own ? new Map([...own, ...outer.filter(([name]) => !own.has(name))]) : new Map([...outer, [label, part]]);
    }
  }
}

function countOf(call: Call, count: number): number {
  return count >= 0 ? count : call.fail(`the count must not be negative, but is ${count}`);
}

export const rowVerbs = [
  defineFunction({
    ...VERB,
    name: 'where',
    review: reviewTest,
    kernel: { verb: 'where' },
    summary: 'Gives the items for which a test is true.',
    parameters: [LIST, { name: 'test', type: 'boolean', each: true }],
    examples: example('where([1, 5, 2, 7], it > 2)', '[5,7]'),
    call: (list, test) => listOf(kept(list, test), { columns: list.columns }),
  }),
  defineFunction({
    ...VERB,
    name: 'map',
    kernel: { verb: 'map' },
    summary: 'Gives a value for each item.',
    description:
      'In an object in braces, a bare word is still a member of the item, and not an earlier one of that object.',
    parameters: [LIST, { name: 'value', type: 'value', each: true }],
    examples: example(`map(${SALES}, qty * 0.1)`, '[0.3,0.1,0.2]'),
    call: (list, value) => listOf(mapped(list, value), { columns: value.members, atMost: list.atMost }),
  }),
  defineFunction({
    ...VERB,
    name: 'extend',
    kernel: { verb: 'extend' },
    summary: 'Gives each item with members added or replaced, each of which sees those before it.',
    parameters: [LIST, { name: 'members', type: 'object', each: true, sequential: true }],
    examples: [
      ...example('extend([{net: 10}], {tax: net * 0.17, gross: net + tax})', '[{"net":10,"tax":1.7,"gross":11.7}]'),
      ...example('extend([{net: 10}], {net: net / 4})', '[{"net":2.5}]'),
    ],
    call(list, members) {
      const { columns, atMost } = list;
      const names = members.members?.map((name) => spelt(name, columns));
      const extended = (item: Value): Map<string, Value> => {
        const all = new Map(membersOf(this, item));
        let at = 0;
        for (const [name, value] of members(item)) all.set(names?.[at++] ?? name, value);
        return all;
      };
      return listOf(mapped(list, extended), {
        columns: columns && names && [...new Set([...columns, ...names])],
        atMost,
      });
    },
  }),
  defineFunction({
    ...VERB,
    name: 'omit',
    kernel: { verb: 'omit' },
    summary: 'Gives each item without the members of some names.',
    parameters: [LIST, { name: 'name', type: 'text', rest: true }],
    examples: example("omit([{a: 1, b: 2}], 'a')", '[{"b":2}]'),
    call(list, ...written) {
      const { columns, atMost } = list;
      const names = written.map((name) => spelt(name, columns));
      const unknown = columns && names.find((name) => !columns.includes(name));
      if (unknown !== undefined) this.fail(`there is no column '${unknown}'${suggestion(unknown, columns ?? [])}`);
      const omitted = new Set(names);
      const without = (item: Value): Map<string, Value> =>
        new Map([...membersOf(this, item)].filter(([name]) => !omitted.has(name)));
      return listOf(mapped(list, without), { columns: columns?.filter((name) => !names.includes(name)), atMost });
    },
  }),
  defineFunction({
    ...VERB,
    name: 'take',
    kernel: { verb: 'take' },
    summary: 'Gives the first n items, and reads no more.',
    parameters: [LIST, { name: 'n', type: 'safe-integer' }],
    examples: example('take([5, 6, 7], 2)', '[5,6]'),
    call(list, count) {
      list.atMost?.(countOf(this, count));
      return listOf(taken(list, countOf(this, count)), { columns: list.columns });
    },
  }),
  defineFunction({
    ...VERB,
    name: 'drop',
    kernel: { verb: 'drop' },
    summary: 'Gives the items after the first n.',
    parameters: [LIST, { name: 'n', type: 'safe-integer' }],
    examples: example('drop([5, 6, 7], 2)', '[7]'),
    call(list, count) {
      let left = countOf(this, count);
      return listOf(
        kept(list, () => left-- <= 0),
        { columns: list.columns, atMost: (most) => list.atMost?.(most + count) },
      );
    },
  }),
  defineFunction({
    ...VERB,
    name: 'unique',
    review: reviewKeys(1),
    kernel: { verb: 'unique' },
    summary: 'Gives the first item of each key, which is the item itself unless it is given.',
    parameters: [LIST, { ...KEY, optional: true }],
    examples: example('unique([1/2, 0.5, sqrt(8), 2 * sqrt(2)]) |> map(it ^ 2)', '[0.25,8]'),
    call(list, key) {
      const [codes, seen] = [new KeyCodes(this), new Set<string>()];
      const isNew = (item: Value): boolean => {
        this.budget.charge(40);
        return seen.size < seen.add(codes.of(key ? key(item) : item)).size;
      };
      return listOf(kept(list, isNew), { columns: list.columns });
    },
  }),
  defineFunction({
    ...VERB,
    name: 'unnest',
    kernel: { verb: 'unnest' },
    summary: 'Gives one item for each of a list within each item, with the outer members that it lacks.',
    description:
      'The inner list itself is left out. An inner item that is no object takes its name. Null has no items.',
    parameters: [LIST, { name: 'inner', type: 'value', each: true }],
    examples: example('unnest([{id: 7, lines: [{qty: 1}, {qty: 2}]}], lines)', '[{"qty":1,"id":7},{"qty":2,"id":7}]'),
    call(list, inner) {
      return unnested(this, list, inner, inner.label);
    },
  }),
  defineFunction({
    name: 'running',
    summary: 'Gives an aggregate of the items so far, within map or extend.',
    parameters: [{ name: 'aggregate', type: 'value', running: true }],
    exactness: 'input-dependent',
    examples: example('map([5, -2, 4], running(sum(it)))', '[5,3,7]'),
    kernel: {
      chooses() {
        return this.truths().fill(0);
      },
    },
    call: (value) => value,
  }),
];
