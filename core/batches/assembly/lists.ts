// Chooses, places and counts the items of lists.
import { before64, clear, equal64, item, listBits, setItem } from './blocks';

const MAX_SAFE: f64 = 9007199254740991;

/** Each item has `size` bytes: 1, 4 or 8. */
export function pick(list: usize, size: i32, rows: usize, count: i32, to: usize): void {
  if (size == 1) for (let at = 0; at < count; at++) store<u8>(to + at, load<u8>(list + item(rows, at)));
  else if (size == 4) for (let at = 0; at < count; at++) setItem(to, at, item(list, i32(item(rows, at))));
  else for (let at = 0; at < count; at++) store<f64>(to + (usize(at) << 3), load<f64>(list + (item(rows, at) << 3)));
}

/** The reverse, for items of 1 or 4 bytes. */
export function scatter(list: usize, size: i32, rows: usize, count: i32, to: usize): void {
  if (size == 1) for (let at = 0; at < count; at++) store<u8>(to + item(rows, at), load<u8>(list + at));
  else for (let at = 0; at < count; at++) setItem(to, i32(item(rows, at)), item(list, at));
}

export function countFrom(first: i32, step: i32, count: i32, to: usize): void {
  for (let at = 0; at < count; at++) setItem(to, at, first + step * at);
}

/** Lists the indexes at which there is this byte, and returns how many. */
export function findByte(list: usize, count: i32, byte: u8, rows: usize): i32 {
  let to = rows;
  for (let at: usize = 0; at < usize(count); at += 64) to = listBits(to, at, equal64(list + at, byte) & before64(at, count));
  return i32((to - rows) >> 2);
}

/** Lists the rows that do not hold a whole number from `least` up that is safe, and returns how many. */
export function findMisfits(units: usize, count: i32, least: f64, rows: usize): i32 {
  let found = 0;
  for (let row = 0; row < count; row++) {
    const unit = load<f64>(units + (usize(row) << 3));
    if (!(unit >= least && unit <= MAX_SAFE && floor(unit) == unit)) setItem(rows, found++, row);
  }
  return found;
}

/** As `findDistinct`, for numbers below `size`. `slots` has room for so many. */
export function renumber(numbers: usize, count: i32, slots: usize, size: i32, codes: usize, firsts: usize): i32 {
  let found = 0;
  clear(slots, usize(size) << 2);
  for (let row = 0; row < count; row++) {
    const number = i32(item(numbers, row));
    if (item(slots, number) == 0) {
      setItem(firsts, found, row);
      setItem(slots, number, ++found);
    }
    setItem(codes, row, item(slots, number) - 1);
  }
  return found;
}

/** Adds each number that is not NaN to the count and sum of its group. Returns the sum of their sizes. */
export function tallySums(units: usize, codes: usize, count: i32, tallies: usize): f64 {
  let sizes: f64 = 0;
  for (let row = 0; row < count; row++) {
    const unit = load<f64>(units + (usize(row) << 3));
    const at = tallies + (item(codes, row) << 4);
    if (unit != unit) continue;
    store<f64>(at, load<f64>(at) + 1);
    store<f64>(at, load<f64>(at, 8) + unit, 8);
    sizes += abs(unit);
  }
  return sizes;
}
