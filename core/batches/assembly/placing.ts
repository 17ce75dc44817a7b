// Places texts in output records, as `Fitter`, `Line` and `CellLine` do in a specification.
import { copy, item, LF, setEight, SPACE, TAB } from './blocks';
import { isAscii } from './searching';

// What a step does, if it is not to place its text at a column counted from 1. ../../specifications/batches names the same.
const NEXT_WORD = -1;
const NEXT_FIELD = -2;
const NEXT_CELL = -3;
const WRITE = -4;
const MUTE = -5;

const STEP: usize = 24;
const FAILED = -1;

/** It may write seven bytes more. */
@inline function fill(to: usize, byte: u8, count: i32): usize {
  for (let done = 0; done < count; done += 8) setEight(to + done, u64(byte) * 0x0101010101010101);
  return to + count;
}

/** In characters, or -1 if some might join. Those below U+0300 never do. */
function widthOf(start: usize, end: usize): i32 {
  let width = 0;
  for (let at = start; at < end; at++, width++) {
    if (load<u8>(at) < 0x80) continue;
    if (load<u8>(at) < 0xc2 || load<u8>(at) > 0xcb || ++at == end || (load<u8>(at) & 0xc0) != 0x80) return FAILED;
  }
  return width;
}

/** The place after so many characters of a text that `widthOf` has measured. */
function after(start: usize, count: i32): usize {
  let at = start;
  for (let left = count; left > 0; left--) at += 1 + usize(load<u8>(at) >= 0x80);
  return at;
}

@inline function isBlank(start: usize, end: usize, separator: u8): bool {
  let at = start;
  while (at < end && (load<u8>(at) == separator || load<u8>(at) == SPACE || load<u8>(at) == TAB)) at++;
  return at == end;
}

/**
 * Writes the records of `count` cycles at `text`. Returns how many, and puts their end at `outcome`; or returns -1 for what
 * is left to the general path. Each step has six numbers: its lists of starts and of ends, where it places, its width,
 * how many halves of the padding go on the left, and the byte that pads. A start of 0 is a cycle that skips the step.
 * Without `measures`, no step has a width or a column after the first. A row of cells must have `cells` of them, if that is not 0.
 */
export function placeTexts(
  steps: usize,
  stepCount: i32,
  count: i32,
  measures: bool,
  separator: u8,
  cells: i32,
  longest: usize,
  text: usize,
  outcome: usize,
): i32 {
  const lastStep = steps + STEP * stepCount;
  let written = 0;
  let line = text;
  let to = text;
  for (let row = 0; row < count; row++) {
    let width = 0;
    let next = 0;
    let cellCount = 0;
    let isTouched = false;
    let isMuted = false;
    // The end of the cycle is one more step, which writes.
    for (let step = steps; step <= lastStep; step += STEP) {
      let start = step == lastStep ? usize(isTouched) : item(load<u32>(step), row);
      if (start == 0) continue;
      const at = step == lastStep ? WRITE : load<i32>(step, 8);
      if (at <= WRITE) {
        if (at == MUTE) {
          isMuted = true;
          continue;
        }
        if (to - line >= longest) return FAILED;
        if (isMuted) to = line;
        else {
          if (cellCount > 0 && ((cells > 0 && cellCount != cells) || isBlank(line, to, separator))) return FAILED;
          store<u8>(to++, LF);
          written++;
        }
        line = to;
        width = next = cellCount = 0;
        isTouched = false;
        continue;
      }
      let end = item(load<u32>(step, 4), row);
      let size = i32(end - start);
      let padding = 0;
      let before = 0;
      if (measures) {
        const isPlain = isAscii(start, end);
        if (!isPlain && (size = widthOf(start, end)) < 0) return FAILED;
        const wanted = load<i32>(step, 12);
        if (wanted > 0) {
          before = (abs(wanted - size) * load<i32>(step, 16)) >> 1;
          if (size <= wanted) padding = wanted - size;
          else {
            start = isPlain ? start + before : after(start, before);
            end = isPlain ? start + wanted : after(start, wanted);
            before = 0;
          }
          size = wanted;
        }
      }
      const column = at > 0 ? at - 1 : next;
      const pad = load<u8>(step, 20);
      const spacer = at == NEXT_WORD ? SPACE : at == NEXT_FIELD ? TAB : separator;
      const gap = at == NEXT_WORD ? i32(next > 0) & i32(size > 0) : i32(at == NEXT_FIELD || (at == NEXT_CELL && isTouched));
      cellCount += i32(at == NEXT_CELL);
      isTouched = true;
      next = column + gap + size;
      if (column >= width) {
        to = fill(to, pad, column - width);
        store<u8>(to, spacer);
        to += gap;
        to = padding == 0 ? copy(to, start, end) : fill(copy(fill(to, pad, before), start, end), pad, padding - before);
        width = next;
        continue;
      }
      // It goes over earlier text, so it must write nothing past its own end.
      if (!isAscii(line, to) || !isAscii(start, end)) return FAILED;
      let over = line + column;
      if (gap != 0) store<u8>(over++, spacer);
      for (let place = -before; place < size - before; place++)
        store<u8>(over++, usize(place) < end - start ? load<u8>(start + place) : pad);
      width = max(width, next);
      to = line + width;
    }
  }
  store<u32>(outcome, to);
  return written;
}

/** The fast path of `placeTexts`, where every cycle takes every step, and each puts its text after the one before. */
export function joinTexts(steps: usize, stepCount: i32, count: i32, separator: u8, longest: usize, text: usize, outcome: usize): i32 {
  const lastStep = steps + STEP * stepCount;
  const areCells = load<i32>(steps, 8) == NEXT_CELL;
  // The last two numbers of a step become whether its spacer is always there, and that spacer.
  for (let step = steps; step < lastStep; step += STEP) {
    const at = load<i32>(step, 8);
    store<u32>(step, u32(at == NEXT_FIELD || (at == NEXT_CELL && step > steps)), 16);
    store<u32>(step, at == NEXT_WORD ? SPACE : at == NEXT_FIELD ? TAB : separator, 20);
  }
  let to = text;
  for (let row = 0; row < count; row++) {
    const line = to;
    for (let step = steps; step < lastStep; step += STEP) {
      const start = item(load<u32>(step), row);
      const end = item(load<u32>(step, 4), row);
      store<u8>(to, load<u8>(step, 20));
      to = copy(to + (load<u32>(step, 16) | (u32(load<i32>(step, 8) == NEXT_WORD) & u32(to > line) & u32(end > start))), start, end);
    }
    if (to - line >= longest || (areCells && isBlank(line, to, separator))) return FAILED;
    store<u8>(to++, LF);
  }
  store<u32>(outcome, to);
  return count;
}
