// The columns of a table, by name.
import { quoted, SpecsError } from '../../values/errors.js';
import { looseName, tidied } from '../../values/shape.js';
import { suggestion } from '../../values/suggestion.js';

const MOST_LISTED = 40;

export class Columns {
  /** For each name, the index from 0; or -1 where the name is repeated. */
  private readonly indexes = new Map<string, number>();

  /** `reacher` is the function that takes the name of a column, if one is registered. */
  constructor(
    readonly names: readonly string[],
    private readonly reacher?: string,
  ) {
    names.forEach((name, index) => this.indexes.set(looseName(name), this.indexes.has(looseName(name)) ? -1 : index));
  }

  has(name: string): boolean {
    return this.indexes.has(looseName(name));
  }

  /** The index of a column. An unknown or repeated name is an error. */
  indexOf(name: string): number {
    const index = this.indexes.get(name) ?? this.indexes.get(looseName(name));
    if (index !== undefined && index >= 0) return index;
    const names = this.names.map(tidied);
    const more = names.length > MOST_LISTED ? `, and ${names.length - MOST_LISTED} more` : '';
    const list =
      names.length === 0
        ? 'the input has no header'
        : `the columns are ${names.slice(0, MOST_LISTED).map(quoted).join(', ')}${more}`;
    if (index === undefined) {
      const near = suggestion(name, names).replace(/'(.*[^\p{L}\p{N}_].*)'/u, (_, words: string) => this.spelt(words));
      const hint =
        near || (names.length > 0 ? '; text goes in quotes, and if that row is not the header, give --skip N' : '');
      throw new SpecsError('unknown-name', `there is no column ${quoted(name)} (${list})${hint}`);
    }
    throw new SpecsError('unknown-name', `more than one column is named ${quoted(name)} (${list}); use field(n)`);
  }

  /** How an expression reaches a name that is not one word. */
  spelt(name: string): string {
    return this.reacher === undefined ? `\`${name}\`` : `${this.reacher}('${name}')`;
  }

  titleOf(index: number): string {
    return index < this.names.length ? `the column ${quoted(this.names[index].trim())}` : `column ${index + 1}`;
  }
}

/** For checking a specification without reading the header: any name will do. */
export class UnreadColumns extends Columns {
  constructor() {
    super([]);
  }

  override indexOf(): number {
    return 0;
  }
}
