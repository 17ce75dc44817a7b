// Finds and counts line ends. Where CR ends a line, as in CSV, CR LF is still one line end.
import { before64, CR, equal64, item, LF, setItem } from './blocks';

/** After the last line that is surely whole; `start` if there is none. An LF may yet follow a CR that stands last. */
export function endOfLines(start: usize, end: usize, heedsReturns: bool): usize {
  let at = end;
  while (at > start && load<u8>(at - 1) != LF && !(heedsReturns && at < end && load<u8>(at - 1) == CR)) at--;
  return at;
}

export function countLines(start: usize, end: usize, heedsReturns: bool): i32 {
  let count = 0;
  let wasReturn: u64 = 0;
  for (let at = start; at < end; at += 64) {
    const returns = heedsReturns ? equal64(at, CR) : 0;
    count += i32(popcnt((returns | (equal64(at, LF) & ~((returns << 1) | wasReturn))) & before64(at, end)));
    wasReturn = returns >> 63;
  }
  return count;
}

/** The line on which each row of CSV begins, from 0, and that after the last. Each `width` marks there is one that stands before a row. */
export function listLines(marks: usize, width: i32, rows: i32, lines: usize): void {
  setItem(lines, 0, 0);
  for (let row = 0; row < rows; row++) {
    const own = countLines(item(marks, row * width) + 1, item(marks, (row + 1) * width) + 1, true);
    setItem(lines, row + 1, item(lines, row) + own);
  }
}
