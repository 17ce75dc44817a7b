// What can be told of an argument from the columns of its list alone, before any row is read.
import { quoted, type SpecsError } from '../../values/errors.js';
import type { Origin } from '../../values/origin.js';
import { looselyAmong } from '../../values/shape.js';
import { listed, suggestion } from '../../values/suggestion.js';

export interface ColumnCheck {
  checkAgainst(columns: readonly string[]): void;
}

/** A name that is not one word cannot be typed as it stands. */
export const nearName = (name: string, names: Iterable<string>): string =>
  suggestion(name, names).replace(/'(.*[^\p{L}\p{N}_].*)'/u, '`$1`');

export const noColumn = (origin: Origin, name: string, columns: readonly string[], otherwise: string): SpecsError =>
  origin.error(
    'unknown-name',
    `there is no column ${quoted(name)} (the columns are ${listed(columns)})${nearName(name, columns) || otherwise}`,
  );

const isAmong = (name: string, columns: readonly string[]): boolean =>
  columns.includes(name) || looselyAmong(name, columns) !== undefined;

/** For `it.name`. */
export const needing = (origin: Origin, name: string): ColumnCheck => ({
  checkAgainst(columns) {
    if (!isAmong(name, columns)) throw noColumn(origin, name, columns, '; if it may be absent, add ?? and a default');
  },
});

/** For `count(name)` among items, where the name is that of a table. */
export const lacking = (origin: Origin, name: string, aggregate: string): ColumnCheck => ({
  checkAgainst(columns) {
    const remedy = `write ${aggregate}(it.${name}) for the column, or (${name} |> ${aggregate}()) for the table`;
    if (isAmong(name, columns))
      throw origin.error('arguments', `${quoted(name)} is both a column and a table; ${remedy}`);
  },
});
