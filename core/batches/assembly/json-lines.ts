// Finds the members of JSON Lines that hold one object each. Whatever could be an error is left to the format's reader.
import { between16, clear, CR, equal16, isSame, LF, MINUS, POINT, QUOTE, setItem, SPACE, TAB, ZERO } from './blocks';

const COMMA: u8 = 44;
const COLON: u8 = 58;
const OPEN_LIST: u8 = 91;
const BACKSLASH: u8 = 92;
const OPEN_OBJECT: u8 = 123;
const CLOSE_OBJECT: u8 = 125;
const DEEPEST = 16;
const MOST_NAMES = 64;

// The kinds of value, as bits. A member that is absent has 0.
const PLAIN_STRING = 1;
const NUMBER = 2;
const OTHER = 4;

// What is known of a column: the text that last led to its value, its name, and the kinds that it holds.
const LEAD_START = 0;
const LEAD_LENGTH = 4;
const NAME_START = 8;
const NAME_END = 12;
const KINDS = 16;
const FACTS = 20;

@inline function afterSpace(start: usize): usize {
  let at = start;
  while (load<u8>(at) == SPACE || load<u8>(at) == TAB) at++;
  return at;
}

/** The text is followed by a line end, which stops each of these loops. */
@inline function afterDigits(start: usize): usize {
  let at = start;
  let run: u32;
  do {
    run = ctz(~between16(at, ZERO, ZERO + 9));
    at += run;
  } while (run == 16);
  return at;
}

/** Returns 0 where there is no number. One with an exponent may be out of range, and so is left to the reader. */
@inline function afterNumber(start: usize): usize {
  const first = start + usize(load<u8>(start) == MINUS);
  const point = afterDigits(first);
  if (point == first || (load<u8>(first) == ZERO && point > first + 1)) return 0;
  if (load<u8>(point) != POINT) return point;
  const end = afterDigits(point + 1);
  return end == point + 1 ? 0 : end;
}

/** The next quote, backslash or control character. */
@inline function afterPlain(start: usize): usize {
  let at = start;
  let run: u32;
  do {
    run = ctz(equal16(at, QUOTE) | equal16(at, BACKSLASH) | between16(at, 0, 31) | 0x10000);
    at += run;
  } while (run == 16);
  return at;
}

/** From the end of a string's plain text to after its closing quote; or 0. A surrogate is left to the reader. */
function afterEscapes(start: usize): usize {
  let at = start;
  while (load<u8>(at) == BACKSLASH) {
    const letter = load<u8>(at, 1);
    if (letter == 0x75) {
      const digits = between16(at, ZERO, ZERO + 9) | between16(at, 0x41, 0x46) | between16(at, 0x61, 0x66);
      if ((digits & 0x3c) != 0x3c || ((load<u8>(at, 2) | 0x20) == 0x64 && load<u8>(at, 3) > ZERO + 7)) return 0;
    } else {
      const isLetter = letter == 0x62 || letter == 0x66 || letter == 0x6e || letter == 0x72 || letter == 0x74;
      if (!isLetter && letter != QUOTE && letter != BACKSLASH && letter != 0x2f) return 0;
    }
    at = afterPlain(at + 2);
  }
  return load<u8>(at) == QUOTE ? at + 1 : 0;
}

/** After `true`, `null` or `false`; or 0. */
@inline function afterWord(at: usize): usize {
  const word = load<u32>(at, 0, 1);
  if (word == 0x65757274 || word == 0x6c6c756e) return at + 4;
  return word == 0x736c6166 && load<u8>(at, 4) == 0x65 ? at + 5 : 0;
}

/** Whether a name, with its closing quote, starts at any of some places. */
@inline function isAmong(name: usize, length: usize, places: usize, last: usize): bool {
  for (let place = places; place < last; place += 4) if (isSame(load<u32>(place), name, length)) return true;
  return false;
}

