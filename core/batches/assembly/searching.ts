// Questions about each text of a list.
import { equal16, high16, isSame, item, setItem } from './blocks';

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

/** The offset in each text of the first needle, which is not empty; or -1. Its two ends are sought together. */
export function findText(starts: usize, ends: usize, count: i32, needle: usize, length: usize, offsets: usize): void {
  const first = load<u8>(needle);
  const last = load<u8>(needle + length - 1);
  for (let row = 0; row < count; row++) {
    const start = item(starts, row);
    const limit = isize(item(ends, row)) - isize(length) + 1;
    let found = -1;
    for (let at = start; isize(at) < limit && found < 0; at += 32) {
      const tail = at + length - 1;
      const low = equal16(at, first) & equal16(tail, last);
      const both = low | ((equal16(at + 16, first) & equal16(tail + 16, last)) << 16);
      let places = both & u32((u64(1) << min<u32>(limit - at, 32)) - 1);
      for (; places != 0 && found < 0; places &= places - 1)
        if (isSame(at + ctz(places), needle, length)) found = i32(at + ctz(places) - start);
    }
    setItem(offsets, row, found);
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
