// Small decimals from bytes and to bytes. A number is a whole count of units in a double, and NaN marks any other cell.
import { between16, eightAt, equal16, high16, item, MINUS, POINT, setEight, setItem, ZERO } from './blocks';

const MOST_DIGITS = 15;
const MAX_SAFE: f64 = 9007199254740991;
const EACH_BYTE: u64 = 0x0101010101010101;
const ZEROS: u64 = EACH_BYTE * 0x30;

/** The number that eight digits spell, one in each byte and the first in the lowest. */
@inline function fromDigits(digits: u64): i32 {
  const pairs = ((digits * (10 * 0x100 + 1)) >> 8) & 0x00ff00ff00ff00ff;
  const fours = ((pairs * (100 * 0x10000 + 1)) >> 16) & 0x0000ffff0000ffff;
  return i32((fours * (u64(10000) * 0x100000000 + 1)) >> 32);
}

/** The reverse, for a number below 10^8. Each product and shift divides exactly in the range that it is used for. */
@inline function toDigits(number: u32): u64 {
  const fours = u64(number / 10000) | (u64(number % 10000) << 32);
  const hundreds = ((fours * 10486) >> 20) & 0x0000007f0000007f;
  const pairs = hundreds | ((fours - hundreds * 100) << 16);
  const tens = ((pairs * 103) >> 10) & 0x000f000f000f000f;
  return tens | ((pairs - tens * 10) << 8);
}

/** Reads a cell of any length a byte at a time. `place` gets its number of decimal places. */
function readLong(start: usize, end: usize, place: usize): f64 {
  let units: i64 = 0;
  let point: usize = 0;
  if (end - start > usize(MOST_DIGITS + 1)) return NaN;
  for (let at = start; at < end; at++) {
    const digit = u32(load<u8>(at)) - ZERO;
    if (digit <= 9) units = units * 10 + digit;
    else if (load<u8>(at) == POINT && point == 0 && at > start && at + 1 < end) point = at;
    else return NaN;
  }
  store<u8>(place, point == 0 ? 0 : end - point - 1);
  return f64(units) < 1e15 ? f64(units) : NaN;
}

/**
 * Reads each cell of the form -?\d+(\.\d+)? into `units`, and its number of decimal places into `places`.
 * Returns a bit for each number of places that was met, and bit 31 if any cell has another form.
 */
export function readDecimals(starts: usize, ends: usize, count: i32, units: usize, places: usize): i32 {
  let met = 0;
  for (let row = 0; row < count; row++) {
    const end = item(ends, row);
    const sign = usize(load<u8>(item(starts, row)) == MINUS);
    const length = end - item(starts, row) - sign;
    let size: f64 = NaN;
    let scale: u32 = 0;
    if (length - 1 < 8) {
      const unused = u64(8 - length) << 3;
      let digits = ((eightAt(end - 8) ^ ZEROS) >> unused) << unused;
      // The top bit of each byte that is no digit.
      const others = (((digits & (EACH_BYTE * 0x7f)) + EACH_BYTE * 0x76) | digits) & (EACH_BYTE * 0x80);
      if (others == 0) size = f64(fromDigits(digits));
      else {
        const point = ctz(others) - 7;
        if (popcnt(others) == 1 && u8(digits >> point) == (POINT ^ ZERO) && point > unused && point < 56) {
          const below = (u64(1) << point) - 1;
          digits = ((digits & below) << 8) | (digits & (~below << 8));
          size = f64(fromDigits(digits));
          scale = u32(56 - point) >> 3;
        }
      }
    } else if (i32(length) > 0) {
      size = readLong(end - length, end, places + row);
      if (size == size) scale = load<u8>(places + row);
    }
    store<u8>(places + row, scale);
    // Adding zero turns -0 into 0.
    store<f64>(units + (usize(row) << 3), size * f64(1 - (i32(sign) << 1)) + 0);
    met |= 1 << (size == size ? scale : 31);
  }
  return met;
}

/** Multiplies each number by the factor for its count of places. One that is then not safe becomes NaN. */
export function alignDecimals(units: usize, places: usize, count: i32, factors: usize): void {
  for (let row = 0; row < count; row++) {
    const at = units + (usize(row) << 3);
    const aligned = load<f64>(at) * load<f64>(factors + (usize(load<u8>(places + row)) << 3));
    store<f64>(at, abs(aligned) <= MAX_SAFE ? aligned : NaN);
  }
}

/**
 * For cells in any spelling. `units` gets the number that a cell's digits spell, whatever stands around and among them.
 * `shapes` gets a copy of the cell, 32 bytes apart, with a 1 for each digit from the first that is not 0.
 * One that is too long has no shape. All that are plainly words have the same: those with a small letter other than `e`,
 * and those of ASCII with no digit or dash.
 */
