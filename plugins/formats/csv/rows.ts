// Small things that are done to a row of spans.
import type { CellRow, DelimitedFacts } from '../../../core/index.js';
import { isBlank } from './scanner.js';

const SPACE = 32;

/** For judging the row only: bytes that are not UTF-8 are lost. */
export function textsOf({ bytes, start, end, ascii, cells, cellCount }: CellRow): string[] {
  const decoder = new TextDecoder();
  const whole = ascii ? decoder.decode(bytes.subarray(start, end)) : undefined;
  return Array.from({ length: cellCount }, (_, cell) => {
    const [from, to] = [cells[2 * cell], cells[2 * cell + 1]];
    return whole !== undefined && to <= end
      ? whole.slice(from - start, to - start)
      : decoder.decode(bytes.subarray(from, to));
  });
}

/** A blank row means nothing, unless it is written as one of data is: full, and with just its first cell quoted. */
export function isEmptyRow(
  { bytes, start, end, cells, cellCount }: CellRow,
  { quote, width }: DelimitedFacts,
): boolean {
  for (let at = 0; at < 2 * cellCount; at += 2) if (!isBlank(bytes, cells[at], cells[at + 1])) return false;
  return cellCount !== width || bytes[start] !== quote || bytes.subarray(cells[1] + 1, end).includes(quote);
}

/** Drops blank cells past the width, or adds some to a row of at least `least`. False if that will not do. */
export function fitToWidth(row: CellRow, { width }: DelimitedFacts, least: number): boolean {
  const { bytes, cells, cellCount } = row;
  if (cellCount < least) return false;
  for (let at = 2 * width; least > 0 && at < 2 * cellCount; at += 2)
    if (!isBlank(bytes, cells[at], cells[at + 1])) return false;
  if (cells.length < 2 * width) (row.cells = new Int32Array(2 * width)).set(cells);
  for (let at = 2 * cellCount; at < 2 * width; at++) row.cells[at] = row.end;
  row.cellCount = width;
  return true;
}

export function blankMissing({ bytes, cells, cellCount }: CellRow, words: readonly Uint8Array[]): void {
  for (let at = 0; at < 2 * cellCount; at += 2) {
    let start = cells[at];
    let end = cells[at + 1];
    while (start < end && bytes[start] === SPACE) start++;
    while (start < end && bytes[end - 1] === SPACE) end--;
    for (const word of words) {
      let same = word.length === end - start ? 0 : Infinity;
      while (same < word.length && word[same] === bytes[start + same]) same++;
      if (same === word.length) cells[at + 1] = cells[at];
    }
  }
}

/** Those after each separator, but not those within quotes. */
export function dropSpaces({ bytes, cells, cellCount }: CellRow, { separator }: DelimitedFacts): void {
  for (let at = 2; at < 2 * cellCount; at += 2) {
    if (bytes[cells[at] - 1] === separator) while (cells[at] < cells[at + 1] && bytes[cells[at]] === SPACE) cells[at]++;
  }
}