/** After any value; or 0. From `names` on there is room to list those of the objects that are open. */
function afterValue(start: usize, depth: i32, names: usize): usize {
  const first = load<u8>(start);
  if (first == QUOTE) return afterEscapes(afterPlain(start + 1));
  if (first != OPEN_LIST && first != OPEN_OBJECT) return first <= ZERO + 9 ? afterNumber(start) : afterWord(start);
  // Each closing bracket stands two after its opening one.
  let at = afterSpace(start + 1);
  if (load<u8>(at) == first + 2) return at + 1;
  let last = names;
  while (depth < DEEPEST) {
    if (first == OPEN_OBJECT) {
      if (load<u8>(at) != QUOTE || last == names + 4 * MOST_NAMES) break;
      const end = afterPlain(at + 1);
      if (load<u8>(end) != QUOTE || isAmong(at, end + 1 - at, names, last)) break;
      store<u32>(last, at);
      last += 4;
      if (load<u8>((at = afterSpace(end + 1))) != COLON) break;
      at = afterSpace(at + 1);
    }
    if ((at = afterValue(at, depth + 1, last)) == 0) break;
    at = afterSpace(at);
    if (load<u8>(at) == first + 2) return at + 1;
    if (load<u8>(at) != COMMA) break;
    at = afterSpace(at + 1);
  }
  return 0;
}

/** Reads a name and its colon. Returns the number of its column, which is `width` for a new one; or -1. */
function readLead(start: usize, columns: usize, width: i32): i32 {
  const name = afterSpace(start) + 1;
  if (load<u8>(name - 1) != QUOTE) return -1;
  const end = afterPlain(name);
  if (load<u8>(end) != QUOTE || load<u8>(afterSpace(end + 1)) != COLON) return -1;
  let column = 0;
  let facts = columns;
  for (; column < width; column++, facts += FACTS) {
    const known = load<u32>(facts, NAME_START);
    if (load<u32>(facts, NAME_END) - known == end - name && isSame(known, name, end - name)) break;
  }
  store<u32>(facts, start, LEAD_START);
  store<u32>(facts, afterSpace(afterSpace(end + 1) + 1) - start, LEAD_LENGTH);
  store<u32>(facts, name, NAME_START);
  store<u32>(facts, end, NAME_END);
  return column;
}

/**
 * Returns the number of columns, at most `most`; or -1. `columns`, which must be zeroed, gets the facts of each.
 * `cells` gets, for each column, three lists of `rows` numbers: starts, ends and kinds. A plain string loses its quotes.
 * `bounds` gets the start of each line and the end of the last, and then 1 if all have the same names in the same order.
 * `names` is 4 KiB to work in.
 */
export function scanJsonLines(start: usize, rows: i32, most: i32, columns: usize, cells: usize, bounds: usize, names: usize): i32 {
  const list = usize(rows) << 2;
  let width = 0;
  let areAlike = true;
  let at = start;
  for (let row = 0; row < rows; row++) {
    setItem(bounds, row, at);
    if (load<u8>(at) != OPEN_OBJECT) return -1;
    let column = 0;
    do {
      let facts = columns + usize(column * FACTS);
      at++;
      if (column == width || !isSame(at, load<u32>(facts, LEAD_START), load<u32>(facts, LEAD_LENGTH))) {
        const expected = column;
        column = readLead(at, columns, width);
        if (column < 0 || column == most) return -1;
        if (column != expected || (column == width && row > 0)) areAlike = false;
        if (column == width) clear(cells + usize(width++) * 3 * list, 3 * list);
        facts = columns + usize(column * FACTS);
      }
      at += load<u32>(facts, LEAD_LENGTH);
      const cell = cells + usize(column) * 3 * list + (usize(row) << 2);
      let kind = NUMBER;
      let end: usize;
      if (load<u8>(at) == QUOTE && load<u8>((end = afterPlain(at + 1))) == QUOTE) {
        kind = PLAIN_STRING;
        store<u32>(cell, at + 1);
        at = end + 1;
      } else {
        if (load<u8>(at) > ZERO + 9 || load<u8>(at) == QUOTE) kind = OTHER;
        store<u32>(cell, at);
        at = end = kind == NUMBER ? afterNumber(at) : afterValue(at, 0, names);
      }
      if (at == 0 || load<u32>(cell + 2 * list) != 0) return -1;
      store<u32>(cell + list, end);
      store<u32>(cell + 2 * list, kind);
      store<u32>(facts, load<u32>(facts, KINDS) | kind, KINDS);
      if (load<u8>(at) <= SPACE) at = afterSpace(at);
      column++;
    } while (load<u8>(at) == COMMA);
    if (column != width) areAlike = false;
    if (load<u8>(at++) != CLOSE_OBJECT) return -1;
    if (load<u8>(at) == CR) at++;
    if (load<u8>(at++) != LF) return -1;
  }
  setItem(bounds, rows, at);
  setItem(bounds, rows + 1, usize(areAlike));
  return width;
}
