// Rows as people write them: spaces around a quoted cell, a quote within an unquoted one, blank lines, CR as a line end.
import { copy, CR, LF, setItem, SPACE, TAB } from './blocks';
import { countLines } from './lines';

@inline function endsCell(byte: u8, separator: u8): bool {
  return byte == separator || byte == LF || byte == CR;
}

@inline function afterBlanks(start: usize, end: usize, separator: u8): usize {
  let at = start;
  while (at < end && (load<u8>(at) == SPACE || load<u8>(at) == TAB) && load<u8>(at) != separator) at++;
  return at;
}

/** From an opening quote to after the one that closes it. Past `end` if there is none. */
@inline function afterQuoted(start: usize, end: usize, quote: u8): usize {
  let at = start;
  do {
    at++;
    while (at < end && load<u8>(at) != quote) at++;
    at++;
  } while (at < end && load<u8>(at) == quote);
  return at;
}

function copyQuoted(place: usize, start: usize, end: usize, quote: u8): usize {
  let to = place;
  store<u8>(to++, quote);
  for (let at = start; at < end; at++) {
    if (load<u8>(at) == quote) store<u8>(to++, quote);
    store<u8>(to++, load<u8>(at));
  }
  store<u8>(to, quote);
  return to + 1;
}

/** After the last row that is surely whole; `start` if there is none. */
export function endOfLooseRows(start: usize, end: usize, separator: u8, quote: u8): usize {
  let found = start;
  for (let at = start; at < end; at++) {
    at = afterBlanks(at, end, separator);
    if (load<u8>(at) == quote) at = afterQuoted(at, end, quote);
    while (at < end && !endsCell(load<u8>(at), separator)) at++;
    if (at < end && (load<u8>(at) == LF || (load<u8>(at) == CR && at + 1 < end))) found = at + 1;
  }
  return found;
}

/**
 * Copies rows in the form of RFC 4180, which is at most three times as long, and lists the line of each, from 0.
 * The text ends with a line end. Returns the end of the copy, or 0 for a quote that is open or has text after it.
 */
export function tidyRows(start: usize, end: usize, separator: u8, quote: u8, tidy: usize, lines: usize): usize {
  let to = tidy;
  let rows = 0;
  let line = 0;
  for (let at = start; at < end; ) {
    const rowStart = at;
    const rowCopy = to;
    let isFilled = false;
    do {
      const first = afterBlanks(at, end, separator);
      if (load<u8>(first) == quote) {
        const last = afterQuoted(first, end, quote);
        at = afterBlanks(last, end, separator);
        if (at >= end || !endsCell(load<u8>(at), separator)) return 0;
        to = copy(to, first, last);
        isFilled = true;
      } else {
        const cell = at;
        let hasQuote = false;
        for (; !endsCell(load<u8>(at), separator); at++) hasQuote = hasQuote || load<u8>(at) == quote;
        to = hasQuote ? copyQuoted(to, cell, at, quote) : copy(to, cell, at);
        if (at > first) isFilled = true;
      }
      store<u8>(to++, separator);
    } while (load<u8>(at++) == separator);
    if (load<u8>(at - 1) == CR && at < end && load<u8>(at) == LF) at++;
    store<u8>(to - 1, LF);
    if (isFilled) setItem(lines, rows++, line);
    else to = rowCopy;
    line += countLines(rowStart, at, true);
  }
  return to;
}
