// The classic comparisons and connectives, for many rows at once.
import type { Batch, Column, Kernel } from '../../core/index.js';
import { compareNumbers } from './kernels.js';

const UNKNOWN = 2;

/** Whether some ASCII is no number in any spelling: it has a small letter other than `e`, or else no digit or dash. */
function isWord(bytes: Uint8Array, start: number, end: number): boolean {
  let mayBeNumber = false;
  for (let at = start; at < end; at++) {
    const byte = bytes[at];
    if ((byte - 0x61) >>> 0 < 26 && byte !== 0x65) return true;
    mayBeNumber ||= (byte - 0x30) >>> 0 < 10 || byte === 0x2d;
  }
  return !mayBeNumber;
}

/** Answers for the rows of `truths` that are not yet known, where at least `words` of the two sides are words. */
function compareTexts(x: Column, y: Column, holds: readonly number[], words: number, truths: Uint8Array): Uint8Array {
  const { bytes, starts, ends } = x.ascii();
  const { starts: otherStarts, ends: otherEnds } = y.ascii();
  const answers = Uint8Array.from(holds);
  for (let row = 0; row < truths.length; row++) {
    let at = starts[row];
    let other = otherStarts[row];
    const end = ends[row];
    const otherEnd = otherEnds[row];
    if (truths[row] !== UNKNOWN || at === 0 || other === 0) continue;
    if (words > 0 && +isWord(bytes, at, end) + +isWord(bytes, other, otherEnd) < words) continue;
    while (at < end && other < otherEnd && bytes[at] === bytes[other]) {
      at++;
      other++;
    }
    const order = at < end && other < otherEnd ? bytes[at] - bytes[other] : end - at - (otherEnd - other);
    truths[row] = answers[+(order >= 0) + +(order > 0)];
  }
  return truths;
}

const noneKnown = (batch: Batch): Uint8Array => batch.truths().fill(UNKNOWN);
const isConstantWord = ({ constant }: Column): boolean => constant?.kind === 'text' && !/\d/.test(constant.text);

/** `holds` has the answers for less, equal and greater. */
export const comparingLoosely = (holds: readonly number[]): Kernel => ({
  columns(x, y) {
    const truths = isConstantWord(x) || isConstantWord(y) ? noneKnown(this) : compareNumbers(this, x, y, holds);
    return truths.includes(UNKNOWN) ? compareTexts(x, y, holds, 2, truths) : truths;
  },
});

/** Two spellings of one number that are told apart, with no quotes to show that this is meant, may be warned of. */
export const comparingStrictly = (holds: readonly number[]): Kernel => ({
  columns(x, y) {
    const mayWarn = holds[0] === holds[2] && !this.isQuoted(0) && !this.isQuoted(1);
    return compareTexts(x, y, holds, Number(mayWarn), noneKnown(this));
  },
});

/** It holds where at least so many of the two do. */
export const connecting = (least: 1 | 2): Kernel => ({
  columns(x, y) {
    const [left, right, truths] = [x.truths(), y.truths(), this.truths()];
    for (let row = 0; row < truths.length; row++)
      truths[row] = (left[row] | right[row]) >= UNKNOWN ? UNKNOWN : +(left[row] + right[row] >= least);
    return truths;
  },
});

/** Where there are no fractions to drop. */
export const onWholeNumbers = (kernel: Kernel): Kernel => ({
  columns(x, y) {
    return x.decimals().scale + y.decimals().scale === 0 ? kernel.columns?.call(this, x, y) : undefined;
  },
});
