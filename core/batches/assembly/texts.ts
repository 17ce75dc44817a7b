// Copies and searches spans of bytes.
import { between16, copy, equal16, item, setItem } from './blocks';

export function totalLength(starts: usize, ends: usize, count: i32): f64 {
  let total: i64 = 0;
  for (let row = 0; row < count; row++) total += item(ends, row) - item(starts, row);
  return f64(total);
}

/**
 * Writes rows one after another at `text`, and the place where each starts, and the last ends, in `bounds`.
 * `parts` has four numbers for each part of a row: its list of starts, its list of ends, and the start and end of a
 * fixed text that follows it.
 */
export function weave(parts: usize, width: i32, count: i32, text: usize, bounds: usize): void {
  const last = parts + (usize(width) << 4);
  let to = text;
  for (let row = 0; row < count; row++) {
    setItem(bounds, row, to);
    for (let part = parts; part < last; part += 16) {
      to = copy(to, item(load<u32>(part), row), item(load<u32>(part, 4), row));
      to = copy(to, load<u32>(part, 8), load<u32>(part, 12));
    }
  }
  setItem(bounds, count, to);
}

/**
 * Lists the cells that hold a control character or one of two bytes, or whose first byte is marked in a table of 256.
 * Returns how many there are.
 */
export function findMarked(starts: usize, ends: usize, count: i32, one: u8, other: u8, firsts: usize, rows: usize): i32 {
  let found = 0;
  for (let row = 0; row < count; row++) {
    const end = item(ends, row);
    let at = item(starts, row);
    let marked = u32(load<u8>(firsts + load<u8>(at))) & u32(at < end);
    do {
      const bits = between16(at, 0, 31) | equal16(at, one) | equal16(at, other);
      marked |= bits & ((u32(1) << min<u32>(end - at, 16)) - 1);
      at += 16;
    } while (at < end);
    setItem(rows, found, row);
    found += i32(marked != 0);
  }
  return found;
}
