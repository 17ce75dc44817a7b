// Finds the cells of rows as RFC 4180 writes them. loose.ts brings other rows into that form.
import { before64, CR, equal16, equal64, hasEither64, item, LF, listBits, listGaps, setItem } from './blocks';
import { endOfLooseRows } from './loose';
import { endOfLines } from './lines';

const HAS_QUOTES = 1;
const HAS_DOUBLED_QUOTES = 2;
const HAS_RETURNS = 4;
const HAS_INNER_LINES = 8;

/** Bit i is the parity of bits 0 to i: it is set from an opening quote up to, but not at, its closing one. */
@inline function parities(bits: u64): u64 {
  let x = bits ^ (bits << 1);
  x ^= x << 2;
  x ^= x << 4;
  x ^= x << 8;
  x ^= x << 16;
  return x ^ (x << 32);
}

/** After the last row that is surely whole; `start` if there is none. */
export function endOfRows(start: usize, end: usize, separator: u8, quote: u8): usize {
  let found = start;
  let wasInside: u64 = 0;
  let wasBound: u64 = 1;
  let at = start;
  while (at < end && !hasEither64(at, quote, quote)) at += 64;
  if (at >= end) return endOfLines(start, end, true);
  for (at = start; at < end; at += 64) {
    const valid = before64(at, end);
    const quotes = equal64(at, quote) & valid;
    const lineEnds = equal64(at, LF) & valid;
    const inside = parities(quotes) ^ wasInside;
    const bounds = equal64(at, separator) | lineEnds | quotes;
    // Parity tells the truth so long as each quote that it takes to open stands first in its cell, or is doubled.
    if ((quotes & inside & ~((bounds << 1) | wasBound)) != 0) return endOfLooseRows(found, end, separator, quote);
    if ((lineEnds & ~inside) != 0) found = at + 64 - usize(clz(lineEnds & ~inside));
    wasInside = u64(i64(inside) >> 63);
    wasBound = bounds >> 63;
  }
  return endOfLooseRows(found, end, separator, quote);
}

/**
 * Lists in `marks` the place before the first cell, and then the separator or line end after each. The text ends with
 * a line end. Returns the number of rows, or -1 for another width, a stray or open quote or a lone CR.
 * `findings` gets the flags.
 */
export function scanDelimited(
  start: usize,
  end: usize,
  separator: u8,
  quote: u8,
  width: i32,
  marks: usize,
  findings: usize,
): i32 {
  store<u32>(marks, start - 1);
  let to = marks + 4;
  let rows = 0;
  let flags = 0;
  // What the last byte of the block before was: within quotes (all bits), a cell's end, a closing quote, a CR.
  let wasInside: u64 = 0;
  let wasEnd: u64 = 1;
  let wasClosing: u64 = 0;
  let wasReturn: u64 = 0;
  for (let at = start; at < end; at += 64) {
    const valid = before64(at, end);
    let lineEnds = equal64(at, LF) & valid;
    let ends = (equal64(at, separator) & valid) | lineEnds;
    if (hasEither64(at, quote, CR) || (wasInside | wasClosing | wasReturn) != 0) {
      const allReturns = equal64(at, CR) & valid;
      const quotes = equal64(at, quote) & valid;
      const inside = parities(quotes) ^ wasInside;
      const returns = allReturns & ~inside;
      const opening = quotes & inside;
      const closing = quotes & ~inside;
      const afterClosing = (closing << 1) | wasClosing;
      ends &= ~inside;
      const strays = (opening & ~((ends << 1) | wasEnd | afterClosing)) | (afterClosing & ~(ends | returns | opening));
      if ((strays | (((returns << 1) | wasReturn) & ~lineEnds)) != 0) return -1;
      flags |= i32(quotes != 0) * HAS_QUOTES;
      flags |= i32((afterClosing & opening) != 0) * HAS_DOUBLED_QUOTES;
      flags |= i32(returns != 0) * HAS_RETURNS;
      flags |= i32(((lineEnds | allReturns) & inside) != 0) * HAS_INNER_LINES;
      lineEnds &= ~inside;
      wasInside = u64(i64(inside) >> 63);
      wasClosing = closing >> 63;
      wasReturn = returns >> 63;
    }
    wasEnd = ends >> 63;
    rows += i32(popcnt(lineEnds));
    to = listBits(to, at, ends);
  }
  if (wasInside != 0 || u64((to - marks - 4) >> 2) != u64(rows) * u64(width)) return -1;
  for (let row = 1; row <= rows; row++) if (load<u8>(item(marks, row * width)) != LF) return -1;
  setItem(findings, 0, flags);
  return rows;
}

/** Copies a cell with each doubled quote halved. Returns the end of the copy. */
function undouble(start: usize, end: usize, quote: u8, copy: usize): usize {
  let to = copy;
  for (let at = start; at < end; at++) {
    const byte = load<u8>(at);
    store<u8>(to++, byte);
    if (byte == quote) at++;
  }
  return to;
}

/** Lists the start and end of each cell's content. Where quotes were doubled, that is a copy, `shift` bytes further on. */
export function listCells(marks: usize, width: i32, rows: i32, flags: i32, quote: u8, shift: usize, cells: usize): void {
  const last = cells + (usize(rows * width) << 3);
  listGaps(marks, rows * width, cells);
  if (flags & HAS_RETURNS) {
    for (let cell = cells + (usize(width - 1) << 3); cell < last; cell += usize(width) << 3) {
      const end = load<u32>(cell, 4);
      store<u32>(cell, end - u32(load<u8>(end - 1) == CR && end > load<u32>(cell)), 4);
    }
  }
  if (!(flags & HAS_QUOTES)) return;
  for (let cell = cells; cell < last; cell += 8) {
    const trim = u32(load<u8>(load<u32>(cell)) == quote);
    store<u32>(cell, load<u32>(cell) + trim);
    store<u32>(cell, load<u32>(cell, 4) - trim, 4);
  }
  if (!(flags & HAS_DOUBLED_QUOTES)) return;
  for (let cell = cells; cell < last; cell += 8) {
    const start = load<u32>(cell);
    const end = load<u32>(cell, 4);
    if (end - start <= 16 && u32(ctz(equal16(start, quote))) >= end - start) continue;
    store<u32>(cell, start + shift);
    store<u32>(cell, undouble(start, end, quote, start + shift), 4);
  }
}

export function cutCells(cells: usize, width: i32, column: i32, rows: i32, starts: usize, ends: usize): void {
  for (let row = 0, cell = cells + (usize(column) << 3); row < rows; row++, cell += usize(width) << 3) {
    setItem(starts, row, load<u32>(cell));
    setItem(ends, row, load<u32>(cell, 4));
  }
}
