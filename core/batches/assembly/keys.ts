// Hashes spans of bytes, and finds those that are alike.
import { clear, eightAt, isSame, item, setItem } from './blocks';

const ODD: u64 = 0x9e3779b97f4a7c15;

@inline function hashOf(start: usize, end: usize): u32 {
  let hash = u64(end - start);
  let at = start;
  for (; at + 8 < end; at += 8) {
    hash = (hash ^ eightAt(at)) * ODD;
    hash ^= hash >> 32;
  }
  // A shift counts modulo 64, so an empty span needs the choice.
  hash = (rotl<u64>(hash, 7) ^ select<u64>(eightAt(at) << (u64(at + 8 - end) << 3), 0, at < end)) * ODD;
  return u32(((hash ^ (hash >> 32)) * ODD) >> 32);
}

export function hashTexts(starts: usize, ends: usize, count: i32, hashes: usize): void {
  for (let row = 0; row < count; row++) setItem(hashes, row, hashOf(item(starts, row), item(ends, row)));
}

/**
 * Numbers the different texts in order of first appearance, and returns how many there are. `codes` gets the number of
 * each row's text, and `firsts` the first row of each text. `slots` has room for `size` numbers: a power of two, above `count`.
 */
export function findDistinct(starts: usize, ends: usize, count: i32, slots: usize, size: i32, codes: usize, firsts: usize): i32 {
  let found = 0;
  clear(slots, usize(size) << 2);
  for (let row = 0; row < count; row++) {
    const start = item(starts, row);
    const length = item(ends, row) - start;
    let slot = i32(hashOf(start, start + length)) & (size - 1);
    let earlier: i32;
    while ((earlier = i32(item(slots, slot)) - 1) >= 0) {
      const known = item(starts, earlier);
      if (item(ends, earlier) - known == length && isSame(known, start, length)) break;
      slot = (slot + 1) & (size - 1);
    }
    if (earlier >= 0) setItem(codes, row, item(codes, earlier));
    else {
      setItem(slots, slot, row + 1);
      setItem(firsts, found, row);
      setItem(codes, row, found++);
    }
  }
  return found;
}
