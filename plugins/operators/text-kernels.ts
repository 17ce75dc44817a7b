// The order of texts, and their membership of a list, for many rows at once.
import type { Batch, Column, Kernel, Value } from '../../core/index.js';
import { ANY_DATE } from '../lists/written-dates.js';

const UNKNOWN = 2;
const SAMPLE = 64;
const DATE_LENGTH = 10;
const [DASH, ZERO] = [45, 48];
const ISO_DIGITS = [0, 1, 2, 3, 5, 6, 8, 9];

function hashOf(bytes: Uint8Array, start: number, end: number): number {
  let hash = 0;
  for (let at = start; at < end; at++) hash = (Math.imul(hash, 31) + bytes[at]) & 0xfffffff;
  return hash;
}

/** Whether its first rows are often alike. The engine then does sooner to make one call for each different text. */
function repeats(column: Column): boolean {
  const { bytes, starts, ends } = column.texts();
  const hashes = Array.from(starts.subarray(0, SAMPLE), (start, row) => hashOf(bytes, start, ends[row]));
  return hashes.length === SAMPLE && new Set(hashes).size < 0.75 * SAMPLE;
}

function startsWithIsoDate(bytes: Uint8Array, start: number, end: number): boolean {
  if (end - start < DATE_LENGTH || bytes[start + 4] !== DASH || bytes[start + 7] !== DASH) return false;
  let others = 0;
  for (let at = 0; at < ISO_DIGITS.length; at++) others |= +((bytes[start + ISO_DIGITS[at]] - ZERO) >>> 0 > 9);
  return others === 0;
}

/** The length of its first row if that starts with an ISO date, and otherwise 0. */
function lengthOfDate(column: Column): number {
  const { bytes, starts, ends } = column.texts();
  return startsWithIsoDate(bytes, starts[0], ends[0]) ? ends[0] - starts[0] : 0;
}

/** No text is doubtful beside a word that is no date. */
const isWord = ({ constant }: Column): boolean =>
  constant?.kind === 'text' && /^[a-z]/i.test(constant.text) && !ANY_DATE.test(constant.text);

/** `holds` has the answers for less, equal and greater. It is for ISO dates, and for texts beside a constant word. */
export function orderTexts(batch: Batch, x: Column, y: Column, holds: readonly number[]): Uint8Array | undefined {
  const [varying, other] = x.constant ? [y, x] : [x, y];
  if (isWord(other)) return repeats(varying) ? undefined : ordered(batch, x, y, holds, false);
  const length = lengthOfDate(other) && lengthOfDate(varying);
  // Days with no time repeat too.
  return length > (other.constant ? DATE_LENGTH : 0) ? ordered(batch, x, y, holds, true) : undefined;
}

function ordered(batch: Batch, x: Column, y: Column, holds: readonly number[], ofDates: boolean): Uint8Array {
  const { bytes, starts, ends } = x.ascii();
  const { starts: otherStarts, ends: otherEnds } = y.ascii();
  const [words, otherWords] = ofDates ? [] : [x.words(), y.words()];
  const [answers, truths] = [Uint8Array.from(holds), batch.truths()];
  for (let row = 0; row < truths.length; row++) {
    let at = starts[row];
    let other = otherStarts[row];
    const end = ends[row];
    const otherEnd = otherEnds[row];
    const fits =
      words === undefined || otherWords === undefined
        ? startsWithIsoDate(bytes, at, end) && startsWithIsoDate(bytes, other, otherEnd)
        : at !== 0 && other !== 0 && words[row] === 1 && otherWords[row] === 1;
    while (at < end && other < otherEnd && bytes[at] === bytes[other]) {
      at++;
      other++;
    }
    const difference = at < end && other < otherEnd ? bytes[at] - bytes[other] : end - at - (otherEnd - other);
    truths[row] = fits ? answers[+(difference >= 0) + +(difference > 0)] : UNKNOWN;
  }
  return truths;
}

/** The text that an item matches as a key, if it is plain ASCII. */
function plainKey(item: Value, batch: Batch): string | undefined {
  const printed = item.kind === 'number' ? item.number?.print(undefined, batch.budget) : undefined;
  const text = item.kind === 'text' ? item.text : printed?.exact ? printed.text : undefined;
  return item.exact && text !== undefined && /^[ -~]*$/.test(text) ? text : undefined;
}

export const among = (ifFound: boolean): Kernel => ({
  columns(x, { constant }) {
    const { bytes, starts, ends } = x.texts();
    if (starts[0] === 0 || repeats(x)) return undefined;
    const keys = constant?.items?.map((item) => plainKey(item, this));
    if (!keys?.every((key) => key !== undefined)) return undefined;
    const byHash = new Map<number, string[]>();
    for (const key of keys) {
      const hash = hashOf(new TextEncoder().encode(key), 0, key.length);
      byHash.set(hash, [...(byHash.get(hash) ?? []), key]);
    }
    const isAt = (key: string, row: number): boolean => {
      let same = 0;
      while (same < key.length && key.charCodeAt(same) === bytes[starts[row] + same]) same++;
      return same === key.length && same === ends[row] - starts[row];
    };
    const truths = this.truths();
    for (let row = 0; row < truths.length; row++) {
      const alike = byHash.get(hashOf(bytes, starts[row], ends[row]));
      let isFound = false;
      for (let at = 0; alike !== undefined && at < alike.length; at++) isFound ||= isAt(alike[at], row);
      truths[row] = starts[row] === 0 ? UNKNOWN : +(isFound === ifFound);
    }
    return truths;
  },
});
