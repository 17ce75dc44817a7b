import { hasHigh64, high16 } from './blocks';

export const INVALID = 0;
export const ASCII = 1;
export const UTF8 = 2;

/** The length of the well-formed sequence that starts with a byte above 127, by table 3-7 of Unicode; or 0. */
@inline function sequenceLength(at: usize): usize {
  const lead = load<u8>(at);
  const second = load<u8>(at, 1);
  if (lead < 0xc2 || lead > 0xf4) return 0;
  if (second < (lead == 0xe0 ? 0xa0 : lead == 0xf0 ? 0x90 : 0x80)) return 0;
  if (second > (lead == 0xed ? 0x9f : lead == 0xf4 ? 0x8f : 0xbf)) return 0;
  if (lead < 0xe0) return 2;
  if ((load<u8>(at, 2) & 0xc0) != 0x80) return 0;
  if (lead < 0xf0) return 3;
  return (load<u8>(at, 3) & 0xc0) == 0x80 ? 4 : 0;
}

export function encodingOf(start: usize, end: usize): i32 {
  let found = ASCII;
  let at = start;
  while (at < end) {
    while (at < end && !hasHigh64(at)) at += 64;
    while (at < end && high16(at) == 0) at += 16;
    at += ctz(high16(at));
    while (at < end && load<u8>(at) > 127) {
      const length = sequenceLength(at);
      if (length == 0 || at + length > end) return INVALID;
      at += length;
      found = UTF8;
    }
  }
  return found;
}
