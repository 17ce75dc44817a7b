// Comparisons and choices for many rows at once.
import type { Batch, Column, Kernel } from '../../core/index.js';
import { areLong, inCommon } from '../math/kernels.js';
import { orderTexts } from './text-kernels.js';

const UNKNOWN = 2;
const NEITHER = 255;

/** `holds` has the answers for less, equal and greater. */
export function compareNumbers(batch: Batch, x: Column, y: Column, holds: readonly number[]): Uint8Array {
  const { left, right } = areLong(x, y)
    ? { left: batch.sum(x, y, -1).highs, right: batch.units().fill(0) }
    : inCommon(batch, x.ratios(), y.ratios());
  const [answers, truths] = [Uint8Array.from(holds), batch.truths()];
  for (let row = 0; row < truths.length; row++) {
    const difference = left[row] - right[row];
    truths[row] = difference === difference ? answers[+(difference >= 0) + +(difference > 0)] : UNKNOWN;
  }
  return truths;
}

/** Texts that differ in a character of ASCII, with no accent after it, differ also when their accents are composed. */
function equateTexts(batch: Batch, x: Column, y: Column, ifEqual: number): Uint8Array {
  const { bytes, starts, ends } = x.texts();
  const { starts: otherStarts, ends: otherEnds } = y.texts();
  const truths = batch.truths();
  for (let row = 0; row < truths.length; row++) {
    let at = starts[row];
    let other = otherStarts[row];
    const end = ends[row];
    const otherEnd = otherEnds[row];
    while (at < end && other < otherEnd && bytes[at] === bytes[other]) {
      at++;
      other++;
    }
    const high = (at < end ? bytes[at] : 0) | (at + 1 < end ? bytes[at + 1] : 0);
    const otherHigh = (other < otherEnd ? bytes[other] : 0) | (other + 1 < otherEnd ? bytes[other + 1] : 0);
    const isKnown = (high | otherHigh) < 0x80 && end !== 0 && otherEnd !== 0;
    truths[row] = !isKnown ? UNKNOWN : at === end && other === otherEnd ? ifEqual : 1 - ifEqual;
  }
  return truths;
}

/** For the familiar comparisons. */
export const comparing = (holds: readonly (0 | 1)[]): Kernel => ({
  columns(x, y) {
    const isOfText = holds[0] === holds[2] && (this.isQuoted(0) || this.isQuoted(1));
    if (isOfText) return equateTexts(this, x, y, holds[1]);
    return (holds[0] === holds[2] ? undefined : orderTexts(this, x, y, holds)) ?? compareNumbers(this, x, y, holds);
  },
});

function translated(batch: Batch, truths: Uint8Array, ifFalse: number, ifTrue: number, otherwise: number): Uint8Array {
  const [table, results] = [Uint8Array.of(ifFalse, ifTrue, otherwise), batch.truths()];
  for (let row = 0; row < results.length; row++) results[row] = table[truths[row]];
  return results;
}

export const NOT: Kernel = {
  columns(x) {
    return translated(this, x.truths(), 1, 0, UNKNOWN);
  },
};

/** It gives the argument at one index where the first is false, and at the other where that is true. */
export const choosing = (ifFalse: number, ifTrue: number): Kernel => ({
  chooses(first) {
    return translated(this, first.truths(), ifFalse, ifTrue, NEITHER);
  },
});

export const UNLESS_BLANK: Kernel = {
  chooses(first) {
    return translated(this, first.blanks(), 0, 1, NEITHER);
  },
};
