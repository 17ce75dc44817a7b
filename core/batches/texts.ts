// Lists of spans of the workspace, and the ways to choose, join and tell them apart.
import { decode, encode, encodeInto, isAscii, NO_BYTES } from '../values/utf8.js';
import type { Workspace } from './workspace.js';

/** UTF-8. A span from 0 to 0 is a cell that has no text here. */
export interface Spans {
  readonly starts: Int32Array;
  readonly ends: Int32Array;
}

export const newSpans = (workspace: Workspace, count: number): Spans => ({
  starts: workspace.integers(count),
  ends: workspace.integers(count),
});

/** The texts that stand one after another between these places. */
export const spansBetween = (bounds: Int32Array): Spans => ({
  starts: bounds.subarray(0, -1),
  ends: bounds.subarray(1),
});

export function pickIntegers(workspace: Workspace, list: Int32Array, rows: Int32Array): Int32Array {
  return workspace.pick(list, rows, workspace.integers(rows.length));
}

export const pickSpans = (workspace: Workspace, { starts, ends }: Spans, rows: Int32Array): Spans => ({
  starts: pickIntegers(workspace, starts, rows),
  ends: pickIntegers(workspace, ends, rows),
});

/** Sets the text of one row. */
export function setText(workspace: Workspace, { starts, ends }: Spans, row: number, text: string): void {
  const start = (starts[row] = workspace.reserve(3 * text.length + 1));
  ends[row] = encodeInto(text, workspace.bytes, start);
  workspace.release((ends[row] + 8) & -8);
}

export const textAt = (workspace: Workspace, { starts, ends }: Spans, row: number): string =>
  decode(workspace.bytes, starts[row], ends[row], isAscii(workspace.bytes, starts[row], ends[row]));

export function copySpans(workspace: Workspace, { starts, ends }: Spans): Spans {
  const copy = newSpans(workspace, starts.length);
  copy.starts.set(starts);
  copy.ends.set(ends);
  return copy;
}

export function longestOf({ starts, ends }: Spans): number {
  let longest = 0;
  for (let row = 0; row < starts.length; row++) longest = Math.max(longest, ends[row] - starts[row]);
  return longest;
}

/** Spans that have no text. */
export function emptySpans(workspace: Workspace, count: number): Spans {
  return { starts: workspace.integers(count).fill(0), ends: workspace.integers(count).fill(0) };
}

/** The same spans, with none for a text that is not ASCII. */
export function asciiSpans(workspace: Workspace, { starts, ends }: Spans): Spans {
  const kept = newSpans(workspace, starts.length);
  workspace.routines.keepAscii(
    starts.byteOffset,
    ends.byteOffset,
    starts.length,
    kept.starts.byteOffset,
    kept.ends.byteOffset,
  );
  return kept;
}

/** The bytes of each item of a list that is in the workspace. */
export function spansOfItems(workspace: Workspace, list: Int32Array | Float64Array): Spans {
  return spansBetween(workspace.counting(list.length + 1, workspace.addressOf(list), list.BYTES_PER_ELEMENT));
}

/** Each row's texts, one after another, each followed by its fixed bytes. Returns the bounds of the rows. */
export function weave(workspace: Workspace, parts: readonly (readonly [Spans, Uint8Array])[]): Int32Array {
  const count = parts[0][0].starts.length;
  const table = workspace.integers(4 * parts.length);
  let size = 0;
  parts.forEach(([{ starts, ends }, after], part) => {
    const fixed = workspace.append(after);
    table.set([starts.byteOffset, ends.byteOffset, fixed, fixed + after.length], 4 * part);
    size += workspace.routines.totalLength(starts.byteOffset, ends.byteOffset, count) + count * after.length;
  });
  const bounds = workspace.integers(count + 1);
  workspace.routines.weave(table.byteOffset, parts.length, count, workspace.reserve(size), bounds.byteOffset);
  return bounds;
}

/** No UTF-8 holds it. */
export const BETWEEN_PARTS = 0xff;

/** One text for each row, which tells all its parts. */
export function joinParts(workspace: Workspace, parts: readonly Spans[]): Spans {
  if (parts.length === 1) return parts[0];
  return spansBetween(
    weave(
      workspace,
      parts.map((spans) => [spans, Uint8Array.of(BETWEEN_PARTS)]),
    ),
  );
}

