// Names to offer in an error about another.
import { quoted } from './errors.js';

/** Edits that turn one word into another, where swapping two neighbours is one edit. */
function distance(from: string, to: string): number {
  const rows = [Array.from({ length: to.length + 1 }, (_, column) => column)];
  for (let row = 1; row <= from.length; row++) {
    const [above, cells] = [rows[row - 1], [row]];
    for (let column = 1; column <= to.length; column++) {
      const changed = above[column - 1] + (from[row - 1] === to[column - 1] ? 0 : 1);
      const isSwap = row > 1 && column > 1 && from[row - 1] === to[column - 2] && from[row - 2] === to[column - 1];
      cells.push(
        Math.min(changed, above[column] + 1, cells[column - 1] + 1, isSwap ? rows[row - 2][column - 2] + 1 : Infinity),
      );
    }
    rows.push(cells);
  }
  return rows[from.length][to.length];
}

/** Whether a word is a name with letters left out, as `avg` is of `average`. */
function abbreviates(word: string, name: string): boolean {
  if (word.length < 3 || word[0] !== name[0] || name.length > 3 * word.length) return false;
  let matched = 0;
  for (const letter of name) if (letter === word[matched]) matched++;
  return matched === word.length;
}

/** `; did you mean …?` with the nearest of the names, or nothing if none is near. */
export function suggestion(word: string, names: Iterable<string>): string {
  let best = '';
  let least = Math.min(3, Math.floor(word.length / 3) + 1, word.length - 1) + 1;
  for (const name of word.length > 60 ? [] : names) {
    const [from, to] = [word.toLowerCase(), name.toLowerCase()];
    let edits = Math.abs(to.length - from.length) < least ? distance(from, to) : Infinity;
    // An abbreviation ranks between one edit and two, and the shorter name first.
    if (edits > 1 && abbreviates(from, to)) edits = 2 - from.length / to.length;
    if (edits < least) [best, least] = [name, edits];
  }
  return best && `; did you mean '${best}'?`;
}

const MOST_LISTED = 20;

export function listed(names: readonly string[]): string {
  const more = names.length > MOST_LISTED ? `, and ${names.length - MOST_LISTED} more` : '';
  return names.slice(0, MOST_LISTED).map(quoted).join(', ') + more;
}
