// Finds records, and their words and fields. Separators are first marked in a map that has a bit for each byte.
import { among16, before64, CR, eightAt, equal64, item, LF, listBits, setItem } from './blocks';

/** So many bits of the map can be read at once, from any place. */
const WINDOW: usize = 56;

/** Lists the lines of a text that ends with a line feed, and returns how many. That takes a CR before it along. */
export function findRecords(start: usize, end: usize, starts: usize, ends: usize): i32 {
  let to = ends;
  for (let at = start; at < end; at += 64) to = listBits(to, at, equal64(at, LF) & before64(at, end));
  const count = i32((to - ends) >> 2);
  for (let row = 0, from = start; row < count; row++) {
    const last = item(ends, row);
    setItem(starts, row, from);
    setItem(ends, row, last - usize(i32(last > from) & i32(load<u8>(last - 1) == CR)));
    from = last + 1;
  }
  return count;
}

/** Marks the bytes from `least` to `most`, and one more. With `adds`, earlier marks stay. */
export function markBytes(start: usize, end: usize, least: u8, most: u8, other: u8, map: usize, adds: bool): void {
  const kept = adds ? ~u32(0) : 0;
  for (let at = start, to = map; at < end; at += 32, to += 4)
    store<u32>(to, (load<u32>(to) & kept) | among16(at, least, most, other) | (among16(at + 16, least, most, other) << 16));
}

@inline function marksAt(map: usize, base: usize, at: usize): u64 {
  return eightAt(map + ((at - base) >> 3)) >> u64((at - base) & 7);
}

/** Where pieces start in a window. Fields may be empty, and words may not. A separator at the end starts no field. */
@inline function startsAmong(marks: u64, isAfterMark: u64, keepsEmpty: bool, left: usize): u64 {
  return ((marks << 1) | isAfterMark) & ~select<u64>(0, marks, keepsEmpty) & ((u64(1) << min(left, WINDOW)) - 1);
}

@inline function countIn(map: usize, base: usize, keepsEmpty: bool, start: usize, end: usize): i32 {
  let count = 0;
  let isAfterMark: u64 = 1;
  for (let at = start; at < end; at += WINDOW) {
    const marks = marksAt(map, base, at);
    count += i32(popcnt(startsAmong(marks, isAfterMark, keepsEmpty, end - at)));
    isAfterMark = (marks >> (WINDOW - 1)) & 1;
  }
  return count;
}

/** 0 if there is no piece of that number, which is at least 1. */
@inline function startOf(map: usize, base: usize, keepsEmpty: bool, start: usize, end: usize, number: i32): usize {
  let left = number;
  let isAfterMark: u64 = 1;
  for (let at = start; at < end; at += WINDOW) {
    const marks = marksAt(map, base, at);
    let starts = startsAmong(marks, isAfterMark, keepsEmpty, end - at);
    if (left <= i32(popcnt(starts))) {
      for (; left > 1; left--) starts &= starts - 1;
      return at + usize(ctz(starts));
    }
    left -= i32(popcnt(starts));
    isAfterMark = (marks >> (WINDOW - 1)) & 1;
  }
  return 0;
}

@inline function endOf(map: usize, base: usize, start: usize, end: usize): usize {
  let at = start;
  let length: usize;
  do {
    length = usize(ctz(marksAt(map, base, at) | (u64(1) << WINDOW)));
    at += length;
  } while (length == WINDOW && at < end);
  return min(at, end);
}

/** `base` is the place of the byte that the map starts with. */
export function countPieces(map: usize, base: usize, keepsEmpty: bool, starts: usize, ends: usize, count: i32, units: usize): void {
  for (let row = 0; row < count; row++)
    store<f64>(units + (usize(row) << 3), f64(countIn(map, base, keepsEmpty, item(starts, row), item(ends, row))));
}

/** Cuts a range from each text, as `RecordView.select` does. One that wraps round gets a start of 0. Returns how many do. */
export function cutPieces(
  map: usize,
  base: usize,
  keepsEmpty: bool,
  first: i32,
  last: i32,
  starts: usize,
  ends: usize,
  count: i32,
  cutStarts: usize,
  cutEnds: usize,
): i32 {
  let wrapped = 0;
  if (first > 0 && first == last) {
    const unwanted = keepsEmpty ? 0 : ~u64(0);
    for (let row = 0; row < count; row++) {
      const from = item(starts, row);
      const end = item(ends, row);
      // Most pieces lie in the first window. The end of the record counts as a mark.
      const edge = u64(1) << min(end - from, WINDOW);
      const marks = marksAt(map, base, from) | edge;
      let places = ((marks << 1) | 1) & ~(marks & unwanted) & (edge - 1);
      for (let left = min(first, i32(WINDOW) + 1); left > 1; left--) places &= places - 1;
      const after = usize(ctz(marks & ((0 - places) | places)));
      if (after < WINDOW) {
        setItem(cutStarts, row, from + usize(ctz(places)));
        setItem(cutEnds, row, from + after);
        continue;
      }
      const found = startOf(map, base, keepsEmpty, from, end, first);
      const start = found == 0 ? end : found;
      setItem(cutStarts, row, start);
      setItem(cutEnds, row, endOf(map, base, start, end));
    }
    return 0;
  }
  for (let row = 0; row < count; row++) {
    const start = item(starts, row);
    const end = item(ends, row);
    const pieces = countIn(map, base, keepsEmpty, start, end);
    const from = first > 0 ? first : pieces + first + 1;
    const to = last > 0 ? last : pieces + last + 1;
    const hasEnd = to >= 1 && to <= pieces;
    let left = end;
    let right = end;
    if (from <= pieces && (from >= 1 || hasEnd)) {
      left = from < 1 ? start : startOf(map, base, keepsEmpty, start, end, from);
      if (hasEnd) right = endOf(map, base, startOf(map, base, keepsEmpty, start, end, to), end);
      if (hasEnd && from > to) {
        left = 0;
        wrapped++;
      }
    }
    setItem(cutStarts, row, left);
    setItem(cutEnds, row, right);
  }
  return wrapped;
}
