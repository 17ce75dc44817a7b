// Text as people count it: in grapheme clusters.
import type { Budget } from '../numbers/index.js';

/** The characters of a text. Indexes count from 0, as for a string. */
export interface Characters {
  readonly length: number;
  /** As `String.prototype.substring`, but empty when `end` is before `start`. */
  slice(start: number, end?: number): string;
  /** The index of the character that holds a UTF-16 offset. */
  indexAt(offset: number): number;
  toArray(): string[];
}

class SimpleCharacters implements Characters {
  readonly length: number;

  constructor(private readonly text: string) {
    this.length = text.length;
  }

  slice(start: number, end = this.length): string {
    return end > start ? this.text.substring(start, end) : '';
  }

  indexAt(offset: number): number {
    return offset;
  }

  toArray(): string[] {
    return this.text.split('');
  }
}

class Clusters implements Characters {
  readonly length: number;

  /** `offsets` holds the start of each cluster, and then the length of the text. */
  constructor(
    private readonly text: string,
    private readonly offsets: readonly number[],
  ) {
    this.length = offsets.length - 1;
  }

  slice(start: number, end = this.length): string {
    const offset = (index: number): number => this.offsets[Math.max(0, Math.min(index, this.length))];
    return end > start ? this.text.substring(offset(start), offset(end)) : '';
  }

  indexAt(offset: number): number {
    let [low, high] = [0, this.length];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.offsets[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  toArray(): string[] {
    return Array.from({ length: this.length }, (_, index) => this.slice(index, index + 1));
  }
}

/** No two code points in these ranges join in a cluster. CR LF counts as two, as it does in ASCII text. */
function standsAlone(unit: number): boolean {
  return (
    unit < 0x300 ||
    (unit >= 0x370 && unit < 0x483) ||
    (unit >= 0x48a && unit < 0x591) ||
    (unit >= 0x5d0 && unit < 0x5f5) ||
    (unit >= 0x620 && unit < 0x64b) ||
    (unit >= 0x1e00 && unit < 0x200b) ||
    (unit >= 0x2010 && unit < 0x20d0) ||
    (unit >= 0x3000 && unit < 0x302a) ||
    (unit >= 0x3030 && unit < 0x3099) ||
    (unit >= 0x309b && unit < 0xa000) ||
    (unit >= 0xac00 && unit < 0xd7a4)
  );
}

const isHighSurrogate = (unit: number): boolean => (unit & 0xfc00) === 0xd800;

function isEscapedByte(text: string, at: number): boolean {
  return (text.charCodeAt(at) & 0xff80) === 0xdc80 && !isHighSurrogate(text.charCodeAt(at - 1));
}

function surelyBreaksBefore(text: string, at: number): boolean {
  const bothAlone = standsAlone(text.charCodeAt(at - 1)) && standsAlone(text.charCodeAt(at));
  return bothAlone || isEscapedByte(text, at) || isEscapedByte(text, at - 1);
}

/** Made on first use: loading the segmentation rules takes milliseconds. */
let segmenter: Intl.Segmenter | undefined;

/** Intl.Segmenter copies its whole input for each segment, so it is given short windows. */
const WINDOW = 128;

/** Units of work for one UTF-16 unit that is scanned, whose offset is kept, or that goes to Intl.Segmenter. */
const SCAN = 1 / 2;
const KEEP = 12;
const SEGMENT = 100;

/** Appends the end of each cluster in a stretch that starts and ends at cluster boundaries. */
function segment(text: string, start: number, end: number, offsets: number[]): void {
  segmenter ??= new Intl.Segmenter('en');
  for (let size = WINDOW; start < end;) {
    let stop = Math.min(end, start + size);
    if (stop < end && isHighSurrogate(text.charCodeAt(stop - 1))) stop++;
    const from = start;
    for (const { index } of segmenter.segment(text.slice(from, stop))) {
      if (index > 0) offsets.push((start = from + index));
      if (index > 0 && size > WINDOW) break;
    }
    // The last cluster of a window may go on, so the next window starts with it. One that fills it doubles it.
    if (stop === end && (size === WINDOW || start === from)) offsets.push((start = end));
    size = start === from ? size * 2 : WINDOW;
  }
}

/** The start of each cluster, and then the length of the text. */
export function clusterOffsets(text: string, budget?: Budget): number[] {
  budget?.charge(text.length * KEEP);
  const offsets = [0];
  for (let at = 1, start = 0; at <= text.length; at++) {
    if (at < text.length && !surelyBreaksBefore(text, at)) continue;
    if (at - start === 1) offsets.push(at);
    else {
      budget?.charge((at - start + 2) * SEGMENT); // Starting it costs as much as two more.
      segment(text, start, at, offsets);
    }
    start = at;
  }
  return offsets;
}

/** Cuts text into the characters that positions and lengths count, in linear time, charged to `budget`. */
export function characters(text: string, budget?: Budget): Characters {
  budget?.charge(text.length * SCAN);
  for (let at = 0; at < text.length; at++) {
    if (standsAlone(text.charCodeAt(at)) || isEscapedByte(text, at)) continue;
    return new Clusters(text, clusterOffsets(text, budget));
  }
  return new SimpleCharacters(text);
}
