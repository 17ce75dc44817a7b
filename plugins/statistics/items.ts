// The aggregates that count or keep items of any kind.
import { defineAggregate, Null, type Use, type Value } from '../../core/index.js';

const SHARED = { exactness: 'input-dependent', fallback: true } as const;
const VALUE = [{ name: 'x', type: 'value' }] as const;

const TEST = /^(?:[<>=!]|(?:not|in|not in)$)/i;

/** A spreadsheet's COUNTIF counts what passes, but here as in SQL, false is a value like any other. */
function reviewCount({ node, warn }: Use): void {
  const last = node.operands.at(-1);
  const counted = last?.kind === 'function' ? last.body : last;
  const isTest = (each: typeof last): boolean =>
    each?.kind === 'call' &&
    (/^(?:&&?|\|\|?|and|or)$/i.test(each.name) ? isTest(each.operands.at(-1)) : TEST.test(each.name));
  if (counted && isTest(counted))
    warn('count() counts the items that fail this test too; to count those that pass, write sum in its place', counted);
}

export const itemAggregates = [
  defineAggregate({
    ...SHARED,
    name: 'count',
    summary: 'Counts the items, or those for which a value is neither null nor blank.',
    parameters: [{ name: 'x', type: 'value', optional: true }],
    examples: [{ expression: 'count([5, null, 7])', text: '2', exactness: 'exact' }],
    create: () => 0,
    add: (count, x) => (x?.blank ? count : count + 1),
    merge: (one, other) => one + other,
    result: (count) => count,
    kernel: { tallies: ['count'], state: (count) => count.units, gives: 'count' },
    review: reviewCount,
  }),
  defineAggregate({
    ...SHARED,
    name: 'first',
    sharesName: true,
    summary: 'With a value, it is an aggregate, and gives the first that is not null.',
    parameters: VALUE,
    examples: [{ expression: '[null, 5, 7] |> first()', text: '5', exactness: 'exact' }],
    create: (): Value | null => null,
    add: (first, x) => first ?? x,
    merge: (one, other) => one ?? other,
    result: (first) => first ?? Null,
    kernel: { needs: 'first', givesValue: true },
  }),
  defineAggregate({
    ...SHARED,
    name: 'last',
    summary: 'Gives the last value that is not null.',
    parameters: VALUE,
    examples: [{ expression: 'last([5, 7, null])', text: '7', exactness: 'exact' }],
    create: (): Value | null => null,
    add: (_, x) => x,
    merge: (one, other) => other ?? one,
    result: (last) => last ?? Null,
    kernel: { needs: 'last', givesValue: true },
  }),
  defineAggregate({
    ...SHARED,
    name: 'collect',
    gives: 'list',
    summary: 'Gives a list of the values that are not null.',
    parameters: VALUE,
    examples: [
      { expression: "group([{k: 'a', n: 1}, {k: 'a', n: 2}], k, {all: collect(n)})", text: '[{"k":"a","all":[1,2]}]' },
    ],
    create: (): Value[] => [],
    add(values, x) {
      this.budget.require('items', values.push(x));
      return values;
    },
    merge(one, other) {
      this.budget.require('items', one.length + other.length);
      for (const value of other) one.push(value);
      return one;
    },
    result: (values) => values,
    kernel: { needs: 'all', givesValue: true },
  }),
];
