// The names of a sheet's columns: A to XFD.

export const [MOST_COLUMNS, MOST_ROWS] = [16_384, 1_048_576];

/** Of a column that is counted from 0. */
export function columnLetters(column: number): string {
  return (column < 26 ? '' : columnLetters(Math.floor(column / 26) - 1)) + String.fromCharCode(65 + (column % 26));
}

/** The column, from 0, of a reference such as `C7`; -1 if it has no letters. */
export function columnOf(reference: string): number {
  let column = 0;
  for (let at = 0; at < reference.length; at++) {
    const letter = (reference.charCodeAt(at) | 0x20) - 0x60;
    if (letter < 1 || letter > 26) break;
    column = column * 26 + letter;
  }
  return column - 1;
}
