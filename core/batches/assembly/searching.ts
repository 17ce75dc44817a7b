// Questions about each text of a list.
import { equalTwice16, high16, isSame, item, setItem } from './blocks';

const LOOKAHEAD: usize = 2048;

@inline function before16(at: usize, end: usize): u32 {
  return (u32(1) << min<u32>(end - at, 16)) - 1;
}

@inline export function isAscii(start: usize, end: usize): bool {
  let high = high16(start) & before16(start, end);
  for (let at = start + 16; at < end; at += 16) high |= high16(at) & before16(at, end);
  return high == 0;
}

/** Copies the spans, with one from 0 to 0 in place of each text that is not ASCII. */
export function keepAscii(starts: usize, ends: usize, count: i32, keptStarts: usize, keptEnds: usize): void {
  for (let row = 0; row < count; row++) {
    const isKept = isAscii(item(starts, row), item(ends, row));
    setItem(keptStarts, row, select<usize>(item(starts, row), 0, isKept));
    setItem(keptEnds, row, select<usize>(item(ends, row), 0, isKept));
  }
}

/** The place of the first needle that starts before `limit`, or else `limit`. Its two ends are sought together. */
@inline function placeOf(needle: usize, length: usize, start: usize, limit: usize): usize {
  const first = load<u8>(needle);
  const last = load<u8>(needle + length - 1);
  for (let at = start; at < limit; at += 32) {
    const low = equalTwice16(at, first, at + length - 1, last);
    for (let places = low | (equalTwice16(at + 16, first, at + length + 15, last) << 16); places != 0; places &= places - 1)
      if (isSame(at + ctz(places), needle, length)) return min(at + ctz(places), limit);
  }
  return limit;
}

/**
 * The offset in each text of the first needle, which is not empty; or -1. Texts mostly stand in order and close together,
 * so a search goes on past its own text and serves those that follow, but not past the last.
 */
export function findText(starts: usize, ends: usize, count: i32, needle: usize, length: usize, offsets: usize): void {
  const horizon = count > 0 ? item(ends, count - 1) : 0;
  // No needle starts from `from` up to `place`. One starts there, unless that is `limit`.
  let from: usize = 0;
  let place: usize = 0;
  let limit: usize = 0;
  for (let row = 0; row < count; row++) {
    const start = item(starts, row);
    const end = item(ends, row);
    if (end - start < length) {
      setItem(offsets, row, -1);
      continue;
    }
    if (start < from || start > place || (place == limit && end - length >= limit)) {
      limit = max(end, min(horizon, start + LOOKAHEAD)) - length + 1;
      place = placeOf(needle, length, (from = start), limit);
    }
    setItem(offsets, row, select<usize>(place - start, -1, place + length <= end));
  }
}

/** 1 for each row whose two texts differ, and 0 for the others. */
export function tellApart(starts: usize, ends: usize, otherStarts: usize, otherEnds: usize, count: i32, truths: usize): void {
  for (let row = 0; row < count; row++) {
    const length = item(ends, row) - item(starts, row);
    const other = item(otherStarts, row);
    store<u8>(truths + row, !(item(otherEnds, row) - other == length && isSame(item(starts, row), other, length)));
  }
}
