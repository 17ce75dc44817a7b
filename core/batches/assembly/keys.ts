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

/** The first so many of eight bytes, which may be none or more than eight. */
@inline function leading(bytes: u64, count: i32): u64 {
  return select<u64>(bytes, select<u64>(bytes & ~(u64.MAX_VALUE << (u64(count) << 3)), 0, count > 0), count >= 8);
}

/** For each text, the last three of four numbers: up to 11 bytes and their count; or else its hash, anything, and -1. */
export function printKeys(starts: usize, ends: usize, count: i32, prints: usize): void {
  for (let row = 0; row < count; row++) {
    const start = item(starts, row);
    const length = i32(item(ends, row) - start);
    const print = prints + (usize(row) << 4);
    store<u64>(print, length > 11 ? u64(hashOf(start, start + length)) : leading(eightAt(start), length), 4);
    store<i32>(print, length > 11 ? -1 : i32(leading(eightAt(start + 8), length - 8)) | (length << 24), 12);
  }
}

/**
 * Numbers the different texts in order of first appearance, and returns how many there are, or -1 if they would fill
 * more than half of the slots. `codes` gets the number of each row's text, and `firsts` the first row of each text.
 * There are `size` slots, a power of two, each of three numbers: the start and length of a text, and one more than its own.
 */
export function findDistinct(starts: usize, ends: usize, count: i32, slots: usize, size: i32, codes: usize, firsts: usize): i32 {
  let found = 0;
  clear(slots, usize(size) * 12);
  for (let row = 0; row < count; row++) {
    const start = item(starts, row);
    const length = item(ends, row) - start;
    let index = hashOf(start, start + length);
    let slot: usize;
    do slot = slots + (index++ & (size - 1)) * 12;
    while (load<u32>(slot, 8) != 0 && !(load<u32>(slot, 4) == length && isSame(load<u32>(slot), start, length)));
    if (load<u32>(slot, 8) == 0) {
      if (2 * found == size) return -1;
      store<u32>(slot, start);
      store<u32>(slot, length, 4);
      setItem(firsts, found, row);
      store<u32>(slot, ++found, 8);
    }
    setItem(codes, row, load<u32>(slot, 8) - 1);
  }
  return found;
}
