// Questions about 16 or 64 bytes at once, answered with a bit for each byte. Only this file uses SIMD: the build
// compiles the routines a second time without it, and translates that to JavaScript.
// Every routine may read 64 bytes past its input and write 64 past its output. The workspace leaves room for that.

export const TAB: u8 = 9;
export const LF: u8 = 10;
export const CR: u8 = 13;
export const SPACE: u8 = 32;
export const QUOTE: u8 = 34;
export const MINUS: u8 = 45;
export const POINT: u8 = 46;
export const ZERO: u8 = 48;

/** Which of 16 bytes are from `least` to `most`. */
@inline export function between16(at: usize, least: u8, most: u8): u32 {
  if (ASC_FEATURE_SIMD) {
    return i8x16.bitmask(i8x16.le_u(i8x16.sub(v128.load(at), i8x16.splat(least)), i8x16.splat(most - least)));
  }
  let bits: u32 = 0;
  for (let i: u32 = 0; i < 16; i++) bits |= u32(load<u8>(at + i) >= least && load<u8>(at + i) <= most) << i;
  return bits;
}

@inline export function equal16(at: usize, byte: u8): u32 {
  if (ASC_FEATURE_SIMD) return i8x16.bitmask(i8x16.eq(v128.load(at), i8x16.splat(byte)));
  return between16(at, byte, byte);
}

/** Which of 16 bytes are from `least` to `most`, or are one more. */
@inline export function among16(at: usize, least: u8, most: u8, other: u8): u32 {
  if (ASC_FEATURE_SIMD) {
    const isBetween = i8x16.le_u(i8x16.sub(v128.load(at), i8x16.splat(least)), i8x16.splat(most - least));
    return i8x16.bitmask(v128.or(isBetween, i8x16.eq(v128.load(at), i8x16.splat(other))));
  }
  return between16(at, least, most) | equal16(at, other);
}

/** Which of 16 bytes are one byte in one place, and another in another. */
@inline export function equalTwice16(at: usize, byte: u8, otherAt: usize, other: u8): u32 {
  if (ASC_FEATURE_SIMD) {
    return i8x16.bitmask(v128.and(i8x16.eq(v128.load(at), i8x16.splat(byte)), i8x16.eq(v128.load(otherAt), i8x16.splat(other))));
  }
  return equal16(at, byte) & equal16(otherAt, other);
}

@inline export function high16(at: usize): u32 {
  if (ASC_FEATURE_SIMD) return i8x16.bitmask(v128.load(at));
  return between16(at, 128, 255);
}

/** Which of 16 bytes are the same in two places. */
@inline function same16(left: usize, right: usize): u32 {
  if (ASC_FEATURE_SIMD) return i8x16.bitmask(i8x16.eq(v128.load(left), v128.load(right)));
  let bits: u32 = 0;
  for (let i: u32 = 0; i < 16; i++) bits |= u32(load<u8>(left + i) == load<u8>(right + i)) << i;
  return bits;
}

@inline export function isSame(left: usize, right: usize, length: usize): bool {
  let done: usize = 0;
  for (; done + 16 < length; done += 16) if (same16(left + done, right + done) != 0xffff) return false;
  return done + ctz(~same16(left + done, right + done)) >= length;
}

@inline export function equal64(at: usize, byte: u8): u64 {
  const low = equal16(at, byte) | (equal16(at + 16, byte) << 16);
  return u64(low) | (u64(equal16(at + 32, byte) | (equal16(at + 48, byte) << 16)) << 32);
}

@inline export function hasHigh64(at: usize): bool {
  if (ASC_FEATURE_SIMD) {
    const all = v128.or(v128.or(v128.load(at), v128.load(at, 16)), v128.or(v128.load(at, 32), v128.load(at, 48)));
    return i8x16.bitmask(all) != 0;
  }
  return (high16(at) | high16(at + 16) | high16(at + 32) | high16(at + 48)) != 0;
}