export function readShapes(starts: usize, ends: usize, count: i32, units: usize, shapes: usize, shapeEnds: usize): void {
  for (let row = 0; row < count; row++) {
    const start = item(starts, row);
    const end = item(ends, row);
    let to = shapes + (usize(row) << 5);
    let number: i64 = 0;
    let digits = 0;
    const letters = between16(start, 0x61, 0x7a) & ~equal16(start, 0x65);
    const signs = between16(start, ZERO, ZERO + 9) | equal16(start, MINUS) | high16(start);
    const isWord = usize(ctz(letters | 0x10000)) < min<usize>(end - start, 16) || usize(ctz(signs | 0x10000)) >= end - start;
    if (isWord && start < end) store<u8>(to++, 0x78);
    else if (end - start <= 32) {
      for (let at = start; at < end; at++) {
        const byte = u32(load<u8>(at));
        const isDigit = byte - ZERO <= 9;
        number = select<i64>(number * 10 + (byte - ZERO), number, isDigit);
        digits += i32(isDigit);
        store<u8>(to++, select<u32>(ZERO + u32(number != 0), byte, isDigit));
      }
    }
    store<f64>(units + (usize(row) << 3), digits <= MOST_DIGITS ? f64(number) : NaN);
    setItem(shapeEnds, row, to);
  }
}

/** Writes each number, with no zeros after its last decimal, in 32 bytes of its own. `scale` is at most 15. */
export function printDecimals(units: usize, count: i32, scale: i32, text: usize, starts: usize, ends: usize): void {
  for (let row = 0; row < count; row++) {
    const number = load<f64>(units + (usize(row) << 3));
    const size = number == number ? u64(i64(abs(number))) : 0;
    const high = size < 100000000 ? 0 : toDigits(u32(size / 100000000));
    const low = toDigits(u32(size % 100000000));
    const first = text + (usize(row) << 5) + 1;
    const point = first + 16 - scale;
    setEight(first, high | ZEROS);
    setEight(first + 8, low | ZEROS);
    const leading = usize(high != 0 ? ctz(high) : 64 + ctz(low)) >> 3;
    const trailing = i32(low != 0 ? clz(low) : 64 + clz(high)) >> 3;
    const start = min(first + leading, point - 1);
    const decimals = eightAt(point);
    setEight(point + 9, eightAt(point + 8));
    setEight(point + 1, decimals);
    store<u8>(point, POINT);
    store<u8>(start - 1, MINUS);
    setItem(starts, row, start - usize(number < 0));
    setItem(ends, row, trailing >= scale ? point : point + 1 + scale - trailing);
  }
}

/**
 * Writes each quotient `units / (divisor * factor)` as it is printed, in 48 bytes of its own: rounded at 14 places or 15
 * digits, whichever keeps more. A start of 0 is left where the divisor is too large, or the digits might end further on.
 * Below 10^11 it cannot bring a quotient so near a power of ten, or a tie, that rounding would carry or have to choose.
 */
export function printQuotients(units: usize, divisors: usize, count: i32, factor: f64, text: usize, starts: usize, ends: usize): void {
  for (let row = 0; row < count; row++) {
    const number = load<f64>(units + (usize(row) << 3));
    const divisor = load<f64>(divisors + (usize(row) << 3)) * factor;
    setItem(starts, row, 0);
    setItem(ends, row, 0);
    if (!(divisor < 1e11)) continue;
    const bottom = u64(i64(divisor));
    if (ctz(bottom) > 14 || bottom % 30517578125 == 0) continue;
    const top = u64(i64(abs(number)));
    const whole = top / bottom;
    let rest = top - whole * bottom;
    const high = whole < 100000000 ? 0 : toDigits(u32(whole / 100000000));
    const low = toDigits(u32(whole % 100000000));
    const point = text + 48 * usize(row) + 17;
    setEight(point - 16, high | ZEROS);
    setEight(point - 8, low | ZEROS);
    const start = min(point - 16 + (usize(high != 0 ? ctz(high) : 64 + ctz(low)) >> 3), point - 1);
    store<u8>(start - 1, MINUS);
    store<u8>(point, POINT);
    let end = point;
    if (rest != 0) {
      for (end++; whole == 0 && rest * 10 < bottom; rest *= 10) store<u8>(end++, ZERO);
      const early = (rest * 100000000) / bottom;
      rest = rest * 100000000 - early * bottom;
      const late = whole == 0 ? (rest * 20000000 + bottom) / (2 * bottom) * 10 : (rest * 2000000 + bottom) / (2 * bottom) * 100;
      const first = toDigits(u32(early + late / 100000000));
      const second = toDigits(u32(late % 100000000));
      setEight(end, first | ZEROS);
      setEight(end + 8, second | ZEROS);
      end += 16 - (usize(second != 0 ? clz(second) : 64 + clz(first)) >> 3);
    }
    setItem(starts, row, start - usize(number < 0));
    setItem(ends, row, end);
  }
}
