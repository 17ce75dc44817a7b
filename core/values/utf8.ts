// Between bytes and strings without loss: a byte that is not UTF-8 is the lone surrogate U+DC00 plus that byte.
import { clusterOffsets } from './characters.js';
import { decodeAscii } from './chunk.js';
import { decodeShort, LONGEST_WORD } from './word-cache.js';

/** A stretch of bytes that its owner fills again and again, so that hot paths allocate nothing. */
export class Span {
  bytes: Uint8Array = NO_BYTES;
  start = 0;
  end = 0;
  /** True only if every byte is one character. */
  ascii = true;

  set(bytes: Uint8Array, start: number, end: number, ascii: boolean): void {
    // Storing a reference costs a write barrier, and it is seldom a new one.
    if (this.bytes !== bytes) this.bytes = bytes;
    this.start = start;
    this.end = end;
    this.ascii = ascii;
  }
}

export const NO_BYTES = new Uint8Array(0);
const ESCAPE = 0xdc00;
const BATCH = 4096;
const fromCodes = String.fromCharCode;

/** The length of the well-formed sequence that starts at `at`, or 0. */
function sequenceLength(bytes: Uint8Array, at: number, end: number): number {
  const lead = bytes[at];
  if (lead < 0x80) return 1;
  const length = lead < 0xc2 ? 0 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : lead < 0xf5 ? 4 : 0;
  if (length === 0 || at + length > end) return 0;
  const lowest = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
  const highest = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
  if (bytes[at + 1] < lowest || bytes[at + 1] > highest) return 0;
  for (let index = 2; index < length; index++) if ((bytes[at + index] & 0xc0) !== 0x80) return 0;
  return length;
}

export function isUtf8(bytes: Uint8Array, start: number, end: number): boolean {
  for (let at = start, length; at < end; at += length) {
    length = sequenceLength(bytes, at, end);
    if (length === 0) return false;
  }
  return true;
}

/** With `bytewise`, every byte above 127 is escaped. */
export function decode(bytes: Uint8Array, start: number, end: number, ascii: boolean, bytewise = false): string {
  if (ascii && end - start <= LONGEST_WORD) return decodeShort(bytes, start, end - start);
  if (ascii) return decodeAscii(bytes.subarray(start, end));
  let text = '';
  let codes: number[] = [];
  for (let at = start; at < end;) {
    const lead = bytes[at];
    const length = bytewise && lead >= 0x80 ? 0 : sequenceLength(bytes, at, end);
    let code = length === 0 ? ESCAPE + lead : length === 1 ? lead : lead & (0x7f >> length);
    for (let index = 1; index < length; index++) code = (code << 6) | (bytes[at + index] & 0x3f);
    if (code > 0xffff) codes.push(0xd7c0 + (code >> 10), 0xdc00 | (code & 0x3ff));
    else codes.push(code);
    at += length || 1;
    if (codes.length < BATCH) continue;
    text += fromCodes(...codes);
    codes = [];
  }
  return text + fromCodes(...codes);
}

/** Returns the end of what it wrote. `into` must have room for three bytes for each UTF-16 unit. */
export function encodeInto(text: string, into: Uint8Array, start: number): number {
  let at = start;
  for (let index = 0; index < text.length; index++) {
    let code = text.charCodeAt(index);
    if (code < 0x80 || (code & 0xff80) === ESCAPE + 0x80) {
      into[at++] = code;
      continue;
    }
    code = text.codePointAt(index) ?? code;
    if ((code & 0x1ff800) === 0xd800) code = 0xfffd;
    const trailing = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    if (trailing === 3) index++;
    into[at++] = (0xff80 >> trailing) | (code >> (6 * trailing));
    for (let shift = 6 * (trailing - 1); shift >= 0; shift -= 6) into[at++] = 0x80 | ((code >> shift) & 0x3f);
  }
  return at;
}

/** The length of what `encode` gives. */
export function encodedLength(text: string): number {
  let length = 0;
  for (let index = 0; index < text.length; index++) {
    const code = text.codePointAt(index) ?? 0;
    if (code > 0xffff) index++;
    length += code < 0x80 || code >> 7 === (ESCAPE >> 7) + 1 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
  }
  return length;
}

export function encode(text: string): Uint8Array {
  const room = new Uint8Array(/[^\0-\x7f]/.test(text) ? text.length * 3 : text.length);
  const length = encodeInto(text, room, 0);
  return length === room.length ? room : room.slice(0, length);
}

export function isAscii(bytes: Uint8Array, start: number, end: number): boolean {
  for (let at = start; at < end; at++) if (bytes[at] >= 0x80) return false;
  return true;
}

/** The offset of each character (grapheme cluster), and then `end`. */
export function characterOffsets(bytes: Uint8Array, start: number, end: number): number[] {
  const offsets: number[] = [];
  let at = start;
  // A lead byte below 0xcc starts a code point below U+0300, and those never join.
  for (; at < end && bytes[at] < 0xcc; at += sequenceLength(bytes, at, end) || 1) offsets.push(at);
  if (at < end) {
    at = offsets.pop() ?? start;
    let unit = 0;
    for (const boundary of clusterOffsets(decode(bytes, at, end, false)).slice(1)) {
      offsets.push(at);
      while (unit < boundary) {
        const length = sequenceLength(bytes, at, end) || 1;
        unit += length === 4 ? 2 : 1;
        at += length;
      }
    }
  }
  offsets.push(end);
  return offsets;
}
