import {
  type Call,
  defineFunction,
  type Each,
  type FunctionDefinition,
  type Items,
  Null,
  suggestion,
  type Value,
} from '../../core/index.js';
import { KeyCodes } from './keys.js';
import { reviewKeys } from './slips.js';
import { example, KEY, LIST, listOf, membersOf, SALES, spelt, VERB } from './verb.js';

type Members = readonly (readonly [string, Value])[];

/** The parts of a key in braces match in their order, whatever their names. */
const partsOf = (key: Each<Value>, value: Value): Value[] =>
  key.members && value.members ? [...value.members.values()] : [value];

/** Undefined for a key that joins nothing. */
function codeOf(codes: KeyCodes, parts: readonly Value[]): string | undefined {
  if (parts.some((part) => part.blank || part.kind === 'nan')) return undefined;
  return parts.length === 1
    ? codes.of(parts[0])
    : codes.joined(
        'parts',
        parts.map((part) => codes.of(part)),
      );
}

function clash(call: Call, name: string): never {
  return call.fail(
    `both sides have a member '${name}'; leave one out with omit(list, '${name}'), or rename it with map`,
  );
}

class Join {
  private readonly codes: KeyCodes;
  private readonly matches = new Map<string, Members[]>();
  /** The other side's key, which the result does not repeat. */
  private readonly keyNames: readonly string[];
  /** The names that the other side adds. */
  readonly added: Set<string>;

  constructor(
    private readonly call: Call,
    private readonly other: Items,
    private readonly otherKey: Each<Value>,
  ) {
    const { members, label } = otherKey;
    this.codes = new KeyCodes(call);
    this.keyNames = (members ?? (label === undefined ? [] : [label])).map((name) => spelt(name, other.columns));
    this.added = new Set(other.columns?.filter((name) => !this.keyNames.includes(name)));
  }

  *rows(list: Items, key: Each<Value>, keepsAll: boolean): Generator<Map<string, Value>> {
    const { call } = this;
    this.index();
    const nulls: Members[] = keepsAll ? [[...this.added].map((name) => [name, Null])] : [];
    let unmatched = 0;
    try {
      for (const item of list) {
        const code = codeOf(this.codes, partsOf(key, key(item)));
        const found = code === undefined ? undefined : this.matches.get(code);
        if (!found) unmatched++;
        for (const members of found ?? nulls) {
          const row = new Map(membersOf(call, item));
          for (const [name, value] of members) row.set(row.has(name) ? clash(call, name) : name, value);
          yield row;
        }
      }
    } catch (error) {
      unmatched = 0;
      throw error;
    } finally {
      if (unmatched > 0 && !keepsAll) call.warn(unmatchedWarning(unmatched));
    }
  }

  private index(): void {
    const { otherKey, keyNames, other } = this;
    for (const item of other) {
      const parts = partsOf(otherKey, otherKey(item));
      // Without a header, a member is the key only if it holds the key: that of `address.zip` is not `zip`.
      const isKey = ([name, value]: Members[number]): boolean =>
        keyNames.includes(name) &&
        (other.columns !== undefined || this.codes.of(value) === this.codes.of(parts[keyNames.indexOf(name)]));
      const members = [...membersOf(this.call, item)].filter((member) => !isKey(member));
      for (const [name] of members) this.added.add(name);
      const code = codeOf(this.codes, parts);
      if (code !== undefined && !this.matches.get(code)?.push(members)) this.matches.set(code, [members]);
    }
  }
}

const unmatchedWarning = (count: number): string =>
  `join() left out ${count} item${count === 1 ? '' : 's'} that found no match; leftjoin() keeps ${count === 1 ? 'it' : 'them'}`;

function defineJoin(name: string, keepsAll: boolean, summary: string, text: string): FunctionDefinition {
  return defineFunction({
    ...VERB,
    name,
    kernel: { verb: keepsAll ? 'leftjoin' : 'join' },
    summary,
    review: reviewKeys(2, 3),
    description: 'The key stands once, and any other name on both sides is an error. Blank and null keys join nothing.',
    parameters: [
      LIST,
      { name: 'other', type: 'list' },
      KEY,
      { name: 'otherKey', type: 'value', each: 'other', optional: true },
    ],
    examples: [
      ...example(
        `${name}(${SALES}, [{item: 'nut', price: 0.1}${keepsAll ? '' : ", {item: 'bolt', price: 2}"}], item) |> map(price)`,
        text,
      ),
      ...example(`${name}([{buyer: 7}], [{id: 7, city: 'Oslo'}], buyer, id)`, '[{"buyer":7,"city":"Oslo"}]'),
    ],
    call(list, other, key, otherKey) {
      const { label } = key;
      if (!otherKey && label !== undefined && other.columns?.includes(spelt(label, other.columns)) === false)
        this.fail(
          `the other table has no column '${label}'${suggestion(label, other.columns) || '; give its key as a further argument'}`,
        );
      const join = new Join(this, other, otherKey ?? key);
      const added = [...join.added];
      for (const column of list.columns ?? []) if (join.added.has(spelt(column, added))) clash(this, column);
      const columns = list.columns && other.columns && [...list.columns, ...join.added];
      return listOf(join.rows(list, key, keepsAll), { columns });
    },
  });
}

export const joins = [
  defineJoin(
    'join',
    false,
    'Gives each item with the members of each match in another list, and warns of items that found none.',
    '[0.1,2,0.1]',
  ),
  defineJoin('leftjoin', true, 'Is join, but keeps an item that finds no match, and gives it nulls.', '[0.1,null,0.1]'),
];
