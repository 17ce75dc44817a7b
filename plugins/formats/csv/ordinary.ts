// Tells from a few bytes of a row that it is data, so that only rare rows are decoded and sifted.
import type { DelimitedFacts, OrdinaryTest } from '../../../core/index.js';
import { isBlank as isBlankText } from '../grid/cells.js';
import type { Head } from '../grid/head.js';
import { LONGEST_LABEL, totalLabel } from '../grid/labels.js';
import { isPaddedLabel, isRepeatedHeader } from '../grid/sieve.js';
import { candidateOf } from '../grid/totals.js';
import { Clues, HEADER, HIDDEN, isDecoration, LABEL } from './clues.js';
import { isBlank } from './scanner.js';

export interface CsvFacts extends DelimitedFacts, Head {
  readonly keepsTotals: boolean;
  /** Whether a row of several lines may be several rows and two stray quotes. */
  readonly doubtsQuotes: boolean;
  /** Whether a space follows each separator of the header, as in `a, b`. */
  readonly isSpaced: boolean;
}

const [LF, CR] = [10, 13];

export function ordinaryRows(facts: CsvFacts): OrdinaryTest {
  const { width, used, doubtsQuotes, keepsTotals } = facts;
  const clues = new Clues(facts.header?.find((name) => !isBlankText(name)) ?? '', !keepsTotals);
  const decoder = new TextDecoder();
  const textOf = (bytes: Uint8Array, cells: Int32Array, at: number): string =>
    decoder.decode(bytes.subarray(cells[at], cells[at + 1]));

  /** The latest cells that were no label after all, since "Hospital" may well stand in every row. */
  const cleared = new Array<Uint8Array | undefined>(256);
  function isNoLabel(bytes: Uint8Array, cells: Int32Array, at: number): boolean {
    const start = cells[at];
    const end = cells[at + 1];
    if (end - start > 4 * LONGEST_LABEL) return true;
    let hash = 0;
    for (let index = start; index < end; index++) hash = (31 * hash + bytes[index]) & 255;
    const known = cleared[hash];
    let same = 0;
    if (known?.length === end - start) while (same < known.length && known[same] === bytes[start + same]) same++;
    if (same === end - start) return true;
    if (totalLabel(textOf(bytes, cells, at))) return false;
    cleared[hash] = bytes.slice(start, end);
    return true;
  }

  /** Whether the cell at `at` is no label of a total, and does not start as the header does. */
  function isPlain(bytes: Uint8Array, cells: Int32Array, at: number, wanted: number): boolean {
    let start = cells[at];
    let end = cells[at + 1];
    while (start < end && isDecoration(bytes[start])) start++;
    while (start < end && isDecoration(bytes[end - 1])) end--;
    const found = clues.in(bytes, start, end) & (wanted | HIDDEN);
    return found === 0 || (found === LABEL && isNoLabel(bytes, cells, at));
  }

  /** The judgement of the sieve, for a row that has given a clue. */
  function isData(bytes: Uint8Array, cells: Int32Array, at: number): boolean {
    const texts = Array.from({ length: width }, (_, cell) => textOf(bytes, cells, at + 2 * cell));
    const isAlone = texts.every((text, cell) => cell === 0 || isBlankText(text));
    if (isAlone && (isBlankText(texts[0]) || isPaddedLabel(texts[0], facts))) return false;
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
    if (first === end || !isPlain(bytes, cells, first, LABEL | HEADER)) return false;
    const second = filled(bytes, cells, first + 2, end);
    if (second === end || !isPlain(bytes, cells, second, LABEL)) return false;
    for (let cell = first; cell < end; cell += 2) if (isWordOrDate(bytes, cells[cell], cells[cell + 1])) return true;
    return false;
  }

  /** Whether some line of a row would have too few cells if quotes were text, so that they are no stray ones. */
  function hasShortLine(bytes: Uint8Array, cells: Int32Array, at: number): boolean {
    let count = 0;
    for (let cell = at; cell < at + 2 * width; cell += 2) {
      count++;
      for (let index = cells[cell]; index < cells[cell + 1]; index++) {
        if (bytes[index] === facts.separator) count++;
        if (bytes[index] !== LF || index + 1 === cells[cell + 1] || bytes[index + 1] <= CR) continue;
        if (count < facts.least) return true;
        count = 1;
      }
    }
    return count < facts.least;
  }

  function isOrdinary(bytes: Uint8Array, cells: Int32Array, at: number, lines: number): boolean {
    if (lines > 1 && doubtsQuotes && !hasShortLine(bytes, cells, at)) return false;
    if (used < width && filled(bytes, cells, at + 2 * used, at + 2 * width) < at + 2 * width) return false;
    if (isPlain(bytes, cells, at, LABEL | HEADER) && (width === 1 || isPlain(bytes, cells, at + 2, LABEL))) return true;
    return hasGapAndIsPlain(bytes, cells, at) || isData(bytes, cells, at);
  }

  if (used < width || width === 1) return isOrdinary;
  return (bytes, cells, at, lines) => {
    const found = clues.in(bytes, cells[at], cells[at + 1]) | (clues.in(bytes, cells[at + 2], cells[at + 3]) & ~HEADER);
    return (found === 0 && lines === 1) || isOrdinary(bytes, cells, at, lines);
  };
}
