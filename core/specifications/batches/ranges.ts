// Cuts ranges from the records of a batch, or from any texts.
import { asciiSpans, newSpans, type Spans } from '../../batches/texts.js';
import { decline, type Workspace } from '../../batches/workspace.js';
import type { Range } from '../../../grammar/specification-tree.js';
import { isAscii, Span } from '../../values/utf8.js';
import type { Separators } from '../records/pieces.js';
import { RecordView, type Splitting } from '../records/record-view.js';
import type { RecordBatch } from './record-batch.js';

/** A bit for each byte from `base` on, which is set for a separator. */
interface Marks {
  readonly map: number;
  readonly base: number;
}

/** The routines count in 32 bits, and no text has so many pieces. */
const clamped = (index: number): number => Math.max(-1e9, Math.min(1e9, index));

function marksOf(workspace: Workspace, { runs }: Separators, base: number, end: number): Marks {
  const marks = workspace.octets(((end - base) >> 3) + 8);
  const left = [...(runs ?? decline())];
  if (left.length === 0) marks.fill(0);
  // A pass takes one run, and with it a lone byte if there is one, as white space has.
  for (let run = left.shift(), adds = 0; run; run = left.shift(), adds = 1) {
    const lone = left.findIndex(([least, most]) => least === most);
    const [other] = lone < 0 ? run : left.splice(lone, 1)[0];
    workspace.routines.markBytes(base, end, ...run, other, marks.byteOffset, adds);
  }
  return { map: marks.byteOffset, base };
}

function marksOfRecords(batch: RecordBatch, separators: Separators): Marks {
  return batch.once(separators, ({ workspace, records }) => {
    const { starts, ends } = records.whole();
    return marksOf(workspace, separators, starts[0], ends[ends.length - 1]);
  });
}

function marksOfTexts(workspace: Workspace, separators: Separators, { starts, ends }: Spans): Marks {
  let [base, end] = [starts[0], ends[0]];
  for (let row = 1; row < starts.length; row++) {
    if (starts[row] < base) base = starts[row];
    if (ends[row] > end) end = ends[row];
  }
  return marksOf(workspace, separators, base, end);
}

/** Each byte is a character. A range that wraps round, like a text that is not there, gets a start of 0. */
function cutBytes(workspace: Workspace, { starts, ends }: Spans, first: number, last: number): Spans {
  const cut = newSpans(workspace, starts.length);
  for (let row = 0; row < starts.length; row++) {
    const start = starts[row];
    const end = ends[row];
    const from = Math.min(end, first > 0 ? start + first - 1 : Math.max(start, end + first));
    const to = Math.min(end, last > 0 ? start + last : Math.max(start + 1, end + last + 1));
    cut.starts[row] = from < to || from === end ? from : 0;
    cut.ends[row] = from === end ? end : to;
  }
  return cut;
}

/** The general path, for each row whose cut has a start of 0. */
function mended(
  workspace: Workspace,
  texts: Spans,
  cut: Spans,
  { unit, first, last }: Range,
  splitting: Splitting,
): Spans {
  const { bytes } = workspace;
  let row = cut.starts.indexOf(0);
  if (row < 0) return cut;
  for (const view = new RecordView(false), span = new Span(); row >= 0; row = cut.starts.indexOf(0, row + 1)) {
    span.set(bytes, texts.starts[row], texts.ends[row], isAscii(bytes, texts.starts[row], texts.ends[row]));
    view.hold(span).select(unit, first, last, splitting, span);
    cut.starts[row] = span.bytes === bytes ? span.start : workspace.append(span.bytes);
    cut.ends[row] = cut.starts[row] + span.end - span.start;
  }
  return cut;
}

/** With `areRecords`, the texts are some of the batch's records, as they are written. */
export function cutRange(
  batch: RecordBatch,
  range: Range,
  splitting: Splitting,
  whole: Spans,
  areRecords: boolean,
): Spans {
  const { workspace, records } = batch;
  const { unit } = range;
  const [first, last] = [clamped(range.first), clamped(range.last)];
  if (unit === 'character') {
    if (first === 1 && last === -1) return whole;
    const plain = areRecords && records.isAscii ? whole : asciiSpans(workspace, whole);
    return mended(workspace, whole, cutBytes(workspace, plain, first, last), range, splitting);
  }
  const { map, base } = areRecords
    ? marksOfRecords(batch, splitting[unit])
    : marksOfTexts(workspace, splitting[unit], whole);
  const { starts, ends } = whole;
  const cut = newSpans(workspace, starts.length);
  const lists = [
    starts.byteOffset,
    ends.byteOffset,
    starts.length,
    cut.starts.byteOffset,
    cut.ends.byteOffset,
  ] as const;
  const wrapped = workspace.routines.cutPieces(map, base, Number(unit === 'field'), first, last, ...lists);
  return wrapped === 0 ? cut : mended(workspace, whole, cut, range, splitting);
}

/** How many words or fields each record has. */
export function countPieces(batch: RecordBatch, unit: 'word' | 'field', splitting: Splitting): Float64Array {
  const { workspace, records } = batch;
  if (records.table && unit === 'field') return workspace.numbers(records.length).fill(records.table.width);
  const { map, base } = marksOfRecords(batch, splitting[unit]);
  const { starts, ends } = records.whole();
  const counts = workspace.numbers(starts.length);
  const keepsEmpty = Number(unit === 'field');
  workspace.routines.countPieces(
    map,
    base,
    keepsEmpty,
    starts.byteOffset,
    ends.byteOffset,
    starts.length,
    counts.byteOffset,
  );
  return counts;
}
