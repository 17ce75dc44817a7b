// What the verbs share.
import type { Call, Example, Items, Outline, Value } from '../../core/index.js';

export const LIST = { name: 'list', type: 'list' } as const;
export const KEY = { name: 'key', type: 'value', each: true } as const;
export const VERB = { exactness: 'input-dependent', gives: 'list' } as const;

export const example = (expression: string, text: string): Example[] => [{ expression, text, exactness: 'exact' }];

export const SALES = "[{item: 'nut', qty: 3}, {item: 'bolt', qty: 1}, {item: 'nut', qty: 2}]";

/** The items that a verb makes, with what is known of them beforehand. */
export const listOf = <Item>(items: Iterable<Item>, known: Pick<Items, 'columns' | 'atMost'>): Iterable<Item> =>
  Object.assign(items, { columns: known.columns, atMost: known.atMost });

export function membersOf(call: Call, item: Value): ReadonlyMap<string, Value> {
  return item.members ?? call.fail(`each item must be an object, but one is ${item.text.slice(0, 40) || 'blank'}`);
}

const loosely = (name: string): string => name.trim().replace(/\s+/g, ' ').normalize().toLowerCase();

/** A column as its header spells it, for a bare word may differ from that in case and spacing. */
export function spelt(name: string, columns: readonly string[] | undefined): string {
  return columns?.includes(name) === false
    ? (columns.find((column) => loosely(column) === loosely(name)) ?? name)
    : name;
}

/** The names under which a key stands in a result. */
export const namesOfKey = ({ members, label }: Outline, { columns }: Items): readonly string[] =>
  members ?? [label === undefined ? 'key' : spelt(label, columns)];
