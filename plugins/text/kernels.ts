// The commonest work on text, for many rows at once. Rows that are not ASCII are left to `call`.
import type { Batch, Column, Kernel, Texts } from '../../core/index.js';
import { resolveLength } from './parameters.js';

const UNKNOWN = 2;
const SPACE = 0x20;
/** No result that is made here is longer, so none can meet a limit. */
const LONGEST = 1 << 12;

/** NaN for a row that is not whole. */
export function wholes(batch: Batch, column: Column | undefined, otherwise: number): Float64Array {
  if (!column) return batch.units().fill(otherwise);
  const { units, scale } = column.decimals();
  return scale === 0 ? units : batch.units().fill(NaN);
}

export function sizeOf({ starts, ends }: Texts): number {
  let size = 0;
  for (let row = 0; row < starts.length; row++) size += ends[row] - starts[row];
  return size;
}

function copy(bytes: Uint8Array, start: number, end: number, to: number): number {
  for (let at = start; at < end; at++) bytes[to + at - start] = bytes[at];
  return to + end - start;
}

/** A needle that is the same in all rows. */
export function needleIn(column: Column | undefined): string | undefined {
  const value = column?.constant;
  return value?.kind === 'text' && value.exact && /^[\0-\x7f]{0,200}$/.test(value.text) ? value.text : undefined;
}

export const AS_TEXT: Kernel = { columns: (text) => text.ascii() };

export const LENGTH_OF: Kernel = {
  columns(text) {
    const [{ starts, ends }, units] = [text.ascii(), this.units()];
    for (let row = 0; row < units.length; row++) units[row] = starts[row] === 0 ? NaN : ends[row] - starts[row];
    return { units, scale: 0 };
  },
};

export const SUBSTRING: Kernel = {
  defaultsToRecord: 0,
  columns(text?: Column, start?: Column, length?: Column) {
    if (!text) return undefined;
    const [{ starts, ends }, firsts, lengths, cut] = [
      text.ascii(),
      wholes(this, start, 1),
      wholes(this, length, -1),
      this.texts(),
    ];
    for (let row = 0; row < starts.length; row++) {
      const fits = starts[row] !== 0 && Math.abs(firsts[row]) >= 1 && lengths[row] === lengths[row];
      const size = ends[row] - starts[row];
      const from = firsts[row] < 0 ? size + firsts[row] : firsts[row] - 1;
      const skipped = from < 0 || from > size ? size : from;
      cut.starts[row] = fits ? starts[row] + skipped : 0;
      cut.ends[row] = fits ? starts[row] + Math.min(size, skipped + resolveLength(lengths[row], size)) : 0;
    }
    return cut;
  },
};

/** `share` is the part of the cut or the padding that falls on the left. */
export const fitting = (share: number): Kernel => ({
  defaultsToRecord: 0,
  columns(text: Column | undefined, length) {
    if (!text) return undefined;
    const [{ bytes, starts, ends }, lengths] = [text.ascii(), wholes(this, length, NaN)];
    let room = 0;
    for (let row = 0; row < starts.length; row++) if (lengths[row] > 0 && lengths[row] <= LONGEST) room += lengths[row];
    const fitted = this.texts(room);
    bytes.fill(SPACE, fitted.free, fitted.free + room);
    for (let row = 0, free = fitted.free; row < starts.length; row++) {
      const size = ends[row] - starts[row];
      const wanted = starts[row] !== 0 && lengths[row] <= LONGEST ? resolveLength(lengths[row], size) : -1;
      const onLeft = Math.floor(Math.abs(wanted - size) * share);
      const start = wanted < 0 ? 0 : wanted <= size ? starts[row] + onLeft : free;
      fitted.starts[row] = start;
      fitted.ends[row] = wanted < 0 ? 0 : start + wanted;
      if (wanted <= size) continue;
      copy(bytes, starts[row], ends[row], free + onLeft);
      free += wanted;
    }
    return fitted;
  },
});

/** Two sums carry into the eighth bit of a byte, and just one of them does for a letter that is to change. */
const changedCase = (word: number, first: number): number =>
  word ^
  ((((word + Math.imul(128 - first, 0x01010101)) ^ (word + Math.imul(102 - first, 0x01010101))) & 0x80808080) >>> 2);

