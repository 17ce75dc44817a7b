// Words, separated pieces and single characters of many texts at once.
import type { Column, Kernel } from '../../core/index.js';
import { needleIn, sizeOf, wholes } from './kernels.js';

/** The piece of a number, counted from the start. */
export const cuttingPiece = (usual: string, skipsEmpty: boolean): Kernel => ({
  columns(text, number, separators?: Column) {
    const separator = (separators ? needleIn(separators) : usual)?.charCodeAt(0);
    if (separator === undefined || Number.isNaN(separator)) return undefined;
    const [{ bytes, starts, ends }, numbers, cut] = [text.ascii(), wholes(this, number, NaN), this.texts()];
    for (let row = 0; row < starts.length; row++) {
      const last = numbers[row] >= 1 ? ends[row] : 0;
      let [start, end] = [last, last];
      for (let at = starts[row], left = numbers[row]; at < last && left > 0; at++) {
        const from = at;
        while (at < last && bytes[at] !== separator) at++;
        if ((at > from || !skipsEmpty) && --left === 0) [start, end] = [from, at];
      }
      cut.starts[row] = start;
      cut.ends[row] = end;
    }
    return cut;
  },
});

export const countingWords = (isBlank: (byte: number) => boolean): Kernel => ({
  columns(text) {
    const [{ bytes, starts, ends }, units] = [text.ascii(), this.units()];
    const filled = new Uint8Array(128).map((_, byte) => +!isBlank(byte));
    for (let row = 0; row < units.length; row++) {
      let count = 0;
      for (let at = starts[row], before = 0; at < ends[row]; before = filled[bytes[at++]])
        count += filled[bytes[at]] & ~before;
      units[row] = starts[row] === 0 ? NaN : count;
    }
    return { units, scale: 0 };
  },
});

export const REVERSE: Kernel = {
  columns(text) {
    const texts = text.ascii();
    const { bytes, starts, ends, free } = this.texts(sizeOf(texts));
    for (let row = 0, to = free; row < starts.length; row++) {
      const start = texts.starts[row];
      starts[row] = start && to;
      for (let at = texts.ends[row]; at > start;) bytes[to++] = bytes[--at];
      ends[row] = start && to;
    }
    return { bytes, starts, ends };
  },
};

export const TRANSLATE: Kernel = {
  columns(text, targets?: Column, sources?: Column, pad?: Column) {
    const [to, from] = [needleIn(targets), needleIn(sources)];
    if (!to || !from || pad) return undefined;
    const table = new Uint8Array(128).map((_, byte) => {
      const index = from.indexOf(String.fromCharCode(byte));
      return index < 0 ? byte : (to[index] ?? ' ').charCodeAt(0);
    });
    const texts = text.ascii();
    const { bytes, starts, ends, free } = this.texts(sizeOf(texts));
    for (let row = 0, place = free; row < starts.length; row++) {
      const end = texts.ends[row];
      starts[row] = end && place;
      for (let at = texts.starts[row]; at < end; at++) bytes[place++] = table[bytes[at]];
      ends[row] = end && place;
    }
    return { bytes, starts, ends };
  },
};