/** Whether any of 64 bytes is one of two. */
@inline export function hasEither64(at: usize, one: u8, other: u8): bool {
  if (ASC_FEATURE_SIMD) {
    const x = i8x16.splat(one);
    const y = i8x16.splat(other);
    const a = v128.or(i8x16.eq(v128.load(at), x), i8x16.eq(v128.load(at), y));
    const b = v128.or(i8x16.eq(v128.load(at, 16), x), i8x16.eq(v128.load(at, 16), y));
    const c = v128.or(i8x16.eq(v128.load(at, 32), x), i8x16.eq(v128.load(at, 32), y));
    const d = v128.or(i8x16.eq(v128.load(at, 48), x), i8x16.eq(v128.load(at, 48), y));
    return v128.any_true(v128.or(v128.or(a, b), v128.or(c, d)));
  }
  return (equal64(at, one) | equal64(at, other)) != 0;
}

/** Returns the end of the copy. The two must not overlap. */
@inline export function copy(to: usize, start: usize, end: usize): usize {
  const length = end - start;
  if (ASC_FEATURE_SIMD) {
    v128.store(to, v128.load(start));
    for (let done: usize = 16; done < length; done += 16) v128.store(to + done, v128.load(start + done));
  } else {
    for (let done: usize = 0; done < length; done++) store<u8>(to + done, load<u8>(start + done));
  }
  return to + length;
}

/** The size is a multiple of four. */
@inline export function clear(start: usize, size: usize): void {
  if (ASC_FEATURE_SIMD) memory.fill(start, 0, size);
  else for (let done: usize = 0; done < size; done += 4) store<u32>(start + done, 0);
}

/** Appends `base + i` to a list for each bit i. Four at a time, since a loop that ends on the last is mispredicted. */
@inline export function listBits(list: usize, base: usize, bits: u64): usize {
  const end = list + (usize(popcnt(bits)) << 2);
  let rest = bits;
  let to = list;
  do {
    store<u32>(to, base + u32(ctz(rest)));
    rest &= rest - 1;
    store<u32>(to, base + u32(ctz(rest)), 4);
    rest &= rest - 1;
    store<u32>(to, base + u32(ctz(rest)), 8);
    rest &= rest - 1;
    store<u32>(to, base + u32(ctz(rest)), 12);
    rest &= rest - 1;
    to += 16;
  } while (to < end);
  return end;
}

/** Lists the start and end of what lies between each mark and the next. */
@inline export function listGaps(marks: usize, count: i32, gaps: usize): void {
  if (ASC_FEATURE_SIMD) {
    for (let at: usize = 0; at < usize(count) << 2; at += 16) {
      const starts = i32x4.add(v128.load(marks + at), i32x4.splat(1));
      const ends = v128.load(marks + at, 4);
      v128.store(gaps + (at << 1), v128.shuffle<i32>(starts, ends, 0, 4, 1, 5));
      v128.store(gaps + (at << 1), v128.shuffle<i32>(starts, ends, 2, 6, 3, 7), 16);
    }
  } else {
    for (let gap = 0; gap < count; gap++) {
      setItem(gaps, 2 * gap, item(marks, gap) + 1);
      setItem(gaps, 2 * gap + 1, item(marks, gap + 1));
    }
  }
}

/** The bits of a block of 64 that stand before `end`. */
@inline export function before64(at: usize, end: usize): u64 {
  return end - at >= 64 ? ~u64(0) : (u64(1) << (end - at)) - 1;
}

// The translation to JavaScript takes a load or store to be aligned, unless it is told otherwise as here.
@inline export function eightAt(at: usize): u64 {
  return load<u64>(at, 0, 1);
}

@inline export function setEight(at: usize, bytes: u64): void {
  store<u64>(at, bytes, 0, 1);
}

@inline export function item(list: usize, index: i32): usize {
  return load<u32>(list + (usize(index) << 2));
}

@inline export function setItem(list: usize, index: i32, value: usize): void {
  store<u32>(list + (usize(index) << 2), value);
}