/** The reverse. */
export function splitParts(workspace: Workspace, whole: Spans, count: number): Spans[] {
  if (count === 1) return [whole];
  const places = workspace.integers(whole.starts.length);
  places.set(whole.starts);
  return Array.from({ length: count }, () => nextParts(workspace, places, whole.ends));
}

/** Those that start at some places, which it moves past them. */
function nextParts(workspace: Workspace, places: Int32Array, limits: Int32Array): Spans {
  const [{ bytes }, { starts, ends }] = [workspace, newSpans(workspace, places.length)];
  for (let row = 0; row < places.length; row++) {
    let at = (starts[row] = places[row]);
    const limit = limits[row];
    while (at < limit && bytes[at] !== BETWEEN_PARTS) at++;
    ends[row] = at;
    places[row] = at + 1;
  }
  return { starts, ends };
}

/** The bytes of all the rows that `weave` made. */
export const wovenBytes = (workspace: Workspace, bounds: Int32Array): Uint8Array =>
  workspace.bytes.subarray(bounds[0], bounds[bounds.length - 1]);

/** Texts that have left a workspace: their bytes side by side, and their bounds, which may start from any number. */
export type Packed = readonly [bytes: Uint8Array, bounds: Int32Array];

export function packSpans(workspace: Workspace, spans: Spans): Packed {
  const { starts, ends } = spans;
  const areAdjacent = starts.buffer === workspace.bytes.buffer && ends.byteOffset === starts.byteOffset + 4;
  const bounds = areAdjacent
    ? workspace.integers(starts.length + 1, starts.byteOffset)
    : weave(workspace, [[spans, NO_BYTES]]);
  return [wovenBytes(workspace, bounds), bounds];
}

export function unpackSpans(workspace: Workspace, [bytes, bounds]: Packed): Spans {
  const shift = workspace.addressOf(bytes) - bounds[0];
  const moved = workspace.integers(bounds.length);
  for (let at = 0; at < bounds.length; at++) moved[at] = bounds[at] + shift;
  return spansBetween(moved);
}

export interface Distinct {
  /** For each row, the number of its text, in order of first appearance. */
  readonly codes: Int32Array;
  /** For each text, its first row. */
  readonly firsts: Int32Array;
}

/** They are tried first, since they stay in the processor's cache. */
const FEW_SLOTS = 1 << 13;

export function findDistinct(workspace: Workspace, { starts, ends }: Spans): Distinct {
  const count = starts.length;
  const most = 4 << (31 - Math.clz32(count | 1));
  const codes = workspace.integers(count);
  const firsts = workspace.integers(count);
  const slots = workspace.reserve(12 * most);
  const within = (size: number): number =>
    workspace.routines.findDistinct(
      starts.byteOffset,
      ends.byteOffset,
      count,
      slots,
      size,
      codes.byteOffset,
      firsts.byteOffset,
    );
  let found = within(Math.min(most, FEW_SLOTS));
  if (found < 0) found = within(most);
  workspace.trim(firsts.byteOffset + 4 * found);
  return { codes, firsts: firsts.subarray(0, found) };
}

/** For each text, the offset of the first needle, or -1. */
export function findText(workspace: Workspace, { starts, ends }: Spans, needle: string): Int32Array {
  const [offsets, bytes] = [workspace.integers(starts.length), encode(needle)];
  if (bytes.length === 0) return offsets.fill(0);
  const lists = [workspace.addressOf(starts), workspace.addressOf(ends), starts.length] as const;
  workspace.routines.findText(...lists, workspace.append(bytes), bytes.length, offsets.byteOffset);
  return offsets;
}

/** The rows that are in any of some rising lists, each once. */
export function union(lists: readonly Int32Array[], hasRepeats = false): Int32Array {
  const filled = lists.filter((rows) => rows.length > 0);
  if (filled.length <= 1 && !hasRepeats) return filled[0] ?? new Int32Array(0);
  return Int32Array.from(new Set(filled.flatMap((rows) => [...rows]))).sort();
}
