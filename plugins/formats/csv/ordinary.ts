// Tells from a few bytes of a row that it is data, so that only rare rows are decoded and sifted.
import type { DelimitedFacts, OrdinaryTest } from '../../../core/index.js';
import { isBlank as isBlankText, kindOf } from '../grid/cells.js';
import type { Head } from '../grid/head.js';
import { ENDINGS, OPENINGS, totalLabel } from '../grid/labels.js';
import { isPaddedLabel, isRepeatedHeader } from '../grid/sieve.js';
import { candidateOf } from '../grid/totals.js';
import { isBlank } from './scanner.js';

export interface CsvFacts extends DelimitedFacts, Head {
  readonly keepsTotals: boolean;
  /** Whether a row of several lines may be several rows and two stray quotes. */
  readonly doubtsQuotes: boolean;
}

const [SPACE, QUOTE, STAR, COLON] = [32, 34, 42, 58];
const SMALL_LETTERS = 0x20202020;

/** Four bytes from `at` on, in small letters, with spaces for those from `end` on. */
function keyAt(bytes: Uint8Array, at: number, end: number): number {
  if (at + 4 <= end)
    return bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24) | SMALL_LETTERS;
  let key = SMALL_LETTERS;
  for (let offset = 0; at + offset < end; offset++) key |= bytes[at + offset] << (8 * offset);
  return key;
}

const slotOf = (key: number): number => Math.imul(key, 0x9e3779b1) >>> 18;

// What a key may be a part of.
const OPENING = 1;
const ENDING = 2;
const HEADER = 4;

/** It may mark a key that is no clue, which only costs a closer look. */
function cluesOf({ header, keepsTotals }: CsvFacts): Uint8Array {
  const clues = new Uint8Array(1 << 14);
  const encoder = new TextEncoder();
  const mark = (word: string, clue: number): void => {
    const bytes = encoder.encode(word);
    clues[slotOf(keyAt(bytes, clue === ENDING ? Math.max(0, bytes.length - 4) : 0, bytes.length))] |= clue;
  };
  const cases = (word: string): string[] => [word, word.toUpperCase(), word[0].toUpperCase() + word.slice(1)];
  for (const word of keepsTotals ? [] : OPENINGS.flatMap(cases)) mark(word, OPENING);
  for (const word of keepsTotals ? [] : ENDINGS.flatMap(cases)) mark(word, ENDING);
  mark(header?.find((name) => !isBlankText(name))?.replace(/^[\s*]+|[\s*:]+$/g, '') ?? '', HEADER);
  return clues;
}

export function ordinaryRows(facts: CsvFacts): OrdinaryTest {
  const { width, used, doubtsQuotes, keepsTotals } = facts;
  const clues = cluesOf(facts);
  const decoder = new TextDecoder();
  const textOf = (bytes: Uint8Array, cells: Int32Array, at: number): string =>
    decoder.decode(bytes.subarray(cells[at], cells[at + 1]));

  /** Whether the cell at `at` is no label of a total, and does not start as the header does. */
  function isPlain(bytes: Uint8Array, cells: Int32Array, at: number, wanted: number): boolean {
    let start = cells[at];
    let end = cells[at + 1];
    while (start < end && (bytes[start] <= SPACE || bytes[start] === STAR)) start++;
    while (start < end && (bytes[end - 1] <= SPACE || bytes[end - 1] === STAR || bytes[end - 1] === COLON)) end--;
    const opening = clues[slotOf(keyAt(bytes, start, end))] & wanted;
    const ending = end - start > 4 ? clues[slotOf(keyAt(bytes, end - 4, end))] & ENDING : 0;
    // A byte-order mark, a no-break space or a quote may stand before a header, or be all that a cell holds.
    const isOdd = start === end || bytes[start] === 0xef || bytes[start] === 0xc2 || bytes[start] === QUOTE;
    if ((opening | ending) === 0) return !isOdd;
    return !isOdd && (opening & HEADER) === 0 && totalLabel(textOf(bytes, cells, at)) === undefined;
  }

  /** The judgement of the sieve, for a row that has given a clue. */
  function isData(bytes: Uint8Array, cells: Int32Array, at: number): boolean {
    const texts = Array.from({ length: width }, (_, cell) => textOf(bytes, cells, at + 2 * cell));
    const isAlone = texts.every((text, cell) => cell === 0 || isBlankText(text));
    if (isAlone && (kindOf(texts[0]) === 'blank' || isPaddedLabel(texts[0], facts))) return false;
    return !isRepeatedHeader(texts, facts) && (keepsTotals || candidateOf(texts, facts) === undefined);
  }

  /** The first cell from `from` on that holds anything, or `end`. */
  function filled(bytes: Uint8Array, cells: Int32Array, from: number, end: number): number {
    let at = from;
    while (at < end && isBlank(bytes, cells[at], cells[at + 1])) at += 2;
    return at;
  }

  /** Two letters in a row, or a dash after four digits: no plain amount, so the row is no total that lacks a label. */
  function isWordOrDate(bytes: Uint8Array, start: number, end: number): boolean {
    const isSmall = (byte: number): boolean => byte >= 97 && byte <= 122;
    if (end - start === 10 && bytes[start + 4] === 45 && bytes[start + 7] === 45) return true;
    for (let at = start + 1; at < end; at++) if (isSmall(bytes[at]) && isSmall(bytes[at - 1])) return true;
    return false;
  }

  function hasGapAndIsPlain(bytes: Uint8Array, cells: Int32Array, at: number): boolean {
    const end = at + 2 * width;
    const first = filled(bytes, cells, at, end);
    if (first === end || !isPlain(bytes, cells, first, OPENING | HEADER)) return false;
    const second = filled(bytes, cells, first + 2, end);
    if (second === end || !isPlain(bytes, cells, second, OPENING)) return false;
    for (let cell = first; cell < end; cell += 2) if (isWordOrDate(bytes, cells[cell], cells[cell + 1])) return true;
    return false;
  }

  return (bytes, cells, at, lines) => {
    if (lines > 1 && doubtsQuotes) return false;
    if (used < width && filled(bytes, cells, at + 2 * used, at + 2 * width) < at + 2 * width) return false;
    if (isPlain(bytes, cells, at, OPENING | HEADER) && (width === 1 || isPlain(bytes, cells, at + 2, OPENING)))
      return true;
    return hasGapAndIsPlain(bytes, cells, at) || isData(bytes, cells, at);
  };
}
