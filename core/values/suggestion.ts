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

/** `; did you mean …?` with the nearest of the names, or nothing if none is near. */
export function suggestion(word: string, names: Iterable<string>): string {
  let best = '';
  let least = Math.min(3, Math.floor(word.length / 3) + 1, word.length - 1) + 1;
  for (const name of word.length > 60 ? [] : names) {
    if (Math.abs(name.length - word.length) >= least) continue;
    const edits = distance(word.toLowerCase(), name.toLowerCase());
    if (edits < least) [best, least] = [name, edits];
  }
  return best && `; did you mean '${best}'?`;
}