/** Eight bytes at a time, since the end of a loop over bytes is mispredicted. */
export const changingCase = (upper: boolean): Kernel => ({
  columns(text) {
    const texts = text.ascii();
    const { bytes, starts, ends } = texts;
    const [changed, first, view] = [
      this.texts(sizeOf(texts) + 8),
      upper ? 0x61 : 0x41,
      new DataView(bytes.buffer, bytes.byteOffset),
    ];
    for (let row = 0, to = changed.free; row < starts.length; row++) {
      const start = starts[row];
      const size = ends[row] - start;
      for (let done = 0; done < size; done += 8) {
        view.setInt32(to + done, changedCase(view.getInt32(start + done, true), first), true);
        view.setInt32(to + done + 4, changedCase(view.getInt32(start + done + 4, true), first), true);
      }
      changed.starts[row] = start === 0 ? 0 : to;
      changed.ends[row] = start === 0 ? 0 : (to += size);
    }
    return changed;
  },
});

export const JOIN: Kernel = {
  columns(...columns) {
    const parts = columns.map((column) => column.ascii());
    const joined = this.texts(parts.reduce((size, part) => size + sizeOf(part), 0));
    const { bytes, starts, ends } = joined;
    for (let row = 0, to = joined.free; row < starts.length; row++) {
      const start = to;
      let part = 0;
      for (; part < parts.length && parts[part].starts[row] !== 0; part++)
        to = copy(bytes, parts[part].starts[row], parts[part].ends[row], to);
      starts[row] = part < parts.length ? 0 : start;
      ends[row] = part < parts.length ? 0 : to;
    }
    return joined;
  },
};

export const POSITION: Kernel = {
  defaultsToRecord: 1,
  columns(first, haystack?: Column) {
    const needle = needleIn(first);
    if (!haystack || !needle) return undefined;
    const [texts, units] = [haystack.ascii(), this.units()];
    const offsets = this.find(texts, needle);
    for (let row = 0; row < units.length; row++) units[row] = texts.starts[row] === 0 ? NaN : offsets[row] + 1;
    return { units, scale: 0 };
  },
};

export const including = (which: 'any' | 'all'): Kernel => ({
  defaultsToRecord: 0,
  columns(haystack: Column | undefined, ...columns) {
    const needles = columns.flatMap((column) => needleIn(column) || []);
    if (!haystack || needles.length < columns.length) return undefined;
    const decisive = Number(which === 'any');
    const [texts, truths] = [haystack.ascii(), this.truths().fill(1 - decisive)];
    for (const needle of needles) {
      const offsets = this.find(texts, needle);
      for (let row = 0; row < truths.length; row++) if (+(offsets[row] >= 0) === decisive) truths[row] = decisive;
    }
    for (let row = 0; row < truths.length; row++) if (texts.starts[row] === 0) truths[row] = UNKNOWN;
    return truths;
  },
});

export const strippingOf = (isBlank: (byte: number) => boolean): Kernel => ({
  columns(text, option?: Column, unwanted?: Column) {
    if (option || unwanted) return undefined;
    const [{ bytes, starts, ends }, stripped] = [text.ascii(), this.texts()];
    for (let row = 0; row < starts.length; row++) {
      let start = starts[row];
      let end = ends[row];
      while (start < end && isBlank(bytes[start])) start++;
      while (start < end && isBlank(bytes[end - 1])) end--;
      stripped.starts[row] = start;
      stripped.ends[row] = end;
    }
    return stripped;
  },
});

export const SUBSTITUTE: Kernel = {
  columns(text, first, second, third?: Column) {
    const [needle, replacement, count] = [needleIn(first), needleIn(second), third ? third.constant : undefined];
    const most = !third
      ? 1
      : !count?.exact
        ? NaN
        : count.text === 'U'
          ? Infinity
          : Number(/^\d{1,9}$/.exec(count.text)?.[0]);
    if (!needle || replacement === undefined || Number.isNaN(most)) return undefined;
    const texts = text.ascii();
    const { bytes, starts, ends } = texts;
    const [sought, put] = [needle, replacement].map((each) =>
      Uint8Array.from(each, (character) => character.charCodeAt(0)),
    );
    const offsets = this.find(texts, needle);
    const result = this.texts(sizeOf(texts) * Math.max(1, Math.ceil(put.length / sought.length)));
    for (let row = 0, to = result.free; row < starts.length; row++) {
      const end = ends[row];
      const fits = end - starts[row] <= LONGEST;
      result.starts[row] = fits ? starts[row] : 0;
      result.ends[row] = fits ? end : 0;
      if (offsets[row] < 0 || !fits) continue;
      result.starts[row] = to;
      let at = starts[row] + offsets[row];
      to = copy(bytes, starts[row], at, to);
      for (let left = most; at < end;) {
        let same = 0;
        if (bytes[at] === sought[0] && left > 0)
          while (same < sought.length && at + same < end && bytes[at + same] === sought[same]) same++;
        if (same < sought.length) bytes[to++] = bytes[at++];
        else {
          for (let index = 0; index < put.length; index++) bytes[to++] = put[index];
          at += same;
          left--;
        }
      }
      result.ends[row] = to;
    }
    return result;
  },
};
