import { type Call, defineFunction, type Items, type Value } from '../../core/index.js';
import { comparisonFor, DESCENDING, type SortKey, sortKeyOf } from './ordering.js';
import { reviewKeys } from './slips.js';
import { example, KEY, LIST, listOf, SALES, VERB } from './verb.js';

/** Where only so many are wanted, the rest are thrown out whenever this many more have come. */
const SLACK = 1024;
const HOLDING_COST = 100;

function* sorted(
  call: Call,
  list: Items,
  keysOf: (item: Value) => Value[],
  wanted: { most: number },
): Generator<Value> {
  const compare = comparisonFor(call);
  const held: { item: Value; keys: SortKey[] }[] = [];
  let last: SortKey[] | undefined;
  const putInOrder = (): void => {
    held.sort((one, other) => compare(one.keys, other.keys)).splice(wanted.most);
    last = held.at(-1)?.keys;
  };
  for (const item of list) {
    const keys = keysOf(item).map((key) => sortKeyOf(call, key));
    if (last && compare(keys, last) >= 0) continue;
    call.budget.charge(HOLDING_COST * keys.length);
    if (held.push({ item, keys }) > 2 * wanted.most + SLACK) putInOrder();
  }
  putInOrder();
  for (const { item } of held) yield item;
}

export const sorting = [
  defineFunction({
    ...VERB,
    name: 'sort',
    review: reviewKeys(1, Infinity),
    kernel: { verb: 'sort' },
    summary: 'Gives the items in the order of their keys, or of themselves. Those with equal keys keep their order.',
    description:
      'What spells a number sorts as one, before other text. Blank and null come last. Both hold under desc too.',
    parameters: [LIST, { ...KEY, optional: true, rest: true }],
    examples: example(`sort(${SALES}, item, desc(qty)) |> map(qty)`, '[1,3,2]'),
    call(list, ...keys) {
      const wanted = { most: Infinity };
      const keysOf = (item: Value): Value[] => (keys.length === 0 ? [item] : keys.map((key) => key?.(item) ?? item));
      return listOf(sorted(this, list, keysOf, wanted), {
        columns: list.columns,
        atMost: (most) => void (wanted.most = most),
      });
    },
  }),
  defineFunction({
    name: 'desc',
    kernel: { verb: 'desc' },
    summary: 'Makes a key of sort run from the greatest to the least.',
    parameters: [{ name: 'key', type: 'value' }],
    exactness: 'input-dependent',
    examples: example('sort([1, 3, 2], desc(it))', '[3,2,1]'),
    call: (key) => new Map([[DESCENDING, key]]),
  }),
];
